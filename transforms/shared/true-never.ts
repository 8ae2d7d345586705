import * as ts from "typescript/ast";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { fileOf, siblingsOf } from "../../src/compiler/syntax.ts";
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

/**
 * The functions through which a function's paths end, itself first, down to a throw, an endless loop or an exit of the
 * runtime. Undefined if a path returns, or ends in a call that only says `never`.
 */
export function chainOfEndings(
  callee: ts.Node,
  snapshot: Snapshot,
  saysNever: (call: Call) => boolean,
): ts.Node[] | undefined {
  // The set grows while it is walked.
  const chain = new Set([callee]);
  const exits = new Set<ts.Node>();
  for (const link of chain) {
    if (exits.has(link) || RUNTIME_TYPES.test(fileOf(link))) continue;
    const body = ts.isFunctionLikeDeclaration(link) ? bodyOf(link) : undefined;
    const endings = body && endingsOf(body, saysNever);
    if (!endings) return undefined;
    for (const call of endings.filter(isCall)) {
      const next = calleeBehind(call, snapshot);
      if (!next) return undefined;
      chain.add(next);
      if (isExit(call)) exits.add(next);
    }
  }
  return [...chain];
}

export const isExit = (call: Call): boolean => EXITS.has(calleeOf(call).getText());
