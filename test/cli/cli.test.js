import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import Ajv4 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { BASICS, CLI, dies, Project, ROOT } from "../support/project.js";

const readJson = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, name), "utf8"));
const SWITCHES = `export function size(k: K): number {
  switch (k) {
    case "a": return 1;
    case "b": return 2;
  }
}
export function reduce(k: K): number {
  switch (k) {
    case "a": return 1;
    case "b": return 2;
    default: return 0;
  }
}
`;
const PROBLEM = 'export function f(k: K) { switch (k) { case "a": return; default: throw k; } }\n';
const MIXED = {
  ...BASICS,
  "src/assertNever.ts": undefined,
  "src/a.ts": dies("void") + SWITCHES,
  "src/b.ts": `${dies("void")}export let handler = die;\nhandler = () => {};\n${PROBLEM}[1].map(() => { throw 1; });\n`,
};
const filesOf = (project, args, options) => {
  const { findings } = JSON.parse(project.cli(["--format", "json", ...args], options).stdout);
  return [...new Set(findings.map(({ file }) => file))];
};

describe("the preview", () => {
  test("shows a diff and a summary, and writes nothing", () => {
    const project = new Project(MIXED);
    const before = project.contents();
    const { status, stdout, stderr } = project.cli(["src"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("-    default: return 0;\n+    default: k satisfies never; return 0;");
    expect(stdout).toContain("src/assertNever.ts (new file)");
    expect(stdout).toMatch(/Withheld\n {2}src\/b.ts:1:1 .*TS2322/);
    expect(stdout).toContain("3 fixes in 2 files, not written. 1 withheld, 1 problem, 1 skipped.");
    expect(stdout).toMatch(/1 fallback kept.*--defaults throw/);
    expect(stdout).toMatch(/To apply: node \S*cli\.js --write src/);
    expect(project.contents()).toEqual(before);
  });

  test("--explain lists what was skipped", () => {
    expect(new Project(MIXED).cli(["--explain"]).stdout).toMatch(/Skipped\n {2}src\/b.ts:7:9 .* callback/);
  });

  test("marks the hunk that changes behaviour, and explains its words", () => {
    const { stdout } = new Project(MIXED).cli();
    expect(stdout.match(/^@@.*\n!.*/gm)).toEqual([
      expect.stringMatching(/size: switch \(k\) changes behaviour: .*now throws/),
    ]);
    expect(stdout).toMatch(/^Withheld: a fix that.*\nProblem: a case that/m);
  });

  test("a file that is left out whole is listed and counted once", () => {
    const twice = dies("void") + dies("void", "other") + SWITCHES;
    const { stdout } = new Project({
      ...BASICS,
      ".gitignore": "ignored.ts\n",
      "src/ignored.ts": twice,
      "src/generated.ts": `// @generated\n${twice}`,
      "src/unchecked.ts": `// @ts-nocheck\n${twice}`,
    }).cli(["--explain"]);
    expect(stdout.match(/^ {2}src\/\w+/gm)).toEqual(["  src/generated", "  src/ignored", "  src/unchecked"]);
    expect(stdout).toContain("3 skipped");
  });

  test("has colour only where it is wanted", () => {
    const project = new Project(MIXED);
    const hasColour = (env) => project.cli([], { env }).stdout.includes("\u001b[");
    expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(hasColour)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("does not let code steer the terminal", () => {
    const { stdout } = new Project({ ...BASICS, "src/a.ts": `// \u001b[2J\n${dies("void")}` }).cli();
    expect(stdout).toContain("// \\u001b[2J");
  });

  test.runIf(process.platform === "linux")("shows progress on a terminal", () => {
    const { root } = new Project(MIXED);
    const env = { ...process.env, TERM: "xterm" };
    const { stdout } = spawnSync("script", ["-qec", `"${process.execPath}" "${CLI}" >/dev/null`, "/dev/null"], {
      cwd: root,
      env,
      encoding: "utf8",
    });
    expect(stdout).toContain("assert-never: proving 2 fixes");
    expect(stdout.endsWith("\r\u001b[2K")).toBe(true);
  });

  test("a closed pipe is no crash", async () => {
    const child = spawn(process.execPath, [CLI], { cwd: new Project(MIXED).root });
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
  });
});

test("--check exits with 1 for a fix or a problem", () => {
  const statusOf = (code) => new Project({ ...BASICS, "src/a.ts": code }).cli(["--check"]).status;
  expect([dies("void"), PROBLEM, dies("never")].map(statusOf)).toEqual([1, 1, 0]);
});

test("--help names every option, and --version the version", () => {
  const project = new Project({});
  const help = project.cli(["--help"]).stdout;
  for (const key of Object.keys(readJson("dist/config.schema.json").properties).slice(2)) {
    expect(help.replaceAll("--no-", "--")).toContain(
      `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`,
    );
  }
  expect(project.cli(["--version"]).stdout).toBe(`${readJson("package.json").version}\n`);
});

describe("formats", () => {
  test("the edits in JSON give what --write gives", () => {
    const project = new Project(MIXED);
    const report = JSON.parse(project.cli(["--format", "json", "--write"]).stdout);
    expect(report).toMatchObject({
      version: 1,
      summary: { fixes: 3, withheld: 1, problems: 1, written: ["src/assertNever.ts", "src/a.ts"] },
    });
    expect(report.findings[1]).toMatchObject({
      transform: "assert-never",
      file: "src/a.ts",
      line: 5,
      column: 3,
      status: "fix",
      reason: "throw-added",
      changesBehavior: true,
    });
    const edits = report.findings.flatMap((finding) => finding.edits ?? []).filter(({ file }) => file === "src/a.ts");
    const edited = edits
      .toSorted((one, other) => other.start - one.start)
      .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), MIXED["src/a.ts"]);
    expect(edited).toBe(project.read("src/a.ts"));
  });

  test("a patch made in a subdirectory gives what --write gives", () => {
    const [patched, written] = [new Project(MIXED), new Project(MIXED)];
    patched.commit();
    execFileSync("git", ["apply"], {
      cwd: patched.root,
      input: patched.cli(["--format", "patch"], { cwd: "src" }).stdout,
    });
    written.cli(["--write"]);
    expect(patched.contents()).toEqual(written.contents());
  });

  test("SARIF is valid, and has fixes", () => {
    const log = JSON.parse(
      new Project({ ...MIXED, "src/ü b.ts": dies("void") }).cli(["--format", "sarif", "--explain"]).stdout,
    );
    const schema = readJson("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    const ajv = addFormats(
      new (schema.$schema.includes("draft-04") ? Ajv4 : Ajv)({ strict: false, unicodeRegExp: false }),
    );
    ajv.validate(schema, log);
    expect(ajv.errors).toBeNull();
    expect(log.runs[0].results[0].fixes[0].artifactChanges[0].replacements).toEqual([
      {
        deletedRegion: { startLine: 1, startColumn: 24, endLine: 1, endColumn: 28 },
        insertedContent: { text: "never" },
      },
    ]);
  });
});

describe("selection", () => {
  const THREE = { ...BASICS, "src/a.ts": dies("void"), "src/a.test.ts": dies("void"), "src/old/b.ts": dies("void") };

  test.each([
    [["src/old"], ["src/old/b.ts"]],
    [["--exclude", "*.{test,spec}.ts", "--exclude", "old"], ["src/a.ts"]],
    [["--exclude", "./src/old/", "src/a.ts", "src/old/b.ts"], ["src/a.ts"]],
    [["--exclude", "src/*.ts"], ["src/old/b.ts"]],
  ])("%j", (args, files) => expect(filesOf(new Project(THREE), args)).toEqual(files));

  test("absolute paths, as lint-staged passes them", () => {
    const project = new Project(THREE);
    expect(filesOf(project, [project.path("src/a.ts")])).toEqual(["src/a.ts"]);
  });

  test("--since takes committed, uncommitted and new files, but not the other branch's", () => {
    const project = new Project({ ...THREE, "src/c.ts": dies("void") });
    project.commit();
    project.git("branch", "feature");
    project.commit({ "src/old/b.ts": `// main\n${dies("void")}` });
    project.git("checkout", "feature");
    expect(project.cli(["--since", "main", "--check"]).status).toBe(0);
    project.commit({ "src/a.ts": `// feature\n${dies("void")}` });
    project.write({ "src/c.ts": `// dirty\n${dies("void")}`, "src/ü.ts": dies("void") });
    expect(filesOf(project, ["--since", "main"], { cwd: "src" })).toEqual(["a.ts", "c.ts", "ü.ts"]);
  });
});

describe("the config file", () => {
  const FILES = { ...BASICS, "src/a.ts": SWITCHES, "src/b.ts": dies("void") };

  test("is found from below, and flags override it", () => {
    const project = new Project({
      ...FILES,
      "never-codemod.config.json": '{ "exclude": "src/a.ts", "only": "assert-never" }',
    });
    expect(filesOf(project, [], { cwd: "src" })).toEqual([]);
    expect(filesOf(project, ["--only", "never-return"], { cwd: "src" })).toEqual(["b.ts"]);
  });

  test("can stand in package.json", () => {
    const project = new Project({
      ...FILES,
      "package.json": '{ "never-codemod": { "only": "never-return", "format": "json" } }',
    });
    expect(JSON.parse(project.cli().stdout).summary.fixes).toBe(1);
  });

  test.each([
    [{ $schema: "x", defaults: "throw", exclude: ["a"], allFunctions: true, helper: "none" }, true],
    [{ default: "throw" }, false],
    [{ defaults: "always" }, false],
    [{ exclude: [1] }, false],
    [{ helper: "util" }, false],
  ])("%j is judged alike by the schema and the CLI", (config, isValid) => {
    const { status, stderr } = new Project({ ...FILES, "never-codemod.config.json": JSON.stringify(config) }).cli();
    expect(new Ajv().validate(readJson("dist/config.schema.json"), config)).toBe(isValid);
    expect(status).toBe(isValid ? 0 : 2);
    expect(stderr).toMatch(isValid ? /^$/ : new RegExp(`never-codemod.config.json: .*"${Object.keys(config)[0]}"`));
  });
});

describe("bad input gets one line that names it, and exit 2", () => {
  test.each([
    ["Did you mean --write?", ["--wirte"], {}],
    ["every run is a dry run", ["--dry-run"], {}],
    ["Shift-JIS", [], { "src/a.ts": Buffer.from('export const s = "\x95\x5c";\n', "latin1") }],
    ["--defaults must be one of auto, throw, preserve", ["--defaults", "x"], {}],
    ["--project", ["--project"], {}],
    ["src/nowhere.ts", ["src/nowhere.ts"], {}],
    ["nowhere.json", ["-p", "nowhere.json"], {}],
    ["selected in docs", ["docs"], { "docs/a.md": "" }],
    ["No TypeScript or JavaScript files", ["--exclude", "**"], {}],
    ["not in a git repository", ["--since", "main"], {}],
    ["tsconfig.json: line 1", [], { "tsconfig.json": '{ "compilerOptions": ' }],
    ["strictt", [], { "tsconfig.json": '{ "compilerOptions": { "strictt": true } }' }],
    ["never-codemod.config.json:1:11", [], { "never-codemod.config.json": '{ "only": }' }],
    ["src/broken.ts: has a syntax error on line 2", [], { "src/broken.ts": "\nlet = = 1;" }],
  ])("%s", (named, args, files) => {
    const { status, stderr } = new Project({ ...BASICS, ...files }).cli(args);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(named);
  });
});
