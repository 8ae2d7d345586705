import * as ts from "typescript/ast";
import { declaredNames, flowContainerOf, hasModifier, lineage, nodeAt } from "../../compiler/syntax.ts";
import { isJavaScript } from "../../files/paths.ts";
import { wordPositions } from "../../text/words.ts";

/** The exports whose types may have changed: some, any of them, or globals too. */
export type Leak = ReadonlySet<string> | "exports" | "globals";

/**
 * Follows a change of type through one file, from the positions at which it enters to the exports
 * by which it can leave. A declaration's type depends only on the names in it, and not on those in
 * the body of a function whose return type is written. Every doubt counts as a leak.
 * The positions grow by each mention that it passes.
 */
export function leakOf(tree: ts.SourceFile, code: string, positions: Set<number>): Leak {
  const exported = new Set<string>();
  const changed = new Set<string>();
  const isModule = tree.externalModuleIndicator !== undefined || tree.commonJsModuleIndicator !== undefined;
  const isScript = !isModule || tree.statements.some(ts.isNamespaceExportDeclaration);
  let leaksAll = false;
  let isGlobal = false;

  for (const position of positions) {
    const use = useAt(tree, position);
    if (!use) continue;
    const { nodes, statement, names, exports } = use;
    isGlobal ||= isScript || isAugmentation(statement);

    // Any other statement can narrow a variable, add a property or assign to `module.exports`.
    leaksAll ||= names.length + exports.length === 0 || !tree.externalModuleIndicator || nodes.some(mayNarrowInFile);
    for (const name of exports) exported.add(name);

    const fresh = names.filter((name) => !changed.has(name));
    for (const name of fresh) changed.add(name);
    for (const mention of fresh.flatMap((name) => wordPositions(code, name))) positions.add(mention);
  }
  return isGlobal ? "globals" : leaksAll && mayExport(tree) ? "exports" : exported;
}

/** A test, for one, exports nothing. */
function mayExport(tree: ts.SourceFile): boolean {
  const isExport = (statement: ts.Node): boolean =>
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  return tree.isDeclarationFile || isJavaScript(tree.fileName) || tree.statements.some(isExport);
}

/** A place from which a type can spread: its statement at the top level, and what that declares and exports. */
export interface Use {
  /** From the innermost node up to the file. */
  nodes: readonly ts.Node[];
  statement: ts.Node;
  names: readonly string[];
  exports: readonly string[];
}

export function useAt(tree: ts.SourceFile, position: number): Use | undefined {
  const nodes = lineage(nodeAt(tree, position));
  const statement = nodes.at(-2);
  if (!statement || (!isJavaScript(tree.fileName) && nodes.some(isSealedBody))) return undefined;
  const names = localNames(statement, nodes);
  return { nodes, statement, names, exports: exportedNames(statement, nodes, names) };
}

function isSealedBody(node: ts.Node): boolean {
  if (ts.isSourceFile(node)) return false;
  const { parent } = node;
  const isTypedBody = ts.isFunctionLikeDeclaration(parent) && parent.body === node && parent.type !== undefined;
  return isTypedBody && flowContainerOf(node) === parent;
}

/** Even in a declaration, an assignment or a block that runs on the spot can narrow the file's variables. */
function mayNarrowInFile(node: ts.Node): boolean {
  const mayNarrow =
    ts.isBlock(node) || (ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind));
  return mayNarrow && ts.isSourceFile(flowContainerOf(node));
}

function isAugmentation(statement: ts.Node): boolean {
  return ts.isModuleDeclaration(statement) && (!ts.isIdentifier(statement.name) || statement.name.text === "global");
}

function localNames(statement: ts.Node, nodes: readonly ts.Node[]): string[] {
  if (ts.isExportAssignment(statement)) return [];
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name.text];
  if (!ts.isImportDeclaration(statement)) return declaredNames(statement);
  const specifier = nodes.find(ts.isImportSpecifier);
  if (specifier) return [specifier.name.text];
  const { name, namedBindings } = statement.importClause ?? {};
  const bindings = namedBindings && ts.isNamedImports(namedBindings) ? [...namedBindings.elements] : [namedBindings];
  return [name, ...bindings.map((binding) => binding?.name)].flatMap((identifier) => identifier?.text ?? []);
}

function exportedNames(statement: ts.Node, nodes: readonly ts.Node[], names: readonly string[]): readonly string[] {
  if (ts.isExportAssignment(statement)) return statement.isExportEquals ? [] : ["default"];
  if (ts.isExportDeclaration(statement)) {
    const exporter = nodes.find(ts.isExportSpecifier) ?? statement.exportClause;
    if (!exporter) return [];
    return (ts.isNamedExports(exporter) ? [...exporter.elements] : [exporter]).map(({ name }) => name.text);
  }
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return ["default"];
  const isAmbient = statement.getSourceFile().isDeclarationFile;
  return isAmbient || hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? names : [];
}
