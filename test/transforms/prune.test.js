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
