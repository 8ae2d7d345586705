import fs from "node:fs";
import path from "node:path";
import type { API } from "typescript/sync";
import { UsageError } from "../basics/errors.ts";
import { stringsIn } from "../basics/json.ts";
import { isComponentPath, standInFor } from "../files/components.ts";
import {
  ancestorsInRepository,
  isDeclarationPath,
  isFile,
  isSamplePath,
  isSourcePath,
  isWithin,
  relativePath,
  repositoryRoot,
} from "../files/paths.ts";
import type { Repositories } from "../files/repositories.ts";
import { filesBelow, gitIgnore } from "../files/walk.ts";
import { listSome } from "../text/words.ts";
import { explainFault, type BrokenConfig } from "./broken-configs.ts";
import { ConfigReader, isMainConfig } from "./config-reader.ts";
import { DENO_CONFIGS, isDenoConfig } from "./deno.ts";
import { lostMeanings } from "./older-config.ts";
import type { Packages } from "./packages.ts";
import { defaultProject, projectOf, type ProjectConfig } from "./project.ts";
import type { Sources } from "./source-cache.ts";
import { configAt, inclusionTest, type Tsconfig } from "./tsconfig.ts";
import { dependentPackages, WorkspaceLinks } from "./workspace-links.ts";

export interface Discovery {
  projects: ProjectConfig[];
  /** The names under which the compiler is shown the components. */
  standIns: string[];
  broken: BrokenConfig[];
  /** The entry points of workspace packages that others depend on, and whose sources cannot be told. */
  untraced: { directory: string; specifier: string }[];
  notes: string[];
}

interface DiscoveryJob {
  api: API;
  packages: Packages;
  sources: Sources;
  root: string;
  /** Everything below the root. */
  files: readonly string[];
  /** The configs that the user named, if any. */
  named: readonly string[];
  /** Selected paths, which may lie outside the root. */
  paths: readonly string[];
  repositories: Repositories;
}

export function findProjects(search: DiscoveryJob): Discovery {
  const { api, packages, root, named } = search;
  const reader = new ConfigReader(api, root);
  for (const file of named.map(configAt)) {
    if (!isFile(file)) throw new UsageError(`${relativePath(root, file)}: no such tsconfig.`);
    reader.required.add(file);
  }
  const own =
    named.length > 0 ? reader.withReferences(named.map(configAt)) : reader.projectsAmong(candidateConfigs(search));
  const ownErrors = reader.errors.length;
  if (own.length + ownErrors === 0) return withoutConfig(search);

  // Any other project of the repository may use this code, by a package's name, an alias or a relative path.
  const around = filesAround(search);
  const others = reader.projectsAmong(around).filter((config) => !own.includes(config));
  const checkOnly = [...others, ...reader.otherViewsOf([...own, ...others])];
  const isOfDependent = dependentTest(own, around, packages);
  const broken = reader.errors.flatMap(({ file, message }, index) => {
    const isCheckOnly = index >= ownErrors;
    if (isCheckOnly && !isOfDependent(file)) return [];
    return { file, ...explainFault(file, message, packages), isRequired: reader.required.has(file), isCheckOnly };
  });
  const configs = [...own, ...checkOnly].map((config, _, all) => withGlobalsFrom(all, config));
  const links = new WorkspaceLinks(configs, packages, search.sources);
  const top = topOf(search);
  const outside = [...new Set(configs.map(({ file }) => path.dirname(file)))].filter(
    (folder) => !isWithin(top, folder),
  );
  const standIns = standInsAmong(
    [...search.files, ...around, ...outside.flatMap((folder) => filesBelow(folder, gitIgnore(folder)))],
    search,
  );

  const notes = configs.flatMap((config, index) =>
    index < own.length || isOfDependent(config.file) ? notesOn(config, search) : [],
  );
  const projects = configs.map((config, index): ProjectConfig => {
    const missing = new Set(missingFilesOf(config, search));
    // The configs were read against the disk.
    const { given, absent } = search.sources;
    const listed = config.rootFiles.filter((file) => !missing.has(file) && !absent.has(file));
    const onlyGiven = search.files.filter((file) => given.has(file) && isSourcePath(file) && !isFile(file));
    const present = { ...config, rootFiles: [...listed, ...onlyGiven.filter((file) => inclusionTest(config)(file))] };
    const userVersion = packages.typeScriptVersion(path.dirname(config.file));
    return { ...projectOf(present, links, standIns, userVersion), isCheckOnly: index >= own.length };
  });
  return { projects, standIns, broken, untraced: links.untraced(configs), notes };
}

/** Code for Deno that a tsconfig takes in too may rely on that one's declaration files. */
function withGlobalsFrom(all: readonly Tsconfig[], config: Tsconfig): Tsconfig {
  if (!isDenoConfig(config.file)) return config;
  const own = new Set(config.rootFiles);
  const files = all
    .filter(({ rootFiles }) => rootFiles.some((file) => own.has(file)))
    .flatMap(({ rootFiles }) => rootFiles.filter((file) => isDeclarationPath(file) && !own.has(file)));
  return { ...config, json: { ...config.json, files }, rootFiles: [...config.rootFiles, ...files] };
}

function notesOn(config: Tsconfig, search: DiscoveryJob): string[] {
  const { root, packages } = search;
  const name = relativePath(root, config.file);
  const lost = lostMeanings(
    config.options,
    config.removedOptions,
    packages.typeScriptVersion(path.dirname(config.file)),
  );
  const missing = isSamplePath(name) ? [] : missingFilesOf(config, search).map((file) => relativePath(root, file));
  return [
    ...(lost.length > 0
      ? [`${name}: TypeScript 7 has no "${lost.join('", "')}", so it checks the edits under other rules than yours.`]
      : []),
    ...(missing.length > 0 ? [`${name} lists what does not exist: ${listSome(missing, 3)}.`] : []),
  ];
}

/** The entries of `files` that lead nowhere. What `include` finds is there. */
function missingFilesOf({ patterns, rootFiles }: Tsconfig, { sources }: DiscoveryJob): string[] {
  const named = rootFiles.slice(0, stringsIn(patterns["files"]).length);
  return named.filter((file) => !fs.existsSync(file) && !sources.given.has(file));
}

function standInsAmong(files: readonly string[], { sources }: DiscoveryJob): string[] {
  return [...new Set(files.filter(isComponentPath))].map((file) => standInFor(file, sources.read(file).text));
}

/** The configs below the root, else the nearest above, and likewise for each path outside the root. */
function candidateConfigs({ root, files: all, paths, repositories }: DiscoveryJob): string[] {
  const files = all.filter((file) => repositories.isOwn(file));
  const nearest = (directory: string): string[] =>
    ancestorsInRepository(directory)
      .flatMap((folder) => ["tsconfig.json", "jsconfig.json", ...DENO_CONFIGS].map((name) => `${folder}/${name}`))
      .filter(isFile)
      .slice(0, 1);
  const outside = paths.filter((selected) => !isWithin(root, selected));
  return [
    ...files,
    ...(files.some((file) => isMainConfig(file) || (isDenoConfig(file) && path.dirname(file) === root))
      ? []
      : nearest(root)),
    ...outside.flatMap(nearest),
  ];
}

/** The root of the workspace, else the outermost package of the Git repository, else the working directory. */
function topOf({ packages, root }: DiscoveryJob): string {
  const inRepository = repositoryRoot(root) === undefined ? [] : ancestorsInRepository(root);
  return packages.workspaceRoot(root) ?? inRepository.findLast((folder) => packages.at(folder)) ?? root;
}

/** The files of the whole repository, if only a part of it has been searched for projects. */
function filesAround(search: DiscoveryJob): readonly string[] {
  const top = topOf(search);
  const isIgnored = gitIgnore(top);
  if (top !== search.root) {
    return filesBelow(
      top,
      (file, isDirectory) =>
        isIgnored(file, isDirectory) || (isDirectory === true && search.repositories.isOtherWorktree(file)),
    );
  }
  // A submodule is not edited, but its projects may use our code.
  return search.files.filter((file) => search.named.length > 0 || !search.repositories.isOwn(file));
}

/** A test of whether a config's package declares that it depends on those at hand. */
function dependentTest(
  own: readonly Tsconfig[],
  files: readonly string[],
  packages: Packages,
): (config: string) => boolean {
  const all = files.filter((file) => file.endsWith("/package.json")).flatMap((file) => packages.of(file) ?? []);
  const dependents = dependentPackages(all, [...new Set(own.flatMap((config) => packages.of(config.file) ?? []))]);
  return (config) => dependents.some((dependent) => dependent === packages.of(config));
}

function withoutConfig(search: DiscoveryJob): Discovery {
  const { root, files, paths, packages } = search;
  const outside = paths.filter((selected) => !isWithin(root, selected));
  const all = [
    ...files,
    ...outside.flatMap((selected) => (isFile(selected) ? selected : filesBelow(selected, gitIgnore(selected)))),
  ];
  const standIns = standInsAmong(all, search);
  const project = defaultProject(root, [...all.filter(isSourcePath), ...standIns], packages.typeScriptVersion(root));
  return { projects: [project], standIns, broken: [], untraced: [], notes: [] };
}
