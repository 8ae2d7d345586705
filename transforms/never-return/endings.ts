import * as ts from "typescript/ast";
import { descendants, ownNodes, siblingsOf, withoutParentheses } from "../../src/compiler/syntax.ts";

export type Call = ts.CallExpression | ts.TaggedTemplateExpression;
type NeverReturns = (call: Call) => boolean;

export const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);

export const calleeOf = (call: Call): ts.Node => (ts.isCallExpression(call) ? call.expression : call.tag);

/** `while (1)` is endless too, although the compiler then disagrees. */
const isAlwaysTrue = (node: ts.Node): boolean =>
  ts.isTrueLiteral(node) || (ts.isNumericLiteral(node) && node.text === "1");

/**
 * The throws, calls and loops in which all paths through a body end, or undefined if one returns.
 * The compiler confirms this when it checks the fix. Unlike the compiler, this expects values outside
 * their types: `return x as never` returns, and so does an exhaustive switch without a default.
 */
export function endingsOf(body: ts.Node, neverReturns: NeverReturns): ts.Node[] | undefined {
  if (!ts.isBlock(body)) return endingsOfExpression(body, neverReturns);
  const returned = all(
    returnsIn(body),
    ({ expression }) => expression && endingsOfExpression(expression, neverReturns),
  );
  const endings = returned && endingsOfStatement(body, neverReturns);
  return endings && [...endings, ...returned];
}

/** The calls that `endingsOf` begins by asking about. It asks about others only if one of these never returns. */
export function firstCallsAskedAbout(body: ts.Node): Call[] {
  const calls: Call[] = [];
  endingsOf(body, (call) => {
    calls.push(call);
    return false;
  });
  return calls;
}

/** Whether a body has a path that returns, whatever its calls do. */
export function surelyReturns(body: ts.Node): boolean {
  return !endingsOf(body, () => true);
}

/** A `return` is a statement, and no statement of the same function lies within an expression. */
function returnsIn(body: ts.Block): ts.ReturnStatement[] {
  const holdsStatements = (node: ts.Node): boolean =>
    (ts.isStatement(node) &&
      !ts.isFunctionDeclaration(node) &&
      !ts.isExpressionStatement(node) &&
      !ts.isVariableStatement(node)) ||
    ts.isBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isCaseOrDefaultClause(node) ||
    ts.isCatchClause(node);
  return [...descendants(body, holdsStatements)].filter(ts.isReturnStatement);
}

/** The endings of all the items, or undefined as soon as one has none. */
function all<Item>(
  items: readonly Item[],
  endingsOfItem: (item: Item) => ts.Node[] | undefined,
): ts.Node[] | undefined {
  const endings: ts.Node[] = [];
  for (const item of items) {
    const found = endingsOfItem(item);
    if (!found) return undefined;
    endings.push(...found);
  }
  return endings;
}

function endingsOfExpression(expression: ts.Node, neverReturns: NeverReturns): ts.Node[] | undefined {
  const node = withoutParentheses(expression);
  if (ts.isAwaitExpression(node)) return endingsOfExpression(node.expression, neverReturns);
  if (ts.isConditionalExpression(node)) {
    return all([node.whenTrue, node.whenFalse], (side) => endingsOfExpression(side, neverReturns));
  }
  return isCall(node) && !ts.isOptionalChain(node) && neverReturns(node) ? [node] : undefined;
}

function endingsOfStatement(node: ts.Node, neverReturns: NeverReturns): ts.Node[] | undefined {
  const of = (statement: ts.Node | undefined): ts.Node[] | undefined =>
    statement && endingsOfStatement(statement, neverReturns);

  if (ts.isThrowStatement(node)) return [node];
  if (ts.isReturnStatement(node)) return node.expression && endingsOfExpression(node.expression, neverReturns);
  if (ts.isExpressionStatement(node)) return endingsOfExpression(node.expression, neverReturns);
  if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) {
    for (const statement of node.statements) {
      const endings = of(statement);
      if (endings) return endings;
    }
    return undefined;
  }
  if (ts.isIfStatement(node) && ts.isTrueLiteral(node.expression)) return of(node.thenStatement);
  if (ts.isIfStatement(node)) return all(branchesOf(node), of);
  if (ts.isTryStatement(node)) {
    return (
      of(node.finallyBlock) ?? all(node.catchClause ? [node.tryBlock, node.catchClause.block] : [node.tryBlock], of)
    );
  }
  if (isLeftEarly(node, of)) return undefined;
  if (ts.isLabeledStatement(node)) return of(node.statement);
  if (ts.isSwitchStatement(node)) {
    const clauses = [...node.caseBlock.clauses];
    const endings = clauses.map(of);
    return clauses.some(ts.isDefaultClause) && endings.at(-1) ? endings.flatMap((found) => found ?? []) : undefined;
  }
  if (ts.isForStatement(node)) return !node.condition || ts.isTrueLiteral(node.condition) ? [node] : undefined;
  if (!ts.isWhileStatement(node) && !ts.isDoStatement(node)) return undefined;
  if (isAlwaysTrue(node.expression)) return [node];
  return ts.isDoStatement(node) ? of(node.statement) : undefined;
}

/** The arms of a chain, with undefined for a missing `else`. A loop, because chains can be long. */
function branchesOf(chain: ts.IfStatement): (ts.Node | undefined)[] {
  const branches: ts.Node[] = [];
  let rest: ts.Node | undefined = chain;
  for (; rest && ts.isIfStatement(rest); rest = rest.elseStatement) branches.push(rest.thenStatement);
  return [...branches, rest];
}

/** Whether a `break` leaves this very statement. One right after an ending is there for linters. */
function isLeftEarly(statement: ts.Node, endingsOfOne: (statement: ts.Node | undefined) => unknown): boolean {
  const isBreakable = (node: ts.Node): boolean => ts.isSwitchStatement(node) || ts.isIterationStatement(node, false);
  if (!isBreakable(statement) && !ts.isLabeledStatement(statement)) return false;
  return ownNodes(statement)
    .filter(ts.isBreakStatement)
    .filter((jump) =>
      ts.isLabeledStatement(statement)
        ? jump.label?.text === statement.label.text
        : !jump.label && ts.findAncestor(jump, isBreakable) === statement,
    )
    .some((jump) => !endingsOfOne(siblingsOf(jump).findLast(({ end }) => end <= jump.pos)));
}
