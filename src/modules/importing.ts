import path from "node:path";
import type { Snapshot } from "../compiler/snapshot.ts";
import { commonDirectory, isDeclarationPath, isJavaScript, isWithin } from "../files/paths.ts";
import type { ProjectConfig } from "../projects/project.ts";
import { isInert } from "./inert.ts";
import { Modules } from "./loading.ts";
import type { Mocks } from "./mocks.ts";
import { Shipping } from "./shipping.ts";
import { Spelling } from "./spelling.ts";

/** A module to import: one of the user's files, or a package that `user` takes something from. */
export type ModuleSource = { file: string } | { specifier: string; user: string };

/** Why a file must not import a module. Only `unsafe` says something of the module itself. */
export type Obstacle = "out-of-reach" | "unsafe";

export interface ImportContext {
  /** The files that import one, as they were found. */
  importersOf: (file: string) => string[];
  /** What the tests of a file's package may replace. */
  mocksOf: (file: string) => Mocks;
}

/** Allows an import only on evidence that it loads, and that loading it changes nothing. */
export class Importing {
  readonly modules: Modules;
  readonly spelling: Spelling;
  readonly shipping: Shipping;
  readonly #context: ImportContext;
  readonly #snapshot: Snapshot;

  constructor(snapshot: Snapshot, root: string, context: ImportContext) {
    this.#snapshot = snapshot;
    this.#context = context;
    this.modules = new Modules(snapshot);
    this.shipping = new Shipping(snapshot, this.modules, root);
    this.spelling = new Spelling(snapshot, this.modules, this.shipping);
  }

  /** A script would lose its globals, and a linked file resolves its imports from somewhere else. */
  canTakeImports(file: string): boolean {
    const { group } = this.#snapshot;
    return group.namesOf(file).length === 1 && group.realFile(file) === file && this.modules.isModuleAtRunTime(file);
  }

  isMocked(source: ModuleSource, file: string): boolean {
    const mocks = this.#context.mocksOf(file);
    return "file" in source ? mocks.mayReplaceFile(source.file) : mocks.mayReplace(source.specifier);
  }

  obstacleTo(source: ModuleSource, file: string): Obstacle | undefined {
    const { modules } = this;
    const isLoaded = modules
      .importsOf(file)
      .filter((found) =>
        "file" in source ? modules.targetOf(found) === source.file : found.specifier === source.specifier,
      )
      .some((found) => modules.loads(found) && modules.usageOf(found) === "values");
    const obstacle = isLoaded ? undefined : this.#obstacleToLoading(source, file);
    return obstacle ?? (this.isMocked(source, file) ? "unsafe" : undefined);
  }

  /** For a module that is yet to be created. A project takes it in by its config, or as it does the files beside it. */
  mayImportNew(module: string, file: string): boolean {
    const { files, projectsOf } = this.#snapshot;
    const neighbours = files.filter((other) => path.dirname(other) === path.dirname(module));
    const takesItIn = (project: ProjectConfig): boolean =>
      project.wouldList(module) || neighbours.some((other) => projectsOf(other).includes(project));
    return this.shipping.shipsWith(module, file) && this.#isWithinReach(module, file, takesItIn);
  }

  /** The compiler lays out its output from the folder that holds all sources. A new one outside it shifts every file. */
  wouldMoveOutput(module: string, file: string): boolean {
    const snapshot = this.#snapshot;
    const { group } = snapshot;
    if (isDeclarationPath(module)) return false;
    return snapshot.projectsOf(file).some((project) => {
      const { noEmit, rootDir } = snapshot.options(project);
      // A merged program also holds what only its other members take in.
      const isHeld = group.programOf(project).members.length === 1 && group.projectsOf(module).includes(project);
      if (noEmit || isHeld || group.lists(project, module) || !group.lists(project, file)) return false;
      const root = rootDir ?? commonDirectory(project.rootFiles.filter((source) => !isDeclarationPath(source)));
      return root === undefined || !isWithin(root, module);
    });
  }

  #obstacleToLoading(source: ModuleSource, file: string): Obstacle | undefined {
    if (!("file" in source)) {
      return this.shipping.dependencyShipsWith(source.specifier, source.user, file) ? undefined : "unsafe";
    }
    const { file: module } = source;
    if (!this.shipping.shipsWith(module, file)) return "unsafe";
    const isWithinReach = this.#isWithinReach(module, file, (project) =>
      this.#snapshot.projectsOf(module).includes(project),
    );
    if (!isWithinReach || this.#isBehindBarrel(module, file) || this.modules.leadsTo(module, file)) {
      return "out-of-reach";
    }
    return isInert(module, this.modules, this.#snapshot) ? undefined : "unsafe";
  }

  /** A folder that the package enters only through its `index.ts` often has a lint rule against any other way in. */
  #isBehindBarrel(module: string, file: string): boolean {
    const isOutside = (other: string): boolean => !isWithin(path.dirname(module), other);
    const importers = this.#snapshot.isNew(module) ? [] : this.#context.importersOf(module);
    return isOutside(file) && !importers.some(isOutside) && importers.some((other) => /\/index\.\w+$/.test(other));
  }

  #isWithinReach(module: string, file: string, holdsModule: (project: ProjectConfig) => boolean): boolean {
    const { group } = this.#snapshot;
    // Pulling a file into a project can move all of its output. One that only imports `file` follows imports anyway.
    const isInEveryProject = this.#snapshot
      .projectsOf(file)
      .every((project, index) => holdsModule(project) || (index > 0 && !group.lists(project, file)));
    // JavaScript may run without a compiler, and CommonJS on a Node that cannot require an ES module.
    const isEsmPackage = group.host.packages.of(file)?.manifest["type"] === "module";
    const isEsm = (name: string): boolean => /\.m[jt]s$/.test(name) || (isEsmPackage && !/\.c[jt]s$/.test(name));
    const canLoadIt = (isJavaScript(module) || !isJavaScript(file)) && (isEsm(file) || !isEsm(module));
    return isInEveryProject && canLoadIt && !this.wouldMoveOutput(module, file);
  }
}
