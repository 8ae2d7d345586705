import { memoize } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { isDeclarationPath } from "../../../src/files/paths.ts";
import type { Importing, ModuleSource } from "../../../src/modules/importing.ts";
import type { Package } from "../../../src/projects/packages.ts";
import type { Edit } from "../../../src/text/edits.ts";
import { possibleHelpersIn } from "./declared.ts";
import { bestNamedFirst, helperBoundTo, helperShape, traitsOf, type Helper, type Traits } from "./shape.ts";

/** A helper that can be imported. */
export interface HelperSource extends Traits, Pick<Helper, "constantIn"> {
  module: ModuleSource;
  /** The exported name, or `default`. */
  exported: string;
  name: string;
  /** For a helper that is yet to be created, its file. */
  creation?: Edit;
}

/** Finds the helpers that a package has already. */
export class ExistingHelpers {
  readonly #snapshot: Snapshot;
  readonly #importing: Importing;

  readonly #possibleIn = memoize((file: string) => possibleHelpersIn(file, this.#snapshot));

  readonly #ownHelpers = memoize((owner: Package | undefined): HelperSource[] => {
    const sources = this.#sourcesOf(owner);
    return bestNamedFirst(
      sources.flatMap((file) => this.#exportedBy(file)),
      ({ name }) => name,
    );
  });

  readonly #importedHelpers = memoize((owner: Package | undefined): HelperSource[] => {
    const { files, group } = this.#snapshot;
    const sources = new Set(this.#sourcesOf(owner));
    const homes = new Set([...sources].flatMap((file) => group.projectsOf(file).slice(0, 1)));
    const programs = new Set([...homes].map((project) => group.programOf(project)));
    const others = [...files, ...group.dependencyFiles].filter(
      (file) => !sources.has(file) && group.programsOf(file).some((program) => programs.has(program)),
    );
    const names = [...new Set(others.flatMap(this.#possibleIn))].filter((name) => name !== "default");
    return [...sources]
      .filter((file) => names.some((name) => this.#snapshot.text(file).includes(name)))
      .flatMap((file) => this.#importedBy(file, names, sources));
  });

  constructor(snapshot: Snapshot, importing: Importing) {
    this.#snapshot = snapshot;
    this.#importing = importing;
  }

  /** The package's own helpers, then those that it imports. Dependencies are searched only if the caller reads on. */
  *inPackage(owner: Package | undefined): Generator<HelperSource> {
    yield* this.#ownHelpers(owner);
    yield* this.#importedHelpers(owner);
  }

  #sourcesOf(owner: Package | undefined): string[] {
    return this.#snapshot.filesOfPackage(owner).filter((file) => !isDeclarationPath(file) && !isStandIn(file));
  }

  #exportedBy(file: string): HelperSource[] {
    const declared = this.#possibleIn(file);
    if (declared.length === 0) return [];
    const checker = this.#snapshot.checker(file);
    const module = checker.getSymbolOfSourceFile(file);
    const symbols = module ? checker.getExportsOfModule(module) : [];
    const own = symbols.filter(({ declarations }) =>
      declarations.some(({ path }) => this.#snapshot.group.fileAt(path) === file),
    );
    const types = own.length > 0 ? checker.getTypeOfSymbol(own) : [];
    return own.flatMap(({ name: exported }, index) => {
      const shape = helperShape(types[index], checker, this.#snapshot);
      const name = exported === "default" ? (declared.find((found) => found !== "default") ?? "assertNever") : exported;
      return shape ? { ...traitsOf(shape), module: { file }, exported, name } : [];
    });
  }

  /** `import { absurd } from "fp"` */
  #importedBy(file: string, names: readonly string[], ownFiles: ReadonlySet<string>): HelperSource[] {
    const { modules } = this.#importing;
    const fromPackages = modules.importsOf(file).filter(({ specifier }) => !specifier.startsWith("."));
    return fromPackages.flatMap((found) =>
      found.bindings.flatMap(({ imported: exported, name, isTypeOnly }) => {
        const mayBeOne = name && !isTypeOnly && (exported === "default" || names.includes(exported));
        const shape = mayBeOne && helperBoundTo(name, this.#snapshot);
        // A path alias looks like a package, but leads to one of the package's own files.
        if (!shape || ownFiles.has(shape.declaredIn ?? "")) return [];
        const module = { specifier: found.specifier, user: file };
        return modules.loads(found) ? { ...traitsOf(shape), module, exported, name: name.text } : [];
      }),
    );
  }
}
