import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const DIES = dies("⟦void→never⟧");
const JS = { compilerOptions: { allowJs: true, checkJs: true } };

describe("annotations", () => {
  test("types that say nothing are replaced", () =>
    expectRewrite(`
      export type Nothing = void;
      export function a(): ⟦undefined→never⟧ { throw 1; }
      export function b(): ⟦any→never⟧ { throw 1; }
      export function c(): ⟦Nothing→never⟧ { throw 1; }
      export function d(): ⟦void | undefined→never⟧ { throw 1; }
      export async function e(): Promise<⟦any→never⟧> { throw 1; }
      export function f(a: string /* ) */,)⟦→: never⟧ { throw a; }
      export default function ()⟦→: never⟧ { throw 1; }
      /** @returns {⟦void→never⟧} */
      export function g(): ⟦void→never⟧ { throw 1; }
    `));

  test("function expressions in constants", () =>
    expectRewrite(
      `
      export const a = ⟦→(⟧x⟦→): never⟧ => { throw x; };
      export const b = async ⟦→(⟧x⟦→): Promise<never>⟧ => { throw x; };
      export const c = function ()⟦→: never⟧ { throw 1; };
      export const d = ()⟦→: never⟧ => process.exit(1);
      export const e: (x: string) => ⟦void→never⟧ = (x) => { throw x; };
    `,
      { compilerOptions: { noImplicitAny: false } },
    ));

  test("a constant that is called as a statement gets the function type", () =>
    expectRewrite({
      "src/a.ts": `
        export const fail⟦→: <T>(a: T, code?: number, ...rest: string[]) => never⟧ = <T>(a: T, code = 1, ...rest: string[]) => {
          throw [a, code, rest];
        };
        const odd⟦→: (options: { a?: number }, b: string | undefined, c: 1) => never⟧ = ({ a = 1 }: { a?: number }, b = "", c: 1): ⟦void→never⟧ => {
          throw [a, b, c];
        };
        export function wrap()⟦→: never⟧ { odd({}, "", 1); }
      `,
      "src/b.ts": `
        import { fail as die } from "./a";
        export function stop(): ⟦void→never⟧ { die(1); }
      `,
    }));

  test("declarations tagged @noreturn", () =>
    expectRewrite({
      "src/host.d.ts": `
        /** @noreturn */
        declare function abort(): ⟦void→never⟧;
        interface Host {
          /**
           * Ends it all.
           * @noreturn
           */
          quit(): ⟦void→never⟧;
        }
      `,
      "src/a.ts": "export function stop(host: Host)⟦→: never⟧ { host.quit(); }",
    }));

  test("checked JavaScript gets JSDoc", () =>
    expectRewrite(
      {
        "src/a.js": `
          ⟦→/** @returns {never} */
          ⟧export function a() { throw 1; }
          /** Fails. ⟦→@returns {never} ⟧*/
          export function b() { a(); }
          /**
           * @param {string} why
          ⟦→ * @returns {Promise<never>}
          ⟧ */
          export const c = async (why) => { throw why; };
          /** @returns⟦→ {never}⟧ nothing */
          export function d() { throw 1; }
          /** @returns {number} */
          export function e() { throw 1; }
          ⟦→/** @returns {never} */
          ⟧// eslint-disable-next-line
          export function f() { throw 1; }
        `,
      },
      JS,
    ));
});

describe("paths", () => {
  test("every way to not return", () =>
    expectRewrite(`
      export function a(k: K): ⟦void→never⟧ { switch (k) { case "a": log(1); default: throw k; } }
      export function b(): ⟦void→never⟧ { try { log(1); throw 1; } catch (e) { throw e; } }
      export function c(): ⟦void→never⟧ { do { log(1); } while (true); }
      export function d(x: boolean)⟦→: never⟧ { return x ? process.exit(1) : process.exit(2); }
      export function e(): ⟦void→never⟧ { for (;;) { for (const x of [1]) { if (x) break; } } }
      export function f(x: boolean): ⟦void→never⟧ { if (x) throw 1; else process.exit(1); }
      export function g(x: boolean): ⟦void→never⟧ { if (x) { return process.exit(2); } process.exit(1); }
    `));

  test("what returns for a value outside its type is not never", () =>
    expectRewrite(
      `
      const same = <T>(x: T) => x;
      export function a(k: K): void { switch (k) { case "a": throw 1; case "b": throw 2; } }
      export function b(x: boolean) { if (x) return undefined as never; throw 1; }
      export function c(x: never) { if (log.length) return same(x); throw 1; }
      export function d(): void { try { throw 1; } finally { return; } }
      export function e(): void { out: { if (log.length) break out; throw 1; } }
      export function f(): void { f(); }
    `,
      { only: "never-return", reasons: [] },
    ));

  test("the compiler has the last word", () =>
    expectRewrite(
      `
      const host = { quit(): never { throw 1; } };
      export function stop(): void { host.quit(); }
    `,
      { reasons: ["can-return"] },
    ));

  test("wrappers follow through aliases, defaults, namespaces and methods", () =>
    expectRewrite({
      "src/z.ts": `export default function boom(): ⟦void→never⟧ { throw 1; }\n${DIES}`,
      "src/y.ts": 'export { die as perish } from "./z";',
      "src/a.ts": `
        import bang, * as z from "./z";
        import { perish } from "./y";
        interface Fail { (why: string): never }
        declare const quit: Fail;
        export function a(): ⟦void→never⟧ { bang(); }
        export function b(): ⟦void→never⟧ { z.die(); }
        export function c(): ⟦void→never⟧ { perish(); }
        export function d(): ⟦void→never⟧ { quit("why"); }
        export class P {
          run(): ⟦void→never⟧ { this.#stop(); }
          #stop(): ⟦void→never⟧ { a(); }
        }
      `,
    }));

  test("an async wrapper has to return the promise", () =>
    expectRewrite(`
      export async function a(): Promise<⟦void→never⟧> { throw 1; }
      export async function b()⟦→: Promise<never>⟧ { return await a(); }
      export async function c() { await a(); }
      export function d(): void { a(); }
    `));

  test("a wrapper follows a function that has its type already, however that is spaced", () =>
    expectRewrite(`
      export async function a(): Promise<never> { throw 1; }
      export declare const b: () => Promise< never >;
      export declare function c()  :
        never;
      export declare function d(): never[];
      export async function e(): Promise<⟦void→never⟧> { return a(); }
      export async function f(): Promise<⟦void→never⟧> { return await b(); }
      export function g(): ⟦void→never⟧ { c(); }
      export function h(): void { d(); }
    `));

  test.each([
    ["type parameters with parentheses", "declare function die<T extends (a: 1) => void>(f?: T): never;", "die();"],
    ["a parenthesis in a string", 'function die(why = ":)"): never { throw why; }', "die();"],
    ["a parenthesis in a comment", "declare function die(\n// a) first\nwhy?: string): never;", "die();"],
    ["comments around the colon", "declare function die() /* a */: /* b */ never;", "die();"],
    ["an alias of never", "type Bottom = never;\ndeclare function die(): Bottom;", "die();"],
    ["a copy", "declare function die(): never;\nconst quit = die;", "return quit();"],
    ["an increment before the call", "declare function die(): never;\nlet count = 0;", "count++\ndie()"],
    ["an assertion before the call", "declare function die(): never;", "const first = [1][0]!\ndie()"],
    [
      "a word that ends in new before the call",
      "declare function die(): never;",
      "const renew = 1, copy = renew\ndie()",
    ],
    ["a comment in the head of a loop", "", "for (; /* ever */ ;) {}"],
  ])("it is found despite %s", (_, declarations, body) =>
    expectRewrite(`${declarations}\nexport function wrapper(): ⟦void→never⟧ {\n${body}\n}\n`),
  );

  test("a chain of 200 wrappers settles", () => {
    const links = Array.from(
      { length: 200 },
      (_, index) => `export function f${index}(): ⟦void→never⟧ { f${index + 1}(); }\n`,
    );
    return expectRewrite(links.join("") + dies("⟦void→never⟧", "f200"));
  });
});

describe("left alone, with a reason", () => {
  test.each([
    ["callback", "[1].forEach(() => { throw 1; });"],
    ["callback", "[1].forEach((code) => { log(code); process.exit(code); });"],
    ["declared-type", "export function a(): number { return process.exit(1); }"],
    ["generator", "export function* a() { throw 1; }"],
    ["accessor", "export class A { get a() { throw 1; } }"],
    ["constructor", "export class A { constructor() { throw 1; } }"],
    [
      "overload",
      "export function a(): void; export function a(x: 1): void; export function a(x?: 1): void { throw x; }",
    ],
    ["asserts", "export function a(x: unknown): asserts x { throw x; }"],
    ["declared-type", "export function a(): Promise<void> { throw 1; }"],
    ["declared-type", "type Handler = () => void; export const a: Handler = () => { throw 1; };"],
    ["reassignable", "export let a = (): void => { throw 1; };"],
    ["placeholder", 'export function save(): void { throw new Error("TODO"); }'],
    ["contract", "export abstract class A { run(): void { throw 1; } }"],
    ["contract", "class A { static run(): void {} } export class B extends A { static run(): void { throw 1; } }"],
    [
      "contract",
      "export class A { run(): void { throw 1; } } class B extends A {} export class C extends B { run() {} }",
    ],
    ["contract", "export const a = { run() { throw 1; } };"],
    ["contract", "declare const d: (...a: unknown[]) => void; export class A { @d run(): void { throw 1; } }"],
    ["ignore-comment", "// never-codemod-ignore\nexport const a = (): void => { throw 1; };"],
    ["unchecked-file", "// @ts-nocheck\nexport function a(): void { throw 1; }"],
    ["errors-suppressed", "// @ts-ignore\nexport function a(): void { throw 1; }"],
    ["unresolved-type", 'import type { Out } from "missing"; export function a(): Out { throw 1; }'],
  ])("%s: %s", (reason, code) => expectRewrite(code, { reasons: [reason] }));

  test("unchecked JavaScript", () =>
    expectRewrite(
      { "src/a.js": "/** @returns {void} */\nexport function a() { throw 1; }" },
      { compilerOptions: { allowJs: true }, reasons: ["unchecked-file"] },
    ));

  test("an ignore comment covers one function, and not in a string", () =>
    expectRewrite(`
      // never-codemod-ignore
      /** Documented. */
      export function a(): void { throw 1; }
      export function b(): ⟦void→never⟧ { throw "// never-codemod-ignore"; }
      export function c(): ⟦void→never⟧ { throw 1; }
      export function d(): void { a(); }
    `));

  test("missing dependencies are mentioned once", async () => {
    const code = "export function a() { process.exit(1); }\nexport function b() { process.exit(1); }";
    const { notes } = await expectRewrite({ "src/globals.d.ts": undefined, "src/a.ts": code });
    expect(notes).toEqual([
      expect.stringContaining(
        '2 places were skipped for a type that cannot be resolved. "@types/node" is not installed.',
      ),
    ]);
  });

  test("a published package's methods can be overridden", () =>
    expectRewrite({
      "package.json": '{ "name": "library", "version": "1.0.0" }',
      "src/a.ts": `
        export class A { protected a(): void { throw 1; } private b(): ⟦void→never⟧ { throw 1; } }
        class Hidden { a(): ⟦void→never⟧ { throw 1; } }
      `,
    }));

  test("--all-functions takes placeholders and contracts, but no declared type", () =>
    expectRewrite(
      `
      export function save(): ⟦void→never⟧ { throw new Error("Not implemented"); }
      export abstract class A { run(): ⟦void→never⟧ { throw 1; } size(): number { throw 1; } }
    `,
      { allFunctions: true },
    ));
});

describe("endings that take a second look", () => {
  const LIBRARY = `declare function panic$1(): never;
declare function maker(prefix: string): (why: string) => never;
declare function assert(condition: unknown): asserts condition;
export { panic$1 as panic, maker, assert };`;
  test.each([
    ["a callee that a declaration file renames", "", "panic();"],
    ["a callee that a factory makes", 'const fail = maker("x");', 'return fail("why");'],
    [
      "one that a factory of our own makes",
      "const own = () => (): never => { throw 1; };\nconst fail = own();",
      "return fail();",
    ],
    ["a chain of copies", "const one = panic, two = one, three = two;", "return three();"],
    ["a chain of types", "type A = () => never;\ntype B = A;\ndeclare const fail: B;", "fail();"],
    ["a destructuring", "const { stop: fail } = { stop: panic };", "return fail();"],
    ["an array", "const all = [panic];", "return all[0]();"],
    ["a template tag", "declare function fail(parts: TemplateStringsArray): never;", "return fail`why`;"],
    ["an assertion that fails", "", "assert(false);"],
    ["if (true)", "", "if (true) throw 1;"],
    ["a break that is there for linters", "", "switch (log.length) { case 1: panic(); break; default: throw 1; }"],
  ])("%s", (_, declarations, body) =>
    expectRewrite({
      "node_modules/lib/index.d.ts": LIBRARY,
      "src/a.ts": `import { assert, maker, panic } from "lib";\n${declarations}\nexport function wrapper(): ⟦void→never⟧ {\n${body}\n}\n`,
    }),
  );

  test.each(["while (1) {}", "await process.exit(1);"])("%s gets a reason", (body) =>
    expectRewrite(`export async function f(): Promise<void> { ${body} }`, { reasons: ["can-return"] }),
  );

  test("a lone call moves to its own line, as Prettier has it", () =>
    expectRewrite({
      ".prettierrc": '{ "printWidth": 44 }',
      "src/a.ts": "export const stop = ()⟦→: never⟧ =>⟦ →\n  ⟧process.exit(1);\n",
    }));
});

describe("a callee counts by its signature, however it got here", () => {
  const LIBRARY = `
    export function fail(why: string): ⟦void→never⟧ { throw why; }
    const quit⟦→: () => never⟧ = () => { throw 1; };
    export default quit;
    export declare function once<A extends unknown[], R>(run: (...args: A) => R): (...args: A) => R;
    export function logged<A extends unknown[], R>(run: (...args: A) => R) { return (...args: A) => run(...args); }
    export declare function pick(kind: "soft"): void;
    export declare function pick(kind: "hard"): never;
    export class Command { constructor(protected readonly stop: () => never) {} }
  `;

  test("through barrels, bind, generic functions, overloads and parameter properties", () =>
    expectRewrite({
      "src/library.ts": LIBRARY,
      "src/barrel.ts": 'export { default as leave, fail as die } from "./library";\nexport * from "./library";',
      "src/index.ts": 'export * as all from "./barrel";\nexport { leave as default } from "./barrel";',
      "src/a.ts": `
        import bye, { all } from "./index";
        const bound = all.die.bind(null, "why"), single = all.once(all.die), noisy = all.logged(all.die);
        const table = { missing: () => { throw 1; } };
        export function a(): ⟦void→never⟧ { bye(); }
        export function b(): ⟦void→never⟧ { all.die("why"); }
        export function c(): ⟦void→never⟧ { return bound(); }
        export function d(): ⟦void→never⟧ { return single("why"); }
        export function e(): ⟦void→never⟧ { return noisy("why"); }
        export function f(): ⟦void→never⟧ { all.pick("hard"); }
        export function g(): void { all.pick("soft"); }
        export function h(): ⟦void→never⟧ { return table.missing(); }
        export class Cli extends all.Command { private usage(): ⟦void→never⟧ { this.stop(); } }
      `,
    }));

  test("but not by a never that is inferred from a cast, a placeholder or an empty array, nor by one side of a union", () =>
    expectRewrite(
      `
      function cast() { return 1 as never; }
      class Box<T> { get(_?: T) { return 1 as never; } }
      const save = () => { throw new Error("TODO"); };
      function die(): ⟦void→never⟧ { throw 1; }
      declare const either: typeof die | ((why?: string) => number);
      export function a() { return cast(); }
      export function b() { return new Box<1>().get(); }
      export function c() { return save(); }
      export function d() { return either(); }
      export function e(items: never[]): any { return items.reduce((first) => first); }
    `,
      { reasons: ["placeholder", "never-returns"] },
    ));

  test("nor by a never that is inferred in JavaScript, where the function can be replaced", () =>
    expectRewrite(
      {
        "src/hooks.js": "export let onError = () => { throw 1; };\nonError = () => {};",
        "src/a.ts": 'import { onError } from "./hooks.js";\nexport function a(): void { return onError(); }',
      },
      { compilerOptions: { allowJs: true }, reasons: ["unchecked-file"] },
    ));

  test("a constant gets its type for a call in a file that is not selected", () =>
    expectRewrite(
      {
        "src/a.ts": "const fail⟦→: () => never⟧ = () => { throw 1; };\nexport default fail;",
        "src/barrel.ts": 'export { default as die } from "./a";',
        "src/b.ts": 'import { die as perish } from "./barrel";\nif (log.length) perish();',
      },
      { paths: ["src/a.ts"] },
    ));

  test("a chain across files takes one proof, even if its end is found late", async () => {
    const links = Array.from({ length: 12 }, (_, index) => [
      `src/f${index}.ts`,
      `import next from "./f${index + 1}";\nexport default function (): ⟦void→never⟧ { next(); }\n`,
    ]);
    const end = `${DIES}declare function once<R>(run: () => R): () => R;
const single = once(die);
export default function (): ⟦void→never⟧ { return single(); }
`;
    const steps = [];
    await expectRewrite(
      { ...Object.fromEntries(links), "src/f12.ts": end },
      { only: "never-return", onProgress: (step) => steps.push(step) },
    );
    expect(steps.filter((step) => step.startsWith("never-return: proving"))).toEqual([
      "never-return: proving 1 fix",
      "never-return: proving 13 fixes",
    ]);
  });
});

describe("what only looks like something else", () => {
  test("a comment makes no placeholder, and a renaming import hides none", () =>
    expectRewrite({
      "src/stubs.ts": "export default function notImplemented(): never { throw 1; }",
      "src/a.ts": `
        import later from "./stubs";
        export function check(): ⟦void→never⟧ { throw new Error(/* TODO: better words */ "bad"); }
        export function save(): void { later(); }
      `,
    }));

  test("a directive counts only in a comment", () =>
    expectRewrite(`
      export const banner = \`
      // never-codemod-ignore-file
      // @generated
      \${1}\`, pattern = /[/*] never-codemod-ignore/;
      export const hint = "// @ts-ignore";
      export function a(): ⟦void→never⟧ { throw 1; }
    `));

  test("a class is published only if it is exported", () =>
    expectRewrite({
      "package.json": '{ "name": "library", "version": "1.0.0" }',
      "src/a.ts": `
        // export { Hidden }
        class Hidden { a(): ⟦void→never⟧ { throw 1; } }
        class Shown { a(): void { throw 1; } }
        export { /* } */ Shown as Other };
      `,
    }));

  test("a function that has its signature from @type is reported", () =>
    expectRewrite(
      { "src/a.js": "/** @type {(why: string) => void} */\nexport function a(why) { throw why; }" },
      { ...JS, reasons: ["declared-type"] },
    ));

  test("JSDoc is read by its tags", () =>
    expectRewrite(
      {
        "src/a.js": `
          /** Unlike a \`@type\` cast, it throws. ⟦→@returns {never} ⟧*/
          export function a() { throw 1; }
          export const b = /** @returns {⟦void→never⟧} */ () => { throw 1; };
          /** @returns {{ size: number }} */
          export function c() { throw 1; }
        `,
      },
      JS,
    ));
});

test("a directive goes on covering what it covered", () =>
  expectRewrite({
    ".prettierrc": '{ "printWidth": 44 }',
    "src/a.ts": `
      // eslint-disable-next-line no-explicit-any
      export function die(why: any, at: any)⟦→: never⟧ {
        throw [why, at];
      }
      /* c8 ignore next⟦→ 2⟧ */
      export const stop = ()⟦→: never⟧ =>⟦ →
        ⟧process.exit(1);
    `,
  }));

test("a call through `bind` ends a path", () =>
  expectRewrite(`
    declare function fail(message: string): never;
    const failUsage = fail.bind(null, "usage: tool FILE");
    export function usage(): ⟦void→never⟧ {
      return failUsage();
    }
  `));

test("a local callback that is only passed on keeps its type", () =>
  expectRewrite(
    'export function run(): void {\n  const dispatch = () => { throw new Error("Not here"); };\n  log({ dispatch });\n}\n',
    { reasons: ["callback"] },
  ));
