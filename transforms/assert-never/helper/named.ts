import { memoize } from "../../../src/basics/collections.ts";
import { UsageError } from "../../../src/basics/errors.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isFile, realPath, relativePath, resolvePath } from "../../../src/files/paths.ts";
import type { Importing } from "../../../src/modules/importing.ts";
import type { HelperSource } from "./existing.ts";
import { helperShape, traitsOf } from "./shape.ts";

const ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", "/index.ts", "/index.js"];

export interface NamedHelper extends HelperSource {
  declaredIn: string | undefined;
}

/** The helper that `--helper MODULE#NAME` names, as a file sees it. It is tried out by importing it in memory. */
export function namedHelper(option: string, file: string, { snapshot, settings }: Context): NamedHelper {
  const hash = option.lastIndexOf("#");
  const [location, exported] = [option.slice(0, hash), option.slice(hash + 1)];
  const stem = resolvePath(settings.helperDirectory, location);
  const found = [stem.replace(/\.([cm]?)js$/, ".$1ts"), ...ENDINGS.map((ending) => stem + ending)].find(isFile);
  const target = found && realPath(found);

  const specifier = target ? target.replace(/\.([cm]?)tsx?$/, ".$1js") : location;
  const text = `${snapshot.text(file)}\nimport { ${exported} as $helper } from ${JSON.stringify(specifier)};`;
  const probed = snapshot.withTexts(new Map([...snapshot.texts, [file, text]]));
  try {
    const checker = probed.checker(file);
    const type = checker.getTypeAtPosition(file, text.lastIndexOf("$helper"));
    const shape = helperShape(type, checker, probed);
    if (!shape) {
      const cause =
        type?.isErrorType() === false
          ? "it is not a function (value: never) => never that always throws"
          : `it cannot be imported in ${relativePath(settings.root, file)}`;
      throw new UsageError(`--helper ${option}: ${cause}.`);
    }
    const name = exported === "default" ? "assertNever" : exported;
    const { declaredIn } = shape;
    return {
      ...traitsOf(shape),
      module: target ? { file: target } : { specifier, user: file },
      exported,
      name,
      declaredIn,
    };
  } finally {
    probed.dispose();
  }
}

/** How a file can import the named helper, or why it cannot. */
export function wayToNamed(
  named: NamedHelper,
  file: string,
  snapshot: Snapshot,
  importing: Importing,
): HelperSource | string {
  const { module } = named;
  // The user vouches for a package, and for the contents of a file that no project holds and that we cannot judge.
  if (!("file" in module)) return named;
  const [home] = snapshot.projectsOf(module.file);
  if (!home) {
    return importing.wouldMoveOutput(module.file, file) ? "importing it would move the project's output" : named;
  }

  const { packages } = snapshot.group.host;
  const isOtherPackage = packages.of(module.file) !== packages.of(file);
  const isLibrary = isOtherPackage || home !== snapshot.projectsOf(file)[0];
  const viaLibrary =
    isLibrary && !importing.modules.leadsTo(module.file, file)
      ? throughLibrary(named, file, snapshot, importing)
      : undefined;
  if (viaLibrary) return viaLibrary;

  const obstacle = importing.obstacleTo(module, file);
  if (!obstacle) return named;
  if (isOtherPackage) return "the package does not import that library yet, or tests mock it";
  return obstacle === "unsafe"
    ? "its module may not ship with the file, has effects when it loads, or is mocked"
    : "its module is in another project, or importing it would make a cycle";
}

/** The way in which the file, or another of its package and project, loads the library that exports the helper. */
function throughLibrary(
  named: NamedHelper,
  file: string,
  snapshot: Snapshot,
  importing: Importing,
): HelperSource | undefined {
  const { packages } = snapshot.group.host;
  const { modules } = importing;
  const peers = snapshot
    .filesOfPackage(packages.of(file))
    .filter((other) => snapshot.projectsOf(other)[0] === snapshot.projectsOf(file)[0]);
  const exportsHelper = memoize((library: string): boolean => {
    const checker = snapshot.checker(library);
    const module = checker.getSymbolOfSourceFile(library);
    const symbol = module && checker.getMemberInModuleExports(module, named.exported);
    return helperShape(symbol && checker.getTypeOfSymbol(symbol), checker, snapshot)?.declaredIn === named.declaredIn;
  });

  for (const user of new Set([file, ...peers])) {
    for (const found of modules.importsOf(user)) {
      const library = modules.targetOf(found);
      if (library === undefined || peers.includes(library) || !exportsHelper(library) || !modules.loads(found)) {
        continue;
      }
      const byName = { specifier: found.specifier, user };
      const module = found.specifier.startsWith(".") ? { file: library } : byName;
      if (!importing.obstacleTo(byName, file) && !importing.isMocked({ file: library }, file)) {
        return { ...named, module };
      }
    }
  }
  return undefined;
}
