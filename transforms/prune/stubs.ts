import * as ts from "typescript/ast";
import { uniqueBy } from "../../src/basics/collections.ts";
import { declarationAround, namesOf } from "../../src/compiler/declarations.ts";
import { fileOf } from "../../src/compiler/syntax.ts";
import type { Context } from "../../src/engine/propose/transform.ts";
import { isDependencyPath } from "../../src/files/paths.ts";
import type { Mocks } from "../../src/modules/mocks.ts";
import type { Callees } from "../never-return/callees.ts";
import { type Call, endingsOf, isCall } from "../never-return/endings.ts";

/** What ends the process is the first thing that tests replace: `process.exit`, `Deno.exit`, `abort`. */
const ENDS_PROCESS = /exit|abort|kill|quit/i;

/** Whether a test may make a function return after all, so that the code after its calls does run. */
export function mayBeStubbed(callee: ts.Node, context: Context, callees: Callees, seen = new Set<ts.Node>()): boolean {
  if (seen.has(callee)) return false;
  seen.add(callee);
  const file = fileOf(callee);
  const names = namesOf(declarationAround(callee) ?? callee);
  const body = ts.isFunctionLikeDeclaration(callee) ? callee.body : undefined;
  if (!body && names.some((name) => ENDS_PROCESS.test(name))) return true;

  const owners = uniqueBy(
    [file, ...context.dueFiles].filter((other) => !isDependencyPath(other)),
    context.mocksOf,
  );
  const isReplaced = (mocks: Mocks): boolean =>
    names.some((name) => mocks.mayReplace(name)) ||
    (isDependencyPath(file) ? mocks.mayReplacePackageOf(file) : mocks.mayReplaceFile(file));
  if (owners.map(context.mocksOf).some(isReplaced)) return true;

  // A wrapper returns if what it calls does.
  const endings = body ? endingsOf(body, (call) => callees.neverReturns(call)) : [];
  return !endings || endings.filter(isCall).some((call) => isCallStubbed(call, context, callees, seen));
}

export function isCallStubbed(call: Call, context: Context, callees: Callees, seen?: Set<ts.Node>): boolean {
  const declaration = context.snapshot.resolve(
    context.snapshot.checker(fileOf(call)).getResolvedSignature(call).declaration,
  );
  // A constant may have its type written apart from its function.
  const held = declaration && ts.isVariableDeclaration(declaration.parent) ? declaration.parent.initializer : undefined;
  const callee = held ?? declaration;
  return !callee || mayBeStubbed(callee, context, callees, seen);
}
