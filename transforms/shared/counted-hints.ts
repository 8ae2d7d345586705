import * as ts from "typescript/ast";
import { nodesOfKind } from "../../src/compiler/node-index.ts";
import { nextStatement, rangeOf } from "../../src/compiler/syntax.ts";
import { overlaps, type Edit, type Range } from "../../src/text/edits.ts";
import { linesIn, onOneLine, startsLine } from "../../src/text/lines.ts";
import { directivesIn, LINE_COUNT } from "./directives.ts";

// A hint such as `c8 ignore next 2` counts lines, so a fix that adds or removes one has to correct the number.
// Fixes are accepted one by one, and two of them cannot both edit it. So at most one may claim a hint.

interface Correction {
  lines: Range;
  edit: Edit;
}

/** The corrections for the fix of a switch or chain. It claims a hint unless another starts or ends under it. */
export function recountForSite(site: ts.Node, branch: ts.Node | undefined, edits: readonly Edit[]): Edit[] {
  const tree = site.getSourceFile();
  const isOwnLink = (other: ts.Node): boolean =>
    ts.isIfStatement(site) &&
    (other.end === site.end ||
      (other.parent === site.parent && other.pos > site.pos && other.end <= (branch?.pos ?? 0)));
  const hasRival = ({ start, end }: Range): boolean =>
    possibleSitesIn(tree)
      .filter((other) => other !== site && !(ts.isIfStatement(other) && isOwnLink(other)))
      .flatMap((other) => [other.getStart(), other.end])
      .some((position) => start <= position && position <= end);
  return correctionsFor(tree, edits).flatMap(({ lines, edit }) => (hasRival(lines) ? [] : edit));
}

/** The corrections for a function's new signature. It claims a hint that covers no switch, chain or other function. */
export function recountForSignature(owner: ts.Node, edits: readonly Edit[]): Edit[] {
  const tree = owner.getSourceFile();
  const hasRival = (lines: Range): boolean =>
    touchesSite(lines, tree) || functionsStartingIn(lines, tree).some((other) => other !== owner);
  return correctionsFor(tree, edits).flatMap(({ lines, edit }) => (hasRival(lines) ? [] : edit));
}

/** The corrections for removing a `return` or `throw`. Undefined if some other fix may claim one of the hints. */
export function recountForRemoval(removed: ts.Node, edits: readonly Edit[]): Edit[] | undefined {
  const tree = removed.getSourceFile();
  const hasRival = ({ lines }: Correction): boolean =>
    touchesSite(lines, tree) ||
    functionsStartingIn(lines, tree).length > 0 ||
    [...nodesOfKind(tree, ts.isReturnStatement), ...nodesOfKind(tree, ts.isThrowStatement)].some(
      (other) => other !== removed && overlaps(lines, rangeOf(other)),
    );
  const corrections = correctionsFor(tree, edits);
  return corrections.some(hasRival) ? undefined : corrections.map(({ edit }) => edit);
}

function touchesSite(lines: Range, tree: ts.SourceFile): boolean {
  return possibleSitesIn(tree).some((site) => overlaps(lines, rangeOf(site)));
}

function functionsStartingIn({ start, end }: Range, tree: ts.SourceFile): ts.Node[] {
  return nodesOfKind(tree, ts.isFunctionLikeDeclaration).filter(
    (node) => start <= node.getStart() && node.getStart() < end,
  );
}

/** Every switch, and every `if` that another continues. */
function possibleSitesIn(tree: ts.SourceFile): ts.Node[] {
  const isContinued = (link: ts.IfStatement): boolean =>
    [link.elseStatement, nextStatement(link)].some((next) => next && ts.isIfStatement(next));
  return [...nodesOfKind(tree, ts.isSwitchStatement), ...nodesOfKind(tree, ts.isIfStatement).filter(isContinued)];
}

function correctionsFor(tree: ts.SourceFile, edits: readonly Edit[]): Correction[] {
  const { text: source, fileName } = tree;
  const own = edits.filter(({ file, adds }) => file === fileName && !adds);
  return directivesIn(tree).flatMap((hint) => {
    const { covers: lines } = hint;
    const count = LINE_COUNT.exec(hint.text);
    // Without a number, a hint beside code is about that line alone.
    const isAboveCode = startsLine(source, hint.start) && !onOneLine(source, lines.start, lines.end);
    if (!count || !(count[1] || isAboveCode) || own.some((edit) => overlaps(edit, hint))) return [];
    const growth = own
      .filter(({ start }) => lines.start <= start && start < lines.end)
      .map(({ start, end, text }) => linesIn(text) - linesIn(source.slice(start, Math.min(end, lines.end))))
      .reduce((sum, added) => sum + added, 0);
    const start = hint.start + count.index;
    const text = `next ${Math.max(1, Number(count[1] ?? 1) + growth)}`;
    return growth === 0 ? [] : { lines, edit: { file: fileName, start, end: start + count[0].length, text } };
  });
}
