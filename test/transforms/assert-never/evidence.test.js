import vm from "node:vm";
import ts from "typescript-5";
import { describe, expect, test } from "vitest";
import { analyze, write } from "../../../src/index.ts";
import { BASICS, Project } from "../../support/project.js";
import { errorsOf5 } from "../../support/referees.js";
import { expectRewrite } from "../../support/rewrites.js";

const IMPORT = 'import { assertNever } from "./assertNever";\n';
const CASES = 'case "a": case "b": return 1;';
const INLINE = "throw new Error(`Unexpected value: ${String(k satisfies never)}`)";
const closed = (ending) => `switch (k) { ${CASES}⟦→ default: ${ending};⟧ }`;
const size = (ending) => `export function size(k: K): number { ${closed(ending)} }\n`;
const importing = (from, name = "assertNever") => `⟦→import { ${name} } from "${from}";\n\n⟧`;
const OWN = "export function bottom(value: never): never { throw new Error(String(value)); }\n";

describe("a fallback is replaced", () => {
  const DECLARATIONS = `${IMPORT}declare function isRound(s: Shape): s is Extract<Shape, { kind: "circle" }>;
enum Count { One, Two } enum Pair { Read = 1, Write = 2 } enum Gaps { A = 1, B = 2, C = 4, All = 7 }
export const both = Pair.Read | Pair.Write;\n`;
  const run = (code, branch) =>
    expectRewrite(`${DECLARATIONS}export async function f${code} default: ${branch} } }`, { defaults: "throw" });

  test.each([
    ["k", '(k: K) { if (k === "a") return; log(k); switch (k) { case "b": break;'],
    ["k", '(k?: K) { if (!k) return; await log(); switch (k) { case "a": case "b": break;'],
    ["o.k", '(o: { k: K }) { if (o.k === "a") return log(); switch (o.k) { case "b": break;'],
    ["o.k", '(o?: { k: K }) { if (!o) return; await log(); switch (o.k) { case "a": case "b": break;'],
    ["s", '(s: Shape) { if (s.kind === "circle") return; log(s); switch (s.kind) { case "square": break;'],
    ["e", "(e: Count) { switch (e) { case Count.One: case Count.Two: break;"],
  ])("on evidence, for %s in %s", (subject, code) => run(code, `⟦log(0);→assertNever(${subject});⟧`));

  test.each([
    ["s", '(s: Shape) { if (isRound(s)) return; switch (s.kind) { case "square": break;'],
    ["kind", '(s: Shape) { if (isRound(s)) return; const { kind } = s; switch (kind) { case "square": break;'],
    ["k", '(o: { k: K }) { if (o.k === "a") return; await log(); const k = o.k; switch (k) { case "b": break;'],
    ["o.k", '(o: { readonly k: K }) { if (o.k === "a") return; for (;;) switch (o.k) { case "b": log(); break;'],
    ["k", '(s: Shape) { const k = isRound(s) ? "big" : s.kind; switch (k) { case "big": case "square": break;'],
    ["k", '(s: Shape) { if (isRound(s)) return; let k; k = s.kind; switch (k) { case "square": break;'],
    ["s.kind", '(s: any) { if (!isRound(s)) return; switch (s.kind) { case "circle": break;'],
    ["x", '(x: string | object) { switch (typeof x) { case "string": case "object": break;'],
    ["e", "(e: Pair) { switch (e) { case Pair.Read: case Pair.Write: break;"],
    ["e", "(e: Gaps) { switch (e) { case Gaps.A: case Gaps.B: case Gaps.C: case Gaps.All: break;"],
  ])("not without, for %s in %s", (subject, code) => run(code, `⟦→${subject} satisfies never; ⟧log(0);`));
});

describe("an enum counts as flags", () => {
  const files = (use, branch) => ({
    "src/step.ts": "export enum Step { Read = 1, Parse = 2 }\nexport enum Access { Read = 1, Write = 2 }\n",
    "src/index.ts": 'export { Step as Stage, Access } from "./step";\n',
    "src/use.ts": `import { Access, Stage } from "./index";\nexport type Both = [Access, Stage];\n${use}\n`,
    "src/a.ts": `${IMPORT}import { Step } from "./step";
export function f(s: Step): void { switch (s) { case Step.Read: case Step.Parse: break; default: ${branch} } }`,
  });

  test.each([
    "log((Stage.Read /* and */) | (Stage.Parse as number));",
    "let all = 0; all |= Stage['Read']; log(all);",
    "log([Stage.Read].reduce((one: Stage, other: Stage) => one | other));",
  ])("where code says %s", (use) => expectRewrite(files(use, "⟦→s satisfies never; ⟧log(0);"), { defaults: "throw" }));

  test("not for a member of the same name, a comment or a type", () =>
    expectRewrite(
      files(
        "log(Access.Read | Access.Write); // Stage.Read | Stage.Parse\nexport type Either = Stage.Read | Stage.Parse;",
        "⟦log(0);→assertNever(s);⟧",
      ),
      { defaults: "throw" },
    ));
});

test("a comment before a throw hides no early returns", () =>
  expectRewrite(
    `${IMPORT}export function f(k: K): number {\n  if (k === "a") return 1;\n  if (k === "b") return 2;\n  // Should never happen:\n  ⟦throw new Error(→return assertNever(k, ⟧"Unknown");\n}\n`,
  ));

describe("a component's variable is judged by its declared type", () => {
  const svelte = (script) => ({
    "src/a.svelte": `<script lang="ts">\n${IMPORT}${script}\n</script>\n<input bind:value={k}>\n`,
  });

  test.each([
    ["narrowed-in-component", 'let k: K = "a";\nconst f = () => { switch (k) { case "a": return 1; } };'],
    [
      "needs-throw",
      'let k: K = "a";\nconst f = (): number => { const copy = k; switch (copy) { case "a": return 1; } };',
    ],
    ["missing-members", 'let k: K = "a";\nconst f = () => { switch (k) { case "a": return 1; default: throw k; } };'],
    ["narrowed-in-component", 'export let k: K;\n$: switch (k) { case "a": case "b": break; default: log(0); }'],
    [
      "narrowed-in-component",
      'const { k } = Object() as { k: K };\nif (k === "b") throw k;\nconst f = (): number => { switch (k) { case "a": return 1; } };',
    ],
  ])("%s: %s", (reason, script) => expectRewrite(svelte(script), { reasons: [reason] }));

  test("and closed if the cases cover that", () =>
    expectRewrite(svelte(`export let k: K;\nconst f = (): number => { ${closed("return assertNever(k)")} };`)));
});

test("a global that only typeof has looked at is not read", () =>
  expectRewrite(
    'declare const ID: string | number;\nexport function f() { switch (typeof ID) { case "string": case "number": log(1); } }',
    {
      reasons: ["subject-undeclared"],
    },
  ));

describe("a throw stays", () => {
  const throwing = (type, tested, message) =>
    `export function f(x: ${type}) { switch (${tested}) { ${type === "Shape" ? 'case "circle": case "square":' : 'case "a": case "b":'} return; default: ⟦→x satisfies never; ⟧throw new Error(${message}); } }`;
  test.each([
    [
      "prints the whole object",
      "(value: never): never { throw new Error(JSON.stringify(value)); }",
      throwing("Shape", "x.kind", "`Unknown ${(x as Shape).kind}`"),
      {},
    ],
    [
      "adds the object to a message",
      "(value: never, message?: string): never { throw new Error(message + JSON.stringify(value)); }",
      throwing("Shape", "x.kind", '"Unknown"'),
      {},
    ],
    [
      "throws another class, and a valid value may arrive",
      "(value: never, message?: string): never { throw new TypeError(message ?? value); }",
      throwing("K", "x", '"Choose"'),
      { strict: false },
    ],
  ])("if the helper %s", (_, helper, code, compilerOptions) =>
    expectRewrite(
      { "src/assertNever.ts": `export function assertNever${helper}`, "src/a.ts": code },
      { compilerOptions },
    ),
  );
});

describe("a function that may run elsewhere calls no helper", () => {
  const OUTSIDE =
    "declare function send(job: unknown): void;\ndeclare const vi: { mock(name: string, make: unknown): void };\nexport const one = 1;\n";
  const lambda = (ending) => `(k: K): number => { ${closed(ending)} }`;
  test.each([
    ["sent inline", `send(${lambda(INLINE)});`],
    ["sent in an object", `send({ func: ${lambda(INLINE)} });`],
    ["sent by name", `${size(INLINE)}send(size);`],
    ["sent through a function of our own", `function relay(job: unknown) { send(job); }\nrelay(${lambda(INLINE)});`],
    ["made into text", `${size(INLINE)}export const source = \`(\${size})()\`;`],
    ["a worklet", `export function f(k: K): number { "worklet"; log(one); ${closed(INLINE)} }`],
    ["a mock's factory", `vi.mock("x", () => ({ one, get: ${lambda(INLINE)} }));`],
  ])("%s", (_, code) => expectRewrite(OUTSIDE + code));

  test("sent by another file", () =>
    expectRewrite({
      "src/a.ts": size(INLINE),
      "src/b.ts": 'import { size } from "./a";\nexport const source = size.toString();',
    }));

  test.each([
    ["is called by the language", `(["a"] as K[]).map(${lambda("return assertNever(k)")});`],
    ["needs its module already", `send((k: K): number => { log(one); ${closed("return assertNever(k)")} });`],
  ])("but one that %s does", (_, code) => expectRewrite(importing("./assertNever") + OUTSIDE + code));
});

describe("an existing helper is imported", () => {
  const NONE = { "src/assertNever.ts": undefined };
  test.each([
    "export const LIMITS = Object.freeze({ most: 2 ** 8, names: [`a${1}`], mark: Symbol() }), seen = new Set<string>();",
    "export class Failure extends Error { static readonly code = 1; at = Date.now(); }\nexport enum Level { Low = 1 }",
    'import { Pool } from "pg";\nexport type Connection = Pool;',
  ])("from beside %s", (code) =>
    expectRewrite({
      ...NONE,
      "node_modules/pg/index.d.ts": "export class Pool {}",
      "src/util.ts": `${code}\n${OWN}`,
      "src/a.ts": importing("./util", "bottom") + size("return bottom(k)"),
    }),
  );

  test("from a module with effects that the file loads already, in its turn", () =>
    expectRewrite({
      ...NONE,
      "src/z.ts": `log(1);\nexport default 1;\n${OWN}`,
      "src/b.ts": "log(2);\nexport default 2;",
      "src/a.ts": `import z from "./z";⟦→\nimport { bottom } from "./z";⟧\nimport b from "./b";\nlog(z, b);\n${size("return bottom(k)")}`,
    }));

  test.each([
    ["constructs something", { "src/util.ts": `class Pool {}\nexport const pool = new Pool();\n${OWN}` }],
    ["has a static block", { "src/util.ts": `export class A { static { log(1); } }\n${OWN}` }],
    ["reads a global of one platform", { "src/util.ts": `export const quit = process.exit;\n${OWN}` }],
    [
      "loads a package",
      { "node_modules/pg/index.d.ts": "export const query: 1;", "src/util.ts": `export { query } from "pg";\n${OWN}` },
    ],
    ["a test mocks", { "src/util.ts": OWN, "spec/a.js": 'jest.mock("../src/util");' }],
    ["is mocked by hand", { "src/util.ts": OWN, "src/__mocks__/util.js": "" }],
    ["serves scripts", { "scripts/util.ts": OWN }],
    ["is not packed", { "package.json": '{ "files": ["src", "!src/util.ts"] }', "src/util.ts": OWN }],
    ["lies in a folder that this one takes nothing from", { "server/util.ts": OWN }],
    ["is a script with globals", { "src/util.ts": OWN.replace("export ", "") }],
    [
      "is a development dependency",
      {
        "package.json": '{ "devDependencies": { "fp": "1" } }',
        "node_modules/fp/index.d.ts": "export function absurd(x: never): never;",
        "src/seed.ts": 'export { absurd } from "fp";\nimport { absurd } from "fp";\nlog(absurd);',
      },
    ],
  ])("not from a module that %s", (_, files) =>
    expectRewrite(
      { ...NONE, ...files, "src/a.ts": importing("./assertNever") + size("return assertNever(k)") },
      { creates: ["src/assertNever.ts"] },
    ),
  );
});

describe("an import", () => {
  const KINDS = { "src/kinds.ts": "export type Kind = K;" };
  const ESM = { "package.json": '{ "type": "module" }' };
  const USE = "export type Used = Kind;\n";
  const after = (from) => `⟦→\nimport { assertNever } from "${from}";⟧\n${USE}${size("return assertNever(k)")}`;
  test("copies no alias that only types came through", () =>
    expectRewrite(
      { ...KINDS, "src/a.ts": `import { Kind } from "@/kinds";${after("./assertNever")}` },
      { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    ));

  test("copies no extension from types or tests", () =>
    expectRewrite(
      {
        ...ESM,
        ...KINDS,
        "src/0.test.ts": 'import "./a";',
        "src/a.ts": `import type { Kind } from "./kinds";${after("./assertNever.js")}`,
      },
      { compilerOptions: { noEmit: false, outDir: "out" } },
    ));

  test("names the source where Node runs that", () =>
    expectRewrite(
      { ...ESM, "src/a.ts": importing("./assertNever.ts") + size("return assertNever(k)") },
      { compilerOptions: { module: "nodenext", allowImportingTsExtensions: true } },
    ));

  test("is left out where no spelling both compiles and loads", () =>
    expectRewrite({
      "package.json": '{ "type": "module", "scripts": { "start": "node src/a.ts" } }',
      "src/a.ts": size(INLINE),
    }));

  test("is not the first sign of a module", () =>
    expectRewrite({
      ...KINDS,
      "src/a.ts": `import type { Kind } from "./kinds";\n${USE}${size(INLINE).replace("export ", "")}`,
    }));
});

test("no helper is created among files that a framework loads", () =>
  expectRewrite({
    "src/assertNever.ts": undefined,
    "src/globals.d.ts": undefined,
    "migrations/1.ts": `type K = "a" | "b";\n${size(INLINE)}`,
  }));

test("a constant helper gets its type in the same run", () =>
  expectRewrite({
    "src/assertNever.ts": "export const assertNever⟦→: (x: never) => never⟧ = (x: never): never => { throw x; };",
    "src/a.ts": `${IMPORT}export function f(k: K): void { switch (k) { case "a": case "b": break; default: ⟦throw new Error();→assertNever(k);⟧ } }`,
  }));

describe("no case falls through", () => {
  test.each([
    'switch (k) { case "a": break; case "b": process.exit(1);⟦→ break; default: k satisfies never;⟧ }',
    'switch (k) { default: ⟦→k satisfies never; ⟧throw new Error(); case "a": case "b": log(1); }',
    'switch (log.length) { case 1: switch (k) { case "a": case "b": return; default: ⟦→k satisfies never; ⟧throw new Error(); } case 2: }',
  ])("%s", (body) => expectRewrite(`${IMPORT}export function f(k: K): void { ${body} }`));
});

describe("the text of a new error shows what was tested", () => {
  const LOGIN = 'type Login = { method: "password"; secret: string } | { method: "token"; secret: string };\n';
  const FUNCTIONS = `${LOGIN}export function byTag(login: Login): number { switch (login.method) { case "password": case "token": return 1; } }
export function byKind(x: string | number): number { switch (typeof x) { case "string": case "number": return 1; } }`;
  test.each([
    ["none", "Unexpected value: sms", "Unexpected value: object"],
    [undefined, "Unexpected value: an object", "Unexpected value: an object"],
  ])("with --helper %s", async (helper, ofTag, ofKind) => {
    const project = new Project({ ...BASICS, "src/assertNever.ts": undefined, "src/a.ts": FUNCTIONS });
    await write(await analyze({ cwd: project.root, helper }));
    expect(errorsOf5(project.root)).toEqual([]);
    const sources = project.contents();
    const { byTag, byKind } = evaluate(sources["src/a.ts"], () => evaluate(sources["src/assertNever.ts"]));
    expect(() => byTag({ method: "sms", secret: "1234" })).toThrow(new Error(ofTag));
    expect(() => byKind(Object.create(null))).toThrow(new Error(ofKind));
  });
});

describe("older tools", () => {
  const withTools = (tools, code) => ({ "package.json": JSON.stringify({ devDependencies: tools }), "src/a.ts": code });
  test("before TypeScript 5, an enum with computed members is no union", () =>
    expectRewrite(
      withTools(
        { typescript: "~4.9.5" },
        "enum E { A = 1 << 0, B = 1 << 1 }\nexport function f(e: E) { switch (e) { case E.A: case E.B: } }",
      ),
      {
        reasons: ["old-typescript"],
      },
    ));

  test("before 2.8, Prettier cannot read a guard", () =>
    expectRewrite(
      withTools({ prettier: "2.6.2" }, 'export function f(k: K): void { switch (k) { case "a": case "b": } }'),
      { reasons: ["old-prettier"] },
    ));
});

function evaluate(source, require) {
  const exports = {};
  vm.compileFunction(ts.transpile(source, { module: "commonjs" }), ["exports", "require"])(exports, require);
  return exports;
}
