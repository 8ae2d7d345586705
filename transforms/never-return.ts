import * as ts from "typescript/ast";
import { append } from "../src/basics/collections.ts";
import { enclosingFunction, fileOf } from "../src/compiler/syntax.ts";
import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import type { Context, Proposal, Transform } from "../src/engine/propose/transform.ts";
import { withoutLocalCallees } from "./never-return/callbacks.ts";
import { Callees } from "./never-return/callees.ts";
import { callsTo } from "./never-return/callers.ts";
import { type Call, calleeOf, endingsOf, firstCallsAskedAbout, isCall, surelyReturns } from "./never-return/endings.ts";
import { bodyOf, type Candidate, functionsToSearch, isAsync, isInline } from "./never-return/functions.ts";
import { proposalFor } from "./never-return/proposal.ts";

/** Gives `never` to the functions that cannot return, and to their wrappers. */
export const neverReturn: Transform = { name: "never-return", propose };

function propose(context: Context): Proposal[] {
  const callees = new Callees(context);
  const queue = new Set(loadCandidates(context, callees));
  const proposals = new Map<Candidate, Proposal>();
  /** By function, those that have been found to call it. Its fix sends them back to the queue. */
  const wrappers = new Map<Candidate, Candidate[]>();

  for (const candidate of queue) {
    queue.delete(candidate);
    if (proposals.has(candidate)) continue;
    const endsPath = (call: Call): boolean => {
      // A callback is only reported, which is worth no question beyond the batch.
      if (isInline(candidate) && !callees.isLoaded(call)) return false;
      const target = callees.targetOf(call);
      if (target) append(wrappers, target, candidate);
      return endsPathIn(candidate, call, callees);
    };
    const body = bodyOf(candidate);
    const endings = body ? endingsOf(body, endsPath) : [];
    const proposal = endings && proposalFor(candidate, endings, callees, context);
    if (!proposal) continue;
    proposals.set(candidate, proposal);
    if (!hasFix(proposal)) continue;

    const targets = endings.filter(isCall).flatMap((call) => callees.targetOf(call) ?? []);
    const needs = targets.flatMap((target) => (target !== candidate && proposals.get(target)) || []).filter(hasFix);
    proposals.set(candidate, { ...proposal, needs });
    callees.assumeNever(candidate);
    for (const wrapper of wrappers.get(candidate) ?? []) queue.add(wrapper);
    // Later rounds look at part of the code only, and would otherwise find one link of a chain each.
    if (context.searchesEverything) continue;
    for (const caller of editableCallersOf(candidate, callees, context)) queue.add(caller);
  }
  return [...proposals.values()];
}

const hasFix = ({ fixes }: Proposal): boolean => fixes.length > 0;

/** The functions that may never return, with their callees loaded in one batch. Those that need no callee come first. */
function loadCandidates(context: Context, callees: Callees): Candidate[] {
  const possible = functionsToSearch(context).flatMap((candidate) => {
    const body = bodyOf(candidate);
    return body && surelyReturns(body) ? [] : { candidate, calls: body ? firstCallsAskedAbout(body) : [] };
  });
  const inNamed = possible.flatMap(({ candidate, calls }) => (isInline(candidate) ? [] : calls));
  const inCallbacks = possible.flatMap(({ candidate, calls }) => (isInline(candidate) ? calls : []));
  callees.load([...inNamed, ...withoutLocalCallees(inCallbacks, context.snapshot)]);
  return possible.toSorted((one, other) => one.calls.length - other.calls.length).map(({ candidate }) => candidate);
}

function endsPathIn(caller: Candidate, call: Call, callees: Callees): boolean {
  // A promise that rejects ends only an async function, and only by being returned or awaited.
  const waitsForPromise = isAsync(caller) && !ts.isExpressionStatement(call.parent);
  return callees.neverReturns(call) || (waitsForPromise && callees.neverResolves(call)) || isUntypedExit(call, callees);
}

/** `process.exit()` without Node's types. It is reported, so that the user learns what is missing. */
function isUntypedExit(call: Call, callees: Callees): boolean {
  const callee = calleeOf(call);
  if (!ts.isPropertyAccessExpression(callee) || !ts.isIdentifier(callee.expression)) return false;
  return callee.expression.text === "process" && callee.name.text === "exit" && callees.isUnresolved(call);
}

function editableCallersOf(candidate: Candidate, callees: Callees, context: Context): Candidate[] {
  return callsTo(candidate, callees, context.snapshot)
    .flatMap((call) => enclosingFunction(call) ?? [])
    .filter((caller) => context.files.includes(fileOf(caller)));
}

export default asJscodeshiftTransform(neverReturn);
