import * as ts from "typescript/ast";
import { groupBy } from "../../../basics/collections.ts";
import { nameNodeOf } from "../../../compiler/declarations.ts";
import { nodesWithText } from "../../../compiler/node-index.ts";
import { visiblyEnds } from "../../../switches/endings.ts";
import { withoutCasts } from "../../../switches/references.ts";
import { returnsValue } from "../../../switches/sites.ts";
import { armOf, armsOf, branchingOf, fallbackOf, testsAt, type ValueTest } from "../../../switches/value-tests.ts";
import { elementsOf, valueIn, wordOf, wordsOf } from "../../../switches/values.ts";

/** A node, and the members that it spells. */
export interface Place {
  node: ts.Node;
  /** `branches` are one switch, chain or `?:`. `tests` are all that a function asks of one value. */
  kind: "list" | "table" | "copy" | "branches" | "tests";
  /** The literals and names. */
  spelled: readonly ts.Node[];
  /** For the last two kinds. */
  tests: readonly ValueTest[];
}

/** The places of a file, in source order. Only nodes in which some of `words` stands are looked at. */
export function placesIn(tree: ts.SourceFile, words: RegExp): Place[] {
  const nodes = nodesWithText(tree, new RegExp(`${words.source}|\\.(?:includes|has)\\(`, "gi"), isAnyNode);
  return [...nodes.flatMap(collectionsAt), ...placesOfTests(nodes.flatMap(testsAt))].sort(
    (one, other) => one.node.getStart() - other.node.getStart(),
  );
}

const isAnyNode = (_node: ts.Node): _node is ts.Node => true;

function collectionsAt(node: ts.Node): Place[] {
  const place = (kind: Place["kind"], spelled: readonly ts.Node[]): Place => ({ node, kind, spelled, tests: [] });
  const lists = (rows: readonly ts.Node[]): Place[] => columnsOf(rows).map((column) => place("list", column));
  if (ts.isArrayLiteralExpression(node)) return lists(elementsOf(node));
  if (ts.isCallExpression(node)) return lists(node.arguments);
  if (ts.isJsxElement(node) || ts.isJsxFragment(node)) return lists(node.children);
  if (ts.isObjectLiteralExpression(node)) {
    return [
      place(
        "table",
        node.properties.flatMap((one) => nameNodeOf(one) ?? []),
      ),
    ];
  }
  if (ts.isUnionTypeNode(node)) return [place("copy", node.types.filter(ts.isLiteralTypeNode))];
  return ts.isEnumDeclaration(node)
    ? [
        place(
          "copy",
          node.members.map(({ name }) => name),
        ),
      ]
    : [];
}

/** Rows are plain values, or alike: `{ value: "a" }`, `["a", 1]`, `literal("a")`, `<option value="a">`. */
function columnsOf(rows: readonly ts.Node[]): ts.Node[][] {
  const filled = rows.map(cellsOf).filter(({ length }) => length > 0);
  const columns = groupBy(filled.flat(), ([heading]) => heading);
  // Rows that repeat a member, or mostly have none, are data which uses the union, and no list of it.
  return [...columns.values()]
    .map((cells) => cells.map(([, cell]) => cell))
    .filter(
      (cells) =>
        cells.length > Math.max(1, filled.length / 2) &&
        wordsOf(cells).size === cells.filter((cell) => wordOf(cell) !== undefined).length,
    );
}

function cellsOf(entry: ts.Node): [heading: string, cell: ts.Node][] {
  const row = withoutCasts(ts.isJsxElement(entry) ? entry.openingElement : entry);
  if (ts.isArrayLiteralExpression(row)) return row.elements.map((cell, index) => [`${index}`, cell]);
  if (ts.isCallOrNewExpression(row)) {
    return (row.arguments ?? []).map((cell, index) => [`${row.expression.getText()}${index}`, cell]);
  }
  if (ts.isObjectLiteralExpression(row)) {
    return row.properties.filter(ts.isPropertyAssignment).map(({ name, initializer }) => [name.getText(), initializer]);
  }
  if (!ts.isJsxOpeningLikeElement(row)) return ts.isJsxText(row) ? [] : [["", row]];
  return row.attributes.properties.filter(ts.isJsxAttribute).flatMap(({ name, initializer }) => {
    const cell = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
    return cell ? [[name.getText(), cell]] : [];
  });
}

function placesOfTests(all: readonly ValueTest[]): Place[] {
  const placeOf = (kind: Place["kind"], tests: readonly ValueTest[]): Place[] =>
    tests.slice(0, 1).map(({ node }) => {
      const arm = armOf(node) ?? node;
      return {
        node: ts.isCaseClause(arm) ? arm.parent.parent : arm,
        kind,
        spelled: tests.flatMap(({ against }) => against),
        tests,
      };
    });
  const spelling = all.filter(({ against }) => against.length > 0);
  return [...groupBy(spelling, ({ value }) => valueIn(value).key).values()].flatMap((tests) => [
    ...[...groupBy(tests, ({ node }) => branchingOf(node)).values()]
      .filter(takesOneBranch)
      .flatMap((own) => placeOf("branches", own)),
    ...placeOf("tests", tests),
  ]);
}

/** Whether tests choose between ways, and do not only add a step for some members. */
function takesOneBranch(tests: readonly ValueTest[]): boolean {
  const arms = armsOf(tests);
  const excludesNext = (arm: ts.Node): boolean =>
    !ts.isIfStatement(arm) || arm.elseStatement !== undefined || visiblyEnds(arm.thenStatement);
  const [only] = arms;
  if (arms.length > 1) return arms.slice(0, -1).every(excludesNext);
  if (!only || !ts.isIfStatement(only)) return only !== undefined;
  // A lone early exit is a guard, unless each way only gives a result.
  const [next] = fallbackOf(tests);
  return only.elseStatement !== undefined || (next !== undefined && ts.isReturnStatement(next) && returnsValue([only]));
}
