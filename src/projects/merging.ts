import fs from "node:fs";
import path from "node:path";
import { groupBy } from "../basics/collections.ts";
import { stringOrUndefined, stringsIn } from "../basics/json.ts";
import { ancestors, isWithin, resolvePath } from "../files/paths.ts";
import type { Packages } from "./packages.ts";
import { asBuilt, pathsWith, type ConfigText, type ProjectConfig } from "./project.ts";
import type { Sources } from "./source-cache.ts";
import type { Build } from "./workspace-links.ts";

// A file means the same in all projects that agree in their options, in how they resolve imports, and in their
// globals. Such projects can be one program, which spares the compiler from loading what they share for each.

export type LikeProjects = readonly [ProjectConfig, ...ProjectConfig[]];

/** Sorts projects into sets that may share a program, as far as can be told before they are opened. */
export function likeProjects(projects: readonly ProjectConfig[], packages: Packages, sources: Sources): LikeProjects[] {
  return partition(projects, (project) => (projects.length > 1 ? meaningOf(project, packages, sources) : ""));
}

export function partition(
  projects: readonly ProjectConfig[],
  keyOf: (project: ProjectConfig) => string,
): LikeProjects[] {
  const sets = [...groupBy(projects, keyOf).values()];
  return sets.flatMap(([first, ...rest]): LikeProjects[] => (first ? [[first, ...rest]] : []));
}

/** Equal for projects that agree in all but their files, and so perhaps their globals. */
export function meaningOf(project: ProjectConfig, packages: Packages, sources: Sources): string {
  const { file, options, rules, references, rootFiles, hasShadowedLink } = project;
  // A composite project has errors of its own for the files that it does not list.
  const isOneOfAKind = options["composite"] || references.length > 0 || hasShadowedLink;
  if (isOneOfAKind || mayImportOwnOutput(project, rootFiles, packages, sources)) return file;

  // `types` and replaced libraries are looked up from the config's directory.
  const directory = path.dirname(file);
  const types = stringsIn(options["types"]);
  const relativeTypes = types.filter((name) => name.startsWith(".")).map((name) => resolvePath(directory, name));
  const namesNone = options["types"] !== undefined && types.length === relativeTypes.length;
  const store = namesNone ? "node_modules/@typescript" : "node_modules";
  const stores = ancestors(directory).filter((folder) => fs.existsSync(`${folder}/${store}`));
  return JSON.stringify([rules, relativeTypes, stores]);
}

/**
 * Where a package imports itself, as `#errors` or by its own name, package.json leads to its output. Only
 * the project that writes this output maps it back to the source, by its `outDir` and `rootDir`.
 */
export function mayImportOwnOutput(
  { file, options }: ProjectConfig,
  files: readonly string[],
  packages: Packages,
  sources: Sources,
): boolean {
  const owner = packages.of(file);
  if (!owner || (options["outDir"] ?? options["declarationDir"]) === undefined) return false;
  const { imports, exports, name } = owner.manifest;
  const ownName = exports === undefined ? undefined : stringOrUndefined(name);
  const starts = [...(imports === undefined ? [] : ["#"]), ...(ownName === undefined ? [] : [ownName])];
  const quoted = starts.flatMap((start) => [`"${start}`, `'${start}`, `\`${start}`]);
  return (
    quoted.length > 0 &&
    files.some(
      (source) => isWithin(owner.directory, source) && quoted.some((word) => sources.read(source).text.includes(word)),
    )
  );
}

/** The config of one program that holds the files of all members. */
export function mergedConfig(members: LikeProjects): ConfigText {
  return configLike(members, "merged", [...new Set(members.flatMap(({ rootFiles }) => rootFiles))]);
}

/** The config of a program with only the globals that each member loads by itself, and the empty module that it needs. */
export function globalsConfig(members: LikeProjects, listedGlobals: readonly string[]): [ConfigText, ConfigText] {
  // A program without any file would not load `types`. The dot keeps `include` from picking this one up.
  const empty = { file: `${path.dirname(members[0].file)}/.never-codemod-empty.ts`, text: "export {};" };
  return [configLike(members, "globals", [...listedGlobals, empty.file]), empty];
}

function configLike(members: LikeProjects, name: string, files: readonly string[]): ConfigText {
  const [first] = members;
  const paths = pathsWith(workspaceLinksOf(members), first.aliases);
  return {
    file: `${path.dirname(first.file)}/never-codemod-${name}-${members.length}-${path.basename(first.file)}`,
    text: JSON.stringify({
      extends: first.file,
      compilerOptions: { paths, rootDir: null, outDir: null, declarationDir: null, noEmit: true },
      references: builtFor(members).map((config) => ({ path: asBuilt(config).file })),
      files,
      include: [],
    }),
  };
}

export const workspaceLinksOf = (members: LikeProjects): Build[] => [...new Set(members.flatMap(({ links }) => links))];

/** The configs of the packages, beside the members themselves, whose output any member would read. */
export function builtFor(members: LikeProjects): string[] {
  const all = new Set(members.flatMap(({ built }) => built));
  for (const { file } of members) all.delete(file);
  return [...all];
}
