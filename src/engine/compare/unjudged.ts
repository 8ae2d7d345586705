import path from "node:path";
import { parse } from "jsonc-parser";
import * as ts from "typescript/ast";
import type { FileError } from "../../basics/errors.ts";
import { objectOrEmpty } from "../../basics/json.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { isAnalysedPath, shownPath } from "../../files/components.ts";
import { isJavaScript, isSamplePath, isSourcePath, isWithin, relativePath } from "../../files/paths.ts";
import { whyUnresolved } from "../../modules/unresolved.ts";
import type { Discovery } from "../../projects/discovery.ts";
import { dependenciesOf, packageNameOf } from "../../projects/packages.ts";
import { subjectAt } from "../../switches/references.ts";
import type { Site } from "../../switches/sites.ts";
import { locator } from "../../text/lines.ts";
import { listSome } from "../../text/words.ts";
import type { Workspace } from "../workspace.ts";
import type { Base, RunScope } from "./base.ts";
import type { SiteBefore } from "./gaps.ts";
import { changesTypeOf } from "./origins.ts";
import { isConfig } from "./past.ts";
import type { CheckJob, Versions } from "./versions.ts";

// What could not be compared. Only what the change has to do with counts, or one bad import would block every change.

/** The sites without a type that the change edits, or whose type it edits. */
export function untypedSites(
  sites: readonly Site[],
  snapshot: Snapshot,
  versions: Versions,
  root: string,
): FileError[] {
  return sites
    .filter(({ tests }) => tests.some(({ kind }) => kind === "value"))
    .filter(({ node, subjects }) => versions.touches(node) || changesTypeOf(subjects, snapshot, versions))
    .map(({ file, node, subjects }) => {
      const { line } = locator(snapshot.text(file))(node.getStart());
      const subject = subjects.slice(-1).map((last) => subjectAt(last).text);
      const cause = whyUnresolved(subjects, snapshot, root);
      const fault = `line ${line} was not compared, because the type of \`${subject[0]}\` cannot be resolved.`;
      const remedy = "Install or generate what it needs before this check, or exclude the file.";
      return { file: shownPath(root, file), message: [fault, cause, remedy].filter(Boolean).join(" ") };
    });
}

/** Without an install, a type may be `any` and give no sign of it. So one import of a missing dependency is enough. */
export function missingInstall(files: readonly string[], workspace: Workspace, root: string): FileError[] {
  const { packages, sources } = workspace;
  const top = packages.of(`${root}/package.json`);
  if (!top || packages.isInstalled(top)) return [];
  for (const file of files) {
    const declared = { ...dependenciesOf(top), ...dependenciesOf(packages.of(file) ?? top) };
    const missing = workspace
      .parse(file, sources.read(file).text)
      .imports.filter(ts.isStringLiteralLikeNode)
      .map(({ text }) => packageNameOf(text))
      .find((name) => isFromRegistry(declared[name]) && !packages.installed(name, path.dirname(file)));
    if (missing === undefined) continue;
    const message = `imports "${missing}", which is not installed, so its types were not compared. Install the dependencies before this check.`;
    return [{ file: shownPath(root, file), message }];
  }
  return [];
}

/** The packages of the workspace are read from their sources, installed or not. */
const isFromRegistry = (range: unknown): boolean =>
  typeof range === "string" && !/^(?:workspace:|file:|link:|\*$)/.test(range);

/** The changed files whose earlier versions cannot be had. */
export function unreadableFiles({ unreadable }: Base, root: string): FileError[] {
  const message =
    "was not compared, because this clone lacks its earlier version. Run `git fetch --refetch --no-filter`.";
  return unreadable.filter(isAnalysedPath).map((file) => ({ file: relativePath(root, file), message }));
}

export function untypedPast(before: ReadonlyMap<Site, SiteBefore>, root: string): string[] {
  const files = [...before].flatMap(([{ file, node }, { isUnresolved }]) =>
    isUnresolved && ts.isSwitchStatement(node) ? shownPath(root, file) : [],
  );
  const names = listSome([...new Set(files)], 3);
  return names ? [`Some switches in ${names} were not compared, because their earlier types cannot be resolved.`] : [];
}

/** What no comparison can know, or why none was made. */
export function scopeNotes({ base, whyNoBase }: RunScope, root: string): string[] {
  const names = listSome(base?.dependencies.map((file) => relativePath(root, file)) ?? [], 2);
  const note = `${names} changed. Unions from packages were not compared, because their earlier types cannot be known. A switch that is closed with a check for never would catch them.`;
  return [whyNoBase ?? "", names && note].filter(Boolean);
}

/** Where the check has not looked. `concerned` are the files that the change edits, or that spell a grown union. */
export function uncomparedParts(
  { hidden = [], unreadable }: Base,
  { projects, untraced }: Discovery,
  concerned: readonly string[],
  held: readonly string[],
  { versions, selection, workspace, settings: { root, checkedPaths, project } }: CheckJob,
): string[] {
  const note = (files: Iterable<string>, why: string): string[] => {
    const names = listSome(
      [...new Set(files)].map((file) => shownPath(root, file)),
      3,
    );
    return names ? [`Not compared, because ${why}: ${names}.`] : [];
  };
  const known = new Set([...held, ...projects.flatMap(({ rootFiles }) => rootFiles)]);
  const isStray = (file: string): boolean =>
    !known.has(file) &&
    selection.repositories.isOwn(file) &&
    !isJavaScript(file) &&
    !isSamplePath(relativePath(root, file)) &&
    !workspace.sources.read(file).refusal;
  const changed = [...versions.presentFiles];
  const optionsOf = (text: string): string => {
    const { extends: inherited, compilerOptions } = objectOrEmpty(parse(text));
    return JSON.stringify([inherited, compilerOptions]);
  };
  const changesOptions = (file: string): boolean =>
    isConfig(file) &&
    versions.pastFiles.has(file) &&
    optionsOf(versions.past.read(file).text) !== optionsOf(versions.present.read(file).text);
  const bundles = untraced.filter(({ directory }) =>
    changed.some((file) => isSourcePath(file) && isWithin(directory, file)),
  );
  const narrowedTo = [...checkedPaths, ...project].filter((place) => !isWithin(place, root));
  return [
    ...note(concerned.filter(isStray), "no tsconfig takes them in"),
    ...note(hidden, "the sparse checkout hides them"),
    ...note(
      unreadable.filter((file) => !isAnalysedPath(file)),
      "git does not hold their earlier contents",
    ),
    ...note(changed.filter(changesOptions), "both sides are read with the new `paths` and other options"),
    ...bundles.map(
      ({ specifier }) =>
        `The code that imports "${specifier}" was not compared, because that entry point cannot be traced to its source.`,
    ),
    ...(narrowedTo.length > 0
      ? [
          `Only the code in ${listSome(
            narrowedTo.map((place) => shownPath(root, place)),
            3,
          )} was compared, because paths were named.`,
        ]
      : []),
  ];
}
