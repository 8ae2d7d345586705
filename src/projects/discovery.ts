import path from "node:path";
import type { API } from "typescript/sync";
import { UsageError } from "../basics/errors.ts";
import { objectOrEmpty } from "../basics/json.ts";
import { gitIgnore } from "../files/gitignore.ts";
import { ancestorsInRepository, isFile, isSourcePath, isWithin, relativePath } from "../files/paths.ts";
import { filesBelow } from "../files/walk.ts";
import { type BrokenConfig, explainFault } from "./broken-configs.ts";
import { ConfigReader, isMainConfig } from "./config-reader.ts";
import { absolutePaths, equivalentOptions, lostMeanings } from "./older-config.ts";
import type { Packages, Version } from "./packages.ts";
import { configAt, type Tsconfig } from "./tsconfig.ts";
import { dependentPackages, WorkspaceLinks } from "./workspace-links.ts";

export interface ProjectConfig {
  file: string;
  /** What our compiler reads in place of the file. */
  text: string;
  rootFiles: readonly string[];
  userVersion: Version;
  hasReferences: boolean;
  /** The directories of the workspace packages whose source we read where the user's compiler reads their output. */
  builtPackages: readonly string[];
  /** A project that only uses the code at hand: edits are verified there, but none is made. */
  isWitness: boolean;
}

export interface Discovery {
  projects: ProjectConfig[];
  broken: BrokenConfig[];
  notes: string[];
}

interface Search {
  api: API;
  packages: Packages;
  root: string;
  /** Everything below the root. */
  files: readonly string[];
  /** The configs that the user named, if any. */
  named: readonly string[];
  /** Selected paths, which may lie outside the root. */
  paths: readonly string[];
}

const DEFAULT_OPTIONS = {
  strict: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
  target: "esnext",
  module: "preserve",
  jsx: "preserve",
  types: ["*"],
};

export function findProjects(search: Search): Discovery {
  const { api, packages, root, named } = search;
  const reader = new ConfigReader(api, root);
  for (const file of named.map(configAt)) {
    if (!isFile(file)) throw new UsageError(`${relativePath(root, file)}: no such tsconfig.`);
    reader.required.add(file);
  }
  const own =
    named.length > 0 ? reader.withReferences(named.map(configAt)) : reader.projectsAmong(candidateConfigs(search));
  const ownErrors = reader.errors.length;
  if (own.length + ownErrors === 0) return { projects: [defaultProject(search)], broken: [], notes: [] };

  const dependents = reader.projectsAmong(dependentConfigs(own, search)).filter((config) => !own.includes(config));
  const witnesses = [...dependents, ...reader.otherViewsOf([...own, ...dependents])];
  const broken = reader.errors.map(({ file, message }, index) => ({
    file,
    ...explainFault(file, message, packages),
    isRequired: reader.required.has(file),
    isWitness: index >= ownErrors,
  }));
  const notes: string[] = [];
  const configs = [...own, ...witnesses];
  const links = new WorkspaceLinks(configs, packages);

  const projects = configs.map((config): ProjectConfig => {
    const { file, json, options, rootFiles, removedOptions } = config;
    const userVersion = packages.typeScriptVersion(path.dirname(file));
    const lost = lostMeanings(options, removedOptions, userVersion);
    if (lost.length > 0) {
      notes.push(
        `${relativePath(root, file)}: TypeScript 7 has no "${lost.join('", "')}", so edits are proved without it.`,
      );
    }
    const used = links.usedBy(config);
    const paths = { ...Object.fromEntries(used.flatMap(({ entries }) => entries)), ...absolutePaths(file, options) };
    const compilerOptions = {
      ...objectOrEmpty(json["compilerOptions"]),
      ...equivalentOptions(options, userVersion),
      baseUrl: null,
      paths: Object.keys(paths).length > 0 ? paths : null,
      ...links.layoutOf(config),
      disableSourceOfProjectReferenceRedirect: false,
    };
    const references = [...new Set([...config.references, ...used.map((build) => build.config.file)])];
    const text = JSON.stringify({
      ...json,
      compilerOptions,
      references: references.map((reference) => ({ path: reference })),
    });
    const builtPackages = used.filter(({ layout }) => "outDir" in layout).map(({ directory }) => directory);
    return {
      file,
      text,
      rootFiles,
      userVersion,
      hasReferences: config.references.length > 0,
      builtPackages,
      isWitness: witnesses.includes(config),
    };
  });
  return { projects, broken, notes };
}

/** The configs below the root, else the nearest above, and likewise for each path outside the root. */
function candidateConfigs({ root, files, paths }: Search): string[] {
  const nearest = (directory: string): string[] =>
    ancestorsInRepository(directory)
      .flatMap((folder) => [`${folder}/tsconfig.json`, `${folder}/jsconfig.json`])
      .filter(isFile)
      .slice(0, 1);
  const outside = paths.filter((selected) => !isWithin(root, selected));
  return [...files, ...(files.some(isMainConfig) ? [] : nearest(root)), ...outside.flatMap(nearest)];
}

/** The configs of the other workspace packages that depend on the packages at hand. */
function dependentConfigs(own: readonly Tsconfig[], { packages, root, files, named }: Search): string[] {
  const workspace = packages.workspaceRoot(root);
  if (workspace === undefined || (workspace === root && named.length === 0)) return [];
  const everything = workspace === root ? files : filesBelow(workspace, gitIgnore(workspace));
  const all = everything.filter((file) => file.endsWith("/package.json")).flatMap((file) => packages.of(file) ?? []);
  const used = [...new Set(own.flatMap((config) => packages.of(config.file) ?? []))];
  const dependents = dependentPackages(all, used);
  return everything.filter((file) => dependents.some((dependent) => dependent === packages.of(file)));
}

function defaultProject({ root, files, paths, packages }: Search): ProjectConfig {
  const outside = paths.filter((selected) => !isWithin(root, selected));
  const others = outside.flatMap((selected) =>
    isFile(selected) ? selected : filesBelow(selected, gitIgnore(selected)),
  );
  const rootFiles = [...files, ...others].filter(isSourcePath);
  return {
    file: `${root}/tsconfig.json`,
    text: JSON.stringify({ compilerOptions: DEFAULT_OPTIONS, files: rootFiles }),
    rootFiles,
    userVersion: packages.typeScriptVersion(root),
    hasReferences: false,
    builtPackages: [],
    isWitness: false,
  };
}
