import fs from "node:fs";
import path from "node:path";
import { memoize } from "../basics/collections.ts";
import { isObject, stringOrUndefined, stringsIn, type JsonObject } from "../basics/json.ts";
import {
  ancestors,
  commonDirectory,
  isDeclarationPath,
  isSourcePath,
  isWithin,
  realPathIfPossible,
  resolvePath,
} from "../files/paths.ts";
import { gitIgnore } from "../files/walk.ts";
import { absolutePaths } from "./older-config.ts";
import { dependenciesOf, type Package, type Packages } from "./packages.ts";
import type { Sources } from "./source-cache.ts";
import type { Tsconfig } from "./tsconfig.ts";

/** A package that is imported through what a project builds. */
export interface Build {
  name: string;
  directory: string;
  config: Tsconfig;
  /** Whether its user compiles its sources as their own, and so checks them under their own options. */
  isSource: boolean;
  /** The specifiers that package.json leads straight to a source file. */
  sourceSpecifiers: string[];
  /** The options that tell the compiler which output belongs to which source. */
  layout: JsonObject;
  /** The source behind each of its specifiers, in the form of `paths`. */
  entries: [specifier: string, sources: string[]][];
}

/**
 * A workspace package is usually imported through its build output, which is stale or missing and
 * never shows our edits. Its users get a reference to it and `paths` to its source, in memory.
 */
export class WorkspaceLinks {
  readonly #builds = new Map<Package, Build>();
  readonly #packages: Packages;
  readonly #sources: Sources;

  constructor(configs: readonly Tsconfig[], packages: Packages, sources: Sources) {
    this.#packages = packages;
    this.#sources = sources;
    for (const config of configs.length > 1 ? configs : []) {
      const owner = packages.of(config.file);
      const build = owner && !this.#builds.has(owner) && buildOf(config, owner);
      if (build) this.#builds.set(owner, build);
    }
  }

  layoutOf(config: Tsconfig): JsonObject | undefined {
    const owner = this.#packages.of(config.file);
    const build = owner && this.#builds.get(owner);
    return build?.config === config ? build.layout : undefined;
  }

  /** The entry points that some of the configs may import, and which lead to output whose source is not known. */
  untraced(configs: readonly Tsconfig[]): { directory: string; specifier: string }[] {
    const owners = [...new Set(configs.flatMap(({ file }) => this.#packages.of(file) ?? []))];
    return owners.flatMap((owner) => {
      const { directory, manifest } = owner;
      const name = String(manifest["name"]);
      if (!owners.some((user) => user !== owner && name in dependenciesOf(user))) return [];
      const traced = new Set(this.#builds.get(owner)?.entries.map(([specifier]) => specifier));
      const isIgnored = gitIgnore(directory);
      const isOutput = (target: string): boolean => isSourcePath(target) && isIgnored(resolvePath(directory, target));
      return entryPoints(manifest)
        .filter(([, targets]) => targets.some(isOutput))
        .map(([subpath]) => ({ directory, specifier: name + subpath.slice(1) }))
        .filter(({ specifier }) => !traced.has(specifier));
    });
  }

  /** The builds that are linked into a project's `node_modules`, or would be by an install. */
  readonly usedBy = memoize((config: Tsconfig): Build[] => {
    const consumer = this.#packages.of(config.file);
    if (!consumer) return [];
    const dependencies = dependenciesOf(consumer);
    const compilesSourcesOf = this.#sourceTestFor(config);
    return [...this.#builds.values()].flatMap((build) => {
      const target = this.#installedAs(build.name, consumer);
      // A link to source needs no help.
      const isUsed = target === undefined ? build.name in dependencies : target === build.directory && !build.isSource;
      if (!isUsed || build.directory === consumer.directory) return [];
      return compilesSourcesOf(build) ? this.#asSource(build) : build;
    });
  });

  /** The configs of the builds whose output a project reads, directly or through that of others. */
  builtFor(config: Tsconfig): string[] {
    const compilesSourcesOf = this.#sourceTestFor(config);
    const owner = this.#packages.of(config.file);
    const others = [...this.#builds.keys()].filter((other) => other !== owner).length;
    const reached = new Map(this.usedBy(config).map((build) => [build.config, build]));
    for (const [user] of reached) {
      // Where all packages are linked at the top, the first step has found them all.
      if (reached.size === others) break;
      const further = this.usedBy(user).filter(
        (build) => !reached.has(build.config) && build.directory !== owner?.directory,
      );
      for (const build of further) reached.set(build.config, build);
    }
    return [...reached.values()].flatMap((build) =>
      build.isSource || compilesSourcesOf(build) ? [] : build.config.file,
    );
  }

  /** Whether a project takes in the sources of a package: by listing them, by an alias, or by an entry point. */
  readonly #sourceTestFor = memoize((config: Tsconfig): ((build: Build) => boolean) => {
    const aliases = absolutePaths(config.file, config.options);
    const listed = new Set(config.rootFiles);
    const mayImport = (specifier: string): boolean =>
      config.rootFiles.some((file) => this.#sources.read(file).text.includes(specifier.split("*")[0] ?? ""));
    return ({ name, entries, sourceSpecifiers }) => {
      const isTakenIn = (file: string): boolean =>
        listed.has(file) || stringsIn(aliases[name]).some((place) => file.startsWith(place));
      return (
        entries.some(([, files]) => files.some(isTakenIn)) ||
        sourceSpecifiers.some((specifier) => specifier === name || mayImport(specifier))
      );
    };
  });

  readonly #asSource = memoize((build: Build): Build => ({ ...build, isSource: true }));

  /** Whether a project has another copy installed under the name of one of the workspace's packages. */
  isAnyShadowedFor(config: Tsconfig): boolean {
    const consumer = this.#packages.of(config.file);
    return [...this.#builds.values()].some(
      ({ name, directory }) => consumer && (this.#installedAs(name, consumer) ?? directory) !== directory,
    );
  }

  #installedAs(name: string, consumer: Package): string | undefined {
    return this.#linksIn(consumer.directory)(name);
  }

  /** By the name of a package, the directory that Node would find for it. */
  readonly #linksIn = memoize((directory: string): ((name: string) => string | undefined) => {
    const parent = path.dirname(directory);
    const above = parent === directory ? () => undefined : this.#linksIn(parent);
    if (!fs.existsSync(`${directory}/node_modules`)) return above;
    return memoize((name: string) => {
      const link = `${directory}/node_modules/${name}`;
      return realPathIfPossible(link) ?? above(name);
    });
  });
}

/** The packages that depend on any of the given ones, directly or not. */
export function dependentPackages(all: readonly Package[], used: readonly Package[]): Package[] {
  const reached = new Set(used);
  for (const { manifest } of reached) {
    for (const candidate of all) if (String(manifest["name"]) in dependenciesOf(candidate)) reached.add(candidate);
  }
  return [...reached].slice(used.length);
}

/** Matches the package's entry points to the project's sources. A bundler's config is not needed for that. */
function buildOf(config: Tsconfig, { directory, manifest }: Package): Build | undefined {
  const name = stringOrUndefined(manifest["name"]);
  const sources = config.rootFiles.filter((file) => !isDeclarationPath(file));
  const roots = [stringOrUndefined(config.options["rootDir"]), `${directory}/src`, commonDirectory(sources)];

  const trace = (target: string): { sources: string[]; layout?: JsonObject; isSource?: boolean }[] => {
    const entry = resolvePath(directory, target);
    const stem = entry.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
    if (!isSourcePath(entry)) return [];
    if (!isDeclarationPath(entry) && sourcesAt(stem, sources).includes(entry)) {
      return [{ sources: [entry], isSource: true }];
    }
    const outputs = ancestors(path.dirname(entry)).filter((folder) => isWithin(directory, folder));
    return outputs.reverse().flatMap((outDir) =>
      roots.flatMap((rootDir) => {
        const found =
          rootDir === undefined || rootDir === outDir ? [] : sourcesAt(rootDir + stem.slice(outDir.length), sources);
        if (found.length === 0) return [];
        // The compiler leaves out all that lies in `outDir`, so one that holds sources would hide them.
        const holdsSources = config.rootFiles.some((file) => isWithin(outDir, file));
        return [{ sources: found, layout: holdsSources ? undefined : { rootDir, outDir, declarationDir: outDir } }];
      }),
    );
  };

  // A bundle, such as `dist/core.d.ts`, may have any name. It is made from what `source` names, or from the index.
  const index = stringOrUndefined(manifest["source"])?.replace(/\.\w+$/, "") ?? "src/index";
  const bundled: ReturnType<typeof trace> = sourcesAt(resolvePath(directory, index), sources).map((file) => ({
    sources: [file],
  }));
  const traced = entryPoints(manifest).flatMap(([subpath, targets]) =>
    [...targets.flatMap(trace), ...(subpath === "." && targets.some(isSourcePath) ? bundled : [])]
      .slice(0, 1)
      .map((found) => ({ ...found, specifier: `${name}${subpath.slice(1)}` })),
  );
  if (name === undefined || traced.length === 0) return undefined;
  const layout = traced.find((found) => found.layout)?.layout ?? {};
  return {
    name,
    directory,
    config,
    layout,
    isSource: traced.every(({ isSource }) => isSource),
    sourceSpecifiers: traced.flatMap(({ isSource, specifier }) => (isSource ? specifier : [])),
    entries: traced.map((found) => [found.specifier, found.sources]),
  };
}

/** Each subpath with the files that it may stand for, declarations first. */
function entryPoints(manifest: JsonObject): [string, string[]][] {
  const { exports, types, typings, module, main } = manifest;
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const subpaths = hasSubpaths ? exports : { ".": [exports, types, typings, module, main] };
  return Object.entries(subpaths).map(([subpath, targets]) => [
    subpath,
    stringsIn(targets).sort((one, other) => Number(isDeclarationPath(other)) - Number(isDeclarationPath(one))),
  ]);
}

/** The source files with this path before their extension. It may have a `*`, which stays. */
function sourcesAt(stem: string, sources: readonly string[]): string[] {
  const [prefix = ""] = stem.split("*");
  const candidates = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs"].map((extension) => stem + extension);
  if (prefix === stem) return candidates.filter((file) => sources.includes(file));
  return sources.some((file) => file.startsWith(prefix)) ? candidates : [];
}
