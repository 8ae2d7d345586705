import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { descendants, fileOf, lineage, nodeAt, rangeOf } from "../../compiler/syntax.ts";
import { isJavaScript } from "../../files/paths.ts";
import { commentsIn } from "../../files/tokens.ts";
import type { ExistingCheck } from "../../switches/existing-check.ts";
import type { Edit, Range } from "../../text/edits.ts";
import { lineStart } from "../../text/lines.ts";
import { skipped, type Verdict } from "../propose/transform.ts";

export const IGNORED = skipped("ignore-comment", "A never-codemod-ignore comment covers it.");
export const SUPPRESSED = skipped(
  "errors-suppressed",
  "A comment suppresses errors on its line, so nothing can be proved.",
);
export const UNCHECKED = skipped("unchecked-file", "The file is not type-checked, so nothing can be proved.");
export const PLAIN_SCRIPT = skipped(
  "unchecked-file",
  'Its script is plain JavaScript beside a typed one, and can hold no types. Give it lang="ts".',
);

/** Some generators put their notice below a directive or the imports, so this much of a file is searched for it. */
const TOP_OF_FILE = 2000;
const TOP_OF_MARKUP = 200;
const GENERATED_MARK = /@generated\b|DO NOT EDIT/;
/** Prose like this counts only above all code. */
const GENERATED_PROSE = /do not (edit|modify)\b|(auto-?|automatically )generated/i;

/** A comment in which the directive begins a line. */
const IGNORE_FILE = /^[ \t]*(?:\/\/|\/?\*+|<!--)[ \t]*never-codemod-ignore-file\b/m;
const IGNORE_NEXT = /(?:\/\/|\*)[ \t]*never-codemod-ignore(?!-file)\b/g;
/** As the compiler reads them: first in a line comment, or first on the last line of a block comment. */
const SUPPRESSES_ERRORS = /^[\s/*]*@ts-(?:ignore|expect-error)/;
const CHECK_PRAGMA = /^\/\/\/?\s*@ts-(check|nocheck)\b/i;

const commentTextsIn = (text: string): string[] => commentsIn(text).map((comment) => comment.text);

/** The comments before a file's first token. */
const headerOf = (text: string): string => text.slice(0, ts.skipTrivia(text, 0));

/** Why no part of a file is edited, if a comment gives a reason. */
export function fileExemption(text: string, markup = ""): Verdict | undefined {
  const mayBeIgnored = text.includes("never-codemod-ignore-file");
  if ((mayBeIgnored && hasComment(text, IGNORE_FILE)) || IGNORE_FILE.test(markup)) {
    return skipped("ignore-comment", "A never-codemod-ignore-file comment covers the file.");
  }
  const header = headerOf(text);
  const isGenerated =
    GENERATED_PROSE.test(header) ||
    GENERATED_MARK.test(header + markup.slice(0, TOP_OF_MARKUP)) ||
    hasComment(text.slice(0, TOP_OF_FILE), GENERATED_MARK);
  return isGenerated ? skipped("generated-file", "The file is generated.") : undefined;
}

/** Only a text that has the words somewhere is scanned. */
function hasComment(text: string, words: RegExp): boolean {
  return words.test(text) && commentTextsIn(text).some((comment) => words.test(comment));
}

export function isChecked(snapshot: Snapshot, file: string): boolean {
  const pragmas = commentTextsIn(headerOf(snapshot.text(file))).flatMap(
    (comment) => CHECK_PRAGMA.exec(comment)?.[1] ?? [],
  );
  const pragma = pragmas.at(-1);
  if (pragma !== undefined) return pragma.toLowerCase() === "check";
  return !isJavaScript(file) || snapshot.projectsOf(file).some((project) => snapshot.options(project).checkJs);
}

/** Whether a place in a component as it was found is JavaScript, although the compiler is shown it as TypeScript. */
export function isInPlainScript(snapshot: Snapshot, file: string, position: number): boolean {
  const scripts = isJavaScript(file) ? [] : (snapshot.group.source(file).component?.scripts ?? []);
  return scripts.some(({ start, end, isTyped }) => !isTyped && start <= position && position <= end);
}

/** What the file's `never-codemod-ignore` comments cover: the next function or switch, with all in it. */
export function ignoredRanges(tree: ts.SourceFile): Range[] {
  if (!tree.text.includes("never-codemod-ignore")) return [];
  return [...tree.text.matchAll(IGNORE_NEXT)].flatMap(({ index: position }) => {
    const innermost = nodeAt(tree, position);
    if (isInLiteral(innermost, position)) return [];
    const ancestors = lineage(innermost);
    // The statement right below is covered too, as the first of some early returns or a dead one may be.
    const below = ancestors.find((node) => ts.isStatement(node) && node.getStart() > position);
    const coversBelow = below && (ts.isIfStatement(below) || ts.isReturnStatement(below) || ts.isThrowStatement(below));
    const next = nextIgnorable(ancestors, position);
    return [...(coversBelow ? [below] : []), ...(next ? [next] : [])].map(rangeOf);
  });
}

function isInLiteral(node: ts.Node, position: number): boolean {
  if (ts.isJsxText(node)) return true;
  return (ts.isStringTextContainingNode(node) || ts.isRegularExpressionLiteral(node)) && node.getStart() < position;
}

function nextIgnorable(ancestors: readonly ts.Node[], position: number): ts.Node | undefined {
  for (const ancestor of ancestors) {
    for (const node of descendants(ancestor, ({ end }) => end > position)) {
      if (node.end > position && isIgnorable(node) && node.getStart() > position) return node;
    }
  }
  return undefined;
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
    const start = lineStart(text, end);
    const line = text.slice(start, end);
    if (line.includes("@ts-") && hasSuppression(text, { start, end })) return true;
    if (!/^\s*(?:\/\/|$)/.test(line)) return false;
  }
  return false;
}

function hasSuppression(text: string, line: Range): boolean {
  return commentsIn(text.slice(0, line.end))
    .filter(({ end }) => end > line.start)
    .some(({ start, end }) => SUPPRESSES_ERRORS.test(text.slice(Math.max(start, line.start), end)));
}

/** A cast, `@ts-ignore` or `@ts-nocheck` makes a check for `never` pass whatever the type is. */
export function canFail({ reference, cast }: ExistingCheck, snapshot: Snapshot): boolean {
  const file = fileOf(reference);
  const place = { file, ...rangeOf(reference), text: reference.getText() };
  return !cast && isChecked(snapshot, file) && !isSuppressed(snapshot.text(file), place);
}

/** For a hint, the comment may stand above any statement or property that holds the place. */
export function isUnderIgnoreComment(node: ts.Node): boolean {
  const tree = node.getSourceFile();
  if (!tree.text.includes("never-codemod-ignore")) return false;
  return lineage(node)
    .slice(0, -1)
    .some((around) => tree.text.slice(around.pos, around.getStart()).search(IGNORE_NEXT) >= 0);
}
