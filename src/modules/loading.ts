import { isBuiltin } from "node:module";
import * as ts from "typescript/ast";
import { memoize, once } from "../basics/collections.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { ownNodes } from "../compiler/syntax.ts";
import { isDeclarationPath, isDependencyPath, isSourcePath } from "../files/paths.ts";

export interface Import {
  statement: ts.ImportDeclaration | ts.ExportDeclaration;
  specifier: string;
  /** The user's own file that it resolves to, if any. Reading it asks the compiler. */
  readonly target: string | undefined;
  isTypeOnly: boolean;
}

/** What importing a file does at run time. */
export class Modules {
  readonly #snapshot: Snapshot;

  readonly importsOf = memoize((file: string): Import[] => {
    const statements = [...this.#snapshot.tree(file).statements].flatMap((statement) => {
      const isModuleStatement = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
      const literal = isModuleStatement ? statement.moduleSpecifier : undefined;
      return isModuleStatement && literal && ts.isStringLiteral(literal) ? [{ statement, literal }] : [];
    });
    const modules = once(() =>
      this.#snapshot.checker(file).getSymbolAtLocation(statements.map(({ literal }) => literal)),
    );
    const targetAt = (index: number): string | undefined => {
      const declaration = modules()[index]?.declarations.find(({ kind }) => kind === ts.SyntaxKind.SourceFile);
      const target = declaration && this.#snapshot.group.fileAt(declaration.path);
      return target && isSourcePath(target) && !isDependencyPath(target) ? target : undefined;
    };
    return statements.map(({ statement, literal }, index) => {
      return {
        statement,
        specifier: literal.text,
        get target() {
          return targetAt(index);
        },
        isTypeOnly: ts.isExportDeclaration(statement)
          ? statement.isTypeOnly
          : statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword,
      };
    });
  });

  /** The files that importing one loads, itself among them. */
  readonly #loadedBy = memoize((file: string): ReadonlySet<string> => {
    const loaded = new Set([file]);
    for (const current of loaded) {
      for (const { target, isTypeOnly } of this.importsOf(current)) {
        if (target && !isTypeOnly && !isDeclarationPath(target)) loaded.add(target);
      }
    }
    return loaded;
  });

  readonly #runsCode = memoize((file: string): boolean => [...this.#snapshot.tree(file).statements].some(runsCode));

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  /** What would go wrong if `file` began to import `module`. */
  hazardOfImporting(module: string, file: string): "cycle" | "side-effect" | undefined {
    const runtimeImports = (importer: string): Import[] =>
      this.importsOf(importer).filter(({ isTypeOnly }) => !isTypeOnly);
    if (module === file) return "cycle";
    if (runtimeImports(file).some((found) => found.target === module && this.#isKeptAtRunTime(found, file))) {
      return undefined;
    }
    if (this.#runsCode(module)) return "side-effect";

    const loaded = [...this.#loadedBy(module)];
    if (loaded.includes(file)) return "cycle";
    // Code for a browser cannot load Node's modules.
    const usesNode = (importer: string): boolean =>
      runtimeImports(importer).some(({ specifier, target }) => !target && isBuiltin(specifier));
    return loaded.some(this.#runsCode) || (loaded.some(usesNode) && !usesNode(file)) ? "side-effect" : undefined;
  }

  /** An import of nothing but types is erased, even without the word `type`. */
  #isKeptAtRunTime({ statement }: Import, file: string): boolean {
    if (!ts.isImportDeclaration(statement) || !statement.importClause) return true;
    const names = ownNodes(statement.importClause).filter(ts.isIdentifier);
    return names.some(({ text }) =>
      new RegExp(String.raw`(?<![\w$])${text.replaceAll("$", "\\$")}(?:\.[\w$]+)*\(`).test(this.#snapshot.code(file)),
    );
  }
}

const PURE_CALL = /^(?:Symbol|Object\.\w+|Symbol\.for|BigInt)$/;

/** Whether a top-level statement does more than declare. A directive such as "use client" counts. */
function runsCode(statement: ts.Node): boolean {
  if (ts.isImportDeclaration(statement)) return !statement.importClause;
  if (ts.isVariableStatement(statement) || ts.isExportAssignment(statement)) {
    return ownNodes(statement).some(
      (node) =>
        ts.isAwaitExpression(node) ||
        (ts.isCallExpression(node) &&
          !PURE_CALL.test(node.expression.getText()) &&
          !node.getFullText().includes("__PURE__")),
    );
  }
  if (ts.isExpressionStatement(statement)) return !/^["']use strict["'];?$/.test(statement.getText());
  return !ts.isDeclarationStatement(statement) && !ts.isEmptyStatement(statement);
}
