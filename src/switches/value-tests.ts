import * as ts from "typescript/ast";
import { identifiersNamed } from "../compiler/node-index.ts";
import { descendants, lineage, siblingsOf } from "../compiler/syntax.ts";
import { visiblyEnds } from "./endings.ts";
import { bare, isEquality, testOf } from "./references.ts";
import { statementsForRest } from "./rest.ts";
import { statementsOf, statementsWithoutBreak, switchSite } from "./sites.ts";
import { elementsOf, localDeclarationOf, valueIn } from "./values.ts";

/** Any question that code asks of a value, whether or not the compiler narrows by it. */
export interface ValueTest {
  /** A comparison, a call, a lookup, or what follows a `case`. */
  node: ts.Node;
  value: ts.Node;
  /** What the value is held against, as far as that is written out. */
  against: readonly ts.Node[];
  /** False where other code has the answer, as in `DEAD.has(state)` or `isDead(state)`. */
  isDirect: boolean;
}

/** The tests that one node makes. */
export function testsAt(node: ts.Node): ValueTest[] {
  const { parent } = node;
  const owner = parent && ts.isCaseClause(parent) && parent.expression === node ? parent.parent.parent : undefined;
  if (owner && ts.isSwitchStatement(owner) && !ts.isTrueLiteral(bare(owner.expression))) {
    return comparison(node, owner.expression, node);
  }
  const indirect = (values: readonly ts.Node[]): ValueTest[] =>
    values.length > 0 && isCondition(node)
      ? values.map((value) => ({ node, value, against: [], isDirect: false }))
      : [];
  if (ts.isElementAccessExpression(node)) return indirect([node.argumentExpression]);
  if (ts.isCallExpression(node)) {
    const [callee, [value]] = [node.expression, node.arguments];
    if (value && ts.isPropertyAccessExpression(callee) && /^(?:includes|has|indexOf)$/.test(callee.name.text)) {
      return [{ node, value, against: elementsOf(callee.expression), isDirect: false }];
    }
    return indirect(testOf(node).operands);
  }
  if (!ts.isBinaryExpression(node)) return [];
  const { left, right, operatorToken } = node;
  if (isEquality(node)) return [...comparison(node, left, right), ...comparison(node, right, left)];
  return /^(?:in|instanceof|[<>]=?)$/.test(operatorToken.getText()) ? indirect([left, right]) : [];
}

function comparison(node: ts.Node, tested: ts.Node, other: ts.Node): ValueTest[] {
  const value = bare(tested);
  // An absent value is no member, so to ask for it decides nothing.
  const isAbsent = (side: ts.Node): boolean => /^(?:null|undefined)$/.test(side.getText());
  if (ts.isLiteralExpression(value) || isAbsent(value) || isAbsent(other)) return [];
  return ts.isTypeOfExpression(value)
    ? [{ node, value: value.expression, against: [], isDirect: true }]
    : [{ node, value, against: [other], isDirect: true }];
}

/** Every test of a value in its function. One that is handed the object, as `isDone(job)` is for `job.state`, counts too. */
export function testsOf(expression: ts.Node): ValueTest[] {
  const { scope, key } = valueIn(expression);
  const holder = key.slice(0, key.lastIndexOf("."));
  const isOfHolder = ({ value, isDirect }: ValueTest): boolean =>
    !isDirect &&
    !ts.isThisExpression(value) &&
    !ts.isPropertyAccessExpression(value.parent) &&
    valueIn(value).key === holder;
  return [...descendants(scope)].flatMap(testsAt).filter((test) => valueIn(test.value).key === key || isOfHolder(test));
}

/** The largest expression whose truth a test has a part in. */
function conditionAround(node: ts.Node): ts.Node {
  const { parent } = node;
  const goesOn =
    ts.isParenthesizedExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    (ts.isBinaryExpression(parent) && !ts.isAssignmentOperator(parent.operatorToken.kind));
  return goesOn ? conditionAround(parent) : node;
}

/** The `if`, `case` or `?:` that a test decides. */
export function armOf(test: ts.Node): ts.IfStatement | ts.CaseClause | ts.ConditionalExpression | undefined {
  const condition = conditionAround(test);
  const { parent } = condition;
  if (ts.isConditionalExpression(parent)) return parent.condition === condition ? parent : undefined;
  return (ts.isIfStatement(parent) || ts.isCaseClause(parent)) && parent.expression === condition ? parent : undefined;
}

/** Also by way of a name, as in `const isDead = dead(job); if (isDead) …`. */
function isCondition(node: ts.Node): boolean {
  const isAsked = (part: ts.Node): boolean =>
    armOf(part) !== undefined ||
    (ts.isBinaryExpression(part.parent) && part.parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken);
  const { parent } = conditionAround(node);
  const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const uses = name === undefined ? [] : identifiersNamed(node.getSourceFile(), name);
  return isAsked(node) || uses.some((use) => isAsked(use) && localDeclarationOf(use) === parent);
}

/** What a test belongs to: a switch, the first of some `if`s that follow each other, or the outermost `?:`. */
export function branchingOf(test: ts.Node): ts.Node {
  const arm = armOf(test);
  if (!arm) return conditionAround(test);
  if (ts.isCaseClause(arm)) return arm.parent.parent;
  const head = headOfChain(arm);
  const earlier = siblingsOf(head).filter(({ pos }) => pos <= head.pos);
  return earlier[earlier.findLastIndex((statement) => !ts.isIfStatement(statement)) + 1] ?? head;
}

function headOfChain(link: ts.Node): ts.Node {
  const continues = (node: ts.Node): boolean =>
    ts.isParenthesizedExpression(node.parent) ||
    (ts.isIfStatement(node.parent) && node.parent.elseStatement === node) ||
    (ts.isConditionalExpression(node.parent) && node.parent.whenFalse === node);
  return lineage(link).find((node) => !continues(node)) ?? link;
}

export const armsOf = (tests: readonly ValueTest[]): NonNullable<ReturnType<typeof armOf>>[] => [
  ...new Set(tests.flatMap(({ node }) => armOf(node) ?? [])),
];

/** What runs once the tests of one branching have all failed. An empty `default` is given as itself. */
export function fallbackOf(tests: readonly ValueTest[]): ts.Node[] {
  const arms = armsOf(tests);
  const last = arms.at(-1);
  if (!last) return [];
  if (ts.isConditionalExpression(last)) return [last.whenFalse];
  if (ts.isCaseClause(last)) {
    return [last.parent.parent]
      .filter(ts.isSwitchStatement)
      .flatMap(switchSite)
      .flatMap((site) => {
        const statements = statementsForRest(site);
        return site.branch && statementsWithoutBreak(site.branch).length === 0
          ? [site.branch, ...statements]
          : statements;
      });
  }
  if (last.elseStatement) {
    return ts.isBlock(last.elseStatement) && last.elseStatement.statements.length > 0
      ? statementsOf(last.elseStatement)
      : [last.elseStatement];
  }
  const allLeave = arms.every((arm) => ts.isIfStatement(arm) && visiblyEnds(arm.thenStatement));
  return allLeave ? siblingsOf(headOfChain(last)).filter(({ pos }) => pos >= last.end) : [];
}
