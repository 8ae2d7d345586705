import * as ts from "typescript/ast";
import { referencesTo } from "../../src/compiler/references.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import type { Callees } from "./callees.ts";
import { type Call, calleeOf, isCall } from "./endings.ts";
import { type Candidate, variableOf } from "./functions.ts";

/** The calls of a function in all of the user's files, selected or not. */
export function callsTo(candidate: Candidate, callees: Callees, snapshot: Snapshot): Call[] {
  const declaration = variableOf(candidate) ?? candidate;
  const name =
    ts.getNameOfDeclaration(declaration) ??
    declaration.getModifiers()?.find(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
  const calls = (name ? referencesTo(name, snapshot) : []).flatMap((reference) => {
    const { parent } = reference;
    const callee = ts.isPropertyAccessExpression(parent) && parent.name === reference ? parent : reference;
    return isCall(callee.parent) && calleeOf(callee.parent) === callee ? callee.parent : [];
  });
  // The references of a method include those of the methods that it is related to.
  callees.load(calls);
  return calls.filter((call) => callees.targetOf(call) === candidate);
}
