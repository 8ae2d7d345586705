import path from "node:path";
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { hasModifier } from "../../../src/compiler/syntax.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isJavaScript, relativePath } from "../../../src/files/paths.ts";
import { addImport } from "../../../src/modules/add-import.ts";
import { Modules } from "../../../src/modules/loading.ts";
import { specifiersFor } from "../../../src/modules/spelling.ts";
import { type Edit, insertion } from "../../../src/text/edits.ts";
import { wordPositions } from "../../../src/text/words.ts";
import type { Site } from "../find/sites.ts";
import { HelperSearch, type HelperSource } from "./existing.ts";
import { namedHelper } from "./named.ts";
import { HELPER_NAME, helperPathFor, helperText, isTestPath } from "./new-file.ts";
import { type Helper, helperShape } from "./shape.ts";

interface Choice extends HelperSource {
  creation?: Edit;
}

/** Chooses the helper for a site: the named one, one in scope, the package's own, else a new one. */
export class Helpers {
  readonly #context: Context;
  readonly #search: HelperSearch;
  readonly #modules: Modules;
  /** By package directory. */
  readonly #created = new Map<string | undefined, Choice>();
  readonly #named = new Map<unknown, HelperSource>();

  constructor(context: Context) {
    this.#context = context;
    this.#search = new HelperSearch(context.snapshot);
    this.#modules = new Modules(context.snapshot);
  }

  /** The ways to call one, best first. None means that the fix has to be self-contained. */
  for(site: Site): Helper[] {
    const { helper: option } = this.#context.settings;
    if (option === "none") return [];
    const inScope = option === undefined ? this.#search.inScope(site) : this.#namedInScope(site, option);
    if (inScope) return [inScope];
    const choice = this.#choiceFor(site.file);
    return choice ? this.#importing(choice, site) : [];
  }

  readonly #choiceFor = memoize((file: string): Choice | undefined => {
    const { snapshot, settings } = this.#context;
    // A linked file resolves its imports from somewhere else at run time.
    if (!this.#isModule(file) || snapshot.group.namesOf(file).length > 1 || snapshot.group.realFile(file) !== file) {
      return undefined;
    }
    if (settings.helper !== undefined) {
      const named = this.#namedFor(file, settings.helper);
      return this.#obstacleTo(named, file) === undefined ? named : undefined;
    }

    const directory = this.#packageOf(file);
    const isTest = (other: string): boolean => isTestPath(relativePath(directory ?? settings.root, other));
    const sources = this.#search.inPackage(directory).filter(({ seenIn }) => isTest(file) || !isTest(seenIn));
    const obstacles = sources.map((source) => this.#obstacleTo(source, file));
    const usable = sources[obstacles.indexOf(undefined)];
    // Where the package has a helper that only this file cannot reach, a second one would be clutter.
    if (usable || obstacles.some((obstacle) => obstacle !== "side-effect")) return usable;

    const created = this.#created.get(directory) ?? this.#create(file);
    if (created) this.#created.set(directory, created);
    return created && this.#obstacleTo(created, file) === undefined ? created : undefined;
  });

  #create(file: string): Choice | undefined {
    const target = helperPathFor(file, this.#context);
    if (target === undefined) return undefined;
    const creation: Edit = { ...insertion(target, 0, helperText(target, this.#context.style(file))), adds: "file" };
    return {
      module: { file: target },
      exported: HELPER_NAME,
      name: HELPER_NAME,
      reports: "message",
      seenIn: file,
      creation,
    };
  }

  #obstacleTo({ module, seenIn, creation }: Choice, file: string): "elsewhere" | "cycle" | "side-effect" | undefined {
    if (!("file" in module)) return undefined;
    const { snapshot, settings } = this.#context;
    const projects = snapshot.projectsOf(creation ? seenIn : module.file);
    const isOutsideProjects = projects.length === 0 && settings.helper !== undefined;
    // Pulling a file into a project can move all of its output.
    const isInEveryProject = snapshot
      .projectsOf(file)
      .every((project, index) => projects.includes(project) || (index > 0 && !snapshot.group.lists(project, file)));
    if (this.#packageOf(module.file) !== this.#packageOf(file) || !this.#canLoad(module.file, file)) return "elsewhere";
    if (!isInEveryProject && !isOutsideProjects) return "elsewhere";
    return creation || isOutsideProjects ? undefined : this.#modules.hazardOfImporting(module.file, file);
  }

  /** JavaScript may run without a compiler, and CommonJS on a Node that cannot require an ES module. */
  #canLoad(module: string, file: string): boolean {
    const isEsmPackage = this.#context.snapshot.group.host.packages.of(file)?.manifest["type"] === "module";
    const isEsm = (name: string): boolean => /\.m[jt]s$/.test(name) || (isEsmPackage && !/\.c[jt]s$/.test(name));
    return (isJavaScript(module) || !isJavaScript(file)) && (isEsm(file) || !isEsm(module));
  }

  #importing({ module, exported, name, reports, creation }: Choice, { file, node }: Site): Helper[] {
    const { snapshot } = this.#context;
    const imports = this.#modules.importsOf(file);
    const specifiers = "file" in module ? specifiersFor(module.file, file, imports, snapshot) : [module.specifier];
    const namespace = imports
      .filter(({ specifier, isTypeOnly }) => specifier === specifiers[0] && !isTypeOnly)
      .map(({ statement }) => (ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined))
      .find((bindings) => bindings !== undefined && ts.isNamespaceImport(bindings));

    // An import that is shadowed here would call something else, and one that shadows a global would break its users.
    const isFree = (candidate: string): boolean =>
      wordPositions(snapshot.code(file), candidate).length === 0 ||
      !snapshot
        .checker(file)
        .resolveName(candidate, SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias, node);
    const local = [name, "assertUnreachable", `${name}Helper`].find(isFree);
    const added = (local === undefined ? [] : specifiers).map((specifier) => ({
      callee: local ?? name,
      reports,
      edits: [
        addImport(snapshot.tree(file), specifier, { exported, local: local ?? name }, this.#context.style(file)),
        ...(creation ? [creation] : []),
      ],
    }));
    return namespace ? [{ callee: `${namespace.name.text}.${exported}`, reports, edits: [] }, ...added] : added;
  }

  #namedFor(file: string, option: string): HelperSource {
    const [project] = this.#context.snapshot.projectsOf(file);
    const named = this.#named.get(project) ?? namedHelper(option, file, this.#context);
    this.#named.set(project, named);
    return named;
  }

  #namedInScope({ file, node }: Site, option: string): Helper | undefined {
    const { snapshot } = this.#context;
    const { name, reports, seenIn } = this.#namedFor(file, option);
    const checker = snapshot.checker(file);
    const symbol = checker.resolveName(name, SymbolFlags.Value, node);
    const declaration = helperShape(symbol && checker.getTypeOfSymbol(symbol), checker)?.signature.declaration;
    return declaration && snapshot.group.fileAt(declaration.path) === seenIn
      ? { callee: name, reports, edits: [] }
      : undefined;
  }

  #packageOf(file: string): string | undefined {
    return this.#context.snapshot.group.host.packages.of(file)?.directory;
  }

  /** An import would take a script's declarations out of the global scope. */
  #isModule(file: string): boolean {
    const { snapshot } = this.#context;
    const tree = snapshot.tree(file);
    const hasModuleSyntax = [...tree.statements].some(
      (statement) =>
        ts.isImportDeclaration(statement) ||
        ts.isExportDeclaration(statement) ||
        ts.isExportAssignment(statement) ||
        hasModifier(statement, ts.SyntaxKind.ExportKeyword),
    );
    const isEsm =
      path.extname(file).startsWith(".m") || snapshot.group.host.packages.of(file)?.manifest["type"] === "module";
    return hasModuleSyntax || (isEsm && tree.externalModuleIndicator !== undefined && !/\.c[jt]s$/.test(file));
  }
}
