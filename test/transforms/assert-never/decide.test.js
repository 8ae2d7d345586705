import { describe, expect, test } from "vitest";
import { expectRewrite } from "../../support/rewrites.js";

const IMPORT = 'import { assertNever } from "./assertNever";\n';

/** A function around a switch whose cases return values. */
const sizeWith = (branch, head = "") =>
  `${IMPORT}${head}export function size(k: K, where: string): number {\n  switch (k) {\n    case "a": return 1;\n    case "b": return 2;\n    default: ${branch}\n  }\n}\n`;

describe("the default branch", () => {
  const GUARD = "⟦→k satisfies never; ⟧";
  const replaced = (code) => `⟦${code}→return assertNever(k);⟧`;
  const PASSED = '⟦throw new Error(→return assertNever(k, ⟧"no " + where);';
  const rows = [
    [PASSED, PASSED, `${GUARD}throw new Error("no " + where);`],
    [replaced("throw new Error();"), replaced("throw new Error();"), `${GUARD}throw new Error();`],
    ...[
      "return 0;",
      'throw new RangeError("no");',
      'throw new Error("no", { cause: where });',
      'log(k); throw new Error("no");',
      'throw /* why */ new Error("no");',
    ].map((code) => [GUARD + code, replaced(code), GUARD + code]),
    ...["k satisfies never; return 0;", 'k satisfies never; throw new Error("no");'].map((code) => [
      code,
      replaced(code),
      code,
    ]),
    [
      "{ const x: never = k; throw new Error(x); }",
      `{ ${replaced("const x: never = k; throw new Error(x);")} }`,
      "{ const x: never = k; throw new Error(x); }",
    ],
    [
      "k satisfies never; throw new Error(where);",
      "⟦k satisfies never; throw new Error(→return assertNever(k, ⟧where);",
      "k satisfies never; throw new Error(where);",
    ],
    ...[
      "return assertNever(k);",
      "((_: never) => {})(k); return 0;",
      "return assertNever(k⟦ as unknown as never→⟧);",
      "return assertNever(⟦<never>→⟧k);",
    ].map((code) => [code, code, code]),
  ];
  describe.each(["auto", "throw", "preserve"].map((mode, column) => [mode, column]))(
    "--defaults %s",
    (defaults, column) => {
      test.each(rows.map((row) => row[column]))("%s", (branch) => expectRewrite(sizeWith(branch), { defaults }));
    },
  );

  test("a generic function that merely takes the subject is no check", () =>
    expectRewrite(sizeWith("⟦→k satisfies never; ⟧return use(k);", "declare function use<T>(x: T): number;\n")));

  test("another class named Error is a fallback", () =>
    expectRewrite(
      sizeWith('⟦→k satisfies never; ⟧throw new Error("no");', "class Error { constructor(public why: string) {} }\n"),
    ));

  test("a fallback that cannot go keeps a guard", () =>
    expectRewrite(sizeWith("⟦→k satisfies never; ⟧return where.length;"), {
      defaults: "throw",
      compilerOptions: { noUnusedParameters: true },
    }));
});

describe("a missing default", () => {
  test("throws only where the code relies on it", () =>
    expectRewrite(`
      ${IMPORT.trim()}
      export function a(k: K): number | undefined {
        switch (k) { case "a": return 1; case "b": return 2;⟦→ default: k satisfies never;⟧ }
      }
      export function b(k: K) {
        switch (k) { case "a": return log(1); case "b": return log(2);⟦→ default: k satisfies never;⟧ }
      }
      export function c(k: K) {
        let size;
        switch (k) { case "a": size = 1; break; case "b": size = 2; break;⟦→ default: assertNever(k);⟧ }
        return size;
      }
      export function d(k: K, shape: Shape) {
        switch (shape.kind) { case "circle": log(1); break; case "square": log(2);⟦→ break; default: shape satisfies never;⟧ }
        switch (k) { case "a": return 1; case "b": return 2;⟦→ default: return assertNever(k);⟧ }
      }
      export const e = (["a"] as K[]).map((k) => {
        switch (k) { case "a": return 1; case "b": return 2;⟦→ default: return assertNever(k);⟧ }
      });
      export async function f(k: K) {
        switch (k) { case "a": return 1; case "b": return 2;⟦→ default: return assertNever(k);⟧ }
      }
      export function g(k: K): number {
        switch (k) { case "a": return 1; case "b": return 2;⟦→ default: k satisfies never;⟧ }
        throw new Error("unreachable");
      }
    `));

  test("gets a comment where a break would be dead code", () =>
    expectRewrite(
      `
      export function a(k: K): void {
        switch (k) {
          case "a": break;
          case "b": process.exit(1);⟦→
          // falls through
          default: k satisfies never;⟧
        }
      }
    `,
      { compilerOptions: { allowUnreachableCode: false, noFallthroughCasesInSwitch: true } },
    ));

  test("brings the next switch to life, which is then fixed too", () =>
    expectRewrite(`
      export function f(k: K, s: Shape): void {
        switch (k) { case "a": case "b": return;⟦→ default: k satisfies never;⟧ }
        switch (s.kind) { case "circle": case "square": return;⟦→ default: s satisfies never;⟧ }
      }
    `));

  test("is self-contained with --helper none", () =>
    expectRewrite(
      `
      export function a(k: K): number {
        switch (k) {
          case "a":
          case "b":
            return 1;⟦→
          default:
            throw new Error(\`Unexpected value: \${String(k satisfies never)}\`);⟧
        }
      }
    `,
      { helper: "none" },
    ));
});

describe("subjects", () => {
  const around = (parameters, body) => `export function f(${parameters}): void {\n  ${body}\n}\n`;
  const guarded = (subject) => `default: ⟦→${subject} satisfies never; ⟧log(0); }`;
  test.each([
    ["o: { shape: Shape }", `switch (o.shape.kind) { case "circle": case "square": break; ${guarded("o.shape")}`],
    ["shape: Shape", `switch (shape["kind"]) { case "circle": case "square": break; ${guarded("shape")}`],
    ["{ kind }: Shape", `switch ((kind)) { case "circle": case "square": break; ${guarded("kind")}`],
    ["o?: Shape", `switch (o?.kind) { case "circle": case "square": case undefined: break; ${guarded("o")}`],
    ["type: K", `switch (type) { case "a": case "b": break; default: ⟦→[type] satisfies [never]; ⟧log(0); }`],
    ["on: boolean", `switch (on) { case true: case false: break; ${guarded("on")}`],
    ["k: K", `switch (true) { case k === "a": case k === "b": break; ${guarded("k")}`],
    ["k: K", `switch (k) { default: ⟦→k satisfies never; ⟧break; case "a": case "b": log(1); }`],
    ["k: K", `if (k === "a") return; out: switch (k) { case "b": break out; ${guarded("k")}`],
    [
      "s: Shape",
      'if (s.kind === "circle") ⟦→{ ⟧log(1);⟦→ }⟧ else if ("square" === s.kind) ⟦→{ ⟧log(2);⟦→ }⟧ else ⟦→{\n    s satisfies never;\n    ⟧log(3);⟦→\n  }⟧',
    ],
    [
      "x: Date | string[]",
      "if (x instanceof Date) {} else if (Array.isArray(x)) {} else { ⟦→x satisfies never; ⟧log(0); }",
    ],
  ])("%s: %s", (parameters, body) =>
    expectRewrite(around(parameters, body), {
      reasons: ["fallback-kept"].map((reason) => (body.includes("⟧break") ? "guard-added" : reason)),
    }),
  );

  test.each([
    ["subject-is-call", "get: () => Shape", 'switch (get().kind) { case "circle": case "square": }'],
    ["subject-is-call", "o: { get k(): K }", 'switch (o.k) { case "a": case "b": }'],
    ["not-exhaustive", "get: () => string", 'switch (get()) { case "a": case "b": }'],
    ["no-subject", "k?: K", 'switch (k ?? null) { case "a": case "b": case null: }'],
    ["no-subject", "s: string", 'switch (s as K) { case "a": case "b": }'],
    ["presence-test", "k: K, n: number", "if (k !== undefined && n) {} else if (k !== undefined) {} else { log(0); }"],
    ["presence-test", "o: { k: K }, n: number", "if (o.k != null && n) return; if (null != o.k) return; throw n;"],
    ["presence-test", "s: Shape, n: number", "if (s && n) {} else if (s) {} else { log(0); }"],
    ["not-exhaustive", "k: K", 'switch (k) { case "a": break; default: log(k); }'],
    ["not-exhaustive", "s: string", 'switch (s) { case "a": break; default: throw s; }'],
    ["shared-default", "k: K", 'switch (k) { case "a": break; case "b": log(1); default: throw k; }'],
    ["shared-default", "k: K", 'switch (k) { case "a": break; default: case "b": log(1); }'],
    ["unreachable", "k: K", 'log(1); return; switch (k) { case "a": case "b": }'],
    ["no-default-comment", "k: K", 'switch (k) { case "a": case "b": /* No Default */ }'],
    ["already-checked", "k: K", 'switch (k) { case "a": case "b": return; } k satisfies never;'],
    ["ignore-comment", "k: K", '// never-codemod-ignore\n  switch (k) { case "a": case "b": }'],
    ["unresolved-type", "k: import('missing').K", 'switch (k) { case "a": case "b": }'],
  ])("%s: %s", (reason, parameters, body) => expectRewrite(around(parameters, body), { reasons: [reason] }));

  test("but not a test of presence that the type allows to fail", () =>
    expectRewrite(
      around("k?: K", "if (k === undefined) {} else if (k !== undefined) {} else {⟦→ k satisfies never;⟧ log(0); }"),
    ));

  test("a subject that only the second operand tests may not be readable", async () => {
    const chain = (guard) => `if (ready && o.k === "a") {} else if (ready && o.k === "b") {} else {${guard} log(0); }`;
    await expectRewrite(around("o: { k: K }, ready: true", chain("")), { reasons: ["not-exhaustive"] });
    await expectRewrite(around("o: { k: K }", chain("⟦→ o.k satisfies never;⟧").replaceAll("ready && ", "")));
  });
});

describe("no throw is added where a valid value can arrive", () => {
  const THROW = { defaults: "throw", reasons: ["fallback-kept"] };
  test("without strictNullChecks", () =>
    expectRewrite(sizeWith("⟦→k satisfies never; ⟧return 0;"), { ...THROW, compilerOptions: { strict: false } }));

  test("behind a type guard", () =>
    expectRewrite(
      `
      const isPositive = (x: unknown): x is number => typeof x === "number" && x > 0;
      export function f(x: number | string) {
        if (isPositive(x)) return 1;
        else if (typeof x === "string") return 2;
        else { ⟦→x satisfies never; ⟧return 0; }
      }
    `,
      THROW,
    ));

  test.each([
    'export async function f(o: { k: K }) { o.k = "a"; await log(o); switch (o.k) { case "a": break; default: ⟦→o.k satisfies never; ⟧log(0); } }',
    'export function f(k: K) { const flip = () => { k = "b"; }; if (k === "b") return; flip(); switch (k) { case "a": break; default: ⟦→k satisfies never; ⟧log(0); } }',
    "enum F { A = 1 << 0, B = 1 << 1 }\nexport function f(x: F) { switch (x) { case F.A: case F.B: break; default: ⟦→x satisfies never; ⟧log(0); } }",
  ])("%s", (code) => expectRewrite(code, THROW));
});

describe("problems name the members", () => {
  test.each([
    ['(s: Shape) { switch (s.kind) { case "circle": return; default: throw s; } }', ['"square"']],
    [
      '(e: E) { switch (e) { case E.A: case E.B: case E.C: return; default: throw new Error("Unknown"); } }',
      ["E.D", "E.E"],
    ],
    [
      '(x: string | number | Date) { if (typeof x === "string") {} else if (typeof x === "number") {} else { throw x; } }',
      ["Date"],
    ],
    ['<T extends K>(k: T) { switch (k) { case "a": return; default: throw k; } }', ['"b"']],
  ])("%s", async (code, members) => {
    const { findings } = await expectRewrite(`enum E { A, B, C, D, E }\nexport function f${code}`);
    expect(findings).toMatchObject([{ status: "problem", reason: "missing-members", members }]);
  });
});

describe("a gap that looks deliberate is no problem", () => {
  const most = (ending) => `(e: E) { switch (e) { case E.A: case E.B: return; default: ${ending} } }`;
  test.each([
    ["refuses-members", '(n: 1 | 2 | 3 | 4) { switch (n) { case 1: return; default: throw new Error("Unknown"); } }'],
    ["refuses-members", most('throw new Error("Unsupported in this driver");')],
    ["refuses-members", most('throw new Error("Unexpected token, expected a name");')],
    ["refuses-members", most("throw new RangeError();")],
    ["refuses-members", most("process.exit(1);")],
    ["refuses-members", '(k?: K) { switch (k) { case "a": case "b": return; default: throw k; } }'],
    ["opaque-test", "(e: E, other: E) { switch (e) { case E.A: case E.B: case other: return; default: throw e; } }"],
    ["opaque-test", "(e: E) { if (e === E.A) {} else if (e === E.B) {} else if (isFinite(e)) {} else { throw e; } }"],
  ])("%s: %s", (reason, code) => expectRewrite(`enum E { A, B, C }\nexport function f${code}`, { reasons: [reason] }));

  test("a message names eight members, and the finding has all", async () => {
    const { findings } = await expectRewrite(
      `export function f(n: ${Array.from({ length: 12 }, (_, index) => index).join(" | ")}) { switch (n) { case 0: return; default: throw n; } }`,
    );
    expect(findings[0].message).toContain("1, 2, 3, 4, 5, 6, 7, 8 and 3 more");
    expect(findings[0].members).toHaveLength(11);
  });
});

describe("the user's version of TypeScript", () => {
  const withVersion = (range, code) => ({
    "package.json": `{ "devDependencies": { "typescript": "${range}" } }`,
    "src/a.ts": code,
  });
  test("before 4.9 there is no satisfies", () =>
    expectRewrite(
      withVersion(
        "~4.8.2",
        `${sizeWith("return 0;")}export function f(k: K): void { switch (k) { case "a": case "b": } }
export function g(k: K): void { let n: number; switch (k) { case "a": case "b": n = 1; break;⟦→ default: assertNever(k);⟧ } log(n); }`,
      ),
      { reasons: ["old-typescript", "old-typescript", "throw-added"] },
    ));

  test("the installed one outranks package.json", () =>
    expectRewrite({
      ...withVersion("^4.0.0", sizeWith("⟦→k satisfies never; ⟧return 0;")),
      "node_modules/typescript/package.json": '{ "version": "4.9.5" }',
    }));

  test("version 5 has its own idea of dead code around finally", () =>
    expectRewrite(
      `
      export function f(k: K): number {
        try { process.exit(1); } finally {
          if (k === "a") { throw 1; } else if (k === "b") { return 1; } else { ⟦→k satisfies never; ⟧log(0); }
        }
        throw 2;
      }
    `,
      { defaults: "throw", compilerOptions: { allowUnreachableCode: false } },
    ));

  test("before 5.3 switch (true) does not narrow", () =>
    expectRewrite(
      withVersion("5.2.2", 'export function f(k: K) { switch (true) { case k === "a": case k === "b": } }'),
      { reasons: ["old-typescript"] },
    ));
});

describe("layout", () => {
  test("braces, blank lines and trailing comments", () =>
    expectRewrite(`
      export function f(k: K): void {
          switch (k) {
          case "a": {
              log(1);
              break;
          }

          case "b": {
              log(2); // two⟦→
              break;⟧
          }⟦→

          default: {
              k satisfies never;
          }⟧
          }
      }
    `));

  test("empty branches, and comments that must stay with their line", () =>
    expectRewrite(`
      export function f(k: K): void {
        switch (k) {
          case "a":
          case "b":
            break;
          default:⟦→
            k satisfies never;⟧
          // nothing
        }
        switch (k) {
          case "a":
          case "b":
            break;
          default: // rare⟦→
            k satisfies never;⟧
            // eslint-disable-next-line
            log(0);
        }
        if (k === "a") {
          log(1);
        } else if (k === "b") {
          log(2);
        } else {⟦→
          k satisfies never;
        ⟧}
      }
    `));

  test("without semicolons no statement runs into the next", () =>
    expectRewrite(`
      export function f(k: K) {
        const one = 1
        switch (k) { case "a": case "b": log(one)⟦→; break; default: k satisfies never⟧ }
        switch (k) {
          case "a":
          case "b":
            break
          default:⟦→
            k satisfies never;⟧
            [0].forEach(log)
        }
      }
    `));

  test("a brace that closes an else comes before the break after it", () =>
    expectRewrite(`
      export function f(k: K, s: Shape): void {
        switch (k) {
          case "a":
          case "b":
            if (s.kind === "circle") ⟦→{
              ⟧log(1);
            ⟦→} ⟧else if (s.kind === "square") ⟦→{
              ⟧log(2);
            ⟦→} ⟧else ⟦→{
              s satisfies never;
              ⟧log(3); // three⟦→
            }
            break;
          default:
            k satisfies never;⟧
        }
      }
    `));

  test("a line that outgrows the formatter's width is wrapped", () =>
    expectRewrite({
      ".prettierrc": '{ "printWidth": 60 }',
      "src/a.ts": `
        ${IMPORT.trim()}
        export function size(kind: K): number {
          switch (kind) {
            case "a":
            case "b":
              return 1;
            default:
              ⟦throw new Error(→return assertNever(
                kind,
                ⟧"This kind has no size that we know"⟦→,
              ⟧);
          }
        }
      `,
    }));

  test("checked JavaScript", () =>
    expectRewrite(
      {
        "src/a.js": `
          /** @param {K} k */
          export function f(k) {
            switch (k) {
              case "a":
              case "b":
                break;⟦→
              default:
                /** @satisfies {never} */ (k);⟧
            }
          }
        `,
      },
      { compilerOptions: { allowJs: true, checkJs: true } },
    ));
});

test("a generator gets a throw only where its result has no room for undefined", () =>
  expectRewrite(`
    import { assertNever } from "./assertNever";
    export function* inferred(k: K) {
      switch (k) {
        case "a": return 1;
        case "b": return 2;⟦→
        default: return assertNever(k);⟧
      }
    }
    export function* roomy(k: K): Generator<number, number | undefined> {
      switch (k) {
        case "a": return 1;
        case "b": return 2;⟦→
        default: k satisfies never;⟧
      }
      return undefined;
    }
    export async function* open(k: K): AsyncGenerator<number> {
      switch (k) {
        case "a": return 1;
        case "b": return 2;⟦→
        default: k satisfies never;⟧
      }
    }
  `));

test("a comment between else and if does not hide a chain", () =>
  expectRewrite(`
    export function f(k: K): void {
      if (k === "a") log(1);
      else // The other one.
      if (k === "b") log(2);
      else {⟦→
        k satisfies never;⟧
        log(3);
      }
    }
  `));

describe("a path that visibly ended still does", () => {
  const CASES = 'case "a": case "b":';
  const KEPT = '⟦→k satisfies never; ⟧throw new Error("no");';
  test("and a void function returns no value", () =>
    expectRewrite(`${IMPORT}
export function first(k: K): void { switch (k) { default: ${KEPT} ${CASES} log(k); } }
export async function inner(n: number, k: K): Promise<void> { switch (n) { case 1: switch (k) { ${CASES} return; default: ${KEPT} } case 2: } }
export function last(k: K): void { switch (k) { ${CASES} return log(k); default: ${KEPT} } }
export function quiet(k: K): void { switch (k) { ${CASES} break; default: ⟦throw new Error(→assertNever(k, ⟧"no"); } }
export class Early extends Error { constructor(k: K) { super(); switch (k) { ${CASES} break; default: ⟦throw new Error(→assertNever(k, ⟧"no"); } } }
export class Late extends Error { constructor(k: K) { switch (k) { ${CASES} super(); break; default: ${KEPT} } } }
export const sizes = (["a"] as K[]).map((k, n) => { if (n) return n; switch (k) { ${CASES} throw k; default: ⟦throw new Error(→return assertNever(k, ⟧"no"); } });
`));
});

describe("a directive comment goes on covering what it covered", () => {
  /** Each sample is what follows the last case, in a function of its own. */
  const switches = (...samples) =>
    IMPORT +
    samples
      .map((rest, index) => {
        const body = `  switch (k) {\n    case "a":\n    case "b":\n      return 1;${rest}\n  }`;
        return `export function f${index}(k: K): number {\n${body}\n}\n`;
      })
      .join("");
  const GUARD = "\n      k satisfies never;";

  test("for linters and formatters", () =>
    expectRewrite(
      switches(
        `\n    default:⟦→${GUARD}⟧\n      // oxlint-disable-next-line\n      throw new Error("no");`,
        `\n    default:⟦→${GUARD}⟧\n      // prettier-ignore\n      throw new Error( "no" );`,
        `\n    default:⟦→${GUARD}⟧\n      throw new Error("no"); // eslint-disable-line`,
        `\n    default:⟦→${GUARD}⟧ // eslint-disable-next-line\n      return 0;`,
        `\n    default:\n      // Once it had a /* prettier-ignore */ comment.\n      ⟦throw new Error(→return assertNever(k, ⟧"no");`,
        `\n    default: ⟦→k satisfies never; ⟧/* biome-ignore lint: rare */ return 0;`,
        `\n    default:\n      ⟦throw new Error(→return assertNever(k, ⟧"// eslint-disable-line");`,
      ),
    ));

  test("for coverage", () =>
    expectRewrite(
      switches(
        `\n    /* c8 ignore next ⟦2→3⟧ */\n    default:⟦→${GUARD}⟧\n      return 0;`,
        `\n    default:⟦→\n      /* istanbul ignore next -- @preserve */${GUARD}⟧\n      /* istanbul ignore next -- @preserve */\n      return 0;`,
        `\n    default:⟦→\n      /* v8 ignore next */${GUARD}⟧\n      /* v8 ignore start */\n      return 0;\n      /* v8 ignore stop */`,
        `\n    default: /* istanbul ignore next */⟦→${GUARD}\n      /* istanbul ignore next */⟧\n      return 0;`,
        `\n    default: ⟦→/* istanbul ignore next */ k satisfies never; ⟧/* istanbul ignore next */ return 0;`,
        `\n    /* c8 ignore ⟦next→next 3⟧ */⟦→\n    default:\n      return assertNever(k);⟧`,
      ),
    ));

  test("or goes with the fallback that it allowed", () =>
    expectRewrite(
      switches(
        "\n    default:\n      ⟦// eslint-disable-next-line no-console\n      log(k);\n      return 0; // eslint-disable-line→return assertNever(k);⟧",
        `\n    default:⟦→${GUARD}⟧\n      /* eslint-disable */\n      log(k);\n      /* eslint-enable */\n      return 0;`,
      ),
      { defaults: "throw" },
    ));

  test("or loses a rule that the new default obeys", () =>
    expectRewrite(`
      export function f(k: K, s: Shape): void {
        ⟦// eslint-disable-next-line default-case
        →⟧switch (k) { case "a": case "b": break;⟦→ default: k satisfies never;⟧ }
        // eslint-disable-next-line ⟦default-case, →⟧complexity -- long
        switch (s.kind) { case "circle": case "square": break;⟦→ default: s satisfies never;⟧ }
      }
    `));

  test("in a chain", () =>
    expectRewrite(`
      export function f(k: K, type: K): number {
        if (k === "a") ⟦→{
          ⟧log(1);
        ⟦→} ⟧else if (k === "b") ⟦→{
          ⟧log(2);
        // eslint-disable-next-line no-console
        ⟦→} ⟧else ⟦→{ k satisfies never; ⟧log(3);⟦→ }⟧
        if (type === "a") return 1;
        if (type === "b") return 2
        ⟦→/* istanbul ignore next */
        ;[type] satisfies [never];
        ⟧/* istanbul ignore next */
        throw new RangeError("no");
      }
    `));
});

test("one run is enough with --complete and --defaults throw together", () =>
  expectRewrite(
    `export function f(k: K | "c") { switch (k) { case "a": case "b": break;⟦→ case "c": break; default: k satisfies never;⟧ } }`,
    { complete: true, defaults: "throw" },
  ));

test("one run is enough where a void function becomes never", () =>
  expectRewrite(
    `export function f(k: K): ⟦void→never⟧ { switch (k) { default: ⟦log(k); return;→throw new Error(\`Unexpected value: \${String(k satisfies never)}\`);⟧ case "a": case "b": throw k; } }`,
    { defaults: "throw" },
  ));

test("a throw that keeps a default from falling into a case stays, behind a guard", () =>
  expectRewrite(`
    export function draw(k: K): void {
      switch (k) {
        default:⟦→
          k satisfies never;⟧
          throw new Error("Unknown layer");
        case "a":
        case "b":
          return;
      }
    }
  `));
