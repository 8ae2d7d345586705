import * as ts from "typescript/ast";
import { fileOf } from "../../src/compiler/syntax.ts";
import { type Context, skipped, type Verdict } from "../../src/engine/propose/transform.ts";
import { contractOf } from "./contracts.ts";
import { type Candidate, isInline, variableOf } from "./functions.ts";
import { isPlaceholder } from "./placeholders.ts";

/** Why a function that never returns keeps its type all the same. */
export function reasonToLeave(
  candidate: Candidate,
  endings: readonly ts.Node[],
  context: Context,
): Verdict | undefined {
  const variable = variableOf(candidate);
  if (ts.isConstructorDeclaration(candidate)) return skipped("constructor", "A constructor has no return type.");
  if (ts.isAccessorDeclaration(candidate)) return skipped("accessor", "An accessor's type is that of its property.");
  if ("asteriskToken" in candidate && candidate.asteriskToken) {
    return skipped("generator", "A generator returns an iterator.");
  }
  if (isInline(candidate)) return skipped("callback", "An inline function takes its type from its place.");
  if (variable && ts.isVariableDeclaration(variable) && !(variable.parent.flags & ts.NodeFlags.Const)) {
    return skipped("reassignable", "The variable can be given another function.");
  }
  if (!variable && isOverloaded(candidate, context)) return skipped("overload", "It is overloaded.");
  if (context.settings.allFunctions || endings.length === 0) return undefined;

  if (isPlaceholder(candidate, endings, context.snapshot)) {
    return skipped("placeholder", "It looks like a placeholder. --all-functions rewrites it.");
  }
  const contract = contractOf(variable ?? candidate, context);
  return contract === undefined ? undefined : skipped("contract", `${contract} --all-functions rewrites it.`);
}

function isOverloaded(candidate: Candidate, { snapshot }: Context): boolean {
  const { declarations } = snapshot.checker(fileOf(candidate)).getSymbolOfDeclaration(candidate);
  return declarations.filter(({ kind }) => kind === candidate.kind).length > 1;
}
