import { expect, test } from "vitest";
import { BASICS, dies, IS_POSIX, Project } from "../support/project.js";

const open = (name) =>
  `export function ${name}(k: K): number {\n  switch (k) {\n    case "a": return 1;\n    case "b": return 2;\n  }\n}\n`;
const short = (name, type = "K") =>
  `export function ${name}(k: ${type}) {\n  switch (k) {\n    case "a": return 1;\n    default: throw new Error("?");\n  }\n}\n`;
const markdownOf = (files, ...args) =>
  new Project({ ...BASICS, ...files }).cli(["--format", "markdown", "--proof", "native", ...args]).stdout;
const headings = (body) => body.match(/(?<=^### ).*/gm);

test("behaviour changes and problems come first", () => {
  const body = markdownOf(
    { "src/a.ts": dies("void"), "src/b.ts": short("short"), "src/c.ts": open("open") },
    "--write",
  );
  expect(body).toMatch(/^\*\*2 fixes in 2 files\*\*/);
  expect(headings(body)).toEqual(["Behaviour changes (1)", "Problems (1)", "Fixes that keep behaviour (1)"]);
  expect(body).toMatch(/`src\/c.ts:2`: .*now throws[^]*`src\/b.ts:2`: .*"b"[^]*`src\/a.ts`: 1 `never-returns`/);
});

test("a large migration fits GitHub's limit, and no list crowds out another", () => {
  const many = (make) => Array.from({ length: 700 }, (_, index) => make(`f${index}`)).join("");
  const directory = `src/${"long".repeat(20)}`;
  const body = markdownOf({
    [`${directory}/a.ts`]: many(open),
    [`${directory}/b.ts`]: many(short),
    "src/c.ts": dies("void"),
  });
  expect(body.length).toBeLessThanOrEqual(65_536);
  const [, changes, problems, others] = body.split("### ");
  for (const list of [changes, problems]) {
    const [shown, rest] = [list.match(/^- `/gm).length, Number(/and (\d+) more/.exec(list)[1])];
    expect([shown > 100, shown + rest]).toEqual([true, 700]);
  }
  expect(others).toContain("src/c.ts");
});

test.runIf(IS_POSIX)("names and members stay text", () => {
  const body = markdownOf({ "src/@team `x`\n# y.ts": short("f", '"a" | "@team <b> #1 [x](y)"') });
  expect(body).toContain("team");
  expect(body.replace(/`` .*? ``/g, "")).not.toMatch(/@team|<b>| #1|\[x\]\(|^# y/m);
});

test("with nothing to change it says so, and --explain adds what was skipped", () => {
  const files = { "src/a.ts": `// never-codemod-ignore\n${dies("void")}` };
  expect(markdownOf(files)).toMatch(/^never-codemod found nothing to change in \d files.\n$/);
  expect(headings(markdownOf(files, "--explain"))).toEqual([expect.stringContaining("Skipped")]);
});
