import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { descendants } from "../../../src/compiler/syntax.ts";
import { demandsNever, isNever } from "../../../src/compiler/types.ts";
import { isReference, pathOf } from "./references.ts";
import { nextStatement, type Site } from "./sites.ts";

/** A place where the code already asks the compiler whether the subject is `never`. */
export interface ExistingCheck {
  /** A `call` passes it to a function, whatever its name. All other idioms are `inline`. */
  kind: "call" | "inline";
  reference: ts.Node;
  /** The `as never` that defeats the check. */
  cast?: ts.Node;
}

export function existingCheck({ node, branch, subjects }: Site, checker: Checker): ExistingCheck | undefined {
  const place = branch ?? nextStatement(node);
  if (!place) return undefined;
  const paths = new Set(subjects.map(pathOf));
  if (branch && /@satisfies\s*\{\s*never\s*\}/.test(branch.getText())) return { kind: "inline", reference: branch };

  // A site inside the branch has checks of its own.
  for (const reference of descendants(place, (inner) => !ts.isSwitchStatement(inner))) {
    if (ts.isTypeQueryNode(reference) && paths.has(reference.exprName.getText())) return { kind: "call", reference };
    if (!isReference(reference) || !paths.has(pathOf(reference))) continue;
    let value = reference;
    let cast: ts.Node | undefined;
    while (ts.isParenthesizedExpression(value.parent) || ts.isAssertionExpression(value.parent)) {
      value = value.parent;
      if (ts.isAssertionExpression(value)) cast = value;
    }
    if (takesOnlyNever(value, checker)) {
      return { kind: ts.isCallOrNewExpression(value.parent) ? "call" : "inline", reference, cast };
    }
  }
  return undefined;
}

function takesOnlyNever(value: ts.Node, checker: Checker): boolean {
  const { parent } = value;
  if (ts.isSatisfiesExpression(parent) || ts.isVariableDeclaration(parent)) {
    return parent.type !== undefined && isNever(checker.getTypeFromTypeNode(parent.type));
  }
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    return parent.right === value && isNever(checker.getContextualType(parent.right));
  }
  if (!ts.isCallOrNewExpression(parent)) return false;
  const index = [...(parent.arguments ?? [])].findIndex((argument) => argument === value);
  if (index < 0) return false;

  // `log<T>(value: T)` takes `never` here too, but does not demand it.
  const resolved = checker.getResolvedSignature(parent);
  const signature = parent.typeArguments ? resolved : (resolved.getTarget() ?? resolved);
  return demandsNever(checker.getParameterType(signature, index));
}
