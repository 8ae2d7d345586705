import * as ts from "typescript/ast";
import { ownNodes } from "../compiler/syntax.ts";

/** Whether a reader, or a linter without types, can see that a statement never runs on into the next. */
export function visiblyEnds(node: ts.Node | undefined): boolean {
  if (!node) return false;
  if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) return node.statements.some(visiblyEnds);
  if (ts.isIfStatement(node)) {
    let rest: ts.Node | undefined = node;
    while (rest && ts.isIfStatement(rest) && visiblyEnds(rest.thenStatement)) rest = rest.elseStatement;
    return rest !== undefined && !ts.isIfStatement(rest) && visiblyEnds(rest);
  }
  if (ts.isTryStatement(node)) {
    return (
      visiblyEnds(node.finallyBlock) ||
      (visiblyEnds(node.tryBlock) && (!node.catchClause || visiblyEnds(node.catchClause.block)))
    );
  }
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    return clauses.some(ts.isDefaultClause) && visiblyEnds(clauses.at(-1)) && !ownNodes(node).some(ts.isBreakStatement);
  }
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}
