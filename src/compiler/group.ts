import { createFileSystemLayer } from "typescript/fs";
import type { Snapshot as NativeSnapshot } from "typescript/sync";
import { append, memoize } from "../text/collections.ts";
import { isDependencyPath, isSourcePath, realPath } from "../text/paths.ts";
import { searchableCode } from "../text/words.ts";
import type { Packages } from "./packages.ts";
import type { Compiler } from "./process.ts";
import type { ProjectConfig } from "./projects.ts";
import { readSource, type Source } from "./sources.ts";

export interface Host extends Compiler {
  packages: Packages;
  /** Every project, since a reference may lead out of a group. */
  projects: readonly ProjectConfig[];
  /** Contents that stand in for those on the disk. */
  given: ReadonlyMap<string, Buffer>;
}

/** Projects that are open in the compiler together, and their files as they were found. */
export class Group {
  readonly host: Host;
  readonly projects: readonly ProjectConfig[];
  readonly native: NativeSnapshot;
  /** The users' own source files. */
  readonly files: readonly string[];
  /** The source and declaration files of their dependencies. */
  readonly dependencyFiles: readonly string[];
  readonly source = memoize((file: string): Source => readSource(file, this.host.given.get(file)));
  readonly code = memoize((file: string): string => searchableCode(this.source(file).text));
  readonly #projectsOf = new Map<string, ProjectConfig[]>();
  readonly #namesOfRealFile = new Map<string, string[]>();
  readonly #realFile = new Map<string, string>();
  readonly #byCanonicalName = new Map<string, string>();

  constructor(host: Host, projects: readonly ProjectConfig[]) {
    this.host = host;
    this.projects = projects;
    const rootFiles = new Set(projects.flatMap((project) => project.rootFiles));
    const request = {
      openProjects: projects.map((project) => project.file),
      fileSystem: createFileSystemLayer([
        ...host.projects.map(({ file, text }): [string, string] => [file, text]),
        ...this.#overlays(new Set([...rootFiles, ...host.given.keys()])),
      ]),
    };
    // While the compiler parses, we prepare the texts for our own searches.
    host.sendAhead(() => host.api.createSnapshot(request));
    for (const file of rootFiles) this.code(file);
    const opened = host.api.createSnapshot(request);

    for (const project of projects) {
      const names = opened.getConfiguredProject(project.file)?.program.getSourceFileNames() ?? [];
      for (const file of names) {
        if (isSourcePath(file) && !isDefaultLibrary(file)) append(this.#projectsOf, file, project);
      }
    }
    const all = [...this.#projectsOf.keys()];
    this.files = all.filter((file) => !isDependencyPath(file)).sort();
    this.dependencyFiles = all.filter(isDependencyPath);
    for (const file of all) this.#byCanonicalName.set(host.api.getCanonicalFileName(file), file);
    for (const file of this.files) {
      const real = host.given.has(file) || this.source(file).refusal ? file : realPath(file);
      this.#realFile.set(file, real);
      append(this.#namesOfRealFile, real, file);
    }

    // Files that are only imported are not known before the projects are open.
    const late = this.#overlays(this.files.filter((file) => !rootFiles.has(file)));
    this.native =
      late.length > 0 ? opened.update({ fileSystem: createFileSystemLayer(late), ensurePrograms: true }) : opened;
    if (this.native !== opened) opened.dispose();
  }

  /** The projects that hold a file. The one that lists it and lies nearest comes first. */
  readonly projectsOf = memoize((file: string): readonly ProjectConfig[] => {
    const projects = this.#projectsOf.get(file) ?? [];
    if (projects.length < 2) return projects;
    const rank = (project: ProjectConfig): number =>
      this.lists(project, file) && !project.isWitness ? project.file.split("/").length : 0;
    return projects.toSorted((one, other) => rank(other) - rank(one));
  });

  readonly #rootFilesOf = memoize((project: ProjectConfig) => new Set(project.rootFiles));

  /** Whether the config takes in the file itself, and not only through an import. */
  lists(project: ProjectConfig, file: string): boolean {
    return this.#rootFilesOf(project).has(file);
  }

  realFile(file: string): string {
    return this.#realFile.get(file) ?? file;
  }

  /** Every name under which the projects know a file: more than one where links lead to it. */
  namesOf(file: string): readonly string[] {
    return this.#namesOfRealFile.get(this.realFile(file)) ?? [file];
  }

  /** Handles of nodes spell paths in lower case where the file system ignores case. */
  fileAt(canonicalName: string): string {
    return this.#byCanonicalName.get(canonicalName) ?? canonicalName;
  }

  close(): void {
    this.native.dispose();
    this.host.api.clearSourceFileCache();
  }

  #overlays(files: Iterable<string>): [string, string][] {
    return [...files].filter((file) => this.source(file).needsOverlay).map((file) => [file, this.source(file).text]);
  }
}

function isDefaultLibrary(file: string): boolean {
  return /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(file) && /typescript/.test(file);
}

/**
 * Splits the projects into sets that share no file, so that only one set is in memory at a time.
 * Each project is opened alone to learn its files, since imports reach further than configs say.
 */
export function independentSets(host: Host): { projects: ProjectConfig[]; files?: ReadonlySet<string> }[] {
  const withFiles = host.projects.filter((project) => project.rootFiles.length > 0);
  if (withFiles.length < 2) return withFiles.map((project) => ({ projects: [project] }));

  let sets: { projects: ProjectConfig[]; files: Set<string> }[] = [];
  for (const project of withFiles) {
    const alone = new Group(host, [project]);
    const files = alone.files.flatMap((file) => [file, alone.realFile(file)]);
    alone.close();
    const joined = sets.filter((set) => files.some((file) => set.files.has(file)));
    sets = sets.filter((set) => !joined.includes(set));
    sets.push({
      projects: [...joined.flatMap((set) => set.projects), project],
      files: new Set([...joined.flatMap((set) => [...set.files]), ...files]),
    });
  }
  return sets;
}
