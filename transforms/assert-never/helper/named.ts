import fs from "node:fs";
import { memoize } from "../../../src/basics/collections.ts";
import { UsageError } from "../../../src/basics/errors.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import {
  ancestors,
  isDeclarationPath,
  isFile,
  isJavaScript,
  isSourcePath,
  realPath,
  relativePath,
  resolvePath,
} from "../../../src/files/paths.ts";
import type { Importing } from "../../../src/modules/importing.ts";
import type { HelperSource } from "./existing.ts";
import { newHelper } from "./new-file.ts";
import { helperShape, traitsOf } from "./shape.ts";

const ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", "/index.ts", "/index.js"];
const MAY_NOT_SHIP = "nothing shows that its folder is built and shipped with the file";

export interface NamedHelper extends HelperSource {
  declaredIn: string | undefined;
}

/** The helper that `--helper MODULE#NAME` names, as a file sees it. It is tried out by importing it in memory. */
export function namedHelper(option: string, file: string, context: Context): NamedHelper {
  const { snapshot, settings } = context;
  const hash = option.lastIndexOf("#");
  const [location, exported] = [option.slice(0, hash), option.slice(hash + 1)];
  const stem = resolvePath(settings.helperDirectory, location);
  const found = [stem.replace(/\.([cm]?)js$/, ".$1ts"), ...ENDINGS.map((ending) => stem + ending)].find(
    (name) => snapshot.texts.has(name) || isFile(name),
  );
  const target = found && isFile(found) ? realPath(found) : found;

  const specifier = target ? target.replace(/\.([cm]?)tsx?$/, ".$1js") : location;
  const text = `${snapshot.text(file)}\nimport { ${exported} as $helper } from ${JSON.stringify(specifier)};`;
  const probed = snapshot.withTexts(new Map([...snapshot.texts, [file, text]]));
  try {
    const checker = probed.checker(file);
    const type = checker.getTypeAtPosition(file, text.lastIndexOf("$helper"));
    const shape = helperShape(type, checker, probed);
    const isMissing = !target && !checker.getSymbolAtPosition(file, text.length - 2);
    if (isMissing && looksLikePath(location, settings.helperDirectory)) {
      const created = fileToCreate(stem, file);
      const obstacle = obstacleToCreating(created, context);
      if (obstacle === undefined) return { ...newHelper(created, exported, file, context), declaredIn: created };
      throw new UsageError(`--helper ${option}: the file does not exist, and cannot be created: ${obstacle}.`);
    }
    if (!shape) {
      const unresolved = target
        ? `${relativePath(settings.root, target)} has no such export`
        : `it cannot be imported in ${relativePath(settings.root, file)}`;
      const cause =
        type?.isErrorType() === false ? "it is not a function (value: never) => never that always throws" : unresolved;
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

/** As opposed to the name of a package that is not installed. */
function looksLikePath(location: string, directory: string): boolean {
  const [first = ""] = location.split("/");
  const isInFolder = location.includes("/") && fs.existsSync(resolvePath(directory, first));
  return isInFolder || /\.[cm]?tsx?$/.test(location);
}

/** In the language of its user, whose imports may say `.js` for a `.ts` file. */
function fileToCreate(stem: string, user: string): string {
  if (!isSourcePath(stem)) return stem + (isJavaScript(user) ? ".js" : ".ts");
  return isJavaScript(user) ? stem : stem.replace(/\.([cm]?)js(x?)$/, ".$1ts$2");
}

function obstacleToCreating(
  file: string,
  { obstacleToCreating: obstacleInRun, settings }: Context,
): string | undefined {
  if (isDeclarationPath(file)) return "a declaration file can hold no code";
  const inTheWay = ancestors(file).find(isFile);
  return inTheWay ? `${relativePath(settings.root, inTheWay)} is no folder` : obstacleInRun(file);
}

/** How a file can import the named helper, or why it cannot. */
export function wayToNamed(
  named: NamedHelper,
  file: string,
  { snapshot, mayCreate }: Context,
  importing: Importing,
): HelperSource | string {
  const { module, creation } = named;
  if (creation && !mayCreate(creation.file)) return "its file does not exist, and this run cannot create it";
  if (creation) return importing.mayImportNew(creation.file, file) ? named : MAY_NOT_SHIP;
  // The user vouches for a package, and for the contents of a file that no project holds and that we cannot judge.
  if (!("file" in module)) return named;
  const [home] = snapshot.projectsOf(module.file);
  const { packages } = snapshot.group.host;
  const isOtherPackage = packages.of(module.file) !== packages.of(file);
  if (!home) {
    if (importing.wouldMoveOutput(module.file, file)) return "importing it would move the project's output";
    return isOtherPackage || importing.shipping.shipsWith(module.file, file) ? named : MAY_NOT_SHIP;
  }

  const isLibrary = isOtherPackage || home !== snapshot.projectsOf(file)[0];
  const viaLibrary =
    isLibrary && !importing.modules.leadsTo(module.file, file)
      ? throughLibrary(named, file, snapshot, importing)
      : undefined;
  if (viaLibrary) return viaLibrary;

  const obstacle = importing.obstacleTo(module, file);
  if (!obstacle) return named;
  if (isOtherPackage) return "the package does not import that library yet, or tests mock it";
  if (!importing.shipping.shipsWith(module.file, file)) return MAY_NOT_SHIP;
  return obstacle === "unsafe"
    ? "its module has effects when it loads or is mocked"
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
