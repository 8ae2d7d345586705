import * as ts from "typescript/ast";
import { ownNodes } from "../../../src/compiler/syntax.ts";
import type { Test } from "../../../src/switches/references.ts";
import type { Site } from "../../../src/switches/sites.ts";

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
