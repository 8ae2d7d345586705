import * as ts from "typescript/ast";
import { once } from "../../src/basics/collections.ts";
import { hasFunctionBody } from "../../src/compiler/node-index.ts";
import { enclosingFunction, ownerNameOf } from "../../src/compiler/syntax.ts";
import {
  leave,
  skipped,
  unresolved,
  type Context,
  type Fix,
  type Proposal,
  type Verdict,
} from "../../src/engine/propose/transform.ts";
import { forcedRemovals } from "../prune/forced.ts";
import { recountForSignature } from "../shared/counted-hints.ts";
import { replacedBy, replacementOf } from "../shared/replaced-files.ts";
import { breaksItsWord, chainOfEndings } from "../shared/true-never.ts";
import { annotate, type Annotation } from "./annotate.ts";
import type { Callees } from "./callees.ts";
import { callsTo } from "./callers.ts";
import { reasonToLeave } from "./eligibility.ts";
import { type Call, calleeOf, isCall } from "./endings.ts";
import { bodyOf, isAsync, nameOf, variableOf, type Candidate } from "./functions.ts";

/** "A function returning 'never' cannot have a reachable end point." */
const REACHABLE_END = 2534;
const CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");
const ONLY_PASSED_ON = skipped(
  "callback",
  "It is a local callback that is only passed on, so no call would gain by it.",
);

/** The fix for a function that never returns, or the reason to leave it. Undefined if its type says so already. */
export function proposalFor(
  candidate: Candidate,
  endings: readonly ts.Node[],
  callees: Callees,
  context: Context,
): Proposal | undefined {
  const untyped = endings.filter(isCall).filter((call) => callees.isUnresolved(call));
  if (untyped.length > 0) return leave(candidate, unresolved(untyped.map(calleeOf), context));

  const calls = once(() => callsTo(candidate, callees, context.snapshot));
  const callStatements = once(() =>
    calls()
      .map(({ parent }) => parent)
      .filter(ts.isExpressionStatement),
  );
  const annotation = annotate(candidate, context, () => callStatements().length > 0);
  if (!annotation) return undefined;
  const verdict = reasonToLeave(candidate, endings, context);
  if (verdict) return leave(candidate, verdict);
  if ("status" in annotation) return leave(candidate, annotation);
  if (variableOf(candidate) && enclosingFunction(candidate) && calls().length === 0)
    return leave(candidate, ONLY_PASSED_ON);

  const endsPath = (call: Call): boolean => callees.neverReturns(call) || callees.neverResolves(call);
  const { links, unproved } = chainOfEndings(candidate, context.snapshot, endsPath);
  const returning = unproved.find((link) => link !== candidate && breaksItsWord(link));
  if (returning) return leave(candidate, calleeReturns(returning));
  const [replacement] = [candidate, ...links.slice(1).filter(hasFunctionBody)].flatMap(
    (link) => replacementOf(link, context) ?? [],
  );
  if (replacement !== undefined) return leave(candidate, replacedBy(replacement));
  const fix = fixWith(annotation, candidate);
  const removals = context.settings.prune ? forcedRemovals(candidate, callStatements(), callees, context) : [];
  const pruningFix = {
    ...fix,
    message: `${fix.message} Also remove what only quieted the compiler after its calls.`,
    edits: [...fix.edits, ...removals],
  };
  return {
    node: candidate,
    fixes: removals.length > 0 ? [pruningFix, fix] : [fix],
    whenRejected: ({ code }) => (code === REACHABLE_END ? CAN_RETURN : undefined),
  };
}

function calleeReturns(callee: ts.Node): Verdict {
  const name = ownerNameOf(callee) || "default";
  return skipped("may-return", `It ends in a call of \`${name}\`, whose type says never, but whose body may return.`);
}

function fixWith({ edits, typesVariable }: Annotation, candidate: Candidate): Fix {
  const advice = typesVariable
    ? "but the compiler cannot tell that from its calls. Give the variable a type that returns `never`."
    : `but its type does not say so. Declare its result as \`${isAsync(candidate) ? "Promise<never>" : "never"}\`.`;
  return {
    reason: typesVariable ? "typed-variable" : bodyOf(candidate) ? "never-returns" : "noreturn-tag",
    message: `\`${nameOf(candidate) ?? "default"}\` never returns, ${advice}`,
    edits: [...edits, ...recountForSignature(candidate, edits)],
    changesBehavior: false,
    isLocal: false,
  };
}
