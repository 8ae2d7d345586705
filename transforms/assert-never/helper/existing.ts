import { memoize } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { isDeclarationPath } from "../../../src/files/paths.ts";
import type { Importing, ModuleSource } from "../../../src/modules/importing.ts";
import type { Modules } from "../../../src/modules/loading.ts";
import type { Package } from "../../../src/projects/packages.ts";
import type { Edit } from "../../../src/text/edits.ts";
import { possibleHelpersIn } from "./declared.ts";
import { bestNamedFirst, helperShape, shapeOfSymbol, type Traits } from "./shape.ts";

/** A helper that can be imported. */
export interface HelperSource extends Traits {
  module: ModuleSource;
  /** The exported name, or `default`. */
  exported: string;
  name: string;
  declaredIn: string | undefined;
  /** For a helper that is yet to be created, its file. */
  creation?: Edit;
}

/** Gives a package's own helpers, then those that it imports. Dependencies are searched only if the caller reads on. */
export function existingHelpers(
  snapshot: Snapshot,
  modules: Modules,
): (owner: Package | undefined) => Iterable<HelperSource> {
  const sourcesOf = (owner: Package | undefined): string[] =>
    snapshot.filesOfPackage(owner).filter((file) => !isDeclarationPath(file) && !isStandIn(file));
  const own = memoize((owner: Package | undefined) =>
    bestNamedFirst(
      sourcesOf(owner).flatMap((file) => helpersExportedBy(file, snapshot)),
      ({ name }) => name,
    ),
  );
  const imported = memoize((owner: Package | undefined) => helpersImportedBy(sourcesOf(owner), snapshot, modules));
  return function* (owner) {
    yield* own(owner);
    yield* imported(owner);
  };
}

function helpersExportedBy(file: string, snapshot: Snapshot): HelperSource[] {
  const declared = possibleHelpersIn(file, snapshot);
  if (declared.length === 0) return [];
  const checker = snapshot.checker(file);
  const module = checker.getSymbolOfSourceFile(file);
  return (module ? checker.getExportsOfModule(module) : [])
    .filter(({ declarations }) => declarations.some(({ path }) => snapshot.group.fileAt(path) === file))
    .flatMap((symbol) => {
      const { name: exported } = symbol;
      const shape = shapeOfSymbol(symbol, checker, snapshot);
      const name = exported === "default" ? (declared.find((found) => found !== "default") ?? "assertNever") : exported;
      return shape ? { ...shape, module: { file }, exported, name } : [];
    });
}

/** `import { absurd } from "fp"` */
function helpersImportedBy(sources: readonly string[], snapshot: Snapshot, modules: Modules): HelperSource[] {
  const isOwn = new Set(sources);
  const others = [...snapshot.files, ...snapshot.group.dependencyFiles].filter((file) => !isOwn.has(file));
  const names = [...new Set(others.flatMap((file) => possibleHelpersIn(file, snapshot)))].filter(
    (name) => name !== "default",
  );
  return sources
    .filter((file) => names.some((name) => snapshot.text(file).includes(name)))
    .flatMap((user) =>
      modules.importsOf(user).flatMap((found) =>
        found.bindings.flatMap(({ imported: exported, name }) => {
          if (!name || found.specifier.startsWith(".") || (exported !== "default" && !names.includes(exported))) {
            return [];
          }
          const checker = snapshot.checker(user);
          const shape = helperShape(checker.getTypeAtLocation(name), checker, snapshot);
          // A path alias looks like a package, but leads to one of the package's own files.
          if (!shape || isOwn.has(shape.declaredIn ?? "") || !modules.loads(found)) return [];
          return { ...shape, module: { specifier: found.specifier, user }, exported, name: name.text };
        }),
      ),
    );
}

/** The helper as `file` can take it from a barrel or a library, which one of `users` loads already. */
export function throughLoadedModule(
  helper: HelperSource,
  users: readonly string[],
  file: string,
  snapshot: Snapshot,
  importing: Importing,
): HelperSource | undefined {
  const { modules } = importing;
  const exportsHelper = memoize((library: string): boolean => {
    const checker = snapshot.checker(library);
    const module = checker.getSymbolOfSourceFile(library);
    const shape = shapeOfSymbol(module && checker.getMemberInModuleExports(module, helper.exported), checker, snapshot);
    return shape !== undefined && shape.declaredIn === helper.declaredIn;
  });
  // A barrel passes on the mock of a module behind it.
  for (const user of importing.isMocked(helper.module, file) ? [] : users) {
    for (const found of modules.importsOf(user)) {
      const library = modules.targetOf(found);
      if (library === undefined || users.includes(library) || !exportsHelper(library) || !modules.takesValues(found)) {
        continue;
      }
      const byName = { specifier: found.specifier, user };
      if (importing.obstacleTo(byName, file) || importing.isMocked({ file: library }, file)) continue;
      return { ...helper, module: found.specifier.startsWith(".") ? { file: library } : byName };
    }
  }
  return undefined;
}
