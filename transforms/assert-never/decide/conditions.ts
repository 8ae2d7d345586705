import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { ownNodes } from "../../../src/compiler/syntax.ts";
import { isNever, membersOf } from "../../../src/compiler/types.ts";
import { constraintOf } from "../../../src/switches/members.ts";
import { bare, isReference, pathOf, subjectsOfOperand, type Test } from "../../../src/switches/references.ts";
import type { Site } from "../../../src/switches/sites.ts";
import type { Facts } from "./facts.ts";

const INEQUALITY = new Set([ts.SyntaxKind.ExclamationEqualsToken, ts.SyntaxKind.ExclamationEqualsEqualsToken]);
const ABSENT = TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Void;
const ALWAYS_TRUTHY = TypeFlags.Object | TypeFlags.NonPrimitive;

/**
 * After `const next = list[index]`, the condition `next !== undefined` cannot fail for the compiler, and leaves `next`
 * as `never`. But the author knows better than the type, and the last branch does run.
 */
export function doubtsPresenceOf(subject: ts.Node, { site, narrowing }: Facts): boolean {
  const type = narrowing.subjects.find((found) => found.subject === subject)?.type;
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

/**
 * `"hidden" in document` and `typeof value.then` ask what an object can do, and the type leaves no room for the answer
 * "no". So the compiler says `never` where no member has been ruled out, and the last branch does run.
 */
export function detectsFeature(subject: ts.Node, { site, narrowing, context }: Facts): boolean {
  const isPartOfSubject = (node: ts.Node): boolean => `${pathOf(node)}.`.startsWith(`${pathOf(subject)}.`);
  const ownTests = site.tests.filter(({ operands }) => operands.flatMap(subjectsOfOperand).some(isPartOfSubject));
  const comparesMembers = ownTests.some(
    ({ kind, operands }) => kind === "value" && !operands.map(bare).some(isAbsence),
  );
  if (ownTests.length === 0 || comparesMembers) return false;

  const checker = context.snapshot.checker(site.file);
  const tested = narrowing.subjects.find((found) => found.subject === subject)?.type;
  const symbol = ts.isThisExpression(subject) ? undefined : checker.getSymbolAtLocation(subject);
  const declared = symbol ? constraintOf(checker.getTypeOfSymbol(symbol), checker) : tested;
  const hasMembers = declared?.isUnionType() && (tested?.isUnionType() || declared.getNonNullableType().isUnionType());
  // A union's members may all have the first feature, so that the later tests are of nothing.
  const lastMention = ownTests
    .at(-1)
    ?.operands.flatMap(subjectsOfOperand)
    .find((node) => pathOf(node) === pathOf(subject));
  return !hasMembers || (lastMention !== undefined && isNever(checker.getTypeAtLocation(lastMention)));
}

const isAbsence = (node: ts.Node): boolean =>
  ts.isNullLiteral(node) || (ts.isIdentifier(node) && node.text === "undefined");

const EQUALS = new Set([ts.SyntaxKind.EqualsEqualsToken, ts.SyntaxKind.EqualsEqualsEqualsToken]);

export const lacksElse = ({ node, branch }: Site): boolean => ts.isIfStatement(node) && !branch;

/** Whether a new member could pass all tests, and an added `else` would be the chain's own. */
export function mayTakeElse({ tests, arms }: Site): boolean {
  // After `else if (x !== "a")` or `else if (!x)` nothing is left, however the type grows.
  const picksMembers = ({ node, kind }: Test): boolean => {
    const around = ts.findAncestor(node.parent, (outer) => !ts.isParenthesizedExpression(outer));
    if (around && ts.isPrefixUnaryExpression(around)) return false;
    return ts.isBinaryExpression(node)
      ? kind === "guess" || EQUALS.has(node.operatorToken.kind)
      : ts.isCallExpression(node);
  };
  const last = arms.at(-1);
  const wouldTakeElse = (inner: ts.Node): boolean => ts.isIfStatement(inner) && inner.end === last?.end;
  return tests.every(picksMembers) && last !== undefined && !ownNodes(last).some(wouldTakeElse);
}
