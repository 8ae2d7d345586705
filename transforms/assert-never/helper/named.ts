import fs from "node:fs";
import { SymbolFlags } from "typescript/sync";
import { UsageError } from "../../../src/basics/errors.ts";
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
import type { Site } from "../../../src/switches/sites.ts";
import { throughLoadedModule, type HelperSource } from "./existing.ts";
import { newHelper } from "./new-file.ts";
import { helperShape, shapeOfSymbol, type Helper } from "./shape.ts";

const MODULE_ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", "/index.ts", "/index.js"];
const MAY_NOT_SHIP = "nothing shows that its folder is built and shipped with the file";

/** The helper that `--helper MODULE#NAME` names, as a file sees it. It is tried out by importing it in memory. */
export function namedHelper(file: string, context: Context): HelperSource {
  const { snapshot, settings } = context;
  const { helper: option = "" } = settings;
  const hash = option.lastIndexOf("#");
  const [location, exported] = [option.slice(0, hash), option.slice(hash + 1)];
  const stem = resolvePath(settings.helperDirectory, location);
  const found = [stem.replace(/\.([cm]?)js$/, ".$1ts"), ...MODULE_ENDINGS.map((ending) => stem + ending)].find(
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
      if (obstacle === undefined) return newHelper(created, exported, file, context);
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
    return { ...shape, module: target ? { file: target } : { specifier, user: file }, exported, name };
  } finally {
    probed.dispose();
  }
}

export function namedInScope(
  { name, declaredIn }: HelperSource,
  { file, node }: Site,
  { snapshot }: Context,
): Helper | undefined {
  const checker = snapshot.checker(file);
  const shape = shapeOfSymbol(checker.resolveName(name, SymbolFlags.Value, node), checker, snapshot);
  return shape && shape.declaredIn === declaredIn ? { ...shape, callee: name, edits: [] } : undefined;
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
  named: HelperSource,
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
  const isOtherPackage = snapshot.packageOf(module.file) !== snapshot.packageOf(file);
  if (!home) {
    if (importing.wouldMoveOutput(module.file, file)) return "importing it would move the project's output";
    return isOtherPackage || importing.shipping.shipsWith(module.file, file) ? named : MAY_NOT_SHIP;
  }

  const isLibrary = isOtherPackage || home !== snapshot.homeOf(file);
  const peers = snapshot
    .filesOfPackage(snapshot.packageOf(file))
    .filter((other) => snapshot.homeOf(other) === snapshot.homeOf(file));
  const users = isLibrary && !importing.modules.leadsTo(module.file, file) ? [file, ...peers] : [];
  const viaLibrary = throughLoadedModule(named, users, file, snapshot, importing);
  if (viaLibrary) return viaLibrary;

  const obstacle = importing.obstacleTo(module, file);
  if (!obstacle) return named;
  if (isOtherPackage) return "the package does not import that library yet, or tests mock it";
  if (!importing.shipping.shipsWith(module.file, file)) return MAY_NOT_SHIP;
  return obstacle === "unsafe"
    ? "its module loads others, runs code or is mocked"
    : "its module is in another project, lies behind a barrel, or would close a cycle";
}
