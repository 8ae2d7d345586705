import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { changed, forgottenIn, gate } from "../support/changes.js";
import { BASICS, dies, Project, tsconfig } from "../support/project.js";

const STATE = { "src/state.ts": 'export type State = "open" | "shut"⟦→ | "held"⟧;\n' };
const over = (body, head = "") =>
  `${head}import type { State } from "./state";\nexport function f(s: State, get: () => State) {\n${body}\n}\n`;
const cases = (subject = "s", rest = "") =>
  `  switch (${subject}) {\n    case "open": return 1;\n    case "shut": return 2;\n${rest}  }`;
const FALLBACK = "    default: return 0;\n";
const LEFT_BEHIND = { ...STATE, "src/a.ts": over(cases("s", FALLBACK)) };
const GATE = ["--since", "HEAD", "--no-fixes", "--fail-on", "problem"];

/** One repository holds all the samples, each in a file of its own. */
async function forgottenAmong(samples, others = STATE, options = {}) {
  const files = Object.entries(samples).map(([name, text]) => [`src/${name}.ts`, text]);
  return forgottenIn(await gate(changed({ ...others, ...Object.fromEntries(files) }), options));
}
const each = (samples, members = "held") =>
  Object.keys(samples)
    .map((name) => `src/${name}.ts=${members}`)
    .toSorted();

test("whatever handled every member is reported, in a file that the change does not touch", async () => {
  const samples = {
    "no-default": over(cases()),
    fallback: over(cases("s", FALLBACK)),
    refusal: over(cases("s", '    default: throw new RangeError("Unsupported");\n')),
    "shared-default": over('  switch (s) { case "open": return 1; case "shut": default: return 2; }'),
    call: over(cases("get()", FALLBACK)),
    "switch-true": over('  switch (true) { case s === "open": return 1; case s === "shut": return 2; }'),
    chain: over('  if (s === "open") log(1); else if (s === "shut") log(2); else log(3);'),
    "chain-without-else": over('  if (s === "open") log(1); else if (s === "shut") log(2);'),
    "early-returns": over('  if (s === "open") return 1;\n  if (s === "shut") return 2;\n  return 0;'),
    "after-a-guard": over(
      '  if (!get) return;\n  if (s === "open") return 1;\n  if (s === "shut") return 2;\n  throw 1;',
    ),
    cast: over(
      cases("s", "    default: return assertNever(s as never);\n"),
      'import { assertNever } from "./assertNever";\n',
    ),
    unchecked: over(cases("s", "    default: s satisfies never;\n"), "// @ts-nocheck\n"),
  };
  expect(await forgottenAmong(samples)).toEqual(each(samples));
  expect(await forgottenAmong(samples, STATE, { fixes: true, proof: "native" })).toEqual(each(samples));
});

test("what the change has not caused is left alone", async () => {
  const samples = {
    partial: over('  switch (s) { case "open": return 1; default: return 0; }'),
    handled: over(cases("s", `⟦→    case "held": return 3;\n⟧${FALLBACK}`)),
    named: over(cases("s", `⟦→    case "held":\n⟧${FALLBACK}`)),
    narrowed: over(`⟦→  if (s === "held") return 0;\n⟧${cases("s", FALLBACK)}`),
    ignored: over(`  // never-codemod-ignore\n${cases("s", FALLBACK)}`),
    "ignored-file": over(cases("s", FALLBACK), "// never-codemod-ignore-file\n"),
    generated: over(cases("s", FALLBACK), "// @generated\n"),
    checked: over(cases("s", "    default: s satisfies never;\n")),
    "new-switch": over(`⟦→  switch (s) { case "open": log("fresh"); break; case "shut": log("unseen"); }⟧`),
    "open-before": over(cases("t", FALLBACK), "declare const t: ⟦string→State⟧;\n"),
  };
  expect(await forgottenAmong(samples)).toEqual([]);
});

describe("the union may grow", () => {
  const using = (head, type = "State") => `${head}\nexport function f(s: ${type}) {\n${cases("s", FALLBACK)}\n}\n`;
  const GROWN = STATE["src/state.ts"];
  const SCRIPT = `<script lang="ts">\n${GROWN}</script>\n`;

  test.each([
    ["in a global declaration", "src/state.d.ts:1", { "src/state.d.ts": GROWN.replace("export ", "") }, using("")],
    [
      "in JSON",
      "src/states.json:1",
      { "src/states.json": '{ "open": 1, "shut": 2⟦→, "held": 3⟧ }' },
      using('import all from "./states.json";', "keyof typeof all"),
    ],
    [
      "in an inferred type",
      "src/pick.ts:2",
      { "src/pick.ts": 'export const pick = (n: number) =>\n  ⟦→n > 9 ? "held" : ⟧n > 1 ? "open" : "shut";\n' },
      using('import { pick } from "./pick";', "ReturnType<typeof pick>"),
    ],
    [
      "by a new file that augments an interface",
      "src/more.ts:2",
      {
        "src/all.ts": "export interface All { open: 1; shut: 1 }\n",
        "⟦→src/more.ts⟧": 'export {};\ndeclare module "./all" { interface All { held: 1 } }\n',
      },
      using('import type { All } from "./all";', "keyof All"),
    ],
    [
      "in a component",
      "src/State.vue:2",
      { "src/State.vue": SCRIPT, "tsconfig.json": tsconfig({}, { include: ["src", "src/*.vue"] }) },
      using('import type { State } from "./State.vue";'),
    ],
    [
      "in a package that is imported through its output",
      "lib/src/index.ts:1",
      {
        "tsconfig.json": tsconfig({}, { include: ["src"] }),
        "lib/package.json": '{ "name": "lib", "types": "dist/index.d.ts" }',
        "lib/tsconfig.json": tsconfig({ noEmit: false, outDir: "dist", rootDir: "src" }, { include: ["src"] }),
        "lib/src/index.ts": GROWN,
        "node_modules/lib": { link: "../lib" },
      },
      using('import type { State } from "lib";'),
    ],
  ])("%s", async (_, origin, files, user) => {
    const result = await gate(changed({ ...files, "src/a.ts": user }));
    expect(forgottenIn(result)).toEqual(["src/a.ts=held"]);
    expect(result.findings[0].message).toContain(`This change adds it at ${origin}.`);
  });

  test("in an excluded file, for a TypeScript that has no `satisfies`", async () => {
    const project = changed({ ...LEFT_BEHIND, "package.json": '{ "devDependencies": { "typescript": "4.2.0" } }' });
    expect(forgottenIn(await gate(project, { exclude: ["state.ts"], fixes: true }))).toEqual(["src/a.ts=held"]);
  });

  test("in a file with CRLF that is saved as UTF-16", async () => {
    const saved = (text) => Buffer.from(`\ufeff// é\r\nexport type State = ${text};\r\n`, "utf16le");
    const project = changed({ ...LEFT_BEHIND, "src/state.ts": saved('"open" | "shut"') });
    project.write({ "src/state.ts": saved('"open" | "shut" | "held"') });
    expect((await gate(project)).findings).toMatchObject([{ addedAt: [{ file: "src/state.ts", line: 2 }] }]);
  });
});

test("the message says what the member does there, where it was added, and the two ways out", async () => {
  const project = changed({
    ...LEFT_BEHIND,
    "src/b.ts": over('  switch (s) { case "open": log(1); break; case "shut": log(2); }'),
    "src/c.ts": over(`${cases()}\n  throw new Error("No");`),
  });
  const [fallback, idle, throwing] = (await gate(project)).findings;
  expect(fallback).toMatchObject({ status: "problem", reason: "missing-members", line: 3, causedByChange: true });
  expect(fallback.message).toBe(
    '`s` has no case for "held", so it takes the fallback. This change adds it at src/state.ts:1. Handle it, or name it beside the default (`case "held":`) if that is meant.',
  );
  expect(idle.message).toContain("so nothing runs for it.");
  expect(throwing.message).toContain("so the code that follows throws.");

  const [result] = JSON.parse(project.cli([...GATE, "--format", "sarif"]).stdout).runs[0].results;
  expect(result.relatedLocations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "src/state.ts" },
    region: { startLine: 1, startColumn: 39 },
  });
});

test("before is the merge base, and nothing is written", async () => {
  const project = changed(LEFT_BEHIND);
  project.git("checkout", "-b", "topic");
  project.commit();
  project.git("checkout", "main");
  project.commit({ "src/state.ts": 'export type State = "open" | "shut" | "held"; // the base has it too\n' });
  project.git("checkout", "topic");
  const before = project.contents();
  expect(forgottenIn(await gate(project, { since: "main" }))).toEqual(["src/a.ts=held"]);
  expect(project.contents()).toEqual(before);
});

test("the library takes the earlier texts in place of git", async () => {
  const project = new Project({
    ...BASICS,
    "src/a.ts": over(cases()),
    "src/state.ts": 'export type State = "open" | "shut" | "held";',
  });
  const base = new Map([["src/state.ts", Buffer.from('export type State = "open" | "shut";')]]);
  expect(forgottenIn(await analyze({ cwd: project.root, base }))).toEqual(["src/a.ts=held"]);
});

test("--fail-on problem fails for what the change causes, and shows an old gap", () => {
  const old =
    'export function f(k: K | "c") { switch (k) { case "a": case "b": return ⟦1→2⟧; default: throw new Error("Unknown"); } }\n';
  const project = changed({ "src/old.ts": old, "⟦→src/die.ts⟧": dies("void") });
  const statusWith = (...flags) => project.cli(["--since", "HEAD", ...flags]).status;
  expect(project.cli(GATE)).toMatchObject({ status: 0, stdout: expect.stringMatching(/does not cause\n.*old\.ts/) });
  expect([statusWith("--fail-on", "fix"), statusWith("--check"), statusWith("--fail-on", "any", "--no-fixes")]).toEqual(
    [1, 1, 0],
  );
  expect(project.cli(["--fail-on", "problem", "--no-fixes"]).status).toBe(1);
  expect(changed(LEFT_BEHIND).cli(GATE)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("causes 1 problem"),
  });
});

test("--complete pins no member that the change adds, in an old switch or a new one", async () => {
  const partial = over('  switch (s) { case "open": return ⟦1→2⟧; default: return 0; }');
  const project = changed({
    ...STATE,
    "src/a.ts": over(cases("s", "    default: return ⟦0→-1⟧;\n")),
    "src/b.ts": partial,
    "⟦→src/c.ts⟧": partial,
    "src/d.ts": 'export function f(k: K) { switch (k) { case "a": return ⟦1→2⟧; default: return 0; } }\n',
  });
  const { changes } = await gate(project, { fixes: true, complete: true, proof: "native" });
  expect(changes.map(({ file }) => file)).toEqual(["src/d.ts"]);
});

test("--no-fixes proves nothing", async () => {
  const steps = [];
  const project = changed({ ...LEFT_BEHIND, "⟦→src/die.ts⟧": dies("void") });
  const { summary } = await gate(project, { onProgress: (step) => steps.push(step) });
  expect(summary).toMatchObject({ fixes: 0, problems: 1 });
  expect(steps.join()).not.toMatch(/proving|checking/);
});

test("a change with no source, component or JSON file starts no compiler", async () => {
  const project = changed({ "src/a.ts": dies("void"), "README.md": "⟦a→b⟧", "package-lock.json": "⟦→{}⟧" });
  const { comparison, notes } = await gate(project, { fixes: true, compiler: "/no/such/compiler" });
  expect(comparison.unjudged).toEqual([]);
  expect(notes).toEqual([expect.stringMatching(/package-lock.json changed. Unions from packages were not.*closed/)]);
});

describe("a comparison that was not made is never green", () => {
  const failure = (pattern) => ({ status: 2, stderr: expect.stringMatching(pattern) });

  test("an unknown ref, no repository, and no git", () => {
    const project = changed(LEFT_BEHIND);
    expect(project.cli(GATE.with(1, "origin/dev"))).toMatchObject(failure(/no such commit.*`git fetch origin dev:/));
    expect(project.cli(GATE, { env: { PATH: "" } })).toMatchObject(failure(/needs git.*Install git/));
    expect(new Project(BASICS).cli(GATE)).toMatchObject(failure(/not in a git repository/));
  });

  test("a shallow clone without the merge base", () => {
    const origin = changed(LEFT_BEHIND);
    origin.git("checkout", "-b", "topic");
    origin.commit();
    const clone = new Project({});
    clone.git("clone", "--depth=1", "--no-single-branch", pathToFileURL(origin.root).href, ".");
    const flags = GATE.with(1, "origin/main");
    expect(clone.cli(flags)).toMatchObject(failure(/too shallow.*`git fetch --unshallow`/));
    expect(clone.cli(["--since", "origin/main"]).stdout).toMatch(/Note: .*nothing can be compared/);
    clone.git("fetch", "--unshallow");
    expect(clone.cli(flags).status).toBe(1);
  });

  test("a subject without a type, but only if the change bears on it", () => {
    const untyped = (result) =>
      `import type { T } from "gone";\nexport function f(t: T) { switch (t) { case 1: return ${result}; } }\n`;
    expect(changed({ "src/a.ts": untyped("⟦1→2⟧") }).cli(GATE)).toMatchObject(
      failure(/a\.ts.*"gone" is not installed/),
    );
    expect(changed({ "src/a.ts": untyped("1"), ...STATE }).cli(GATE).status).toBe(0);
  });
});

test("with --prune, code that the change makes dead is a problem, and code that was dead is not", async () => {
  const caller = (callee) =>
    `import { ${callee} } from "./${callee}";\nexport function f() {\n  ${callee}();\n  log(1);\n}\n`;
  const project = changed({
    "src/stop.ts": "export function stop(): ⟦void {}→never { throw new Error(); }⟧\n",
    "src/die.ts": dies("never"),
    "src/new.ts": caller("stop"),
    "src/old.ts": caller("die"),
  });
  const { findings } = await gate(project, { prune: true });
  expect(findings).toMatchObject([{ file: "src/new.ts", reason: "dead-code", causedByChange: true }]);
});

test("the place that adds a member is found through a callback's parameter and a loop's variable", async () => {
  const head = 'import type { State } from "./state";\ndeclare const all: State[];\n';
  const { findings } = await gate(
    changed({
      ...STATE,
      "src/a.ts": `${head}all.map((s) => {\n${cases("s", FALLBACK)}\n});\n`,
      "src/b.ts": `${head}export function f() { for (const s of all) ${cases("s", FALLBACK)} }\n`,
    }),
  );
  expect(findings.map(({ addedAt }) => addedAt[0].file)).toEqual(["src/state.ts", "src/state.ts"]);
});
