import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { analyze } from "../../../src/index.ts";
import { BASICS, Project } from "../../support/project.js";
import { expectRewrite } from "../../support/rewrites.js";

const IMPORT = 'import { assertNever } from "./assertNever";\n';
const TYPES = `type Pet = "dog" | "cat" | "bird";
enum Level { Low, High, "very high" }
const Mode = { Off: "off", Auto: "auto", On: "on" } as const;
const SIZES = ["s", "m", "l"] as const;
interface Tap { type: "tap"; pet: Pet } interface Drag { type: "drag" } interface Blur { type: "blur" }
type Event = Tap | Drag | Blur;
declare function getPet(): Pet;\n`;
const complete = (parameters, body, options) =>
  expectRewrite(`${TYPES}export function f(${parameters}) {\n  ${body}\n}\n`, { complete: true, ...options });

describe("--complete", () => {
  test.each([
    [
      "p: Pet",
      'switch (p) { case "bird": log(1);⟦→ break; case "dog": case "cat": break; default: p satisfies never;⟧ }',
    ],
    [
      "p?: Pet",
      `switch (p) { case 'cat': return 1;⟦→ case 'dog': case 'bird': case undefined: break; default: p satisfies never;⟧ }`,
    ],
    [
      "p: Pet",
      'switch (p) { case "bird": return;⟦→ case "dog": case "cat": break;⟧ default: ⟦→p satisfies never; ⟧break; }',
    ],
    [
      "e: Event",
      'switch (e.type) { case "blur": return;⟦→ case "tap": case "drag": break; default: e satisfies never;⟧ }',
    ],
    [
      "e: Tap",
      'switch (e.pet) { case "bird": return;⟦→ case "dog": case "cat": break; default: e.pet satisfies never;⟧ }',
    ],
    [
      "l: Level",
      'switch (l) { case Level.High: return;⟦→ case Level.Low: case Level["very high"]: break; default: l satisfies never;⟧ }',
    ],
    [
      "m: (typeof Mode)[keyof typeof Mode]",
      "switch (m) { case Mode.On: return;⟦→ case Mode.Off: case Mode.Auto: break; default: m satisfies never;⟧ }",
    ],
    [
      "x: string | boolean | Date",
      'switch (typeof x) { case "string": return;⟦→ case "boolean": case "object": break; default: x satisfies never;⟧ }',
    ],
  ])("lists the cases for %s: %s", (parameters, body) => complete(parameters, body, { reasons: ["cases-listed"] }));

  test.each([
    [
      "{ type }: Event",
      'switch (type) { case "blur": return; default: ⟦→[type] satisfies ["tap" | "drag"]; ⟧log(0); }',
    ],
    [
      "e?: Event",
      'switch (e?.type) { case "tap": case "drag": return; default: ⟦→e?.type satisfies "blur" | undefined; ⟧log(0); }',
    ],
    ["s: (typeof SIZES)[number]", 'switch (s) { case "m": return; default: ⟦→s satisfies "s" | "l"; ⟧log(0); }'],
    [
      "l: Level",
      'switch (l) { case Level.High: case Level["very high"]: return; default: ⟦→l satisfies Level.Low; ⟧log(0); }',
    ],
    [
      "m: (typeof Mode)[keyof typeof Mode]",
      "switch (m) { case Mode.On: case Mode.Off: return; default: ⟦→m satisfies typeof Mode.Auto; ⟧log(0); }",
    ],
    ["p: Pet", 'switch (p) { case "dog": return; case "bird": default: ⟦→p satisfies "cat" | "bird"; ⟧log(0); }'],
    ["k: K", 'switch (k) { default: case "a": ⟦→k satisfies "a"; ⟧log(0); break; case "b": }'],
    [
      "p: Pet",
      'switch (p) { case "dog": case "cat": return; default: ⟦→p satisfies "bird"; ⟧throw new Error("Unknown"); }',
    ],
  ])("pins the default for %s: %s", (parameters, body) => complete(parameters, body, { reasons: ["default-pinned"] }));

  test.each([
    [
      "",
      '⟦→const pet = getPet();\n  ⟧switch (⟦getPet()→pet⟧) { case "dog": case "cat": return; default: ⟦→pet satisfies "bird"; ⟧log(0); }',
    ],
    [
      "o: { get k(): K }, k: 1",
      '⟦→const oK = o.k;\n  ⟧// Why.\n  out: switch (⟦o.k→oK⟧) { case "a": case "b": break out;⟦→ default: oK satisfies never;⟧ }',
    ],
    [
      "next: () => K",
      ["nextValue", "next2"]
        .map(
          (name) =>
            `⟦→const ${name} = next();\n  ⟧switch (⟦next()→${name}⟧) { case "a": case "b": break;⟦→ default: ${name} satisfies never;⟧ }`,
        )
        .join("\n  "),
    ],
  ])("holds a call in a constant: %s %s", (parameters, body) => complete(parameters, body));

  test.each([
    ["subject-is-call", "get: () => K", 'if (log.length) switch (get()) { case "a": case "b": }'],
    ["subject-is-call", "get: () => Event", 'switch (get().type as "tap") { case "tap": }'],
    ["not-exhaustive", "n: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11", "switch (n) { case 0: }"],
    ["not-exhaustive", "s: Pet | (string & {})", 'switch (s) { case "dog": }'],
    ["already-checked", "p: Pet", 'switch (p) { case "dog": return; default: p satisfies "cat"; throw p; }'],
  ])("leaves alone, as %s: %s", (reason, parameters, body) => complete(parameters, body, { reasons: [reason] }));

  test("is announced by a plain run, and by a problem", () => {
    const code = `${TYPES}export function f(p: Pet) { switch (p) { case "dog": } switch (p) { case "dog": case "cat": return; default: throw p; } }`;
    const { stdout } = new Project({ ...BASICS, "src/a.ts": code }).cli();
    expect(stdout).toContain("--complete would close 2 more switches.");
    expect(stdout).toMatch(/"bird".*Add the missing case. If the throw is deliberate, .* --complete does that/);
  });

  test.each([{}, { semi: false, useTabs: true, singleQuote: true }])(
    "writes what Prettier would with %j",
    async (settings) => {
      const pretty = (text) => format(text, { parser: "typescript", ...settings });
      const members = ["one", "two", "three", "four", "five"].map((word) => `"a rather long name for ${word}"`);
      const code = `export function f(kind: ${members.join(" | ")}, type: typeof kind) {
      switch (kind) { case ${members[0]}: { log(1); break; } case ${members[1]}: { log(2); } }
      switch (kind) { case ${members[0]}: break; default: log(2); }
      switch (kind) { case ${members[0]}: case ${members[1]}: case ${members[2]}: break; default: log(2); }
      switch (type) { case ${members[0]}: break; default: log(2); }
    }`;
      const { root } = new Project({
        ...BASICS,
        ".prettierrc": JSON.stringify(settings),
        "src/a.ts": await pretty(code),
      });
      const { changes, summary } = await analyze({ cwd: root, complete: true });
      expect(summary.fixes).toBe(4);
      expect(changes[0].after).toBe(await pretty(changes[0].after));
    },
  );
});

describe("the limit of --complete", () => {
  const numbers = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
  const handling = (count, total) =>
    `export function f(n: ${numbers(0, total).join(" | ")}) { switch (n) { case ${numbers(0, count).join(": case ")}: return; default: log(n); } }`;
  const findingsFor = async (options) => {
    const files = { "src/a.ts": handling(12, 24), "src/b.ts": handling(11, 23), "src/c.ts": handling(1, 40) };
    return (await analyze({ cwd: new Project({ ...BASICS, ...files }).root, ...options })).findings;
  };

  test.each([
    [undefined, ["fix", "skipped", "skipped"]],
    ["12", ["fix", "fix", "skipped"]],
    ["all", ["fix", "fix", "fix"]],
  ])("is %s, or as many members as are handled", async (completeLimit, statuses) => {
    const findings = await findingsFor({ complete: true, completeLimit });
    expect(findings.map(({ status }) => status)).toEqual(statuses);
  });

  test.each([-1, 1.5, "many", ""])("cannot be %j", (completeLimit) =>
    expect(findingsFor({ completeLimit })).rejects.toThrow('must be a whole number or "all"'),
  );

  test("a skip says whether the type is open, too large or closable", async () => {
    const open = 'export function f(s: string) { switch (s) { case "a": case "b": } }';
    const { root } = new Project({
      ...BASICS,
      "src/a.ts": open,
      "src/b.ts": handling(1, 40),
      "src/c.ts": handling(2, 5),
      "src/d.ts": `enum State { New, Done, Failed }
export function f(job: { state: State }) {
  if (job.state === State.New) log(1); else if (job.state === State.Done) log(2); else log(3);
}`,
    });
    expect((await analyze({ cwd: root })).findings.map(({ reason, message }) => `${reason}: ${message}`)).toEqual([
      "not-exhaustive: `s` has an open type (`string`), which its 2 cases cannot cover.",
      expect.stringMatching(/^not-exhaustive: `n` has cases for 1 of its 40 members. That leaves 39, too many .* 10\./),
      "not-exhaustive: `n` has cases for 2 of its 5 members. --complete would close it.",
      "not-exhaustive: The tests do not cover the type of `job.state`.",
    ]);
  });
});

describe("--complete needs evidence", () => {
  test("a name that only types use is pinned, and never read", () =>
    expectRewrite(
      {
        "src/api.d.ts": 'export enum Failure { Denied = "denied" }\nexport type Outcome = Failure | "done";',
        "src/a.ts": `import { Failure } from "./api";
export function f(x: Failure | "done") { switch (x) { case "done": return;⟦→ default: x satisfies Failure.Denied;⟧ } }`,
        "src/b.ts": `import type { Outcome } from "./api";
export function f(x: Outcome) { switch (x) { case "done": return;⟦→ default: x satisfies "denied";⟧ } }`,
      },
      { complete: true },
    ));

  test.each([
    ["q: Event[]", "q[0].type", "q.shift();"],
    ["q: Event[], i: number", "q[i].type", "i++;"],
    ["e: Event", "e.type", "e = null!;"],
  ])("a case that falls through may take the object away: %s", (parameters, subject, effect) =>
    complete(
      parameters,
      `⟦→const typeValue = ${subject};\n  ⟧switch (⟦${subject}→typeValue⟧) { case "tap": return; case "drag": ${effect} default: ⟦→typeValue satisfies "drag" | "blur"; ⟧log(0); }`.replaceAll(
        "typeValue",
        `${subject[0]}Type`,
      ),
    ),
  );

  test("but not one that nothing assigns", () =>
    complete(
      "e: Event",
      'switch (e.type) { case "tap": return; case "drag": log(e); default: ⟦→e.type satisfies "drag" | "blur"; ⟧log(0); }',
    ));

  test("a call whose default is shared is held in a constant", () =>
    complete(
      "",
      '⟦→const pet = getPet();\n  ⟧switch (⟦getPet()→pet⟧) { case "dog": return; case "cat": default: ⟦→pet satisfies "cat" | "bird"; ⟧log(0); }',
    ));

  test("no constant goes where markup would see it, or out from under a directive", () =>
    expectRewrite(
      {
        "src/a.vue": `<script setup lang="ts">\n${TYPES}switch (getPet()) { case "dog": }\n</script>\n<template>{{ pet }}</template>\n`,
        "src/b.ts": `${TYPES}export function f() {\n  // eslint-disable-next-line no-undef\n  switch (getPet()) { case "dog": }\n}\n`,
      },
      { complete: true, reasons: ["not-exhaustive", "not-exhaustive"] },
    ));

  test("no member is named that code must not name", async () => {
    const { findings } = await expectRewrite(
      `enum Plan { Free, Paid,\n/** @deprecated */\nTrial }
const Tier = { Low: "low",\n/** @deprecated */\nMid: "mid" } as const;
export function f(s: "OPEN" | "SHUT" | "%future added value", p: Plan, t: "low" | "mid") {
  switch (s) { case "OPEN": break; default: log(0); }
  switch (p) { case Plan.Free: }
  switch (p) { case Plan.Free: case Plan.Trial: break; default: ⟦→p satisfies Plan.Paid; ⟧log(0); }
  switch (t) { case Tier.Low: break; default: ⟦→t satisfies "mid"; ⟧log(0); }
}`,
      { complete: true },
    );
    expect(findings[0].message).toContain('"%future added value", which is a placeholder');
    expect(findings[1].message).toContain("Plan.Trial, which is deprecated");
  });
});

describe("a forgotten case", () => {
  const forgetful = (pin = "") =>
    `${TYPES}export function f(p: Pet) { switch (p) { case "dog": case "cat": return; default: ${pin}throw new Error("Unknown pet"); } }`;
  const projectWith = (code) => new Project({ ...BASICS, "src/a.ts": code });

  test("is told without a flag, and the advice for a deliberate throw works", async () => {
    const [{ message }] = (await analyze({ cwd: projectWith(forgetful()).root })).findings;
    expect(message).toBe(
      '`p` has no case for "bird", so the default throws. Add the missing case. If the throw is deliberate, put `p satisfies "bird";` before it.',
    );
    await expectRewrite(forgetful('p satisfies "bird"; '), { reasons: ["already-checked"] });
    await complete("p: Pet", 'switch (p) { case "dog": case "cat": return; } p satisfies "bird"; throw p;', {
      reasons: ["already-checked"],
    });
  });

  test("stays a problem under --check --complete", () => {
    const { status, stdout } = projectWith(forgetful()).cli(["--check", "--complete", "--format", "json"]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings).toMatchObject([{ status: "problem", members: ['"bird"'] }]);
  });

  test.each(["pretty", "markdown"])("is pinned by --write --complete, and the %s report says so", (format) => {
    const project = projectWith(forgetful());
    const { stdout } = project.cli(["--write", "--complete", "--format", format]);
    expect(project.read("src/a.ts")).toBe(forgetful('p satisfies "bird"; '));
    expect(stdout).toMatch(/Pinned, but possibly forgotten[^]*src\/a.ts:8.*"bird".*counts as deliberate/);
  });
});

describe("without a flag", () => {
  test.each([
    'log(k);\n  if (k === "a") return 1;\n  if (k === "b") return 2;\n  ⟦throw new Error(→return assertNever(k, ⟧"Unknown");',
    'if (k === "a") return 1; else if (k === "b") return 2;\n  ⟦→k satisfies never;\n  ⟧// Why.\n  throw new RangeError();',
    'if (busy) { return 0; } else if (k === "a") { return 1; } else if (k === "b") { return 2; } else { ⟦throw new Error();→return assertNever(k);⟧ }',
    '// never-codemod-ignore\n  if (k === "a") return 1;\n  if (k === "b") return 2;\n  throw new Error();',
  ])("%s", (body) => expectRewrite(`${IMPORT}export function f(k: K, busy: boolean): number {\n  ${body}\n}\n`));

  test.each(['switch (p) { case "dog": case "cat": return; }', 'if (p === "dog") return; if (p === "cat") return;'])(
    "a throw after %s is a problem",
    (body) =>
      expectRewrite(`${TYPES}export function f(p: Pet) { ${body} throw new Error("Unknown pet"); }`, {
        reasons: ["missing-members"],
      }),
  );

  test("a variant that cannot exist is closed through its field, and gets no throw", () =>
    expectRewrite(
      `type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
export function f(r: Result<number, never>) { switch (r.ok) { case true: return r.value; default: ⟦→r.error satisfies never; ⟧return 0; } }`,
      { defaults: "throw" },
    ));

  test("a generic helper is used", () =>
    expectRewrite({
      "src/assertNever.ts": "export function assertNever<T extends never>(value: T): never { throw value; }",
      "src/a.ts": `⟦→${IMPORT}\n⟧export function f(k: K): number { switch (k) { case "a": case "b": return 1;⟦→ default: return assertNever(k);⟧ } }`,
    }));
});
