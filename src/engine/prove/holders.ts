import * as ts from "typescript/ast";
import { append, memoize } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { enclosingFunction, nodeAt } from "../../compiler/syntax.ts";
import { type Use, useAt } from "./affected-exports.ts";
import type { Reach, Trace } from "./affected-files.ts";
import type { Change } from "./change.ts";

export interface Place {
  file: string;
  position: number;
}

/**
 * Of the uses in a trace, those of the changed functions and of whatever holds one as a value. A trace also
 * follows calls and every doubt, which in a large project soon takes in most names.
 */
export function usesOfHolders(changes: readonly Change[], trace: Trace, reach: Reach, snapshot: Snapshot): Place[] {
  const ownNames = ({ file, position }: Place): readonly string[] => useAt(snapshot.tree(file), position)?.names ?? [];
  /** By file, the names of holders: its own, and those of the files that it imports. */
  const namesIn = memoize((_file: string) => new Set<string>(trace.isGlobal ? changes.flatMap(ownNames) : []));
  const homes = new Set<string>();
  /** By file, the positions of the specifiers that lead to a holder's file. */
  const specifiers = new Map<string, number[]>();
  const passOn = ({ file, position }: Place): void => {
    const use = useAt(snapshot.tree(file), position);
    if (!use) return;
    for (const name of receiversOf(use)) namesIn(file).add(name);
    if (homes.has(file)) return;
    homes.add(file);
    for (const site of reach.sitesImporting(file)) append(specifiers, site.file, site.position);
  };
  for (const change of changes) passOn(change);

  const found: Place[] = [];
  const rest = new Set(
    [...trace.uses].flatMap(([file, positions]) => [...positions].map((position) => ({ file, position }))),
  );
  for (let known = -1; known < found.length;) {
    known = found.length;
    for (const home of homes) {
      for (const importer of reach.importersOf(home)) for (const name of namesIn(home)) namesIn(importer).add(name);
    }
    for (const place of rest) {
      const node = nodeAt(snapshot.tree(place.file), place.position);
      const holder = holderAt(node, namesIn(place.file), specifiers.get(place.file) ?? []);
      if (!holder) continue;
      rest.delete(place);
      found.push(place);
      if (!isCalledInFunction(holder)) passOn(place);
    }
  }
  return found;
}

/** `die` or `all.die`, or a whole module: its specifier, or `all` without a member. */
function holderAt(node: ts.Node, names: ReadonlySet<string>, specifiers: readonly number[]): ts.Node | undefined {
  if (!ts.isMemberName(node)) return ts.isStringLiteralLikeNode(node) && holdsAny(node, specifiers) ? node : undefined;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && names.has(parent.name.text)) return parent;
  if (ts.isImportSpecifier(parent) && names.has((parent.propertyName ?? parent.name).text)) return node;
  const isBare = !ts.isPropertyAccessExpression(parent) && !ts.isQualifiedName(parent) && !ts.isNamespaceImport(parent);
  const isWhole = isBare && namespacesOf(node, specifiers).includes(node.text);
  return isWhole || names.has(node.text) ? node : undefined;
}

/** At a specifier, only a name for the whole module. Named imports and exports are met one by one. */
function receiversOf({ nodes: [node], statement, names, exports }: Use): string[] {
  if (ts.isImportDeclaration(statement) && node === statement.moduleSpecifier) {
    return [statement.importClause?.name?.text ?? []].flat();
  }
  const isNamedList =
    ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause);
  return isNamedList && node === statement.moduleSpecifier ? [] : [...names, ...exports];
}

const holdsAny = ({ pos, end }: ts.Node, positions: readonly number[]): boolean =>
  positions.some((position) => pos <= position && position < end);

function namespacesOf(node: ts.Node, specifiers: readonly number[]): string[] {
  return node.getSourceFile().statements.flatMap((statement) => {
    const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
    return bindings && ts.isNamespaceImport(bindings) && holdsAny(statement, specifiers) ? bindings.name.text : [];
  });
}

/** A call within a function gives that function no hold of the callee. */
function isCalledInFunction(holder: ts.Node): boolean {
  const { parent } = holder;
  return ts.isCallExpression(parent) && parent.expression === holder && enclosingFunction(holder) !== undefined;
}
