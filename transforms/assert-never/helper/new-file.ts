import fs from "node:fs";
import path from "node:path";
import * as ts from "typescript/ast";
import { groupBy } from "../../../src/basics/collections.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { commonDirectory, isDeclarationPath, isSourcePath, isWithin } from "../../../src/files/paths.ts";
import { filesBelow } from "../../../src/files/walk.ts";
import type { Modules } from "../../../src/modules/loading.ts";

const FILE_NAMES = { camel: "assertNever", kebab: "assert-never", snake: "assert_never", pascal: "AssertNever" };
const ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""];

/** Frameworks make a route of every file in these. */
const ROUTE_DIRECTORY = /\/(?:pages|routes|api)$/;

/** Where the package's new helper goes: among its sources, so that no output moves. */
export function helperPathFor(file: string, context: Context, modules: Modules): string | undefined {
  const { snapshot } = context;
  const { packages } = snapshot.group.host;
  const owner = packages.of(file);
  const sources = (snapshot.projectsOf(file)[0]?.rootFiles ?? []).filter(
    (source) => !isDeclarationPath(source) && packages.of(source) === owner,
  );
  const src = `${owner?.directory ?? context.settings.root}/src`;
  const inSrc = sources.filter((source) => isWithin(src, source));
  // The one helper of a package is not for its scripts and configs to place.
  const isCode = (other: string): boolean => isSourcePath(other) && !isDeclarationPath(other);
  if (inSrc.length === 0 && filesBelow(src, () => false).some(isCode)) return undefined;
  const common = commonDirectory(inSrc.length > 0 ? inSrc : [...sources, file]);
  if (common === undefined) return undefined;
  // A framework may load every file of a folder such as `migrations`, unless code imports one of them.
  const isImported = (source: string): boolean =>
    context.importersOf(source).some((importer) => modules.loadOf(source, importer));
  const holdsModules =
    isWithin(common, src) ||
    (!ROUTE_DIRECTORY.test(common) && sources.some((source) => path.dirname(source) === common && isImported(source)));
  // Without `rootDir`, a file above the others would move all output.
  const { noEmit, rootDir } = snapshot.optionsOf(file);
  const mayStepUp = inSrc.length > 0 && (rootDir === undefined ? noEmit : isWithin(rootDir, src));
  const directory = holdsModules ? common : mayStepUp ? src : undefined;
  if (directory === undefined) return undefined;

  const isTaken = Object.values(FILE_NAMES)
    .flatMap((name) => ENDINGS.map((ending) => `${directory}/${name}${ending}`))
    .some((sibling) => fs.existsSync(sibling) || snapshot.texts.has(sibling));
  const target = `${directory}/${fileNameAmong(directory, sources)}${path.extname(file).replace(/x$/, "")}`;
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

/** If most of a new file's neighbours begin with a licence comment, its commonest form, with the latest year. */
export function licenceFor(target: string, user: string, { snapshot }: Context): string | undefined {
  const isNeighbour = (file: string): boolean =>
    path.dirname(file) === path.dirname(target) && !isDeclarationPath(file) && !isStandIn(file);
  const neighbours = snapshot.files.filter(isNeighbour);
  const models = neighbours.length > 0 ? neighbours : [user];
  const licences = models.flatMap((file) => licenceIn(snapshot.text(file)) ?? []);
  const formOf = (licence: string): string => licence.replace(/\d{4}(?:\s*[-–,]\s*\d{4})*/g, "");
  const form = 2 * licences.length > models.length ? commonest(licences.map(formOf)) : undefined;
  return licences
    .filter((licence) => formOf(licence) === form)
    .sort()
    .at(-1);
}

function commonest(texts: readonly string[]): string | undefined {
  return [...groupBy(texts, String)].sort(([, one], [, other]) => other.length - one.length)[0]?.[0];
}

/** A block comment or a run of line comments before the first statement, with `\n` between its lines. */
function licenceIn(text: string): string | undefined {
  const header = text.slice(0, ts.skipTrivia(text, 0)).replace(/\r\n?/g, "\n");
  const comments = header.match(/\/\*[^]*?\*\/|\/\/(?!\/ *<).*(?:\n\/\/(?!\/ *<).*)*/g) ?? [];
  return comments.find((comment) => /copyright|licen[cs]e|SPDX|©/i.test(comment));
}
