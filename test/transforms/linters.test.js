import { spawnSync } from "node:child_process";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { analyze, write } from "../../src/index.ts";
import { OFFLINE_ENV, Project, ROOT, tsconfig } from "../support/project.js";
import { installTools } from "../support/tools.js";

const TOOLS = [
  "eslint@9.39.5",
  "@eslint/js@9.39.5",
  "typescript-eslint@8.77.0",
  "typescript@5.9.3",
  "eslint-plugin-unicorn@62.0.0",
];
let modules;
beforeAll(() => {
  modules = installTools("linters", TOOLS);
}, 300_000);

const configs = () => ({
  "package.json": '{ "name": "app", "private": true, "devDependencies": { "typescript": "^5.9.3" } }',
  "tsconfig.json": tsconfig({}, { include: ["src"] }),
  "biome.json": '{ "formatter": { "indentStyle": "space" } }',
  "eslint.config.cjs": `
    const load = require("node:module").createRequire(${JSON.stringify(path.join(modules, "index.js"))});
    module.exports = [
      load("@eslint/js").configs.recommended,
      ...load("typescript-eslint").configs.strictTypeChecked,
      {
        languageOptions: { parserOptions: { project: "./tsconfig.json" } },
        rules: { "array-callback-return": "error", "constructor-super": "error", "getter-return": "error" },
      },
      {
        ...load("eslint-plugin-unicorn").default.configs.recommended,
        files: ["src/assertNever.ts"],
      },
      // The helper is named as its neighbours are.
      { rules: { "unicorn/filename-case": "off" } },
    ];`,
});

const BASE = `export type Kind = "a" | "b";
export type Many = Kind | "c" | "d" | "e";
export type Shape = { kind: "circle"; r: number } | { kind: "square" };
export declare function log(value: unknown): void;
export function stop(message: string): never {
  throw new Error(message);
}
`;

const RETURNS = 'case "a": return 1; case "b": return 2;';
const BREAKS = 'case "a": log(1); break; case "b": log(2); break;';

/** One sample of every kind of edit, by the reason that it gets. */
const SAMPLES = [
  ["never-returns", "function die(): void { throw new Error('dead'); }"],
  ["never-returns", "class Parser { depth = 0; fail() { throw new Error(String(this.depth)); } }"],
  [
    "typed-variable",
    "const abort = (): never => { throw new Error('x'); };\nexport function quit(n: number): void { if (n) abort(); log(n); }",
  ],
  ["guard-added", `function missing(k: Kind): void { switch (k) { ${BREAKS} } }`],
  ["guard-added", `function keyword(type: Kind): void { switch (type) { ${BREAKS} } }`],
  ["guard-added", `function first(k: Kind): void { switch (k) { default: throw new Error("no"); ${BREAKS} } }`],
  [
    "guard-added",
    `class Failure extends Error { constructor(k: Kind) { switch (k) { case "a": super("a"); break; case "b": super("b"); break; default: throw new Error("no"); } } }`,
  ],
  [
    "guard-added",
    `function excused(k: Kind): number { switch (k) { ${RETURNS} default:
      // eslint-disable-next-line @typescript-eslint/restrict-template-expressions
      throw new Error(\`The table of sizes has no row at all for the kind \${k}\`); } }`,
  ],
  ["fallback-kept", `function fallback(k: Kind): number { switch (k) { ${RETURNS} default: return 0; } }`],
  [
    "fallback-kept",
    `function chain(x: string | Date): void { if (typeof x === "string") log(1); else if (Array.isArray(x) || x instanceof Date) log(2); else log(3); }`,
  ],
  [
    "throw-added",
    `function added(s: Shape): number { switch (s.kind) { case "circle": return s.r; case "square": return 1; } }`,
  ],
  ["throw-added", `const sent = String((k: Kind): number => { switch (k) { ${RETURNS} } });`],
  [
    "throw-added",
    `const tagged = String((s: Shape): number => { switch (s.kind) { case "circle": return 1; case "square": return 2; } });`,
  ],
  [
    "throw-added",
    `const optional = String((s?: Shape): number => { switch (s?.kind) { case "circle": case "square": return 1; case undefined: return 2; } });`,
  ],
  ["throw-added", `const tuple = String((t: ["a"] | ["b", 1]): number => { switch (t[0]) { ${RETURNS} } });`],
  ["throw-replaced", `function valued(k: Kind): number { switch (k) { ${RETURNS} default: throw new Error("no"); } }`],
  ["throw-replaced", `function silent(k: Kind): void { switch (k) { ${BREAKS} default: throw new Error("no"); } }`],
  [
    "cast-removed",
    `function cast(k: Kind, check: (x: never) => number): number { switch (k) { ${RETURNS} default: return check(k as never); } }`,
  ],
  ["cases-listed", `function listed(m: Many): void { switch (m) { ${BREAKS} } }`],
  ["cases-listed", `function held(get: () => Many): void { switch (get()) { ${BREAKS} } }`],
  ["default-pinned", `function pinned(type: Many): number { switch (type) { ${RETURNS} default: return 0; } }`],
  ["filler-removed", `function plain(n: number): number { if (n) return n; stop("no"); return 0; }`],
  ["filler-removed", `const mapped = [1].map((n) => { if (n) return n; stop("no"); return 0; });`],
  ["filler-removed", `class Box { n = 0; get size(): number { if (this.n) return 1; stop("no"); return 0; } }`],
  ["filler-removed", `function ended(n: number): void { switch (n) { case 1: stop("no"); return; case 2: log(n); } }`],
  [
    "filler-removed",
    `function nested(n: number, m: number): number { switch (n) { case 1: if (m) { return m; } else { stop("no"); return 0; } default: return n; } }`,
  ],
  ["filler-removed", `function caught(): void { try { log(1); } catch (error) { stop("no"); throw error; } }`],
];

function run(project, script, ...args) {
  return spawnSync(process.execPath, [script, ...args], { cwd: project.root, encoding: "utf8", env: OFFLINE_ENV })
    .stdout;
}

const BIOME = path.join(ROOT, "node_modules/@biomejs/biome/bin/biome");

/** Each gives its findings as `file rule`, without the lines, which the edits move. */
const LINTERS = {
  eslint: (project) =>
    JSON.parse(run(project, path.join(modules, "eslint/bin/eslint.js"), "--format=json", "src")).flatMap(
      ({ filePath, messages }) =>
        messages.map(({ ruleId, message }) => `${path.basename(filePath)} ${ruleId ?? message}`),
    ),
  biome: (project) =>
    [
      ...run(project, BIOME, "check", "--reporter=github", "--max-diagnostics=none", "src").matchAll(
        /title=(.*?),file=(.*?),/g,
      ),
    ].map(([, rule, file]) => `${path.basename(file)} ${rule}`),
  oxlint: (project) =>
    JSON.parse(
      spawnSync(
        process.execPath,
        [
          path.join(ROOT, "node_modules/oxlint/bin/oxlint"),
          "--type-aware",
          "--format=json",
          "-D",
          "suspicious",
          "--disable-nested-config",
          "-c",
          project.path(".oxlintrc.json"),
          project.path("src"),
        ],
        { cwd: ROOT, encoding: "utf8" },
      ).stdout,
    ).diagnostics.map(({ filename, code }) => `${path.basename(filename)} ${code}`),
};

test(
  "ESLint's strictTypeChecked, Biome and oxlint find nothing new in any kind of edit",
  { timeout: 120_000 },
  async () => {
    const project = new Project({
      ...configs(),
      ".oxlintrc.json": "{}",
      "src/base.ts": BASE,
      "src/samples.ts": `import { type Kind, log, type Many, type Shape, stop } from "./base";\n\n${SAMPLES.map(([, code]) => `export ${code}\n`).join("\n")}`,
      // Each linter has to report this, or its silence about the rest would mean nothing.
      "src/canary.ts": "Promise.resolve();\ndebugger;\n",
    });
    run(project, BIOME, "format", "--write", "src");
    const lint = () =>
      Object.entries(LINTERS).flatMap(([name, findings]) => findings(project).map((found) => `${name} ${found}`));
    const before = lint();
    expect(before.filter((found) => found.includes("no-floating-promises"))).toHaveLength(2);
    expect(before.filter((found) => found.includes("canary.ts") && /debugger/i.test(found))).toHaveLength(3);

    const result = await analyze({ cwd: project.root, complete: true, prune: true });
    await write(result);
    const fixes = result.findings.filter(({ status }) => status === "fix");
    expect(fixes.map(({ reason }) => reason)).toEqual(SAMPLES.map(([reason]) => reason));
    expect(result.changes.map(({ file }) => file)).toContain("src/assertNever.ts");

    const added = lint();
    for (const found of before) added.splice(added.indexOf(found) >>> 0, 1);
    expect(added).toEqual([]);
  },
);
