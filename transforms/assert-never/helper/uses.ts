import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { nodesOfKind } from "../../../src/compiler/node-index.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { enclosingFunction, fileOf, hasModifier, isValuePosition } from "../../../src/compiler/syntax.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { importsIn } from "../../../src/modules/imports.ts";
import { identifiersNamed } from "../../../src/modules/loading.ts";

export type Declaration = ts.FunctionDeclaration | ts.VariableDeclaration | ts.ParameterDeclaration;

/** The places that read a declared function without calling it: in its own file, and on request in its importers. */
export function uncalledUsesOf(declaration: Declaration, context: Context, inImporters: boolean): ts.Node[] {
  const { snapshot } = context;
  const own = declaration.name && ts.isIdentifier(declaration.name) ? [declaration.name.text] : [];
  const namesByFile =
    inImporters && !enclosingFunction(declaration)
      ? namesInImporters(declaration, own, context)
      : new Map([[fileOf(declaration), own]]);
  return [...namesByFile].flatMap(([file, names]) =>
    names
      .flatMap((name) => identifiersNamed(name, file, snapshot))
      .map((name) => (ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name))
      .filter((use) => use !== declaration.name && !isCalled(use) && isValuePosition(use))
      .filter((use) => refersTo(declaration, use, snapshot)),
  );
}

function isCalled(use: ts.Node): boolean {
  return ts.isCallExpression(use.parent) && use.parent.expression === use;
}

function refersTo(declaration: Declaration, use: ts.Node, snapshot: Snapshot): boolean {
  const checker = snapshot.checker(fileOf(use));
  const found = ts.isShorthandPropertyAssignment(use.parent)
    ? checker.getShorthandAssignmentValueSymbol(use.parent)
    : checker.getSymbolAtLocation(use);
  const symbol = found && found.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  const { path } = declaration.getSourceFile();
  return (symbol?.declarations ?? []).some(
    (handle) => handle.path === path && snapshot.resolve(handle) === declaration,
  );
}

/** By file, the names under which a top-level declaration may be known there. Imports and exports can rename it. */
function namesInImporters(
  declaration: Declaration,
  own: readonly string[],
  { snapshot, importersOf }: Context,
): Map<string, string[]> {
  const isDefault = hasModifier(declaration, ts.SyntaxKind.DefaultKeyword);
  const home = fileOf(declaration);
  const namesByFile = new Map([[home, withAliases(isDefault ? [...own, "default"] : own, snapshot.tree(home))]]);
  for (const [module, names] of namesByFile) {
    // A default import and `export *` need not spell the name.
    const mayName = (text: string): boolean =>
      names.some((name) => name === "default" || text.includes(name)) || /export\s*\*/.test(text);
    for (const importer of importersOf(module)) {
      if (namesByFile.has(importer) || !mayName(snapshot.text(importer))) continue;
      const tree = snapshot.tree(importer);
      const taken = importsIn(tree)
        .flatMap(({ bindings }) => bindings)
        .flatMap(({ imported, name }) => (name && names.includes(imported) ? name.text : []));
      // Only the file that exports it so knows it as `default`.
      namesByFile.set(importer, withAliases([...names.filter((name) => name !== "default"), ...taken], tree));
    }
  }
  return namesByFile;
}

/** Some names, with those under which a file exports them. */
function withAliases(names: readonly string[], tree: ts.SourceFile): string[] {
  const isNamed = (node: ts.Node | undefined): boolean => !!node && ts.isIdentifier(node) && names.includes(node.text);
  const renamed = nodesOfKind(tree, ts.isExportSpecifier).filter(({ propertyName }) => isNamed(propertyName));
  const isDefault = nodesOfKind(tree, ts.isExportAssignment).some(({ expression }) => isNamed(expression));
  return [...new Set([...names, ...renamed.map(({ name }) => name.text), ...(isDefault ? ["default"] : [])])];
}
