import * as ts from "typescript/ast";
import { once } from "../../src/basics/collections.ts";
import { hasFunctionBody } from "../../src/compiler/node-index.ts";
import { enclosingFunction, fileOf, ownerNameOf } from "../../src/compiler/syntax.ts";
import {
  skipped,
  unresolved,
  withoutFix,
  type Context,
  type Fix,
  type Proposal,
  type Verdict,
} from "../../src/engine/propose/transform.ts";
import { forcedRemovals } from "../prune/doubts.ts";
import { recountForSignature } from "../shared/counted-hints.ts";
import { replacedBy, replacementOf } from "../shared/replaced-files.ts";
import { breaksItsWord, chainOfEndings } from "../shared/true-never.ts";
import { annotate, type Annotation } from "./annotate.ts";
import { callsTo, type Callees } from "./callees.ts";
import { contractOf } from "./contracts.ts";
import { calleeOf, isCall, type Call } from "./endings.ts";
import { bodyOf, isAsync, isInline, nameOf, variableHolding, type FunctionNode } from "./functions.ts";
import { isPlaceholder } from "./placeholders.ts";

/** "A function returning 'never' cannot have a reachable end point." */
const REACHABLE_END = 2534;
const CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");
const ONLY_PASSED_ON = skipped(
  "callback",
  "It is a local callback that is only passed on, so no call would gain by it.",
);

/** The fix for a function that never returns, or the reason to leave it. Undefined if its type says so already. */
export function proposalFor(
  func: FunctionNode,
  endings: readonly ts.Node[],
  callees: Callees,
  context: Context,
): Proposal | undefined {
  const untyped = endings.filter(isCall).filter((call) => callees.isUnresolved(call));
  if (untyped.length > 0) return withoutFix(func, unresolved(untyped.map(calleeOf), context));

  const calls = once(() => callsTo(func, callees, context.snapshot));
  const callStatements = once(() =>
    calls()
      .map(({ parent }) => parent)
      .filter(ts.isExpressionStatement),
  );
  const annotation = annotate(func, context, () => callStatements().length > 0);
  if (!annotation) return undefined;
  const verdict = reasonToLeave(func, endings, context);
  if (verdict) return withoutFix(func, verdict);
  if ("status" in annotation) return withoutFix(func, annotation);
  if (variableHolding(func) && enclosingFunction(func) && calls().length === 0) return withoutFix(func, ONLY_PASSED_ON);

  const endsPath = (call: Call): boolean => callees.neverReturns(call) || callees.neverResolves(call);
  const { links, unproved } = chainOfEndings(func, context.snapshot, endsPath);
  const returning = unproved.find((link) => link !== func && breaksItsWord(link, context.snapshot));
  if (returning) return withoutFix(func, calleeReturns(returning));
  const [replacement] = [func, ...links.slice(1).filter(hasFunctionBody)].flatMap(
    (link) => replacementOf(link, context) ?? [],
  );
  if (replacement !== undefined) return withoutFix(func, replacedBy(replacement));
  const fix = fixWith(annotation, func);
  const removals = context.settings.prune ? forcedRemovals(func, callStatements(), callees, context) : [];
  const pruningFix = {
    ...fix,
    message: `${fix.message} Also remove what only quieted the compiler after its calls.`,
    edits: [...fix.edits, ...removals],
  };
  return {
    node: func,
    fixes: removals.length > 0 ? [pruningFix, fix] : [fix],
    whenRejected: ({ code }) => (code === REACHABLE_END ? CAN_RETURN : undefined),
  };
}

function calleeReturns(callee: ts.Node): Verdict {
  const name = ownerNameOf(callee) || "default";
  return skipped("may-return", `It ends in a call of \`${name}\`, whose type says never, but whose body may return.`);
}

function fixWith({ edits, typesVariable }: Annotation, func: FunctionNode): Fix {
  const advice = typesVariable
    ? "but the compiler cannot tell that from its calls. Give the variable a type that returns `never`."
    : `but its type does not say so. Declare its result as \`${isAsync(func) ? "Promise<never>" : "never"}\`.`;
  return {
    reason: typesVariable ? "typed-variable" : bodyOf(func) ? "never-returns" : "noreturn-tag",
    message: `\`${nameOf(func) ?? "default"}\` never returns, ${advice}`,
    edits: [...edits, ...recountForSignature(func, edits)],
    changesBehavior: false,
    isLocal: false,
  };
}

/** Why a function that never returns keeps its type all the same. */
function reasonToLeave(func: FunctionNode, endings: readonly ts.Node[], context: Context): Verdict | undefined {
  const variable = variableHolding(func);
  if (ts.isConstructorDeclaration(func)) return skipped("constructor", "A constructor has no return type.");
  if (ts.isAccessorDeclaration(func)) return skipped("accessor", "An accessor's type is that of its property.");
  if ("asteriskToken" in func && func.asteriskToken) {
    return skipped("generator", "A generator returns an iterator.");
  }
  if (isInline(func)) return skipped("callback", "An inline function takes its type from its place.");
  if (variable && ts.isVariableDeclaration(variable) && !(variable.parent.flags & ts.NodeFlags.Const)) {
    return skipped("reassignable", "The variable can be given another function.");
  }
  if (!variable && isOverloaded(func, context)) return skipped("overload", "It is overloaded.");
  if (context.settings.allFunctions || endings.length === 0) return undefined;

  if (isPlaceholder(func, endings, context.snapshot)) {
    return skipped("placeholder", "It looks like a placeholder. --all-functions rewrites it.");
  }
  const contract = contractOf(variable ?? func, context);
  return contract === undefined ? undefined : skipped("contract", `${contract} --all-functions rewrites it.`);
}

function isOverloaded(func: FunctionNode, { snapshot }: Context): boolean {
  const { declarations } = snapshot.checker(fileOf(func)).getSymbolOfDeclaration(func);
  return declarations.filter(({ kind }) => kind === func.kind).length > 1;
}
