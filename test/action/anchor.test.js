import { expect, test } from "vitest";
import { LineMap, linesOf } from "../../src/text/line-map.ts";
import { Patch } from "../../src/action/change/patch.ts";
import { Anchors, suggestionBlock } from "../../src/action/review/anchor.ts";

/** Where deleting the line `gone` from a file can be suggested, given the file's diff. */
function placeDeletion(text, patch) {
  const bytes = Buffer.from(text);
  const head = { bytes, map: new LineMap(linesOf(bytes), linesOf(bytes)) };
  const start = text.indexOf("gone");
  return new Anchors(bytes, head, new Patch(patch)).place([{ file: "a.ts", start, end: start + 5, text: "" }]);
}

test.each([
  ["the line above", "a\ngone\nb\n", "@@ -0,0 +1,3 @@\n+a\n+gone\n+b", { first: 1, last: 2, lines: ["a"] }],
  ["the line below, at the top", "gone\nb\n", "@@ -0,0 +1,2 @@\n+gone\n+b", { first: 1, last: 2, lines: ["b"] }],
  [
    "no line, if it may have none",
    "a\ngone\nb\n",
    "@@ -1,5 +1,3 @@\n a\n-x\n gone\n-y\n b",
    { first: 2, last: 2, lines: [] },
  ],
])("a fix that deletes lines borrows %s", (_, text, patch, replacement) => {
  expect(placeDeletion(text, patch)).toEqual(replacement);
});

test("a deletion's block is empty, and holds no blank line", () => {
  expect(suggestionBlock([])).toBe("```suggestion\n```");
});
