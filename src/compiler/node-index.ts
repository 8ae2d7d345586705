import * as ts from "typescript/ast";
import { append, groupBy } from "../basics/collections.ts";

const indexes = new WeakMap<ts.SourceFile, Map<ts.SyntaxKind, ts.Node[]>>();

/** The nodes of a file that pass a test of their kind alone, such as `isSwitchStatement`, outer before inner. */
export function nodesOfKind<Found extends ts.Node>(
  tree: ts.SourceFile,
  isKind: (node: ts.Node) => node is Found,
): Found[] {
  const index = indexes.get(tree) ?? indexByKind(tree);
  indexes.set(tree, index);
  const lists = [...index.values()].filter(([first]) => first && isKind(first));
  const found = lists.flat().filter(isKind);
  return lists.length > 1 ? found.sort((one, other) => one.pos - other.pos || other.end - one.end) : found;
}

function indexByKind(tree: ts.SourceFile): Map<ts.SyntaxKind, ts.Node[]> {
  const index = new Map<ts.SyntaxKind, ts.Node[]>();
  const pending: ts.Node[] = [tree];
  for (let node; (node = pending.pop());) {
    append(index, node.kind, node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return index;
}

const names = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();

/** Every identifier of a file that is spelled so, whatever it refers to. */
export function identifiersNamed(tree: ts.SourceFile, name: string): readonly ts.Identifier[] {
  const byName = names.get(tree) ?? groupBy(nodesOfKind(tree, ts.isIdentifier), ({ text }) => text);
  names.set(tree, byName);
  return byName.get(name) ?? [];
}
