import * as ts from "typescript/ast";
import { forbidsDeadCode } from "../../src/compiler/diagnostics.ts";
import { fileOf, nextStatement, rangeOf } from "../../src/compiler/syntax.ts";
import { isAssertion } from "../../src/compiler/types.ts";
import { skipped, type Context, type Verdict } from "../../src/engine/propose/transform.ts";
import { insertion, type Edit } from "../../src/text/edits.ts";
import { afterTrailingComments, lineEnd, lineStart, startsLine } from "../../src/text/lines.ts";
import { fits } from "../../src/text/style.ts";
import { recountForRemoval } from "../shared/counted-hints.ts";
import { directivesBetween, type Directive } from "../shared/directives.ts";
import {
  callsSuperInBranches,
  destinationAfter,
  mayReturnValueAt,
  needsVisibleEnding,
  statementLeftByBreakAt,
} from "../shared/visible-endings.ts";
import { statementBefore } from "./filler.ts";
import { lastUsesIn, type LastUse } from "./last-uses.ts";

/** How a filler goes: without a trace, as a `break`, or by making `return fail()` of the call before it. */
type Way = "remove" | "break" | "return";

export interface Removal {
  way: Way;
  edits: Edit[];
}

const ENDS_PATH = skipped(
  "still-needed",
  "Linters do not know that the call never returns, and need the statement after it.",
);
const COUNTED = skipped("still-needed", "A coverage hint counts the line of the statement after the call.");

function holdsLastUse({ name }: LastUse): Verdict {
  return skipped(
    "still-needed",
    `The statement after the call holds the last use of \`${name}\`. Remove the two together.`,
  );
}

/** The edits that take a filler out and leave linters nothing to report, or why there are none. */
export function removalOf(filler: ts.Node, context: Context): Removal | Verdict {
  const call = statementBefore(filler);
  const way = call && wayFor(filler, call, context);
  if (!call || !way) return ENDS_PATH;

  const unused = lastUsesIn(filler, context.snapshot);
  const bindings = unused.map(withoutCatchBinding);
  const stranded = unused.find((_, index) => !bindings[index]);
  if (stranded) return holdsLastUse(stranded);

  const edits = [
    way === "break" ? breakInPlaceOf(filler) : deletionOf(filler),
    ...(way === "return" ? [insertion(fileOf(call), call.getStart(), "return ")] : []),
    ...bindings.filter((edit) => edit !== undefined),
  ];
  const hints = recountForRemoval(filler, edits);
  return hints ? { way, edits: [...edits, ...hints] } : COUNTED;
}

function wayFor(filler: ts.Node, call: ts.Node, context: Context): Way | undefined {
  if (!lintersMindPathAfter(filler, context)) return "remove";
  const clause = ts.isBlock(filler.parent) ? filler.parent.parent : filler.parent;
  const left = statementLeftByBreakAt(filler);
  const mayBreak =
    left !== undefined &&
    ts.isSwitchStatement(left) &&
    !lintersMindPathAfter(left, context) &&
    !forbidsDeadCode(context.snapshot, fileOf(filler));
  if (mayBreak && ts.isCaseOrDefaultClause(clause) && !nextStatement(filler)) return "break";
  if (mayReturnValueAt(filler) && !callsAssertion(call, context) && hasRoomForReturn(call, context)) return "return";
  return mayBreak ? "break" : undefined;
}

/** The recommended rules look at the end of a getter and of a callback. Only `consistent-return` looks at any function's. */
function lintersMindPathAfter(statement: ts.Node, context: Context): boolean {
  const destination = destinationAfter(statement);
  if (!destination || !needsVisibleEnding(statement)) return false;
  if (ts.isCaseOrDefaultClause(destination) || callsSuperInBranches(destination)) return true;
  const isPlainFunction =
    ts.isFunctionDeclaration(destination) ||
    (ts.isMethodDeclaration(destination) && ts.isClassLikeDeclaration(destination.parent)) ||
    ts.isVariableOrPropertyDeclaration(destination.parent);
  return !isPlainFunction || context.style(fileOf(statement)).wantsConsistentReturns;
}

/** `assert(false)` never returns, but its type is `void`. */
function callsAssertion(statement: ts.Node, { snapshot }: Context): boolean {
  const checker = snapshot.checker(fileOf(statement));
  return (
    ts.isExpressionStatement(statement) && isAssertion(checker.getResolvedSignature(statement.expression), checker)
  );
}

/** A formatter would lay the call out anew if the word made its line too long. */
function hasRoomForReturn(call: ts.Node, context: Context): boolean {
  const { text, fileName } = call.getSourceFile();
  const style = context.style(fileName);
  const line = text.slice(lineStart(text, call.getStart()), Math.min(call.end, lineEnd(text, call.getStart())));
  return !style.isFormatted || !fits(line, style) || fits(`${line}return `, style);
}

function breakInPlaceOf(filler: ts.Node): Edit {
  const { text, fileName: file } = filler.getSourceFile();
  return { file, ...rangeOf(filler), text: text[filler.end - 1] === ";" ? "break;" : "break" };
}

/** Takes a statement out with its line, and with the comments on and above it, unless they speak of more than it. */
function deletionOf(filler: ts.Node): Edit {
  const tree = filler.getSourceFile();
  const { text, fileName: file } = tree;
  const start = afterTrailingComments(text, filler.pos);
  const hasOwnLine = start > filler.pos || startsLine(text, filler.getStart());
  const end = hasOwnLine ? afterTrailingComments(text, filler.end) : filler.end;

  const reachesFurther = ({ kind, covers }: Directive): boolean =>
    kind === "region" || covers.end > lineEnd(text, filler.end);
  const lasting = directivesBetween(tree, start, end).filter(reachesFurther);
  const above = lasting.findLast((directive) => directive.end <= filler.getStart());
  const after = lasting.find((directive) => directive.start >= filler.end);
  // A directive that stays after the statement takes its place on the line.
  return after
    ? { file, start: filler.getStart(), end: after.start, text: "" }
    : { file, start: above?.end ?? start, end, text: "" };
}

/** `catch (error) {` becomes `catch {`. Undefined for any other declaration. */
function withoutCatchBinding({ declaration }: LastUse): Edit | undefined {
  const { parent: clause } = declaration;
  if (!ts.isCatchClause(clause)) return undefined;
  return { file: fileOf(clause), start: clause.getStart() + "catch".length, end: clause.block.pos, text: "" };
}
