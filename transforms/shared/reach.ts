import * as ts from "typescript/ast";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { descendants, enclosingFunction, fileOf, flowContainerOf } from "../../src/compiler/syntax.ts";
import { resultsAround } from "../../src/compiler/types.ts";
import type { Fix } from "../../src/engine/propose/transform.ts";
import { isJavaScript } from "../../src/files/paths.ts";

// A fix that opens or closes a path can change what the compiler infers. Its reach tells the proof which files to check.

export type FixReach = Pick<Fix, "isLocal" | "keepsReturnType">;

/** For a fix that must leave an inferred result as it is. The proof compares the two, so other files need no check. */
export function reachKeepingResult(statement: ts.Node, snapshot: Snapshot): FixReach {
  const sealed = sealedFunctionAround(statement);
  const isInferred = [enclosingFunction(statement), sealed].some((around) => around && !around.type);
  // A class or a `typeof` type can change its shape while the result's type reads the same.
  const canHideChange = (node: ts.Node): boolean => ts.isClassLikeDeclaration(node) || ts.isTypeQueryNode(node);
  return {
    isLocal: sealed !== undefined && (sealed.type !== undefined || ![...descendants(sealed)].some(canHideChange)),
    keepsReturnType: isInferred ? resultsAround(snapshot.checker(fileOf(statement)), statement) : undefined,
  };
}

/** For a fix that may narrow an inferred result, which the function's callers then have to bear. */
export function reachChangingResult(statement: ts.Node): FixReach {
  return { isLocal: sealedFunctionAround(statement)?.type !== undefined };
}

/**
 * The function whose paths a statement is part of, if its result is the only type that those paths can pass on.
 * The paths of a file also give types to its variables, and those of a constructor to properties.
 */
export function sealedFunctionAround(statement: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const container = flowContainerOf(statement);
  if (!ts.isFunctionLikeDeclaration(container) || ts.isConstructorDeclaration(container)) return undefined;
  // In JavaScript, any assignment to a property of `this` or `exports` declares it.
  const canHoldProperties = (node: ts.Node): boolean =>
    ts.isThisExpression(node) || (ts.isIdentifier(node) && node.text === "exports");
  return isJavaScript(fileOf(statement)) && [...descendants(container)].some(canHoldProperties) ? undefined : container;
}
