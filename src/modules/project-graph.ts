import fs from "node:fs";
import path from "node:path";
import { groupBy, memoize } from "../basics/collections.ts";
import { type JsonObject, objectOrEmpty, stringsIn } from "../basics/json.ts";
import {
  ancestors,
  isDependencyPath,
  isFile,
  isJavaScript,
  isSourcePath,
  isWithin,
  realPath,
  resolvePath,
} from "../files/paths.ts";
import { type Package, packageNameOf, type Packages } from "../projects/packages.ts";
import type { ProjectConfig } from "../projects/project.ts";
import type { Sources } from "../projects/sources.ts";
import { specifiersIn } from "./imports.ts";

/** `/// <reference path="../a.ts" />`, or `types="a"`. */
const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)/gm;

/**
 * Tells, without opening them, whose files each project may hold. It works on areas: the folder of a config or
 * a package, less the areas in it. An import by any file of an area counts for all, so it can only say too much.
 */
export class ProjectGraph {
  readonly #packages: Packages;
  readonly #sources: Sources;
  readonly #folders: ReadonlySet<string>;
  readonly #filesIn: ReadonlyMap<string, readonly string[]>;
  /** The user's packages, by name. */
  readonly #named: ReadonlyMap<string, readonly Package[]>;
  readonly #areasIn: ReadonlyMap<Package | undefined, readonly string[]>;

  /** `files` are those known beside the projects' own. */
  constructor(projects: readonly ProjectConfig[], files: readonly string[], packages: Packages, sources: Sources) {
    this.#packages = packages;
    this.#sources = sources;
    this.#folders = new Set(projects.map(({ file }) => path.dirname(file)));
    const all = new Set([...files, ...projects.flatMap(({ rootFiles }) => rootFiles)].filter(isSourcePath));
    this.#filesIn = groupBy(all, (file) => this.areaOf(file));
    this.#areasIn = groupBy(this.#filesIn.keys(), (area) => packages.of(`${area}/.`));
    this.#named = groupBy(
      [...this.#areasIn.keys()].filter((owner) => owner !== undefined),
      ({ manifest }) => String(manifest["name"]),
    );
  }

  areaOf(file: string): string {
    return this.#areaAt(path.dirname(file));
  }

  readonly #areaAt = memoize((folder: string): string => {
    const parent = path.dirname(folder);
    return this.#folders.has(folder) || this.#packages.at(folder) || parent === folder ? folder : this.#areaAt(parent);
  });

  /** The areas of the files that a project lists. */
  readonly homesOf = memoize(
    ({ rootFiles }: ProjectConfig) =>
      new Set(rootFiles.flatMap((file) => [file, this.#sources.realFile(file)]).map((file) => this.areaOf(file))),
  );

  reachOf(project: ProjectConfig): Set<string> {
    const { file, aliases, options } = project;
    const directory = path.dirname(file);
    const types = [...stringsIn(options["types"]), ...stringsIn(options["jsxImportSource"])];
    const automatic = [...this.#named.keys()].filter((name) => name.startsWith("@types/"));
    const reached = new Set([
      ...this.homesOf(project),
      ...[...types, ...automatic].flatMap((specifier) => this.#areasNamedBy(specifier, directory)),
      ...stringsIn(options["typeRoots"])
        .concat(stringsIn(options["rootDirs"]))
        .filter((root) => !isDependencyPath(`${root}/`))
        .flatMap((root) => this.#areasAround(root)),
    ]);
    const hasAliases = Object.keys(aliases).length > 0;
    for (const area of reached) {
      const { targets, bare } = this.#importsOf(area);
      for (const target of targets) reached.add(target);
      for (const place of hasAliases ? [...bare].flatMap((specifier) => expand(specifier, aliases)) : []) {
        reached.add(this.#areaNear(place));
      }
    }
    return reached;
  }

  readonly #importsOf = memoize((area: string): { targets: Set<string>; bare: Set<string> } => {
    const [targets, bare] = [new Set<string>(), new Set<string>()];
    for (const file of this.#filesIn.get(area) ?? []) {
      const { text } = this.#sources.read(file);
      const references = Array.from(
        text.includes("<reference") ? text.matchAll(REFERENCE) : [],
        ([, kind, name = ""]) => (kind === "path" ? `./${name}` : name),
      );
      const code = isJavaScript(file) ? text : this.#sources.code(file);
      for (const specifier of [...specifiersIn(code).map((found) => found.specifier), ...references]) {
        if (specifier.startsWith(".") || path.isAbsolute(specifier)) {
          targets.add(this.#areaNear(resolvePath(path.dirname(file), specifier)));
        } else bare.add(specifier);
      }
      targets.add(this.areaOf(this.#sources.realFile(file)));
    }
    for (const name of new Set([...bare].map(packageNameOf))) {
      for (const target of this.#areasNamedBy(name, area)) targets.add(target);
    }
    // An entry point of a package can lead anywhere in it.
    for (const owner of [...targets].flatMap((target) => (target === area ? [] : (this.#packages.at(target) ?? [])))) {
      for (const inner of this.#areasOf(owner)) targets.add(inner);
    }
    return { targets, bare };
  });

  /** For a path that may name a file or a folder, and lead through links. */
  readonly #areaNear = memoize((place: string): string => {
    const folder = ancestors(place).find((candidate) => this.#isFolder(candidate)) ?? place;
    return this.#areaAt(this.#realFolder(folder));
  });

  readonly #isFolder = memoize((place: string) => fs.existsSync(place) && !isFile(place));
  readonly #realFolder = memoize(realPath);

  #areasAround(folder: string): string[] {
    return [this.#areaNear(folder), ...[...this.#filesIn.keys()].filter((area) => isWithin(folder, area))];
  }

  #areasOf(owner: Package | undefined): readonly string[] {
    return this.#areasIn.get(owner) ?? [];
  }

  #areasNamedBy(specifier: string, directory: string): readonly string[] {
    if (specifier.startsWith(".")) return [this.#areaNear(resolvePath(directory, specifier))];
    if (specifier.startsWith("#")) return this.#areasOf(this.#packages.of(`${directory}/.`));
    const name = packageNameOf(specifier);
    const installed = this.#packages.installed(name, directory);
    const owners = !installed ? [] : isDependencyPath(installed.directory) ? this.#takenBackBy(installed) : [installed];
    return [...owners, ...(this.#named.get(name) ?? [])].flatMap((owner) => this.#areasOf(owner));
  }

  /** The user's packages that a dependency, or one of its own, depends on in turn. */
  readonly #takenBackBy = memoize((dependency: Package): Package[] => {
    const reached = new Set([dependency]);
    for (const user of reached) {
      if (isDependencyPath(user.directory)) for (const used of this.#dependenciesOf(user)) reached.add(used);
    }
    return [...reached].filter(({ directory }) => !isDependencyPath(directory));
  });

  /** The compiler reads nothing of a package without types, and so follows none of its imports. */
  readonly #dependenciesOf = memoize(({ directory, manifest }: Package): Package[] => {
    const entries = ["types", "typings", "exports", "main"].flatMap((field) => stringsIn(manifest[field]));
    const mayHaveTypes = (entry: string): boolean =>
      /\.[cm]?tsx?$/.test(entry) || isFile(`${directory}/${entry.replace(/(?:\.([cm]?)js)?$/, ".d.$1ts")}`);
    if (![...entries, "index"].some(mayHaveTypes)) return [];
    const names = Object.keys({
      ...objectOrEmpty(manifest["dependencies"]),
      ...objectOrEmpty(manifest["peerDependencies"]),
    });
    return names.flatMap((name) => this.#packages.installed(name, directory) ?? []);
  });
}

/** The places that `paths` gives for a specifier. */
function expand(specifier: string, aliases: JsonObject): string[] {
  return Object.entries(aliases).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined) return specifier === pattern ? stringsIn(targets) : [];
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
    const middle = specifier.slice(prefix.length, specifier.length - suffix.length);
    return stringsIn(targets).map((target) => target.replace("*", () => middle));
  });
}
