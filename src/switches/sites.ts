import * as ts from "typescript/ast";
import { groupBy, uniqueBy } from "../basics/collections.ts";
import { nodesOfKind } from "../compiler/node-index.ts";
import { fileOf, ownNodes, siblingsOf, withoutParentheses } from "../compiler/syntax.ts";
import { visiblyEnds } from "./endings.ts";
import { bare, hasChangingKey, isReference, pathOf, subjectsOfOperand, testsIn, type Test } from "./references.ts";

/** A switch, an `else if` chain, or early returns that end in a throw. */
export interface Site {
  file: string;
  node: ts.SwitchStatement | ts.IfStatement;
  /** The other clauses, or the arms before the `else`. */
  arms: readonly ts.Node[];
  /** The default clause, the statement after the last `else`, or the throw. */
  branch: ts.Node | undefined;
  /** Those of a chain or of `switch (true)`. Any other switch has none. */
  conditions: readonly ts.Node[];
  tests: readonly Test[];
  /** The references that may be left `never`, `x` before `x.kind`. */
  subjects: readonly ts.Node[];
  /** Whether the one subject is no reference, so that the compiler would narrow only a `const` that holds it. */
  needsConst?: boolean;
}

/** Words that a switch, a chain or two early returns cannot do without. */
export const MAY_HAVE_SITES = /\bswitch\b|\bif\b[^]*\b(?:else|return|throw|break|continue)\b[^]*\bif\b/;

/**
 * In source order, so that a site comes before those inside it. Early returns make a site that can be fixed only if
 * they end in a throw. Any others count `withOpenEnds`.
 */
export function sitesIn(tree: ts.SourceFile, { withOpenEnds = false } = {}): Site[] {
  const switches = nodesOfKind(tree, ts.isSwitchStatement).flatMap(switchSite);
  const chainOf = (statements: readonly ts.IfStatement[], last?: ts.Node): Site[] => {
    const links = statements.flatMap(linksOf);
    return conditionalSite(links, last ?? links.at(-1)?.elseStatement);
  };
  const chains = runsOfIfs(tree).flatMap(({ statements, next }) => {
    const endsInThrow = next && ts.isThrowStatement(next) && statements.every(isEarlyExit);
    const joined = withOpenEnds ? chainOf(statements) : endsInThrow ? chainOf(statements, next) : [];
    return joined.length > 0 || withOpenEnds ? joined : statements.flatMap((statement) => chainOf([statement]));
  });
  return [...switches, ...chains].sort((one, other) => one.node.pos - other.node.pos);
}

/** The runs of `if` statements of which only one can run, because all but the last leave. Each has the statement after it. */
function runsOfIfs(tree: ts.SourceFile): { statements: ts.IfStatement[]; next: ts.Node | undefined }[] {
  const heads = nodesOfKind(tree, ts.isIfStatement).filter(
    (node) => !ts.isIfStatement(node.parent) || node.parent.elseStatement !== node,
  );
  const seen = new Set<ts.Node>();
  return heads.flatMap((first) => {
    if (seen.has(first)) return [];
    const [statements, siblings] = [[first], siblingsOf(first)];
    let index = siblings.indexOf(first);
    for (
      let next;
      (next = siblings[index + 1]) && ts.isIfStatement(next) && isEarlyExit(siblings[index] ?? next);
      index++
    ) {
      statements.push(next);
      seen.add(next);
    }
    return { statements, next: siblings[index + 1] };
  });
}

export function switchSite(node: ts.SwitchStatement): Site[] {
  const clauses = [...node.caseBlock.clauses];
  const arms = clauses.filter(ts.isCaseClause);
  const common = { file: node.getSourceFile().fileName, node, arms, branch: clauses.find(ts.isDefaultClause) };
  if (arms.length === 0) return [];
  if (ts.isTrueLiteral(withoutParentheses(node.expression))) {
    return [{ ...common, ...fromConditions(arms.map(({ expression }) => expression)) }];
  }
  const test: Test = {
    node: node.expression,
    operands: [node.expression],
    kind: ts.isTypeOfExpression(bare(node.expression)) ? "typeof" : "value",
  };
  const subjects = hasChangingKey(node.expression) ? [] : subjectsOfOperand(node.expression);
  if (subjects.length > 0) return [{ ...common, conditions: [], tests: [test], subjects }];
  const tested = withoutParentheses(node.expression);
  const value = ts.isTypeOfExpression(tested) ? tested.expression : tested;
  return [{ ...common, conditions: [], tests: [test], subjects: [value], needsConst: true }];
}

function linksOf(head: ts.IfStatement): ts.IfStatement[] {
  const links: ts.IfStatement[] = [];
  for (let link: ts.Node | undefined = head; link && ts.isIfStatement(link); link = link.elseStatement) {
    links.push(link);
  }
  return links;
}

/** An `if`, or a chain without a last `else`, whose every branch leaves. */
export function isEarlyExit(node: ts.Node): node is ts.IfStatement {
  const links = ts.isIfStatement(node) ? linksOf(node) : [];
  return links.length > 0 && !links.at(-1)?.elseStatement && links.every((link) => visiblyEnds(link.thenStatement));
}

function conditionalSite(links: readonly ts.IfStatement[], branch: ts.Node | undefined): Site[] {
  const [node] = links;
  if (!node || links.length < 2) return [];
  const facts = fromConditions(links.map(({ expression }) => expression));
  // Most chains weigh unrelated things, and are no business of ours.
  if (facts.subjects.length === 0) return [];
  return [{ file: fileOf(node), node, arms: links.map(({ thenStatement }) => thenStatement), branch, ...facts }];
}

/** A subject is tested by several conditions, and first of all by one, so that reading it again cannot fail. */
function fromConditions(conditions: readonly ts.Node[]): Pick<Site, "conditions" | "tests" | "subjects"> {
  const tests = conditions.map(testsIn);
  const compared = groupBy(
    tests.flat().flatMap(({ operands }) => operands.map(bare).filter(isReference)),
    pathOf,
  );
  // In `job.state === State.Done`, what is tested is the side that other conditions test too, or else the left one.
  const testedBy = ({ kind, operands }: Test): ts.Node[] => {
    if (kind !== "value" || !operands.map(bare).every(isReference)) return operands;
    const recurring = operands.filter((operand) => (compared.get(pathOf(operand))?.length ?? 0) > 1);
    return recurring.length > 0 ? recurring : operands.slice(0, 1);
  };
  const subjectsIn = (some: readonly Test[]): ts.Node[] => some.flatMap(testedBy).flatMap(subjectsOfOperand);
  const testers = groupBy(
    tests.flatMap((some) => [...new Set(subjectsIn(some).map(pathOf))]),
    (path) => path,
  );
  const subjects = uniqueBy(subjectsIn(tests.flatMap((some) => some.slice(0, 1))), pathOf).filter(
    (subject) => (testers.get(pathOf(subject))?.length ?? 0) >= Math.min(2, conditions.length),
  );
  return { conditions, tests: tests.flat(), subjects };
}

/** What follows each `case` of a switch over a value. */
export function labelsOf({ arms, conditions }: Site): ts.Expression[] {
  return conditions.length > 0 ? [] : arms.filter(ts.isCaseClause).map(({ expression }) => expression);
}

/** Whether it is a `switch (typeof x)`. */
export function switchesOnTypeof({ conditions, tests }: Site): boolean {
  return conditions.length === 0 && tests.some(({ kind }) => kind === "typeof");
}

/** What directly holds a branch's statements: a block, a clause, or nothing for a lone statement. */
export function containerOf(branch: ts.Node): ts.Block | ts.CaseOrDefaultClause | undefined {
  if (ts.isBlock(branch)) return branch;
  if (!ts.isCaseOrDefaultClause(branch)) return undefined;
  const [first] = branch.statements;
  return branch.statements.length === 1 && first && ts.isBlock(first) ? first : branch;
}

export function statementsOf(branch: ts.Node): ts.Node[] {
  return [...(containerOf(branch)?.statements ?? [branch])].filter((statement) => !ts.isEmptyStatement(statement));
}

/** The statements of a branch, less a final `break`. */
export function statementsWithoutBreak(branch: ts.Node): ts.Node[] {
  const statements = statementsOf(branch);
  const last = statements.at(-1);
  const endsInBreak = ts.isCaseOrDefaultClause(branch) && last && ts.isBreakStatement(last) && !last.label;
  return endsInBreak ? statements.slice(0, -1) : statements;
}

/** The clause that could fall into the default, or into a default added at the end. */
export function clauseBeforeDefault({ node, branch }: Site): ts.CaseOrDefaultClause | undefined {
  if (!ts.isSwitchStatement(node)) return undefined;
  const clauses = [...node.caseBlock.clauses];
  return branch ? clauses[clauses.findIndex((clause) => clause === branch) - 1] : clauses.at(-1);
}

export function returnsValue(nodes: readonly ts.Node[]): boolean {
  return nodes.flatMap(ownNodes).some((node) => ts.isReturnStatement(node) && node.expression);
}

/** The accesses such as `shape.kind` whose values a site compares. */
function testedProperties({ tests }: Site): ts.AccessExpression[] {
  return tests.flatMap(({ kind, operands }) =>
    kind === "value" ? operands.map(bare).filter(ts.isAccessExpression) : [],
  );
}

export function keyOf(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isNumericOrStringLikeLiteral(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

/** The property that tells the variants of a subject apart, as the site first tests it. */
export function tagOf(site: Site, subject: ts.Node): ts.AccessExpression | undefined {
  return testedProperties(site).find((access) => pathOf(access.expression) === pathOf(subject));
}

/** The clause whose code runs for the default: its own, or that of the cases which follow its label. */
export function defaultBodyOf({ node, branch }: Site): ts.CaseOrDefaultClause | undefined {
  if (!ts.isSwitchStatement(node) || !branch) return undefined;
  const clauses = [...node.caseBlock.clauses];
  return clauses.find((clause) => clause.pos >= branch.pos && clause.statements.length > 0) ?? clauses.at(-1);
}

/** The clauses that may run into the code of the default, and the clause that holds that code. */
export function clausesReachingDefault(site: Site): ts.CaseOrDefaultClause[] {
  const landing = defaultBodyOf(site);
  if (!landing || !ts.isSwitchStatement(site.node)) return [];
  const earlier = [...site.node.caseBlock.clauses].filter(({ pos }) => pos < landing.pos);
  return [...earlier.slice(earlier.findLastIndex(visiblyEnds) + 1), landing];
}

/** Whether a case falls into the default, or the default into a case. */
export function sharesDefault(site: Site, fallsIntoDefault: boolean): boolean {
  return site.branch !== undefined && (fallsIntoDefault || (defaultBodyOf(site) ?? site.branch) !== site.branch);
}
