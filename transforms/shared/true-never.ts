import * as ts from "typescript/ast";
import { hasFunctionBody } from "../../src/compiler/node-index.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { fileOf, siblingsOf } from "../../src/compiler/syntax.ts";
import { isNever, isPromiseOfNever } from "../../src/compiler/types.ts";
import { calleeOf, endingsOf, isCall, type Call } from "../never-return/endings.ts";
import { bodyOf } from "../never-return/functions.ts";

// `never` is only a claim: `(value: never): never => value` compiles, and returns.

/** The runtime's own functions, such as `process.exit` and `assert.fail`, keep their word. */
const RUNTIME_TYPES = /\/@types\/(?:node|bun|deno)\/|\/bun-types\//;
const EXITS = new Set(["process.exit", "process.abort", "Deno.exit"]);

/** The function that a call runs, or its declaration if it has no body that we can see. */
export function calleeBehind(call: Call, snapshot: Snapshot): ts.Node | undefined {
  const declaration = snapshot.resolve(snapshot.checker(fileOf(call)).getResolvedSignature(call).declaration);
  return declaration && implementationOf(declaration);
}

/** A signature may stand apart from its function: as the type of a constant, or as an overload. */
export function implementationOf(signature: ts.Node): ts.Node {
  const { parent } = signature;
  if (ts.isVariableDeclaration(parent)) return parent.initializer ?? signature;
  if (!ts.isFunctionDeclaration(signature) || signature.body) return signature;
  const namesakes = siblingsOf(signature)
    .filter(ts.isFunctionDeclaration)
    .filter(({ name }) => name?.text === signature.name?.text);
  return namesakes.find(({ body }) => body) ?? signature;
}

/** Where all paths of a function end, followed from call to call. */
export interface Chain {
  /** The functions on the way, the first included. */
  links: ts.Node[];
  /** Those of them whose bodies show no throw, endless loop or exit of the runtime, or that have no body. */
  unproved: ts.Node[];
}

export function chainOfEndings(callee: ts.Node, snapshot: Snapshot, saysNever: (call: Call) => boolean): Chain {
  // The set grows while it is walked.
  const links = new Set([callee]);
  const exits = new Set<ts.Node>();
  const unproved: ts.Node[] = [];
  for (const link of links) {
    if (exits.has(link) || RUNTIME_TYPES.test(fileOf(link))) continue;
    const body = ts.isFunctionLikeDeclaration(link) ? bodyOf(link) : undefined;
    const endings = body && endingsOf(body, saysNever);
    if (!endings) unproved.push(link);
    for (const call of endings?.filter(isCall) ?? []) {
      const next = calleeBehind(call, snapshot);
      if (next) links.add(next);
      else unproved.push(call);
      if (next && isExit(call)) exits.add(next);
    }
  }
  return { links: [...links], unproved };
}

/** Whether an unproved link has a body that belies its written `never`, as `return null as never` does. */
export function breaksItsWord(link: ts.Node, snapshot: Snapshot): boolean {
  if (!hasFunctionBody(link)) return false;
  const checker = snapshot.checker(fileOf(link));
  const variableType = ts.isVariableDeclaration(link.parent) ? link.parent.type : undefined;
  const results = variableType
    ? checker
        .getTypeFromTypeNode(variableType)
        .getCallSignatures()
        .map((signature) => signature.getReturnType())
    : [link.type && checker.getTypeFromTypeNode(link.type)];
  return results.every((result) => result && (isNever(result) || isPromiseOfNever(result, checker)));
}

const isExit = (call: Call): boolean => EXITS.has(calleeOf(call).getText());
