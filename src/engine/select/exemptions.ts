import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { descendants, lineage, nodeAt, rangeOf } from "../../compiler/syntax.ts";
import { isJavaScript } from "../../files/paths.ts";
import type { Edit, Range } from "../../text/edits.ts";
import { lineStart } from "../../text/lines.ts";
import { positionsOf } from "../../text/words.ts";
import { skipped, type Verdict } from "../propose/transform.ts";

export const IGNORED = skipped("ignore-comment", "A never-codemod-ignore comment covers it.");
export const SUPPRESSED = skipped(
  "errors-suppressed",
  "A comment suppresses errors on its line, so nothing can be proved.",
);
export const UNCHECKED = skipped("unchecked-file", "The file is not type-checked, so nothing can be proved.");

/** The comments before a file's first token. */
function header(text: string): string {
  return text.slice(0, ts.skipTrivia(text, 0));
}

/** Why no part of a file is edited, if its text gives a reason. */
export function fileExemption(text: string, markup = ""): Verdict | undefined {
  if (
    [text, markup].some(
      (part) =>
        part.includes("never-codemod-ignore-file") &&
        /^[ \t]*(?:\/\/|\/?\*+|<!--)[ \t]*never-codemod-ignore-file\b/m.test(part),
    )
  ) {
    return skipped("ignore-comment", "A never-codemod-ignore-file comment covers the file.");
  }
  // Some generators put their notice below a directive or the imports.
  const top =
    markup.slice(0, 200) + header(text) + (text.slice(0, 2000).match(/^[ \t]*(?:\/\/|\/?\*).*/gm) ?? []).join("\n");
  if (
    /@generated\b|DO NOT EDIT/.test(top) ||
    /do not (edit|modify)\b|(auto-?|automatically )generated/i.test(header(text))
  ) {
    return skipped("generated-file", "The file is generated.");
  }
  return undefined;
}

export function isChecked(snapshot: Snapshot, file: string): boolean {
  const pragma = [...header(snapshot.text(file)).matchAll(/^\s*\/\/\/?\s*@ts-(check|nocheck)\b/gim)].at(-1)?.[1];
  if (pragma !== undefined) return pragma.toLowerCase() === "check";
  return !isJavaScript(file) || snapshot.projectsOf(file).some((project) => snapshot.options(project).checkJs);
}

/** What the file's `never-codemod-ignore` comments cover: the next function or switch, with all in it. */
export function ignoredRanges(tree: ts.SourceFile): Range[] {
  return positionsOf(tree.text, /(?:\/\/|\*)[ \t]*never-codemod-ignore(?!-file)\b/).flatMap((position) => {
    const holder = nodeAt(tree, position);
    if (ts.isStringTextContainingNode(holder) && holder.getStart() < position) return [];
    // The statement right below is covered too, as the first of some early returns or a dead one may be.
    const led = lineage(holder).find((node) => ts.isStatement(node) && node.getStart() > position);
    const below =
      led && (ts.isIfStatement(led) || ts.isReturnStatement(led) || ts.isThrowStatement(led))
        ? [{ start: led.getStart(), end: led.end }]
        : [];
    for (const around of lineage(holder)) {
      for (const node of descendants(around, ({ end }) => end > position)) {
        if (node.end > position && isIgnorable(node) && node.getStart() > position) return [...below, rangeOf(node)];
      }
    }
    return below;
  });
}

function isIgnorable(node: ts.Node): boolean {
  const isChain = ts.isIfStatement(node) && node.elseStatement !== undefined && ts.isIfStatement(node.elseStatement);
  const holdsFunction =
    ts.isVariableOrPropertyDeclaration(node) && node.initializer && ts.isFunctionLike(node.initializer);
  return Boolean(isChain || holdsFunction) || ts.isSwitchStatement(node) || ts.isFunctionLike(node);
}

/** Whether `@ts-ignore` or `@ts-expect-error` would hide the errors in an edit's text. */
export function isSuppressed(text: string, edit: Edit): boolean {
  const startsNewLine = /^\s*[\r\n]/.test(edit.text);
  let end = startsNewLine ? edit.start : lineStart(text, edit.start) - 1;
  // As in the compiler, the comment reaches across blank lines and other line comments.
  for (; end >= 0; end = lineStart(text, end) - 1) {
    const line = text.slice(lineStart(text, end), end);
    if (/(?:\/\/|\*)\s*@ts-(?:ignore|expect-error)/.test(line)) return true;
    if (!/^\s*(?:\/\/|$)/.test(line)) return false;
  }
  return false;
}
