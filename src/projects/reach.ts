import path from "node:path";
import { groupBy, memoize } from "../basics/collections.ts";
import { objectOrEmpty, stringsIn } from "../basics/json.ts";
import { isAnalysedPath, pathOnDisk } from "../files/components.ts";
import { isDependencyPath, realPathIfPossible, resolvePath } from "../files/paths.ts";
import { filesBelow, type IsIgnored } from "../files/walk.ts";
import { dependenciesOf, packageNameOf, type Package, type Packages } from "./packages.ts";
import { pathsWith, type ProjectConfig } from "./project.ts";
import type { Sources } from "./source-cache.ts";

// Only the compiler knows which files a project imports, and to ask is to open it. But an import has to be written as a
// quoted path. So a project cannot hold a file of a package to which no quoted text leads, from package to package.

/** Any quoted text that could name a module. */
const QUOTED_PATH = /["'`]([^\s"'`]{1,300})(?=["'`])/g;

/** What the files of one package may import. */
interface Mentions {
  /** The packages that they lead to, whatever the project. */
  packages: Set<Package>;
  /** The texts that an alias may match. */
  specifiers: Set<string>;
}

/** Rules out the projects that cannot hold some files, without opening any. */
export class Reach {
  readonly #packages: Packages;
  readonly #sources: Sources;

  constructor(packages: Packages, sources: Sources) {
    this.#packages = packages;
    this.#sources = sources;
  }

  /** The projects that may list or import one of the files. */
  projectsReaching(files: readonly string[], projects: readonly ProjectConfig[]): readonly ProjectConfig[] {
    const goals = new Set(files.flatMap((file) => this.#packagesOfFile(file)));
    return goals.has(undefined) ? projects : projects.filter((project) => this.#reaches(project, goals));
  }

  #reaches(
    { file, rootFiles, references, options, aliases, links }: ProjectConfig,
    goals: ReadonlySet<unknown>,
  ): boolean {
    const usedBy = this.#usesUnder(JSON.stringify(pathsWith(links, aliases)));
    const named = [...references, ...stringsIn({ ...options, paths: undefined })];
    // The set grows while it is walked.
    const reached = new Set([
      ...rootFiles.flatMap((root) => this.#packagesOfFile(root)),
      ...named.flatMap((text) => this.#packagesNamed(text, path.dirname(file))),
    ]);
    if ([...reached].some((one) => goals.has(one))) return true;
    for (const user of reached) {
      // Files outside every package are not searched.
      if (!user || goals.has(user)) return true;
      for (const used of usedBy(user)) reached.add(used);
    }
    return false;
  }

  /** What each package may import, given a project's `paths` as JSON. Most projects have the same. */
  readonly #usesUnder = memoize((paths: string): ((user: Package) => Package[]) => {
    const aliases = Object.entries(objectOrEmpty(JSON.parse(paths))).map(([pattern, targets]) => ({
      pattern,
      targets: stringsIn(targets),
    }));
    return memoize((user: Package) => {
      const { packages, specifiers } = this.#mentionsIn(user);
      const aliased = aliases.flatMap(({ pattern, targets }) => targetsOf(pattern, targets, specifiers));
      return [...packages, ...aliased.flatMap((target) => this.#packageAt(target) ?? [])];
    });
  });

  readonly #mentionsIn = memoize((user: Package): Mentions => {
    const { directory, manifest } = user;
    if (isDependencyPath(directory)) {
      // A dependency imports what it declares, and that may be one of the user's own packages.
      const names = Object.keys(dependenciesOf({ directory, manifest: { ...manifest, devDependencies: {} } }));
      const packages = names.flatMap((name) => this.#packages.installed(name, directory) ?? []);
      return { packages: new Set(packages), specifiers: new Set(names) };
    }

    // Git-ignored files are searched too, since generated code can import.
    const isOtherPackage: IsIgnored = (entry, isDirectory) =>
      isDirectory === true && this.#packages.at(entry) !== undefined;
    const files = filesBelow(directory, isOtherPackage).filter(isAnalysedPath);
    const textsIn = (file: string): string[] =>
      Array.from(this.#sources.read(file).text.matchAll(QUOTED_PATH), ([, text = ""]) => text);
    const byFolder = [...groupBy(files, (file) => path.dirname(file))].map(([folder, own]) => ({
      folder,
      texts: [...new Set(own.flatMap(textsIn))],
    }));
    const all = [{ folder: directory, texts: stringsIn(manifest) }, ...byFolder];
    const packages = [
      ...files.flatMap((file) => this.#packagesOfFile(file).filter((owner) => owner !== undefined)),
      ...all.flatMap(({ folder, texts }) => texts.flatMap((text) => this.#packagesNamed(text, folder))),
    ];
    return { packages: new Set(packages), specifiers: new Set(all.flatMap(({ texts }) => texts)) };
  });

  /** Takes a text both for a path and for the name of a package. */
  #packagesNamed(text: string, folder: string): Package[] {
    // Windows would take `//example.com/a` for a share, and ask the network.
    const byPath = /^(?![/\\]{2})(?:\.|.*\/)/.test(text) ? this.#packageAt(resolvePath(folder, text)) : undefined;
    const byName = /^[@a-z\d][\w@./-]*$/i.test(text)
      ? this.#packages.installed(packageNameOf(text), folder)
      : undefined;
    return [byPath, byName].filter((found) => found !== undefined);
  }

  /** A link is in one package, and what it leads to may be in another. */
  readonly #packagesOfFile = memoize((file: string): (Package | undefined)[] => {
    return [this.#packages.of(file), this.#packages.of(realPathIfPossible(pathOnDisk(file)) ?? file)];
  });

  /** The package that holds a path, or would if the path existed. */
  readonly #packageAt = memoize((location: string): Package | undefined => {
    const real = realPathIfPossible(location);
    if (real !== undefined) return this.#packages.of(`${real}/package.json`);
    const parent = path.dirname(location);
    return parent === location ? undefined : this.#packageAt(parent);
  });
}

/** Where a pattern of `paths` sends those of some specifiers that it matches. */
function targetsOf(pattern: string, targets: readonly string[], specifiers: ReadonlySet<string>): string[] {
  const [prefix = "", suffix] = pattern.split("*");
  if (suffix === undefined) return specifiers.has(pattern) ? [...targets] : [];
  return [...specifiers]
    .filter((specifier) => specifier.startsWith(prefix) && specifier.endsWith(suffix))
    .map((specifier) => specifier.slice(prefix.length, specifier.length - suffix.length))
    .flatMap((middle) => targets.map((target) => resolvePath(target.replace("*", () => middle))));
}
