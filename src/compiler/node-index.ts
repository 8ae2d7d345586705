import * as ts from "typescript/ast";
import { groupBy } from "../basics/collections.ts";
import { NodeTable } from "./node-table.ts";

const tables = new WeakMap<ts.SourceFile, NodeTable>();
const names = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();
/** For each test, its answer on each kind that it has met. */
const answers = new WeakMap<object, Map<number, boolean>>();

/** The nodes of a file that pass a test of their kind alone, such as `isSwitchStatement`, outer before inner. */
export function nodesOfKind<Found extends ts.Node>(
  tree: ts.SourceFile,
  isKind: (node: ts.Node) => node is Found,
): Found[] {
  const table = tables.get(tree) ?? new NodeTable(tree);
  const passes = answers.get(isKind) ?? new Map<number, boolean>();
  tables.set(tree, table);
  answers.set(isKind, passes);

  const lists: number[][] = [];
  for (const [kind, rows] of table.rowsByKind) {
    if (!passes.has(kind)) passes.set(kind, isKind(table.nodeAt(rows[0] ?? 0)));
    if (passes.get(kind)) lists.push(rows);
  }
  const rows = lists.length > 1 ? lists.flat().sort((one, other) => one - other) : (lists[0] ?? []);
  return rows.map((row) => table.nodeAt(row)).filter(isKind);
}

/** Every identifier of a file that is spelled so, whatever it refers to. */
export function identifiersNamed(tree: ts.SourceFile, name: string): readonly ts.Identifier[] {
  const byName = names.get(tree) ?? groupBy(nodesOfKind(tree, ts.isIdentifier), ({ text }) => text);
  names.set(tree, byName);
  return byName.get(name) ?? [];
}
