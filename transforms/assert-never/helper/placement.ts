import fs from "node:fs";
import path from "node:path";
import { commonest, memoize, uniqueBy } from "../../../src/basics/collections.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { commonDirectory, isDeclarationPath, isWithin, relativePath } from "../../../src/files/paths.ts";
import type { Importing } from "../../../src/modules/importing.ts";

const FILE_NAMES = { camel: "assertNever", kebab: "assert-never", snake: "assert_never", pascal: "AssertNever" };
const ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""];

/** Where packages keep their small functions, the likeliest first. */
const UTILITY_FOLDERS = ["utils", "util", "utilities", "helpers", "lib"];
/** Frameworks make a route of every file in these. */
const ROUTE_FOLDER = /(?:^|\/)(?:pages|routes|api)(?:\/|$)/;

/** Where a package's new helper goes: where most of its users can import it, and if possible among other utilities. */
export function helperPathFor(users: readonly string[], context: Context, importing: Importing): string | undefined {
  const places = users.flatMap((user) => importing.shipping.topFoldersOpenTo(user).map((top) => ({ user, top })));
  const kindOf = ({ user, top }: (typeof places)[number]): string =>
    [top, path.extname(user), context.snapshot.homeOf(user).file].join("\0");
  const targets = uniqueBy(places, kindOf).flatMap(({ user, top }) => pathIn(top, user, context, importing) ?? []);
  const reachOf = memoize((target: string) => users.filter((user) => importing.mayImportNew(target, user)).length);
  const isAmongUtilities = (target: string): number =>
    Number(UTILITY_FOLDERS.includes(path.basename(path.dirname(target))));
  return targets
    .filter((target) => reachOf(target) > 0)
    .sort((one, other) => reachOf(other) - reachOf(one) || isAmongUtilities(other) - isAmongUtilities(one))[0];
}

/** The place in one top folder, among the sources of a user's project, so that no output moves. */
function pathIn(top: string, user: string, context: Context, importing: Importing): string | undefined {
  const { snapshot } = context;
  const { shipping, modules } = importing;
  const project = snapshot.homeOf(user);
  const owner = snapshot.packageOf(user);
  const home = owner?.directory ?? context.settings.root;
  const shipped = snapshot
    .filesOfPackage(owner)
    .filter((file) => !isDeclarationPath(file) && !shipping.isForDevelopment(file));
  const sources = shipped.filter(
    (file) => shipping.topFolderOf(file) === top && snapshot.projectsOf(file).includes(project),
  );
  const common = commonDirectory(sources);
  if (common === undefined) return undefined;

  // A framework may load every file of a folder such as `migrations`, unless code imports one of them.
  const holdsModules = (directory: string, counts = (_file: string, _importer: string) => true): boolean =>
    !ROUTE_FOLDER.test(relativePath(home, directory)) &&
    sources
      .filter((file) => path.dirname(file) === directory)
      .some((file) =>
        context
          .importersOf(file)
          .some(
            (importer) =>
              counts(file, importer) && !shipping.isForDevelopment(importer) && modules.loadOf(file, importer),
          ),
      );
  // A folder that is entered only through its index.ts may have a lint rule against any other way in.
  const bypassesIndex = (file: string, importer: string): boolean =>
    !path.basename(file).startsWith("index.") && !isWithin(path.dirname(file), importer);
  const utilities = UTILITY_FOLDERS.flatMap((name) =>
    path.basename(common) === name
      ? common
      : ["", "common/", "shared/"].map((between) => `${common}/${between}${name}`),
  ).find((directory) => shipping.topFolderOf(`${directory}/_`) === top && holdsModules(directory, bypassesIndex));
  // Without `rootDir`, a file above the others would move all output, which `mayImportNew` refuses.
  const isSourceRoot = top === `${home}/src` || (sources.length === shipped.length && top === home);
  const takesModules = (isSourceRoot && common === top) || holdsModules(common);
  const directory = utilities ?? (takesModules ? common : isSourceRoot ? top : undefined);
  if (directory === undefined) return undefined;

  const isTaken = Object.values(FILE_NAMES)
    .flatMap((name) => ENDINGS.map((ending) => `${directory}/${name}${ending}`))
    .some((sibling) => fs.existsSync(sibling) || snapshot.texts.has(sibling));
  const target = `${directory}/${fileNameAmong(directory, shipped)}${path.extname(user).replace(/x$/, "")}`;
  return !isTaken && context.mayCreate(target) ? target : undefined;
}

/** The name in the style that most files of the folder have, or else most of the package. */
function fileNameAmong(directory: string, sources: readonly string[]): string {
  const neighbours = sources.filter((source) => path.dirname(source) === directory);
  for (const files of [neighbours, sources]) {
    const stems = files.map((file) => path.basename(file).split(".")[0] ?? "").filter((stem) => stem !== "index");
    // Capitals mostly mark classes and components, and set the style only where nothing else is.
    if (stems.length > 1 && stems.every((stem) => /^[A-Z]/.test(stem))) return FILE_NAMES.pascal;
    const name = commonest(stems.flatMap((stem) => fileNameLike(stem) ?? []));
    if (name) return name;
  }
  return FILE_NAMES.camel;
}

/** A name of one word shows no style. */
function fileNameLike(stem: string): string | undefined {
  if (/^[a-z][a-z\d]*-/.test(stem)) return FILE_NAMES.kebab;
  if (/^[a-z][a-z\d]*_/.test(stem)) return FILE_NAMES.snake;
  return /^[a-z][a-z\d]*[A-Z]/.test(stem) ? FILE_NAMES.camel : undefined;
}
