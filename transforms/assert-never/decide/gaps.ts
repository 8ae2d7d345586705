import * as ts from "typescript/ast";
import { type Checker, TypeFlags } from "typescript/sync";
import { descendants, ownNodes, siblingsOf } from "../../../src/compiler/syntax.ts";
import { declaredResultOf, isNever } from "../../../src/compiler/types.ts";
import type { Verdict } from "../../../src/engine/propose/transform.ts";
import { visiblyEnds } from "../find/endings.ts";
import type { ExistingCheck } from "../find/existing-check.ts";
import type { Narrowing } from "../find/probe.ts";
import { type Site, workOf } from "../find/sites.ts";
import { castHides, forgotten, NOT_EXHAUSTIVE, OPAQUE_TEST, refused } from "./wording.ts";

/** As in "Unknown kind", "should never happen" or `unreachable()`. */
const SAYS_IMPOSSIBLE =
  /\b(?:unknown|unexpected|unhandled|unrecogni[sz]ed|unreachable|impossible|exhaustive\w*|invariant|absurd|never|bug|not (?:handled|reached)|(?:should|can)(?: ?not|n?'t) (?:happen|get here|reach|be reached))\b/;
/** As in "Unexpected token, expected a name" or "Unknown or unsupported format". */
const SAYS_REFUSED = /\b(?:expected|must|only|invalid|unsupported|not (?:supported|allowed))\b/;

/** Says whether the members that a site leaves out look forgotten. Only then are they a problem. */
export function verdictOnGap(
  site: Site,
  check: ExistingCheck | undefined,
  narrowing: Narrowing,
  checker: Checker,
): Verdict {
  const ending = check?.cast ?? finalThrow(workOfDefault(site), checker);
  const gap = ending && narrowing.unhandled();
  if (!ending || !gap) return NOT_EXHAUSTIVE;
  if (hasOpaqueTest(site, checker)) return OPAQUE_TEST;
  if (check) return castHides(gap);

  const { members, handled } = gap;
  // In a small union, one or two members are no "many".
  const isMostlyHandled = handled > members.length || members.length <= 2;
  const isAbsence = members.every((member) => member === "undefined" || member === "null");
  return isMostlyHandled && !isAbsence && treatsAsImpossible(ending) ? forgotten(gap) : refused(gap);
}

/** Where every case leaves, what follows a switch does the work of its default. */
function workOfDefault({ node, arms, branch }: Site): ts.Node[] {
  if (branch) return workOf(branch);
  const allLeave = visiblyEnds(arms.at(-1)) && !ownNodes(node).some(ts.isBreakStatement);
  return allLeave
    ? siblingsOf(node)
        .filter(({ pos }) => pos >= node.end)
        .slice(0, 1)
    : [];
}

/** The throw, or the call that never returns, in which a branch ends with no way out before. */
function finalThrow(work: readonly ts.Node[], checker: Checker): ts.Node | undefined {
  const last = work.at(-1);
  const isJump = (node: ts.Node): boolean => ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
  if (!last || work.slice(0, -1).some((statement) => [...descendants(statement)].some(isJump))) return undefined;
  if (ts.isThrowStatement(last)) return last.expression;
  const result = ts.isExpressionStatement(last) || ts.isReturnStatement(last) ? last.expression : undefined;
  return result && ts.isCallExpression(result) && isNever(declaredResultOf(checker, result)) ? result : undefined;
}

/** Goes by the words of the error, and of what builds it. One that has nothing to say to a caller counts too. */
function treatsAsImpossible(error: ts.Node): boolean {
  const parts = [...descendants(error, (node) => !ts.isTypeNode(node))];
  const texts = parts.flatMap((node) =>
    ts.isStringLiteral(node) || ts.isTemplateLiteralLikeNode(node) ? node.text : [],
  );
  const builder = ts.isCallOrNewExpression(error) ? error.expression.getText() : "Error";
  const words = [builder.replace(/(?<=[a-z])(?=[A-Z])/g, " "), ...texts].join(" ").toLowerCase();
  return (
    (builder === "Error" && !texts.some((text) => /\p{L}{3}/u.test(text))) ||
    (SAYS_IMPOSSIBLE.test(words) && !SAYS_REFUSED.test(words))
  );
}

/** Whether a test may take members without the compiler's knowing, as `isImage(type)` or `case someString:` can. */
function hasOpaqueTest({ node, arms, conditions, tests }: Site, checker: Checker): boolean {
  if (ts.isSwitchStatement(node) && conditions.length === 0) {
    const labels = checker.getTypeAtLocation(arms.filter(ts.isCaseClause).map(({ expression }) => expression));
    return labels.some(({ flags }) => !(flags & TypeFlags.Unit));
  }
  return tests.some(({ kind, node: test }) => {
    if (ts.isCallExpression(test)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(test));
    const operator = ts.isBinaryExpression(test) ? test.operatorToken.kind : ts.SyntaxKind.InKeyword;
    return kind === "guess" && operator !== ts.SyntaxKind.InKeyword && operator !== ts.SyntaxKind.InstanceOfKeyword;
  });
}
