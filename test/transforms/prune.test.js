import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const around = (rest, type = "number") =>
  `export function f(n: number): ${type} {\n  if (n) return n;\n  die();${rest}\n}\n`;

describe.each([{}, { allowUnreachableCode: false }])("with %j", (compilerOptions) => {
  test.each([
    "return 0;",
    'throw new Error("unreachable"); // For the compiler.',
    "// Never reached.\n  return undefined as never;",
  ])("%s goes, in another file too", (filler) =>
    expectRewrite(
      { "src/a.ts": dies("⟦void→never⟧"), "src/b.ts": `import { die } from "./a";\n${around(`⟦\n  ${filler}→⟧`)}` },
      { prune: true, compilerOptions },
    ),
  );
});

test("a removal is counted with the fix that it unblocks", async () => {
  const code = dies("⟦void→never⟧") + around("⟦\n  return 0;→⟧");
  const { summary } = await expectRewrite(code, { prune: true, compilerOptions: { allowUnreachableCode: false } });
  expect(summary.fixes).toBe(1);
});

test("a wrapper that it leaves without a way out gets never in the same run", () =>
  expectRewrite(`${dies("never")}export function wrap(): ⟦void→never⟧ { die();⟦ return;→⟧ }`, { prune: true }));

test("a case keeps a visible end", () =>
  expectRewrite(
    `${dies("never")}export function f(n: number) { switch (n) { case 1: die(); ⟦return;→break;⟧ case 2: die(); break; case 3: } }`,
    { prune: true },
  ));

describe("a path that visibly ended still does", () => {
  const RETURNED = "⟦→return ⟧die();⟦ return 0;→⟧";
  const SAMPLES = `${dies("never")}
export const callback = [1].map((n): number => { if (n) return n; ${RETURNED} });
export class Box { n = 0; get size(): number { if (this.n) return 1; ${RETURNED} } }
export function nested(n: number): number { switch (n) { case 1: if (n) { return 1; } else { ${RETURNED} } case 2: } return 2; }
export function nestedVoid(n: number): void { switch (n) { case 1: if (n) { return; } else { die(); ⟦return;→break;⟧ } case 2: } }
export const lastCase = [1].map((n): number => { switch (n) { case 1: return 1; default: ${RETURNED} } });
export const goesOn = [1].map((n): number => { if (n) { die();⟦ return 0;→⟧ } return n; });
function check(ok: boolean): asserts ok { if (!ok) throw ok; }
export const asserted = [1].map((n) => { if (n) return n; check(false); return 0; });
export class Failure extends Error { constructor(n: number) { if (n) { super(); } else { die(); throw new Error("no"); } } }
`;
  test("in getters, callbacks, cases and constructors", () => expectRewrite(SAMPLES, { prune: true }));

  test("in any function, for a linter with consistent-return", () =>
    expectRewrite(
      {
        ".eslintrc.json": '{ "rules": { "consistent-return": "error" } }',
        "src/a.ts": `${dies("never")}export function f(n: number): number { if (n) return n; ${RETURNED} }`,
      },
      { prune: true },
    ));

  test("where a break would be dead code too", () =>
    expectRewrite(
      `${dies("⟦void→never⟧")}export function f(n: number): number { switch (n) { case 1: ${RETURNED} case 2: } return n; }`,
      { prune: true, compilerOptions: { allowUnreachableCode: false } },
    ));
});

test("nothing is left unused", () =>
  expectRewrite(
    {
      "src/b.ts": "export class OddError extends Error {}\nexport type Size = number;\nexport const NONE = 0;",
      "src/a.ts": `import { NONE, OddError, type Size } from "./b";\n${dies("never")}
export function a(): number { try { return NONE; } catch⟦ (error)→⟧ { die();⟦ throw error;→⟧ } }
export function b(n: number): number { if (n) return n; die(); throw new OddError(); }
export function c(n: number): number { if (n) return n; die(); throw new OddError(); }
export type Odd = OddError;
export function d(n: number): number { if (n) return n; die(); return 0 as Size; }
export function e(n: number, spare: number): number { if (n) return n; die(); return spare; }
export function f(n: number): number { if (n) return n; die();⟦ return NONE;→⟧ }
`,
    },
    { prune: true },
  ));

test("a directive goes with its statement, unless it covers more", () =>
  expectRewrite(
    dies("never") +
      [
        "⟦\n  // eslint-disable-next-line no-unreachable\n  return 0;→⟧",
        "\n  /* c8 ignore start */⟦\n  return 0;→⟧",
        "\n  /* c8 ignore next ⟦2→1⟧ */⟦\n  return 0;→⟧",
        "\n  ⟦return 0; →⟧/* eslint-enable */",
      ]
        .map((rest, index) => around(rest).replace("function f", `function f${index}`))
        .join("") +
      around("⟦\n  return 0;→⟧").replace("  die", "  /* c8 ignore next ⟦2→1⟧ */\n  die"),
    { prune: true },
  ));

test("an inferred result may narrow, but gains no undefined", () =>
  expectRewrite(
    {
      "src/a.ts": `${dies("never")}const all = { die };
export function thrown(n: number) { if (n) return n; all.die(); throw new Error("unreachable"); }
export function returned(n: number) { if (n) return n; all.die(); return 0; }
export function narrowed(n: number) { if (n) return n; die();⟦ return null;→⟧ }
`,
    },
    { prune: true, reasons: ["still-needed", "still-needed", "filler-removed"] },
  ));

test("nothing goes without the flag", () => expectRewrite(dies("never") + around("\n  return 0;"), { reasons: [] }));

test.each([
  ["dead-code", { "src/a.ts": dies("never") + around("\n  log(n);\n  return 0;") }],
  ["dead-code", { "src/a.ts": dies("never") + around("\n  return Math.random();") }],
  ["may-be-stubbed", { "src/a.ts": "export function f() { process.exit(1); return; }" }],
  ["may-be-stubbed", { "src/a.ts": `function die(): never { process.exit(1); }\n${around("\n  return 0;")}` }],
  ["may-be-stubbed", { "src/a.ts": dies("never") + around("\n  return 0;"), "test/a.js": 'vi.spyOn(errors, "die");' }],
  [
    "still-needed",
    { "src/a.ts": `const all = { die(): never { throw 1; } };\n${around("\n  return 0;").replace("die", "all.die")}` },
  ],
  ["ignore-comment", { "src/a.ts": dies("never") + around("\n  // never-codemod-ignore\n  return 0;") }],
])("%s: %j", (reason, files) => expectRewrite(files, { only: "prune", reasons: [reason] }));

test("a comment in a test stubs nothing", () =>
  expectRewrite(
    {
      "src/a.ts": dies("never") + around("⟦\n  return 0;→⟧"),
      "test/a.js": '// Nothing is mocked here.\nlog("die");',
      "test/b.js": 'vi.mock("other"); // Not "die", and not "../src/a".',
    },
    { only: "prune" },
  ));
