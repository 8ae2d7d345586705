import * as ts from "typescript/ast";
import { groupBy, uniqueBy } from "../../../src/basics/collections.ts";
import { fileOf, nodeAt, ownNodes, withoutParentheses } from "../../../src/compiler/syntax.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { findKeywords } from "./keywords.ts";
import { bare, pathOf, subjectsOfOperand, type Test, testsIn } from "./references.ts";

/** A switch, or an if/else chain that ends in `else`. */
export interface Site {
  file: string;
  node: ts.SwitchStatement | ts.IfStatement;
  /** The other clauses, or the arms before the `else`. */
  arms: readonly ts.Node[];
  /** The default clause, or the statement after the last `else`. */
  branch: ts.Node | undefined;
  /** Those of a chain or of `switch (true)`. Any other switch has none. */
  conditions: readonly ts.Node[];
  tests: readonly Test[];
  /** The references that may be left `never`, `x` before `x.kind`. */
  subjects: readonly ts.Node[];
  /** Whether the one subject is no reference, so that the compiler would narrow only a `const` that holds it. */
  needsConst?: boolean;
}

/** In source order, so that a site comes before those inside it. */
export function findSites(context: Context): Site[] {
  const hits = findKeywords(context);
  context.snapshot.prefetch(hits.map(({ file }) => file));
  const nodes = hits.flatMap(({ file, position }): Site["node"][] => {
    const node = nodeAt(context.snapshot.tree(file), position);
    return ts.isSwitchStatement(node) ? [node] : ts.isIfStatement(node) ? [headOfChain(node)] : [];
  });
  return [...groupBy(new Set(nodes), fileOf).values()]
    .flatMap((inFile) => inFile.sort((one, other) => one.pos - other.pos))
    .flatMap((node) => (ts.isSwitchStatement(node) ? switchSite(node) : chainSite(node)));
}

function headOfChain(link: ts.IfStatement): ts.IfStatement {
  let head = link;
  while (ts.isIfStatement(head.parent) && head.parent.elseStatement === head) head = head.parent;
  return head;
}

function switchSite(node: ts.SwitchStatement): Site[] {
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
  const subjects = subjectsOfOperand(node.expression);
  if (subjects.length > 0) return [{ ...common, conditions: [], tests: [test], subjects }];
  const tested = withoutParentheses(node.expression);
  const value = ts.isTypeOfExpression(tested) ? tested.expression : tested;
  return [{ ...common, conditions: [], tests: [test], subjects: [value], needsConst: true }];
}

function chainSite(node: ts.IfStatement): Site[] {
  const links: ts.IfStatement[] = [];
  let branch: ts.Node | undefined = node;
  for (; branch && ts.isIfStatement(branch); branch = branch.elseStatement) links.push(branch);
  const facts = fromConditions(links.map(({ expression }) => expression));
  // Most chains weigh unrelated things, and are no business of ours.
  if (!branch || links.length < 2 || facts.subjects.length === 0) return [];
  return [
    {
      file: node.getSourceFile().fileName,
      node,
      arms: links.map(({ thenStatement }) => thenStatement),
      branch,
      ...facts,
    },
  ];
}

/** A subject is tested by every condition, and first of all, so that reading it again cannot fail. */
function fromConditions(conditions: readonly ts.Node[]): Pick<Site, "conditions" | "tests" | "subjects"> {
  const tests = conditions.map(testsIn);
  const subjectsIn = (some: readonly Test[]): ts.Node[] =>
    some.flatMap(({ operands }) => operands.flatMap(subjectsOfOperand));
  const mentioned = tests.map((some) => subjectsIn(some).map(pathOf));
  const subjects = uniqueBy(subjectsIn(tests.flat().slice(0, 1)), pathOf).filter((subject) => {
    const path = pathOf(subject);
    return mentioned.every((paths) => paths.some((other) => other === path || other.startsWith(`${path}.`)));
  });
  return { conditions, tests: tests.flat(), subjects };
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
export function workOf(branch: ts.Node): ts.Node[] {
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

export function nextStatement(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (!ts.isBlock(parent) && !ts.isSourceFile(parent) && !ts.isCaseOrDefaultClause(parent)) return undefined;
  return [...parent.statements].find((statement) => statement.pos >= node.end);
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
