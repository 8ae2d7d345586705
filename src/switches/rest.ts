import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { descendants, lineage, ownNodes, siblingsOf } from "../compiler/syntax.ts";
import { declaredResultOf, isNever } from "../compiler/types.ts";
import { visiblyEnds } from "./endings.ts";
import type { Fate } from "./fate.ts";
import { defaultBodyOf, statementsWithoutBreak, type Site } from "./sites.ts";

// What becomes of a value that passes all the tests of a site.

/** The switch, or the last statement of a chain or of early returns. */
export function lastStatementOf({ node, arms }: Site): ts.Node {
  const lastArm = arms.at(-1);
  return (lastArm && lineage(lastArm).find(({ parent }) => parent === node.parent)) ?? node;
}

export function statementsAfter(site: Site): ts.Node[] {
  const last = lastStatementOf(site);
  return siblingsOf(last).filter(({ pos }) => pos >= last.end);
}

/** The statements that run for it alone. Where every branch leaves, what follows does the work of a default. */
export function statementsForRest(site: Site): ts.Node[] {
  const { node, arms, branch } = site;
  const own = branch ? statementsWithoutBreak(defaultBodyOf(site) ?? branch) : [];
  if (own.length > 0) return own;
  const isOwnBreak = (inner: ts.Node): boolean => ts.isBreakStatement(inner) && !(branch && inner.pos >= branch.pos);
  const allLeave = ts.isSwitchStatement(node)
    ? visiblyEnds(arms.at(-1)) && !ownNodes(node).some(isOwnBreak)
    : arms.every(visiblyEnds);
  return allLeave ? statementsAfter(site) : [];
}

/** The throw, or the call that never returns, that it runs into with no way out before. */
export function throwForRest(site: Site, checker: Checker): ts.Node | undefined {
  const work = site.branch ? statementsWithoutBreak(site.branch) : statementsForRest(site).slice(0, 1);
  return finalThrow(work, checker);
}

function finalThrow(work: readonly ts.Node[], checker: Checker): ts.Node | undefined {
  const last = work.at(-1);
  const isJump = (node: ts.Node): boolean => ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
  if (!last || work.slice(0, -1).some((statement) => [...descendants(statement)].some(isJump))) return undefined;
  if (ts.isThrowStatement(last)) return last.expression;
  const result = ts.isExpressionStatement(last) || ts.isReturnStatement(last) ? last.expression : undefined;
  return result && ts.isCallExpression(result) && isNever(declaredResultOf(checker, result)) ? result : undefined;
}

/** The fate of a value that is known to reach a throw. */
export function throwAt({ node, branch }: Site): Fate {
  if (branch && ts.isSwitchStatement(node)) return "default-throws";
  return branch && ts.isIfStatement(branch.parent) ? "else-throws" : "later-throw";
}

export function fateAt(site: Site, checker: Checker): Fate {
  const work = statementsForRest(site);
  if (work.length === 0) return "nothing-runs";
  return finalThrow(work, checker) ? throwAt(site) : "fallback";
}
