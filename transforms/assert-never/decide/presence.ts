import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { membersOf } from "../../../src/compiler/types.ts";
import { constraintOf } from "../../../src/switches/finite.ts";
import { bare, isReference, pathOf } from "../../../src/switches/references.ts";
import type { Facts } from "./facts.ts";

const INEQUALITY = new Set([ts.SyntaxKind.ExclamationEqualsToken, ts.SyntaxKind.ExclamationEqualsEqualsToken]);
const ABSENT = TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Void;
const ALWAYS_TRUTHY = TypeFlags.Object | TypeFlags.NonPrimitive;

/**
 * After `const next = list[index]`, the condition `next !== undefined` cannot fail for the compiler, and leaves `next`
 * as `never`. But the author knows better than the type, and the last branch does run.
 */
export function doubtsPresenceOf(subject: ts.Node, { site, narrowing }: Facts): boolean {
  const type = narrowing.types.find((found) => found.subject === subject)?.before;
  if (!type || site.conditions.length === 0) return false;
  const members = membersOf(constraintOf(type, narrowing.checker));
  const isSubject = (node: ts.Node): boolean => isReference(node) && pathOf(node) === pathOf(subject);

  return site.conditions.map(bare).some((condition) => {
    if (isSubject(condition)) return members.every(({ flags }) => flags & ALWAYS_TRUTHY);
    if (!ts.isBinaryExpression(condition) || !INEQUALITY.has(condition.operatorToken.kind)) return false;
    const sides = [condition.left, condition.right].map(bare);
    return sides.some(isSubject) && sides.some(isAbsence) && !members.some(({ flags }) => flags & ABSENT);
  });
}

const isAbsence = (node: ts.Node): boolean =>
  ts.isNullLiteral(node) || (ts.isIdentifier(node) && node.text === "undefined");
