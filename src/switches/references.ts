import * as ts from "typescript/ast";
import { identifiersNamed } from "../compiler/node-index.ts";
import { enclosingFunction, isAssigned, withoutParentheses } from "../compiler/syntax.ts";
import { isJavaScript } from "../files/paths.ts";
import type { Edit } from "../text/edits.ts";

const { SyntaxKind } = ts;

const EQUALITY = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);

export const isEquality = ({ operatorToken }: ts.BinaryExpression): boolean => EQUALITY.has(operatorToken.kind);

/** Takes off what does not change which value an expression names. */
export function bare(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) ? bare(node.expression) : node;
}

export function withoutCasts(node: ts.Node): ts.Node {
  const inner = bare(node);
  return ts.isAssertionExpression(inner) || ts.isSatisfiesExpression(inner) ? withoutCasts(inner.expression) : inner;
}

/** A name or a path from one: what the compiler narrows, and what can be read again without effect. */
export function isReference(node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node)) return isReference(bare(node.expression));
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return (ts.isNumericOrStringLikeLiteral(key) || isReference(key)) && isReference(bare(node.expression));
  }
  return (ts.isIdentifier(node) && node.text !== "undefined") || ts.isThisExpression(node);
}

/** Whether a path has a key that changes, as `tokens[index].kind` does in a loop. The compiler narrows no such path. */
export function hasChangingKey(reference: ts.Node): boolean {
  const node = bare(reference);
  if (ts.isTypeOfExpression(node)) return hasChangingKey(node.expression);
  if (!ts.isAccessExpression(node)) return false;
  return (ts.isElementAccessExpression(node) && changes(node.argumentExpression)) || hasChangingKey(node.expression);
}

function changes(key: ts.Node): boolean {
  if (!ts.isIdentifier(key)) return ts.isThisExpression(rootOf(key));
  const { pos, end } = enclosingFunction(key) ?? key.getSourceFile();
  return identifiersNamed(key.getSourceFile(), key.text).some(
    (mention) => pos <= mention.pos && mention.end <= end && isAssigned(mention),
  );
}

/** Equal for two spellings of one reference. */
export function pathOf(node: ts.Node): string {
  const inner = withoutCasts(node);
  if (ts.isPropertyAccessExpression(inner)) return `${pathOf(inner.expression)}.${inner.name.text}`;
  if (!ts.isElementAccessExpression(inner)) return inner.getText();
  const key = inner.argumentExpression;
  return `${pathOf(inner.expression)}.${ts.isNumericOrStringLikeLiteral(key) ? key.text : `[${key.getText()}]`}`;
}

/** The variable or `this` at which a reference starts. */
export function rootOf(reference: ts.Node): ts.Node {
  const node = bare(reference);
  return ts.isAccessExpression(node) ? rootOf(node.expression) : node;
}

/** What a test of this operand can narrow: for `x.kind` that is `x` or `x.kind`, for `typeof x` only `x`. */
export function subjectsOfOperand(operand: ts.Node): ts.Node[] {
  const node = bare(operand);
  if (ts.isTypeOfExpression(node)) return subjectsOfOperand(node.expression);
  if (!isReference(node)) return [];
  return ts.isAccessExpression(node) ? [bare(node.expression), node] : [node];
}

/** One test in a condition. */
export interface Test {
  node: ts.Node;
  operands: ts.Node[];
  /** `value` and `typeof` mean at run time what they mean to the compiler. A `guess` need not. */
  kind: "value" | "typeof" | "guess";
}

/** The tests that `||`, `&&` and `!` join in a condition, from left to right. */
export function testsIn(condition: ts.Node): Test[] {
  const tests: Test[] = [];
  const pending = [condition];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutParentheses(next);
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) pending.push(node.operand);
    else if (ts.isBinaryExpression(node) && ts.isLogicalOperator(node.operatorToken.kind)) {
      pending.push(node.right, node.left);
    } else tests.push({ node, ...testOf(node) });
  }
  return tests;
}

export function testOf(node: ts.Node): Omit<Test, "node"> {
  if (ts.isCallExpression(node)) {
    const receiver = ts.isPropertyAccessExpression(node.expression) ? [node.expression.expression] : [];
    return { operands: [...receiver, ...node.arguments], kind: "guess" };
  }
  if (!ts.isBinaryExpression(node)) return { operands: [node], kind: "guess" };
  const operands = [node.left, node.right];
  if (!isEquality(node)) return { operands, kind: "guess" };
  if (operands.map(bare).some(ts.isCallExpression)) return { operands, kind: "guess" };
  return { operands, kind: operands.map(bare).some(ts.isTypeOfExpression) ? "typeof" : "value" };
}

/** What a check is to name. */
export interface Subject {
  node: ts.Node;
  text: string;
  /** The edits that put it in a `const`, if it needs one. */
  edits: readonly Edit[];
  /** Why a valid value may arrive, if that is known beforehand. */
  doubt?: string;
}

export function subjectAt(node: ts.Node): Subject {
  return { node, text: node.getText().replace(/\s*[\r\n]\s*/g, ""), edits: [] };
}

/** `subject satisfies type`, as the language of the file spells it. */
export function satisfies(subject: string, type: string, file: string): string {
  return isJavaScript(file) ? `/** @satisfies {${type}} */ (${subject})` : `${subject} satisfies ${type}`;
}
