import * as ts from "typescript/ast";
import { append } from "../src/basics/collections.ts";
import { enclosingFunction, fileOf } from "../src/compiler/syntax.ts";
import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import type { Context, Proposal, Transform } from "../src/engine/propose/transform.ts";
import { withoutLocalCallees } from "./never-return/callbacks.ts";
import { Callees, callsTo } from "./never-return/callees.ts";
import { calleeOf, endingsOf, firstCallsAskedAbout, isCall, surelyReturns, type Call } from "./never-return/endings.ts";
import { bodyOf, functionsToSearch, isAsync, isInline, type FunctionNode } from "./never-return/functions.ts";
import { proposalFor } from "./never-return/proposal.ts";

/** Gives `never` to the functions that cannot return, and to their wrappers. */
export const neverReturn: Transform = { name: "never-return", propose };

function propose(context: Context): Proposal[] {
  const callees = new Callees(context);
  const queue = new Set(loadFunctions(context, callees));
  const proposals = new Map<FunctionNode, Proposal>();
  /** By function, those that have been found to call it. Its fix sends them back to the queue. */
  const wrappers = new Map<FunctionNode, FunctionNode[]>();

  for (const func of queue) {
    queue.delete(func);
    if (proposals.has(func)) continue;
    const endsPath = (call: Call): boolean => {
      // A callback is only reported, which is worth no question beyond the batch.
      if (isInline(func) && !callees.isLoaded(call)) return false;
      const target = callees.targetOf(call);
      if (target) append(wrappers, target, func);
      return endsPathIn(func, call, callees);
    };
    const body = bodyOf(func);
    const endings = body ? endingsOf(body, endsPath) : [];
    const proposal = endings && proposalFor(func, endings, callees, context);
    if (!proposal) continue;
    proposals.set(func, proposal);
    if (!hasFix(proposal)) continue;

    const targets = endings.filter(isCall).flatMap((call) => callees.targetOf(call) ?? []);
    const needs = targets.flatMap((target) => (target !== func && proposals.get(target)) || []).filter(hasFix);
    proposals.set(func, { ...proposal, needs });
    callees.assumeNever(func);
    for (const wrapper of wrappers.get(func) ?? []) queue.add(wrapper);
    // Later rounds look at part of the code only, and would otherwise find one link of a chain each.
    if (context.searchesEverything) continue;
    for (const caller of editableCallersOf(func, callees, context)) queue.add(caller);
  }
  return [...proposals.values()];
}

const hasFix = ({ fixes }: Proposal): boolean => fixes.length > 0;

/** The functions that may never return, with their callees loaded in one batch. Those that need no callee come first. */
function loadFunctions(context: Context, callees: Callees): FunctionNode[] {
  const possible = functionsToSearch(context).flatMap((func) => {
    const body = bodyOf(func);
    return body && surelyReturns(body) ? [] : { func, calls: body ? firstCallsAskedAbout(body) : [] };
  });
  const inNamed = possible.flatMap(({ func, calls }) => (isInline(func) ? [] : calls));
  const inCallbacks = possible.flatMap(({ func, calls }) => (isInline(func) ? calls : []));
  callees.load([...inNamed, ...withoutLocalCallees(inCallbacks, context.snapshot)]);
  return possible.toSorted((one, other) => one.calls.length - other.calls.length).map(({ func }) => func);
}

function endsPathIn(caller: FunctionNode, call: Call, callees: Callees): boolean {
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

function editableCallersOf(func: FunctionNode, callees: Callees, context: Context): FunctionNode[] {
  return callsTo(func, callees, context.snapshot)
    .flatMap((call) => enclosingFunction(call) ?? [])
    .filter((caller) => context.files.includes(fileOf(caller)));
}

export default asJscodeshiftTransform(neverReturn);
