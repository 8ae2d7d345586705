import type * as ts from "typescript/ast";
import { forbidsDeadCode } from "../src/compiler/diagnostics.ts";
import { fileOf } from "../src/compiler/syntax.ts";
import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import {
  type Context,
  leave,
  type Proposal,
  skipped,
  type Transform,
  unresolved,
} from "../src/engine/propose/transform.ts";
import type { Edit } from "../src/text/edits.ts";
import { annotate } from "./never-return/annotate.ts";
import { Calls } from "./never-return/calls.ts";
import { reasonToLeave } from "./never-return/eligibility.ts";
import { calleeOf, endingsOf, isCall } from "./never-return/endings.ts";
import { type Candidate, functionsAt, nameOf, taggedNoReturn } from "./never-return/functions.ts";
import { EndingNames } from "./never-return/names.ts";
import { deadCodeAfter, isFiller, removalOf } from "./prune/filler.ts";
import { mayBeStubbed } from "./prune/stubs.ts";

/** "A function returning 'never' cannot have a reachable end point." */
const REACHABLE_END = 2534;
const CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");

/** Gives `never` to the functions that cannot return, and to their wrappers. */
export const neverReturn: Transform = {
  name: "never-return",
  start() {
    const names = new EndingNames();
    return (context) => propose(context, names);
  },
};

function propose(context: Context, names: EndingNames): Proposal[] {
  const proposals = new Map<ts.Node, Proposal>();
  const calls = new Calls(context, names, proposals);

  // A function that gets a fix sends its callers back to the queue, so a chain takes one round.
  const queue = new Set([...taggedNoReturn(context), ...functionsAt(context, calls.possibleEndings())]);
  for (const candidate of queue) {
    queue.delete(candidate);
    const proposal = proposals.has(candidate) ? undefined : consider(candidate, context, calls);
    if (!proposal) continue;
    proposals.set(candidate, proposal);
    if (proposal.fixes.length === 0) continue;
    for (const caller of functionsAt(context, calls.toFixed(candidate))) queue.add(caller);
  }
  return [...proposals.values()];
}

function consider(candidate: Candidate, context: Context, calls: Calls): Proposal | undefined {
  const body = "body" in candidate ? candidate.body : undefined;
  const endings = body ? endingsOf(body, (call) => calls.judge(call, candidate) !== undefined) : [];
  if (!endings) return undefined;
  const finalCalls = endings.filter(isCall);
  const callees = finalCalls.map((call) => calls.judge(call, candidate));
  const untyped = finalCalls.filter((_, index) => callees[index] === "unresolved").map(calleeOf);
  if (untyped.length > 0) return leave(candidate, unresolved(untyped, context));

  const annotation = annotate(candidate, context, () => calls.statementsCalling(candidate).length > 0);
  if (!annotation) return undefined;
  const verdict = reasonToLeave(candidate, endings, context);
  if (verdict) return leave(candidate, verdict);
  if ("status" in annotation) return leave(candidate, annotation);

  const name = `\`${nameOf(candidate) ?? "default"}\``;
  const message = annotation.typesVariable
    ? `${name} never returns. With the type on the variable, the compiler knows that a call ends the path.`
    : `${name} never returns. Declaring that tells its callers and the compiler.`;
  const reason = annotation.typesVariable ? "typed-variable" : body ? "never-returns" : "noreturn-tag";
  const fix = { reason, message, edits: annotation.edits, changesBehavior: false, isLocal: false };
  const removals = context.settings.prune ? removalsAfterCalls(candidate, context, calls) : [];
  const pruning = {
    ...fix,
    message: `${message} What only quieted the compiler after its calls goes.`,
    edits: [...fix.edits, ...removals],
  };
  return {
    node: candidate,
    fixes: removals.length > 0 ? [pruning, fix] : [fix],
    needs: callees.filter((callee) => typeof callee === "object"),
    whenRejected: ({ code }) => (code === REACHABLE_END ? CAN_RETURN : undefined),
  };
}

/** Where dead code is an error, the fix cannot be made without removing that which it creates. */
function removalsAfterCalls(candidate: Candidate, context: Context, calls: Calls): Edit[] {
  const blocked = calls
    .statementsCalling(candidate)
    .filter((statement) => forbidsDeadCode(context.snapshot, fileOf(statement)));
  if (blocked.length === 0 || mayBeStubbed(candidate, context, calls)) return [];
  return blocked
    .flatMap(deadCodeAfter)
    .filter((dead) => isFiller(dead) && context.mayEdit(dead))
    .map(removalOf);
}

export default asJscodeshiftTransform(neverReturn);
