import * as ts from "typescript/ast";
import type { Project } from "typescript/sync";
import { isSourcePath } from "../files/paths.ts";
import type { Sources } from "../projects/source-cache.ts";

/** Words that `declare global`, `declare module "x"` and `export as namespace X` cannot do without. */
const MAY_AUGMENT = /\bdeclare\s*(?:global\b|module\b|\/)|\bas\s*(?:namespace\b|\/)/;

/** Finds the files that can change the meaning of files which do not import them. */
export class GlobalFiles {
  readonly #sources: Sources;
  /** By the options, which decide what counts as a module, and then by file. */
  readonly #known = new Map<string, Map<string, boolean>>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** Those of a program's files, sorted. Programs with equal `rules` share the answers. */
  among(fileNames: readonly string[], project: Project, rules: string): string[] {
    const isGlobal = this.#known.get(rules) ?? new Map<string, boolean>();
    this.#known.set(rules, isGlobal);
    const unknown = fileNames.filter((file) => isSourcePath(file) && !isGlobal.has(file));
    const modules = unknown.length > 0 ? project.checker.getSymbolOfSourceFile(unknown) : [];
    unknown.forEach((file, index) => isGlobal.set(file, !modules[index] || this.#augments(file, project)));
    return fileNames.filter((file) => isGlobal.get(file)).sort();
  }

  forget(files: readonly string[]): void {
    for (const isGlobal of this.#known.values()) for (const file of files) isGlobal.delete(file);
  }

  #augments(file: string, { program }: Project): boolean {
    const tree = MAY_AUGMENT.test(this.#sources.read(file).text) ? program.getSourceFile(file) : undefined;
    return tree !== undefined && tree.statements.some(isAugmentation);
  }
}

/** Whether a statement of a module declares something outside it. */
export function isAugmentation(statement: ts.Node): boolean {
  if (!ts.isModuleDeclaration(statement)) return ts.isNamespaceExportDeclaration(statement);
  return !ts.isIdentifier(statement.name) || statement.name.text === "global";
}
