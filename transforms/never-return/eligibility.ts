import * as ts from "typescript/ast";
import { fileOf } from "../../src/compiler/syntax.ts";
import { type Context, skipped, type Verdict } from "../../src/engine/propose/transform.ts";
import { wordPositions } from "../../src/text/words.ts";
import { contractOf } from "./contracts.ts";
import { type Candidate, holderOf, nameOf } from "./functions.ts";

const PLACEHOLDER_TEXT = /not[\s_-]*(?:yet[\s_-]*)?implemented|unimplemented|implement[\s_-]*me\b|\btodo\b/i;
const FAILING_HELPER =
  /not_?(?:yet_?)?implemented|unimplemented|unsupported|unreachable|^[#_]*(?:todo|error|stub)$|^[#_]*(?:throw|fail|panic|die|raise|abort|bail|fatal|crash)(?![a-z])/;

/** Why a function that never returns keeps its type all the same. */
export function reasonToLeave(
  candidate: Candidate,
  endings: readonly ts.Node[],
  context: Context,
): Verdict | undefined {
  const holder = holderOf(candidate);
  if (ts.isConstructorDeclaration(candidate)) return skipped("constructor", "A constructor has no return type.");
  if (ts.isAccessorDeclaration(candidate)) return skipped("accessor", "An accessor's type is that of its property.");
  if ("asteriskToken" in candidate && candidate.asteriskToken) {
    return skipped("generator", "A generator returns an iterator.");
  }
  if ((ts.isArrowFunction(candidate) || ts.isFunctionExpression(candidate)) && !holder) {
    return skipped("callback", "An inline function takes its type from its place.");
  }
  if (holder && ts.isVariableDeclaration(holder) && !(holder.parent.flags & ts.NodeFlags.Const)) {
    return skipped("reassignable", "The variable can be given another function.");
  }
  if (!holder && isOverloaded(candidate, context)) return skipped("overload", "It is overloaded.");
  if (context.settings.allFunctions || endings.length === 0) return undefined;

  if (isPlaceholder(candidate, endings)) {
    return skipped("placeholder", "It looks like a placeholder. --all-functions rewrites it.");
  }
  const contract = contractOf(holder ?? candidate, context);
  return contract === undefined ? undefined : skipped("contract", `${contract} --all-functions rewrites it.`);
}

function isOverloaded(candidate: Candidate, { snapshot }: Context): boolean {
  // An overload repeats the name, and most functions can be cleared by that without a round trip.
  const name = nameOf(candidate);
  const repeats = name && wordPositions(snapshot.code(fileOf(candidate)), name).length > 1;
  if (repeats === false && "body" in candidate && candidate.body) return false;
  const { declarations } = snapshot.checker(fileOf(candidate)).getSymbolOfDeclaration(candidate);
  return declarations.filter(({ kind }) => kind === candidate.kind).length > 1;
}

function isPlaceholder(candidate: Candidate, endings: readonly ts.Node[]): boolean {
  const name = nameOf(candidate) ?? "";
  const saysSo = endings.some(
    (ending) => !ts.isIterationStatement(ending, false) && PLACEHOLDER_TEXT.test(ending.getText()),
  );
  // Only the first word of `failFast` counts, but any spelling of `NotImplemented`.
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  return saysSo && !FAILING_HELPER.test(words);
}
