import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize } from "../basics/collections.ts";
import { identifiersNamed } from "../compiler/node-index.ts";
import { isOwnSource } from "../compiler/opening.ts";
import { targetOfAlias } from "../compiler/references.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import {
  enclosingFunction,
  fileOf,
  hasModifier,
  isErased,
  isPropertyName,
  isValuePosition,
} from "../compiler/syntax.ts";
import { isJavaScript } from "../files/paths.ts";
import { importsIn, resolveImports, type Import } from "./imports.ts";

/** What a file does with an import. One that serves only types is erased, with or without the word `type`. */
export type Usage = "values" | "nothing" | "types";

/** Where imports lead, and which of them are left when the code runs. */
export class Modules {
  readonly #snapshot: Snapshot;

  readonly importsOf = memoize((file: string): Import[] => importsIn(this.#snapshot.tree(file)));

  readonly #targetsIn = memoize((file: string): Map<Import, string | undefined> => {
    const imports = this.importsOf(file);
    const resolved = resolveImports(
      imports.map(({ literal }) => literal),
      this.#snapshot.checker(file),
      this.#snapshot,
    );
    return new Map(imports.map((found, index) => [found, resolved[index]?.slice(0, 1).find(isOwnSource)]));
  });

  readonly usageOf = memoize(({ literal, statement, bindings, isTypeOnly }: Import): Usage => {
    const file = fileOf(literal);
    if (isTypeOnly) return "types";
    const keepsAll = isJavaScript(file) || this.#snapshot.optionsOf(file).verbatimModuleSyntax;
    if (!statement || bindings.length === 0 || keepsAll) return "values";
    let usage: Usage = "types";
    for (const { name } of bindings.filter((binding) => !binding.isTypeOnly)) {
      // `export *` passes on every value.
      if (!name) return "values";
      const uses = ts.isExportDeclaration(statement)
        ? [name]
        : mentionsOf(name, this.#snapshot).filter((use) => use.pos >= statement.end || use.end <= statement.pos);
      const reads = uses.filter(isValuePosition);
      if ((uses.length > 0 && reads.length === 0) || !this.#isValue(name)) continue;
      if (reads.some((use) => use === name || this.#refersToImport(use))) return "values";
      usage = "nothing";
    }
    return usage;
  });

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  /** The user's own file that an import resolves to, if any. */
  targetOf(found: Import): string | undefined {
    return this.#targetsIn(fileOf(found.literal)).get(found);
  }

  /** The imports that may run a module when this one is loaded. */
  loadsOf(file: string): Import[] {
    return this.importsOf(file).filter((found) => this.loads(found));
  }

  loads(found: Import): boolean {
    return (found.statement !== undefined || !enclosingFunction(found.literal)) && this.usageOf(found) !== "types";
  }

  /** Whether every compiler keeps an import, whatever it does with unused names and with `import { type A }`. */
  takesValues(found: Import): boolean {
    const { statement, bindings } = found;
    const namesValue = bindings.length === 0 || bindings.some(({ isTypeOnly }) => !isTypeOnly);
    return statement !== undefined && namesValue && this.usageOf(found) === "values";
  }

  /** The import by which a file may load one of the user's modules. */
  loadOf(module: string, file: string): Import | undefined {
    return this.importsOf(file).find((found) => this.targetOf(found) === module && this.loads(found));
  }

  /** Whether loading one file loads another, however indirectly. */
  leadsTo(start: string, goal: string): boolean {
    const loaded = new Set([start]);
    for (const file of loaded) {
      if (file === goal) return true;
      for (const found of this.importsOf(file)) {
        const target = this.targetOf(found);
        if (target !== undefined && !loaded.has(target) && this.loads(found)) loaded.add(target);
      }
    }
    return false;
  }

  /** Whether the compiled file is a module already, so that an import would not be its first sign of one. */
  isModuleAtRunTime(file: string): boolean {
    const exportsValue = (statement: ts.Node): boolean => {
      if (ts.isExportDeclaration(statement)) {
        const { exportClause: clause, isTypeOnly, moduleSpecifier } = statement;
        const own = clause && ts.isNamedExports(clause) && !isTypeOnly && !moduleSpecifier ? [...clause.elements] : [];
        return own.some((element) => !element.isTypeOnly && this.#isValue(element.name));
      }
      return (
        ts.isExportAssignment(statement) ||
        (hasModifier(statement, ts.SyntaxKind.ExportKeyword) && !isErased(statement))
      );
    };
    return (
      this.#snapshot.tree(file).statements.some(exportsValue) ||
      this.importsOf(file).some((found) => found.statement && this.usageOf(found) !== "types")
    );
  }

  /** A parameter or a local variable may have the name of an import. */
  #refersToImport(name: ts.Node): boolean {
    const symbol = this.#snapshot.checker(fileOf(name)).resolveName(name.getText(), SymbolFlags.Value, name);
    return !symbol || (symbol.flags & SymbolFlags.Alias) !== 0;
  }

  /** The members of a `const enum` are inlined. What cannot be resolved may well be a value. */
  #isValue(name: ts.Node): boolean {
    const checker = this.#snapshot.checker(fileOf(name));
    const symbol = targetOfAlias(checker.getSymbolAtLocation(name), checker);
    return !symbol?.declarations.length || (symbol.flags & SymbolFlags.Value & ~SymbolFlags.ConstEnum) !== 0;
  }
}

/** The identifiers in a file that are spelled like this one, less the names of properties. */
export function mentionsOf(name: ts.Node, snapshot: Snapshot, file = fileOf(name)): ts.Identifier[] {
  return identifiersNamed(snapshot.tree(file), name.getText()).filter((node) => !isPropertyName(node));
}
