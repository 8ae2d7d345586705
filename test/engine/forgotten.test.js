import { describe, expect, test } from "vitest";
import { changed, forgottenIn, gate } from "../support/changes.js";
import { tsconfig } from "../support/project.js";

const STATE = {
  "src/state.ts": `export type State = "open" | "shut"⟦→ | "held"⟧;
export interface Job { state: State; size: number }
export const DEAD = new Set<State>(["shut"⟦→, "held"⟧]);
export const ALL: State[] = ["open", "shut"⟦→, "held"⟧];
export declare function isHeld(value: unknown): boolean;
`,
};
const over = (body, parameters = "s: State, other: State, job: Job") =>
  `import { ALL, DEAD, isHeld, type Job, type State } from "./state";\nexport function f(${parameters}) {\n${body}\n}\n`;
const cases = (subject = "s", rest = "default: return 0;") =>
  `switch (${subject}) { case "open": return 1; case "shut": return 2; ${rest} }`;
const CHAIN = 'if (s === "open") return 1;\nif (s === "shut") return 2;\n';
const GATE = ["--since", "HEAD", "--no-fixes", "--fail-on", "problem"];

const among = (samples) =>
  gate(
    changed({
      ...STATE,
      ...Object.fromEntries(Object.entries(samples).map(([name, text]) => [`src/${name}.ts`, text])),
    }),
  );

test("a member is forgotten although the value may be absent, or the function is edited for something else", async () => {
  const samples = {
    optional: over(cases(), "s?: State"),
    nullable: over(cases("job.state"), "job: { state: State | null }"),
    "optional-chain": over(cases("job?.state"), "job?: Job"),
    "from-a-map": over(cases('all.get("a")', ""), "all: Map<string, State>"),
    "optional-in-a-chain": over(`${CHAIN}return 0;`, "s?: State"),
    "null-check": over(`⟦→if (s === undefined) return 9;⟧\n${cases()}`, "s?: State"),
    logged: over(`⟦→log(s);⟧\n${cases()}`),
    "other-value": over(`⟦→if (other === "held") return 3;⟧\n${cases()}`),
    "other-field": over(`⟦→if (job.size > 3) return 3;⟧\n${cases("job.state")}`),
    shadowed: over(`⟦→ALL.filter((s) => s === "held");⟧\n${cases()}`),
    "second-switch": over(`switch (s) { case "open": case "shut": ⟦→case "held": ⟧log(1); }\n${cases()}`),
    "second-chain": over(
      `if (s === "open") log(1); else if (s === "shut") log(2);⟦→ else if (s === "held") log(3);⟧\n${cases()}`,
    ),
    reworded: over(cases("s", 'default: throw new Error("⟦No→Unknown state⟧");')),
    renamed: over(cases("⟦s→state⟧", "default: return ⟦s→state⟧;"), "⟦s→state⟧: State"),
    reformatted: over(cases("s", `default: ⟦return "a";→{\n return ('a')\n }⟧`)),
    validated: over(`if (!ALL.includes(s)) throw new Error();\n${cases()}`),
  };
  const expected = Object.keys(samples).map((name) => `src/${name}.ts=held`);
  expect(forgottenIn(await among(samples))).toEqual(expected.toSorted());
});

test("where the author has decided, there is neither a problem nor a hint", async () => {
  const result = await among({
    "new-default": over(cases("s", "⟦→default: return 3;⟧")),
    "new-empty-default": over(cases("s", "⟦→default: break;⟧")),
    "handed-on": over(cases("s", "default: ⟦throw new Error()→return log(s)⟧;")),
    refused: over(cases("s", 'default: throw new Error("⟦No→held is not supported⟧");')),
    "new-else": over('if (s === "open") log(1); else if (s === "shut") log(2);⟦→ else log(3);⟧'),
    "new-ending": over(`${CHAIN}⟦throw new Error()→return 3⟧;`),
    includes: over(`⟦→if (["held"].includes(s)) return 3;⟧\n${cases()}`),
    "in-the-chain": over(`${CHAIN}⟦→if (isHeld(s)) return 3;⟧\nthrow new Error();`),
    "helper-on-the-object": over(`⟦→if (isHeld(job)) return 3;⟧\n${cases("job.state")}`),
    "named-condition": over(`⟦→const held = isHeld(s);\nif (held) return 3;⟧\n${cases()}`),
    destructured: over(`⟦→const { state } = job;\nif (state === "held") return 3;⟧\n${cases("job.state")}`),
    "outside-a-callback": over(`⟦→if (job.state === "held") return;⟧\nreturn () => { ${cases("job.state")} };`),
    beside: over('if (s === "open") log(1); else if (s === "shut") log(2);\n⟦→if (s === "held") log(3);⟧'),
    "set-that-grows": over(`if (DEAD.has(s) && other) return 3;\n${cases()}`),
  });
  expect([forgottenIn(result), result.hints]).toEqual([[], []]);
});

test("a change that adds no member fails nobody", async () => {
  const file = (body, type = "K") => `export function f(k: ${type}) {\n${body}\n}\n`;
  const result = await gate(
    changed({
      "src/a.ts": file('if (k === "a") log(1); else ⟦if (k === "b") →⟧log(2);'),
      "src/b.ts": file('switch (k) { case "a": return 1; ⟦case "b": →⟧default: return 2; }'),
      "src/c.ts": file('switch (k) { case "⟦a→x⟧": return 1; case "⟦b→y⟧": return 2; }', '⟦K→"x" | "y" | "z"⟧'),
      "src/d.ts": file('⟦if (k === "c") return;→⟧\nswitch (k) { case "a": case "b": return 1; }', 'K | "c"'),
      "src/e.ts": file('switch (k) { case "a": case "b": return 1; default: return 0; }', "K⟦→ | null⟧"),
    }),
  );
  expect([forgottenIn(result), result.hints]).toEqual([[], []]);
});

test("an absent value is a problem where it newly reaches a throw", async () => {
  const a =
    'export function f(k⟦→?⟧: K) { switch (k) { case "a": case "b": return 1; default: throw new Error(); } }\n';
  expect(forgottenIn(await gate(changed({ "src/a.ts": a })))).toEqual(["src/a.ts=undefined"]);
});

test("the advice fits the switch", async () => {
  const { findings } = await among({
    a: over(cases("s", "")).replace(") {", "): number {"),
    b: over('switch (s) { case "open": case "shut": log(1); break; default: break; }'),
    c: over(cases(), 's: "open" | "shut"⟦→ | number⟧'),
  });
  expect(findings.map(({ message }) => message.replace(/.*\d\. /, ""))).toEqual([
    "Give it a case that returns or throws.",
    'Handle it, or name it in an empty case (`case "held": break;`) if that is meant.',
    "No case can name all such values, so handle them in a test before the switch, or in the default.",
  ]);
});

test.each([
  ["defineProps<{ s: State }>()", "props.s"],
  ['withDefaults(defineProps<{ s?: State }>(), { s: "open" })', "props.s"],
  ["defineModel<State>()", "props.value"],
])("a Vue component gets its union from %s", async (call, subject) => {
  const script = `import type { State } from "./state";\nconst props = ${call};\nfunction f() { ${cases(subject)} }`;
  const project = changed({
    ...STATE,
    "tsconfig.json": tsconfig({}, { include: ["src", "src/*.vue"] }),
    "src/A.vue": `<script setup lang="ts">\n${script}\n</script>\n`,
  });
  expect(forgottenIn(await gate(project))).toEqual(["src/A.vue=held"]);
});

describe("in a workspace", () => {
  const workspace = (manifest, specifier) => ({
    "tsconfig.json": undefined,
    "package.json": '{ "workspaces": ["core", "app"] }',
    ".gitignore": "dist\nnode_modules\n",
    "core/package.json": JSON.stringify({ name: "core", ...manifest }),
    "core/tsconfig.json": tsconfig({}, { include: ["src"] }),
    "core/src/index.ts": STATE["src/state.ts"],
    "core/dist/core.d.ts": 'export type State = "open" | "shut";',
    "app/package.json": '{ "name": "app", "dependencies": { "core": "*" } }',
    "app/tsconfig.json": tsconfig(),
    "app/a.ts": `import type { State } from "${specifier}";\nexport function f(s: State) { ${cases()} }\n`,
    "node_modules/core": { link: "../core" },
  });
  const BUNDLED = workspace({ types: "dist/core.d.ts" }, "core");

  test("a bundle is followed to its source, from any directory", async () => {
    const project = changed(BUNDLED);
    expect(forgottenIn(await gate(project))).toEqual(["app/a.ts=held"]);
    expect(project.cli(GATE, { cwd: "core" })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("../app/a.ts:2"),
    });
  });

  test("an entry point that cannot be followed is named", () => {
    const { stdout } = changed(workspace({ exports: { "./all": "./dist/core.d.ts" } }, "core/all")).cli(GATE);
    expect(stdout).toMatch(/Part of this change was not compared[^]*imports "core\/all"/);
  });

  test("what a sparse checkout hides is named", () => {
    const project = changed(BUNDLED);
    project.git("sparse-checkout", "set", "core");
    expect(project.cli(GATE).stdout).toMatch(/Part of this change was not compared[^]*sparse checkout.*app\/a.ts/);
  });

  test("and so is what named paths leave out", () => {
    expect(changed(BUNDLED).cli([...GATE, "core"]).stdout).toMatch(/was not compared[^]*Only the code in core/);
  });
});

const POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n";

test.each([
  [
    "a file outside every tsconfig",
    {
      ...STATE,
      "tsconfig.json": tsconfig({}, { include: ["src"] }),
      "tools/a.ts": over(cases()).replace("./", "../src/"),
    },
    "tools/a.ts",
  ],
  [
    "an alias that the change edits",
    { "tsconfig.json": tsconfig({ paths: { x: ["./src/⟦a→b⟧.ts"] } }) },
    "tsconfig.json",
  ],
  [
    "a site that is not installed",
    {
      "docs/package.json": '{ "dependencies": { "site": "1" } }',
      "docs/tsconfig.json": '{ "extends": "site/tsconfig.json" }',
      "docs/a.ts": "export const a = ⟦1→2⟧;\n",
    },
    "docs/tsconfig.json",
  ],
  ["JSON in LFS", { "src/a.json": `⟦${POINTER}→{}⟧` }, "src/a.json"],
])("%s is named as not compared, and fails nobody", (_, files, name) => {
  const { status, stdout } = changed(files).cli(GATE);
  expect(stdout).toMatch(new RegExp(`^Part of this change was not compared[^]*${name}`));
  expect(status).toBe(0);
});

test("a dangling link fails nobody", () => {
  const project = changed({ "src/a.ts": "export const a = ⟦1→2⟧;\n" });
  project.write({ "src/b.ts": { link: "gone.ts" } });
  expect(project.cli(GATE)).toMatchObject({ status: 0, stdout: expect.stringContaining("Compared: 1 changed file") });
});

// A deleted file makes the check ask about every site, which is the plain way.
test.each([
  ["following the change", {}],
  ["asking about every site", { "⟦src/gone.ts→⟧": "export {};\n" }],
])("%s finds a switch however its type gets there", async (_, more) => {
  const user = (head, subject) => `${head}\nexport function f() { ${cases(subject)} }\n`;
  const users = {
    "src/a.ts": user('import get from "./get";', "get()"),
    "src/b.ts": user('import * as all from "./deep";', "all.box.state"),
    "src/c.ts": user('import { Box } from "@alias";', "new Box().state"),
    "src/d.ts": user('const late = await import(/* lazy */ "./deep/box");', "late.box.state"),
    "src/deep/e.ts": user('import { box } from ".";', "box.state"),
    "src/f.ts": user('import { value } from "./⟦narrow→wide⟧";', "value"),
    "src/g.ts": user('import { value } from "./shadow";', "value"),
  };
  const project = changed({
    ...STATE,
    ...users,
    ...more,
    "tsconfig.json": tsconfig({ paths: { "@alias": ["./src/deep/box.ts"] } }),
    "src/get.ts":
      'import type { State } from "./state";\nexport default function () { return log as unknown as State; }\n',
    "src/deep/box.ts":
      'import get from "../get";\nexport class Box { state = get(); }\nexport const box = new Box();\n',
    "src/deep/index.ts": 'export * from "./box";\n',
    "src/narrow.ts": 'export declare const value: "open" | "shut";\n',
    "src/wide.ts": 'export declare const value: "open" | "shut" | "held";\n',
    "src/shadow.ts": 'export * from "./wide";\n⟦export declare const value: "open" | "shut";→⟧\n',
  });
  expect(forgottenIn(await gate(project))).toEqual(Object.keys(users).map((name) => `${name}=held`));
});
