import * as ts from "typescript/ast";
import { nodeAt } from "../../src/compiler/syntax.ts";
import { overlaps, type Edit, type Range } from "../../src/text/edits.ts";
import { afterTrailingComments, lineEnd, lineStart, nextLineEnd, startsLine } from "../../src/text/lines.ts";

/** A comment that tells a linter, a formatter or a coverage tool to pass over some code. */
export interface Directive extends Range {
  text: string;
  kind: "next-line" | "same-line" | "region" | "coverage";
  /** The lines that it speaks of. One that opens or closes a region has none of its own. */
  covers: Range;
}

/** How the text of each kind begins. The first that matches counts. */
const OPENINGS: [Directive["kind"], RegExp][] = [
  ["coverage", /^(?:[cv]8|istanbul|node:coverage) ignore (?:next|if|else)\b/],
  // `eslint-disable-next-line`, `Stryker disable next-line`, `biome-ignore`, `prettier-ignore`, `@ts-expect-error`
  ["next-line", /^(?:\w+[-: ]disable[- ]next-line|@?[\w-]+-ignore(?![\w-])|@ts-expect-error|noinspection\b)/],
  ["same-line", /^(?:\w+[-:]disable-line|NOSONAR|nosemgrep)\b/],
  // `eslint-disable`, `node:coverage enable`, `c8 ignore start`, `biome-ignore-end`
  [
    "region",
    /^(?:(?:\w+[-:]|node:coverage |Stryker )(?:disable|enable|restore)|\w+[- ]ignore[- ](?:start|stop|end))\b/,
  ],
];

/** The opening of a comment whose first line has a word that every directive has. */
const POSSIBLE_DIRECTIVE =
  /\/(?:\/|\*+)\s*(?=(.{0,20}(?:ignore|[ns]able|restore|expect|NOSONAR|nosemgrep|noinsp).{0,20}))/g;

/** The `next 3` of a hint that counts lines. istanbul's cover a statement, however long. */
export const LINE_COUNT = /(?<=(?:[cv]8|node:coverage) ignore )next(?: (\d+))?/;

const directivesByTree = new WeakMap<ts.SourceFile, Directive[]>();

export function directivesIn(tree: ts.SourceFile): Directive[] {
  const directives =
    directivesByTree.get(tree) ??
    [...tree.text.matchAll(POSSIBLE_DIRECTIVE)].flatMap(({ index, 1: words = "" }) => {
      const [kind] = OPENINGS.find(([, opening]) => opening.test(words)) ?? [];
      return kind && opensComment(tree, index) ? directiveAt(tree.text, index, kind) : [];
    });
  directivesByTree.set(tree, directives);
  return directives;
}

/** A string, or another comment, may hold the same characters. */
function opensComment(tree: ts.SourceFile, position: number): boolean {
  const node = nodeAt(tree, position);
  if (node.getStart() <= position) return !ts.isStringTextContainingNode(node) && !ts.isJsxText(node);
  const comments = [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges].flatMap(
    (find) => find(tree.text, node.pos) ?? [],
  );
  return comments.some(({ pos }) => pos === position);
}

function directiveAt(source: string, start: number, kind: Directive["kind"]): Directive {
  const end = source.startsWith("//", start)
    ? lineEnd(source, start)
    : Math.max(start, source.indexOf("*/", start)) + 2;
  const text = source.slice(start, end);
  const directive = { start, end, text, kind };
  if (kind === "region") return { ...directive, covers: { start: end, end } };
  if (kind === "same-line") return { ...directive, covers: { start: lineStart(source, start), end } };
  const count = LINE_COUNT.exec(text)?.[1];
  const last = count ? nextLineEnd(source, end, Number(count)) : lineEnd(source, ts.skipTrivia(source, end));
  return { ...directive, covers: { start: end, end: last } };
}

/** The directives that stand between two positions. */
export function directivesBetween(tree: ts.SourceFile, start: number, end: number): Directive[] {
  return directivesIn(tree).filter((directive) => start <= directive.start && directive.end <= end);
}

function directivesOver(node: ts.Node): Directive[] {
  const start = node.getStart();
  return directivesIn(node.getSourceFile()).filter(({ covers }) => overlaps(covers, { start, end: start + 1 }));
}

const isForLinter = ({ kind }: Directive): boolean => kind === "next-line" || kind === "same-line";

/** Whether a linter or formatter is told to pass over a node's first line, so that no code may leave that line. */
export function isUnderDirective(node: ts.Node): boolean {
  return directivesOver(node).some(isForLinter);
}

/** Whether the line on which a node starts may become several. A hint that counts lines would then end too early. */
export function mayWrap(node: ts.Node): boolean {
  return !directivesOver(node).some((directive) => isForLinter(directive) || LINE_COUNT.exec(directive.text)?.[1]);
}

/** Where a statement begins, with the directives that speak of it to linters. They have to go when it does. */
export function startWithDirectives(statement: ts.Node): number {
  const above = directivesBetween(statement.getSourceFile(), statement.pos, statement.getStart());
  const own = above.slice(above.findLastIndex(({ kind }) => kind !== "next-line") + 1);
  return own[0]?.start ?? statement.getStart();
}

/** The same for its end, and a directive such as `eslint-disable-line` after it. */
export function endWithDirectives(statement: ts.Node): number {
  const tree = statement.getSourceFile();
  const trailing = directivesBetween(tree, statement.end, afterTrailingComments(tree.text, statement.end));
  return trailing.find(({ kind }) => kind === "same-line")?.end ?? statement.end;
}

/** The hints that keep a statement out of coverage, worded for one that is put before it and is reached as seldom. */
export function coverageHintsFor(statement: ts.Node, from: number): string[] {
  return directivesBetween(statement.getSourceFile(), from, statement.getStart())
    .filter(({ text }) => /\bignore (?:next|start)\b|\bnode:coverage disable\b/.test(text))
    .map(({ text }) => text.replace(/\bignore (?:next(?: \d+)?|start)\b|\bdisable\b/, "ignore next"));
}

/** Takes rules that a node will now obey out of the directives over it, which linters would else report as unused. */
export function withoutSuppressionsOf(rules: readonly string[], node: ts.Node): Edit[] {
  const { text: source, fileName: file } = node.getSourceFile();
  return directivesOver(node).flatMap((directive) => {
    const list = /(?<=(?:-line|biome-ignore)\s+)[\w@/-]+(?:\s*,\s*[\w@/-]+)*/.exec(directive.text);
    const named = list?.[0].split(/\s*,\s*/) ?? [];
    const kept = named.filter((rule) => !rules.includes(rule.slice(rule.lastIndexOf("/") + 1)));
    if (!list || kept.length === named.length) return [];
    const start = directive.start + list.index;
    return kept.length > 0
      ? { file, start, end: start + list[0].length, text: kept.join(", ") }
      : { file, ...withItsSpace(directive, source), text: "" };
  });
}

/** A comment with the space that would be left over without it. */
function withItsSpace({ start, end }: Range, source: string): Range {
  return startsLine(source, start)
    ? { start, end: end + source.slice(end).search(/\S/) }
    : { start: source.slice(0, start).trimEnd().length, end };
}
