import * as ts from "typescript/ast";
import { isErased, siblingsOf } from "../../src/compiler/syntax.ts";

/** The statements after one in its block that would run, were they reached. A `break` is kept for linters. */
export function deadCodeAfter(statement: ts.Node): ts.Node[] {
  const runs = (other: ts.Node): boolean =>
    !ts.isBreakStatement(other) && !ts.isFunctionDeclaration(other) && !ts.isEmptyStatement(other) && !isErased(other);
  return siblingsOf(statement).filter((other) => other.pos >= statement.end && runs(other));
}

export function statementBefore(statement: ts.Node): ts.Node | undefined {
  return siblingsOf(statement).findLast(({ end }) => end <= statement.pos);
}

/** Whether a dead statement is the only one, and does no work: `return 0;` or `throw new Error("unreachable");`. */
export function isFiller(statement: ts.Node): boolean {
  const previous = statementBefore(statement);
  if (!previous || !ts.isExpressionStatement(previous) || deadCodeAfter(statement).length > 0) return false;
  if (!ts.isReturnStatement(statement) && !ts.isThrowStatement(statement)) return false;
  const { expression } = statement;
  if (!expression) return true;
  const makesError =
    ts.isThrowStatement(statement) && ts.isCallOrNewExpression(expression) && isNamedError(expression.expression);
  return makesError ? [...(expression.arguments ?? [])].every(isDummyValue) : isDummyValue(expression);
}

/** Any other call may do real work. */
function isNamedError(callee: ts.Node): boolean {
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  return ts.isIdentifier(name) && name.text.endsWith("Error");
}

function isDummyValue(node: ts.Node): boolean {
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isVoidExpression(node)
  ) {
    return isDummyValue(node.expression);
  }
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isDummyValue);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every((part) => ts.isPropertyAssignment(part) && isDummyValue(part.initializer));
  }
  return ts.isLiteralExpression(node) || ts.isBooleanLiteral(node) || ts.isNullLiteral(node) || ts.isIdentifier(node);
}
