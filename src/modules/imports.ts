import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import type { Snapshot } from "../compiler/snapshot.ts";
import { fileOf } from "../compiler/syntax.ts";

/** Stands for a whole module, as in `import * as all`, `export *` or `require()`. */
export const WHOLE_MODULE = "*";

/** One thing that an import takes, or that a re-export passes on. */
export interface Binding {
  /** The name that the module exports, or `WHOLE_MODULE`. */
  imported: string;
  /** Its name here, or under which it is passed on. `export *` has none. */
  name: ts.ModuleExportName | undefined;
  isTypeOnly: boolean;
}

/** One place where a file names a module. */
export interface Import {
  specifier: string;
  literal: ts.StringLiteralLikeNode;
  /** Undefined for `import()`, `require()` and imports in types, which have no bindings either. */
  statement: ts.ImportDeclaration | ts.ExportDeclaration | ts.ImportEqualsDeclaration | undefined;
  bindings: readonly Binding[];
  /** Whether its syntax says that it is there for types alone. */
  isTypeOnly: boolean;
}

/** Every import, of every form, from the compiler's own list. */
export function importsIn(tree: ts.SourceFile): Import[] {
  return tree.imports
    .filter(ts.isStringLiteralLikeNode)
    .filter(({ pos }) => pos >= 0)
    .map((literal) => ({ specifier: literal.text, literal, ...formOf(literal.parent) }))
    .sort((one, other) => one.literal.pos - other.literal.pos);
}

/** For each specifier, the files that declare its module. Undefined for one that the compiler cannot resolve. */
export function resolveImports(
  specifiers: readonly ts.Node[],
  checker: Checker,
  { group }: Snapshot,
): (string[] | undefined)[] {
  const modules = group.host.api.batch(
    ...specifiers.map((one) => checker.getSymbolAtPosition.gen(fileOf(one), one.end - 1)),
  );
  return modules.map((module) => module && [...new Set(module.declarations.map(({ path }) => group.fileAt(path)))]);
}

function formOf(holder: ts.Node): Pick<Import, "statement" | "bindings" | "isTypeOnly"> {
  if (ts.isImportDeclaration(holder)) {
    const { name, namedBindings: named, phaseModifier } = holder.importClause ?? {};
    const bindings = [
      ...(name ? [{ imported: "default", name, isTypeOnly: false }] : []),
      ...(named ? bindingsIn(named) : []),
    ];
    return { statement: holder, bindings, isTypeOnly: phaseModifier === ts.SyntaxKind.TypeKeyword };
  }
  if (ts.isExportDeclaration(holder)) {
    const { exportClause, isTypeOnly } = holder;
    return {
      statement: holder,
      bindings: exportClause ? bindingsIn(exportClause) : [wholeModuleAs(undefined)],
      isTypeOnly,
    };
  }
  if (ts.isImportEqualsDeclaration(holder.parent)) {
    return {
      statement: holder.parent,
      bindings: [wholeModuleAs(holder.parent.name)],
      isTypeOnly: holder.parent.isTypeOnly,
    };
  }
  return { statement: undefined, bindings: [], isTypeOnly: !ts.isCallExpression(holder) };
}

const wholeModuleAs = (name: Binding["name"]): Binding => ({ imported: WHOLE_MODULE, name, isTypeOnly: false });

function bindingsIn(clause: ts.NamedImportBindings | ts.NamedExportBindings): Binding[] {
  if (ts.isNamespaceImport(clause) || ts.isNamespaceExport(clause)) return [wholeModuleAs(clause.name)];
  return [...clause.elements].map(({ name, propertyName, isTypeOnly }) => ({
    imported: (propertyName ?? name).text,
    name,
    isTypeOnly,
  }));
}
