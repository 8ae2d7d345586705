import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LanguageClient } from "../support/language-client.js";
import { BASICS, dies, OFFLINE_ENV, Project, ROOT, tsconfig } from "../support/project.js";
import { errorsOf5, TSC_7 } from "../support/referees.js";
import { execute, installTools } from "../support/tools.js";

const TOOLS = [
  "eslint-9@npm:eslint@9.39.5",
  "eslint@10.17.0",
  "@typescript-eslint/parser@8.77.0",
  "typescript@5.9.3",
  "vscode-langservers-extracted@4.10.0",
];
const OXLINT = path.join(ROOT, "node_modules/oxlint/bin/oxlint");

/** Holds the packed package and the linters. The projects lie below it, so that their configs can import both. */
let home;
let tools;
let load;
let plugin;
beforeAll(() => {
  tools = installTools("eslint", TOOLS);
  home = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "never-codemod-plugin-")));
  const installed = path.join(home, "node_modules/never-codemod");
  fs.mkdirSync(path.join(installed, "node_modules"), { recursive: true });
  const archive = execute("npm", ["pack", "--silent", "--pack-destination", home], { cwd: ROOT });
  execFileSync("tar", ["-xzf", archive.trim(), "--strip-components=1", "-C", "node_modules/never-codemod"], {
    cwd: home,
  });
  fs.symlinkSync(path.join(ROOT, "node_modules/typescript"), path.join(installed, "node_modules/typescript"));
  for (const name of ["eslint", "eslint-9", "@typescript-eslint"]) {
    fs.symlinkSync(path.join(tools, name), path.join(home, "node_modules", name));
  }
  load = createRequire(path.join(home, "index.js"));
  plugin = load("never-codemod/eslint").default;
}, 300_000);
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

const CONFIG = `import parser from "@typescript-eslint/parser";
import never from "never-codemod/eslint";
export default [{ files: ["**/*.ts"], languageOptions: { parser } }, never.configs.recommended];
`;
const projectWith = (files) =>
  new Project({ ...BASICS, "eslint.config.mjs": CONFIG, ...files }, fs.mkdtempSync(path.join(home, "project-")));
const run = (project, script, ...args) =>
  spawnSync(process.execPath, [script, ...args], {
    cwd: project.root,
    encoding: "utf8",
    env: OFFLINE_ENV,
    timeout: 100_000,
  });

const fallback = (guard = "") =>
  `export function size(k: K): number {\n  switch (k) {\n    case "a":\n    case "b":\n      return 1;\n    default:\n${guard}      return 0;\n  }\n}\n`;
const GUARD = "      k satisfies never;\n";
const RELIED_ON = 'export function rank(k: K): number { switch (k) { case "a": return 1; case "b": return 2; } }\n';
const FORGOTTEN = `export function f(k: K | "c"): number {
  switch (k) { case "a": return 1; case "b": return 2; default: throw new Error("Unknown kind"); }
}
`;
const breaksOn = (from) => `import { die } from "${from}";\nexport let handler = die;\nhandler = () => {};\n`;

/** What `--fix` has to get right in one run. */
const MARKED = (type, guard) => `\ufeff// 😀😀\n${dies(type)}${fallback(guard)}`.replaceAll("\n", "\r\n");
const MANY = {
  "src/marked.ts": MARKED("void"),
  "src/relied.ts": RELIED_ON,
  "src/one.ts": dies("void", "one"),
  "src/two.ts": dies("void", "two"),
  "src/both.ts":
    'import { one } from "./one";\nimport { two } from "./two";\nexport const all = [one, two];\nall.push(() => {});\n',
  "src/wrapper.ts": 'import { die } from "./marked";\nexport function quit(): void {\n  die();\n}\n',
};
function expectFixed(project) {
  expect(project.read("src/marked.ts")).toBe(MARKED("never", GUARD));
  expect(project.read("src/relied.ts")).toBe(RELIED_ON);
  // Each compiles alone, and the two do not compile together.
  expect(["src/one.ts", "src/two.ts"].filter((file) => project.read(file).includes("never"))).toHaveLength(1);
  expect(errorsOf5(project.root)).toEqual([]);
}

test.each(["eslint-9", "eslint"])("%s --fix ends by itself, and leaves the project compiling", (name) => {
  const project = projectWith(MANY);
  const { status, stdout, stderr } = run(
    project,
    path.join(home, "node_modules", name, "bin/eslint.js"),
    "--fix",
    "src",
  );
  expect([status, stderr]).toEqual([1, ""]);
  expect(stdout).toMatch(/relied\.ts\s+1:38\s+error .*never-codemod\/assert-never/);
  expectFixed(project);
});

test("so does oxlint --fix, which hands over too little of a component to fix that", () => {
  const { rules } = plugin.configs.recommended;
  const component = `<script lang="ts">\n${dies("void")}</script>\n`;
  const project = projectWith({
    ...MANY,
    "src/a.vue": component,
    ".oxlintrc.json": JSON.stringify({ jsPlugins: ["never-codemod/eslint"], rules }),
  });
  const { status, stdout } = run(project, OXLINT, "--fix", "src");
  expect([status, stdout]).toEqual([1, expect.stringContaining("never-codemod(assert-never)")]);
  expectFixed(project);
  expect(project.read("src/a.vue")).toBe(component);
});

test("the plugin fits ESLint's types, its options are typed, and each rule links to its page", () => {
  const project = projectWith({
    "tsconfig.json": tsconfig({ module: "nodenext", skipLibCheck: true }, { files: ["config.mts"] }),
    "config.mts": `import { defineConfig } from "eslint/config";
import never, { type Rules } from "never-codemod/eslint";
const rules = { "never-codemod/assert-never": ["error", { defaults: "preserve" }] } satisfies Rules;
// @ts-expect-error
export const wrong: Rules = { "never-codemod/assert-never": ["error", { defaults: "always" }] };
export default defineConfig([never.configs.recommended, { plugins: { other: never }, rules }]);
`,
  });
  expect(spawnSync(TSC_7, { cwd: project.root, encoding: "utf8" }).stdout).toBe("");
  for (const [name, { meta }] of Object.entries(plugin.rules)) {
    expect(fs.readFileSync(fileURLToPath(meta.docs.url), "utf8")).toContain(name);
  }
});

test.each([
  ["oxlint", () => [OXLINT, "--lsp"]],
  ["ESLint", () => [path.join(tools, "vscode-langservers-extracted/bin/vscode-eslint-language-server"), "--stdio"]],
])("under the language server of %s, a file is opened, edited, fixed and saved", async (_, command) => {
  const project = projectWith({
    "src/a.ts": dies("never"),
    "src/b.ts": 'import { die } from "./a";\nexport function quit(): void {\n  die();\n}\n',
    ".oxlintrc.json": JSON.stringify({ jsPlugins: ["never-codemod/eslint"], rules: plugin.configs.recommended.rules }),
    // The server expects a version of ESLint from its own time.
    "node_modules/eslint": { link: path.join(tools, "eslint-9") },
  });
  const editor = await LanguageClient.start(command(), project, tools);
  await editor.open("src/a.ts");
  await editor.open("src/b.ts");
  expect(await editor.marks("src/a.ts")).toEqual([]);
  expect(await editor.marks("src/b.ts")).toMatchObject([{ message: expect.stringContaining("`quit` never returns") }]);

  await editor.edit("src/a.ts", `export function die(): void {}\n${fallback()}`);
  const [mark, ...others] = await editor.marks("src/a.ts");
  expect([mark.range.start.line, others]).toEqual([2, []]);
  expect(await editor.quickFixes("src/a.ts", mark)).toContain(GUARD.trim());

  await editor.save("src/a.ts");
  expect(await editor.marks("src/b.ts")).toEqual([]);
});

describe("in an editor", () => {
  /** Lints a text as the content of a file. `lenient` stands for a parser that gets through half-typed code. */
  function editorOn(files, rules = {}) {
    const project = projectWith(files);
    const linter = new (load("eslint").Linter)({ cwd: project.root });
    const lenient = {
      parse: (text) => ({
        type: "Program",
        body: [],
        tokens: [],
        comments: [],
        range: [0, text.length],
        loc: { start: { line: 1, column: 0 }, end: { line: 1, column: 0 } },
      }),
    };
    const config = [
      { files: ["**/*.{ts,vue}"], languageOptions: { parser: lenient } },
      plugin.configs.recommended,
      { rules },
    ];
    const lint = (file, text = project.read(file)) => linter.verify(text, config, project.path(file));
    return { project, lint };
  }
  const applied = (text, { range: [start, end], text: replacement }) =>
    text.slice(0, start) + replacement + text.slice(end);
  const rulesOf = (messages) => messages.map(({ ruleId }) => ruleId.replace("never-codemod/", ""));

  test("a harmless fix is an autofix, and a change of behaviour a suggestion", () => {
    const text = fallback() + RELIED_ON + FORGOTTEN;
    const [harmless, changing, problem, ...rest] = editorOn({ "src/a.ts": text }).lint("src/a.ts");
    expect(applied(text, harmless.fix)).toBe(fallback(GUARD) + RELIED_ON + FORGOTTEN);
    expect(harmless).toMatchObject({ line: 2, column: 3, endLine: 2, endColumn: 15 });
    expect(changing.fix).toBeUndefined();
    expect(applied(text, changing.suggestions[0].fix)).toMatch(/^import \{ assertNever \}[^]*return assertNever\(k\)/);
    expect([problem.message, problem.fix]).toEqual([expect.stringContaining('"c"'), undefined]);
    expect(rest).toEqual([]);
  });

  test("a forgotten case has two suggestions, each of which compiles and ends the report", () => {
    const text = fallback().replace("K)", 'K | "c" | "d")').replace("return 0;", 'throw new Error("Unknown");');
    const { project, lint } = editorOn({ "src/a.ts": text });
    const [cases, pin] = lint("src/a.ts")[0].suggestions;
    const unwritten = (name) => `    case "${name}":\n      throw new Error("Not implemented: ${name}");\n`;
    expect([cases.desc, applied(text, cases.fix)]).toEqual([
      'Add cases that throw until they are written: "c", "d".',
      text.replace("    default", `${unwritten("c")}${unwritten("d")}    default`),
    ]);
    expect([pin.desc, applied(text, pin.fix)]).toEqual([
      'Say that the default is meant for "c", "d".',
      text.replace("      throw", '      k satisfies "c" | "d";\n      throw'),
    ]);
    for (const { fix } of [cases, pin]) {
      project.write({ "src/a.ts": applied(text, fix) });
      expect(errorsOf5(project.root)).toEqual([]);
      expect(lint("src/a.ts").filter(({ messageId }) => messageId === "problem")).toEqual([]);
    }
  });

  test("a suggestion that would not compile is not offered", () => {
    const text =
      'export function f(s: Shape) { switch (s.kind) { case "circle": return 1; default: throw new Error(`Unknown ${s.kind}`); } }\n';
    const [{ suggestions }] = editorOn({ "src/a.ts": text }).lint("src/a.ts");
    expect(suggestions.map(({ desc }) => desc)).toEqual(['Say that the default is meant for "square".']);
  });

  test("a fix creates no helper, and one that is withheld, ignored or needs another is not reported", () => {
    const { lint } = editorOn({
      "src/assertNever.ts": undefined,
      "src/a.ts": `${dies("void")}// never-codemod-ignore\n${dies("void", "ignored")}`,
      "src/b.ts": breaksOn("./a"),
      "src/c.ts": `${dies("void")}export function wrap(): void { die(); }\n${RELIED_ON}`,
    });
    expect(lint("src/a.ts")).toEqual([]);
    const [die, rank, ...rest] = lint("src/c.ts");
    expect([die.line, rank.suggestions[0].fix.text, rest]).toEqual([1, expect.stringContaining("throw new Error"), []]);
  });

  test("the linter's text stands in for the file, and only while that file is linted", () => {
    const wrapper = 'import { die } from "./a";\nexport function quit(): void { die(); }';
    const { lint } = editorOn({ "src/a.ts": "export function die(): void {}", "src/b.ts": wrapper });
    expect(lint("src/a.ts")).toEqual([]);
    expect(rulesOf(lint("src/a.ts", dies("never") + fallback()))).toEqual(["assert-never"]);
    expect(lint("src/b.ts")).toEqual([]);
    expect(rulesOf(lint("src/unsaved.ts", dies("void")))).toEqual(["never-return"]);
    expect(lint("src/a.ts")).toEqual([]);
  });

  test("changes to other files, to the list of files and to configs are picked up", () => {
    const { project, lint } = editorOn({
      "src/a.ts": `${dies("void")}export function f(): number { die(); return 1; }`,
      "src/b.ts": "",
    });
    const isOffered = () => lint("src/a.ts").length > 0;
    const steps = [
      () => {},
      () => project.write({ "src/b.ts": breaksOn("./a") }),
      () => fs.rmSync(project.path("src/b.ts")),
      () => project.write({ "src/deep/c.ts": breaksOn("../a") }),
      () => project.write({ "src/deep/c.ts": "" }),
      () => project.write({ "tsconfig.json": tsconfig({ allowUnreachableCode: false }) }),
      () => project.write({ "tsconfig.json": tsconfig() }),
      () => project.write({ "never-codemod.config.json": '{ "exclude": "a.ts" }' }),
    ];
    expect(steps.map((step) => (step(), isOffered()))).toEqual([true, false, true, false, true, false, true, false]);
  });

  test("a global that appears in one of two like projects does not reach the other", () => {
    const { project, lint } = editorOn({
      "tsconfig.json": undefined,
      "one/tsconfig.json": tsconfig(),
      "two/tsconfig.json": tsconfig(),
      "one/a.ts": "export {};",
      "two/b.ts": "export function f(): void { stop(); }",
    });
    expect(lint("two/b.ts")).toEqual([]);
    project.write({ "one/a.ts": "export {};\ndeclare global { function stop(): never; }" });
    expect(lint("two/b.ts")).toEqual([]);
    expect(rulesOf(lint("one/a.ts", `${project.read("one/a.ts")}\nexport function g(): void { stop(); }`))).toEqual([
      "never-return",
    ]);
  });

  test("a file gets the same reports whether it is linted alone or after many others", () => {
    const sources = [fallback(), RELIED_ON, dies("void"), FORGOTTEN, fallback() + fallback().replace("size", "other")];
    const files = Object.fromEntries(
      Array.from({ length: 10 }, (_, index) => [`src/f${index}.ts`, sources[index % 5]]),
    );
    const { lint } = editorOn(files);
    const together = Object.keys(files).map((file) => lint(file));
    // A text that is not saved is examined by itself.
    expect(Object.entries(files).map(([file, text]) => lint(file, `${text}\n`))).toEqual(together);
    expect(together.flat()).toHaveLength(12);
  });

  test("the config file is read, a rule's options override it, and a forgotten case stays a problem", () => {
    const files = {
      "never-codemod.config.json": '{ "defaults": "throw", "complete": true }',
      "src/a.ts": fallback() + FORGOTTEN,
    };
    expect(editorOn(files).lint("src/a.ts")).toMatchObject([{ suggestions: [{}] }, { messageId: "problem" }]);
    const rules = { "never-codemod/assert-never": ["error", { defaults: "preserve" }] };
    expect(editorOn(files, rules).lint("src/a.ts")).toMatchObject([{ fix: {} }, { messageId: "problem" }]);
  });

  test("prune is there to be turned on, and a component's script is linted", () => {
    const script = `${dies("never")}export function f(): number { die(); return 0; }\n`;
    const { lint } = editorOn(
      { "src/a.vue": `<script lang="ts">\n${script}</script>\n` },
      { "never-codemod/prune": "warn" },
    );
    expect(lint("src/a.vue")).toMatchObject([{ ruleId: "never-codemod/prune", line: 5 }]);
    expect(rulesOf(lint("src/a.vue", `<script lang="ts">\n${dies("void")}</script>\n`))).toEqual(["never-return"]);
  });

  test("half-typed code and a file in no project get no report", () => {
    const { lint } = editorOn({
      "tsconfig.json": tsconfig({}, { include: ["src"] }),
      "src/a.ts": fallback(),
      "loose.ts": dies("void"),
    });
    expect([lint("src/a.ts", `${fallback()}function (`), lint("loose.ts"), lint("gone/x.ts", dies("void"))]).toEqual([
      [],
      [],
      [],
    ]);
    expect(rulesOf(lint("src/a.ts"))).toEqual(["assert-never"]);
  });

  test.each([
    ["never-codemod.config.json", '{ "default": "throw" }', /never-codemod.config.json: unknown key "default"/, "{}"],
    ["tsconfig.json", '{ "extends": "./gone.json" }', /tsconfig.json: .*gone.json/, tsconfig()],
  ])("a broken %s gives one message, until it is fixed", (name, broken, message, fixed) => {
    const { project, lint } = editorOn({ [name]: broken, "src/a.ts": fallback(), "src/b.ts": fallback() });
    expect([...lint("src/a.ts"), ...lint("src/b.ts")]).toMatchObject([{ message: expect.stringMatching(message) }]);
    project.write({ [name]: fixed });
    expect(lint("src/a.ts")).toMatchObject([{ messageId: "fix" }]);
  });

  test.runIf(process.platform === "linux")("one compiler serves every edit, and one that dies is started again", () => {
    const children = () =>
      fs.readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, "utf8").trim().split(" ");
    const { lint } = editorOn({ "src/a.ts": fallback() });
    lint("src/a.ts");
    const compiler = children().at(-1);
    lint("src/a.ts", `\n${fallback()}`);
    expect(children().at(-1)).toBe(compiler);
    process.kill(Number(compiler), "SIGKILL");
    expect(lint("src/a.ts", `\n\n${fallback()}`)).toMatchObject([{ line: 4 }]);
  });
});
