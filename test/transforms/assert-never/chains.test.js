import { expect, test } from "vitest";
import { expectRewrite } from "../../support/rewrites.js";

const inFunction = (body, head = "(k: K): void") =>
  `export function f${head} {\n  ${body.replaceAll("\n", "\n  ")}\n}\n`;

test.each([
  'if (k === "a") {\n  log(1);\n} else if (k === "b") {\n  log(2);\n}⟦→ else {\n  k satisfies never;\n}⟧',
  'if (k === "a") {\n  log(1);\n}\nelse if (k === "b") {\n  log(2);\n} // two⟦→\nelse {\n  k satisfies never;\n}⟧',
  'if (k === "a")\n  log(1);\nelse if (k === "b")\n  log(2);⟦→\nelse\n  k satisfies never;⟧',
  'if (k === "a") log(1);\nelse if (k === "b") log(2);⟦→\nelse k satisfies never;⟧',
  'if (k === "a") log(1); else if (k === "b") log(2);⟦→ else k satisfies never;⟧ log(3);',
  'if (k === "a") {\n  return;\n} else if (k === "b") {\n  return;\n}⟦→\nk satisfies never;⟧\nlog(3);',
])("a chain that tests every member and has no else is closed: %s", (body) =>
  expectRewrite(inFunction(body), { reasons: ["guard-added"] }),
);

test("--defaults throw ends it with the helper", () =>
  expectRewrite(
    `⟦→import { assertNever } from "./assertNever";\n\n⟧${inFunction('if (k === "a") log(1);\nelse if (k === "b") log(2);⟦→\nelse assertNever(k);⟧')}`,
    { defaults: "throw" },
  ));

test.each([
  ['if (k === "a") log(1); else if (k === "b") log(2);', '(k: K | "c"): void'],
  ['if (k === "a") log(1); else if (k !== "a") log(2);'],
  ["if (on) log(1); else if (!on) log(2);", "(on: boolean): void"],
  ['if (k === "a") log(1); else if (k === "b") for (;;) if (k) break;'],
])("no word is said of %s", (body, head) => expectRewrite(inFunction(body, head), { reasons: [] }));

test("a chain without braces gets them on every branch, or on none", () =>
  expectRewrite(
    inFunction(
      'if (k === "a")⟦→ {⟧\n  log(1);\n⟦→} ⟧else if (k === "b")⟦→ {⟧\n  log(2);\n⟦→} ⟧else⟦→ {\n  k satisfies never;⟧\n  log(3);⟦→\n}⟧',
    ),
  ));

test("an enum is what a chain compares with, and never its subject", async () => {
  const chain = (second) =>
    `export enum E { A, B, C }\nexport function f(a: E, b: E) { if (a === E.A) log(1); else if (${second} === E.B) log(2); else log(3); }`;
  await expectRewrite(chain("b"), { reasons: [] });
  const { findings } = await expectRewrite(chain("a"));
  expect(findings).toMatchObject([{ message: "The tests do not cover the type of `a`." }]);
});

test.each([
  ['if ("r" in v) log(1); else if ("mozR" in v) log(2);', "(v: { r: 1 }): void"],
  ['if ("r" in v) log(1); else if ("mozR" in v) log(2);', "(v: { r: 1; a: 1 } | { r: 1; b: 1 }): void"],
  ['if (!v) return;\nlog(v);\nif ("r" in v) log(1); else if ("mozR" in v) log(2);', "(v?: { r: 1 }): void"],
  [
    'if (v instanceof Date) return;\nif ("at" in v) return;\nthrow new Error("No time");',
    "<T extends Date>(v: T): void",
  ],
  ['switch (typeof v) { case "string": return; default: throw new Error("No text"); }', "(v: string): void"],
])("feature detection is left alone: %s for %s", (body, head) =>
  expectRewrite(inFunction(body, head), { reasons: ["feature-test"] }),
);

test.each(["(v: Shape): void", "<T extends Shape>(v: T): void"])("but `in` may tell members apart: %s", (head) =>
  expectRewrite(inFunction('if ("r" in v) log(1); else if ("s" in v) log(2);⟦→ else v satisfies never;⟧', head)),
);
