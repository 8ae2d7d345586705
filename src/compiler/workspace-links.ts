import fs from "node:fs";
import path from "node:path";
import { type JsonObject, stringOrUndefined, stringsIn } from "../text/json.ts";
import {
  ancestors,
  commonDirectory,
  isDeclarationPath,
  isJavaScript,
  isWithin,
  realPath,
  resolvePath,
} from "../text/paths.ts";
import { dependenciesOf, type Package, type Packages } from "./packages.ts";
import type { Tsconfig } from "./tsconfig.ts";

/**
 * A workspace package is usually imported through its build output, which is stale or missing and
 * never shows our edits. Treating it as a project reference makes the compiler read its source.
 */
export class WorkspaceLinks {
  /** By package directory: the project that builds it, and where that puts the declarations. */
  readonly #builds = new Map<string, { config: Tsconfig; layout: JsonObject }>();
  readonly #packages: Packages;

  constructor(configs: readonly Tsconfig[], packages: Packages) {
    this.#packages = packages;
    for (const config of configs) {
      const owner = packages.of(config.file);
      const layout = owner && !this.#builds.has(owner.directory) && buildLayout(config, owner);
      if (layout) this.#builds.set(owner.directory, { config, layout });
    }
  }

  /** The options that tell the compiler which output belongs to which source. */
  layoutOf(config: Tsconfig): JsonObject | undefined {
    const build = this.#builds.get(this.#packages.of(config.file)?.directory ?? "");
    return build?.config === config ? build.layout : undefined;
  }

  /** The projects of the built packages that are linked into this one's `node_modules`. */
  impliedReferences(config: Tsconfig): string[] {
    const consumer = this.#packages.of(config.file);
    return [...this.#builds].flatMap(([directory, build]) => {
      const name = stringOrUndefined(this.#packages.at(directory)?.manifest["name"]);
      if (!consumer || name === undefined || directory === consumer.directory) return [];
      const link = ancestors(consumer.directory)
        .map((folder) => `${folder}/node_modules/${name}`)
        .find((candidate) => fs.existsSync(candidate));
      return link !== undefined && realPath(link) === directory ? [build.config.file] : [];
    });
  }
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
function buildLayout(config: Tsconfig, { directory, manifest }: Package): JsonObject | undefined {
  const sources = config.rootFiles.filter((file) => !isDeclarationPath(file));
  const entries = ["exports", "types", "typings", "module", "main"]
    .flatMap((field) => stringsIn(manifest[field]))
    .map((entry) => resolvePath(directory, entry))
    .filter((entry) => (isDeclarationPath(entry) || isJavaScript(entry)) && !sources.includes(entry))
    .sort((one, other) => Number(isDeclarationPath(other)) - Number(isDeclarationPath(one)));
  const roots = [stringOrUndefined(config.options["rootDir"]), `${directory}/src`, commonDirectory(sources)];

  for (const entry of entries) {
    const stem = entry.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
    const outputs = ancestors(path.dirname(entry)).filter((folder) => isWithin(directory, folder));
    for (const output of outputs.reverse()) {
      const rootDir = roots.find((root) => root !== undefined && hasSource(sources, root + stem.slice(output.length)));
      if (rootDir !== undefined && rootDir !== output) return { rootDir, outDir: output, declarationDir: output };
    }
  }
  return undefined;
}

function hasSource(sources: readonly string[], stem: string): boolean {
  const [prefix = ""] = stem.split("*");
  if (prefix !== stem) return sources.some((file) => file.startsWith(prefix));
  return [".ts", ".tsx", ".mts", ".cts"].some((end) => sources.includes(stem + end));
}
