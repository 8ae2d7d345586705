import path from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import type { Snapshot as NativeSnapshot } from "typescript/sync";
import { append, memoize } from "../basics/collections.ts";
import { isDependencyPath, isSourcePath, isWithin, realPath } from "../files/paths.ts";
import { readSource, type Source } from "../files/sources.ts";
import { isMainConfig } from "../projects/config-reader.ts";
import type { ProjectConfig } from "../projects/discovery.ts";
import type { Packages } from "../projects/packages.ts";
import { searchableCode } from "../text/words.ts";
import type { Compiler } from "./process.ts";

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
    const opening = host.start(host.api.createSnapshot.gen(request));
    for (const file of rootFiles) this.code(file);
    const opened = opening.result();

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

  /** The projects that hold a file. Its own comes first: the nearest one above it that lists it. */
  readonly projectsOf = memoize((file: string): readonly ProjectConfig[] => {
    const projects = this.#projectsOf.get(file) ?? [];
    if (projects.length < 2) return projects;
    const rank = (project: ProjectConfig): number => {
      if (!this.lists(project, file) || project.isWitness) return 0;
      const directory = path.dirname(project.file);
      return isWithin(directory, file) ? 2 * directory.length + Number(isMainConfig(project.file)) : 1;
    };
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

/** Projects that share files, with all those files. They are not known for a project that is alone. */
export interface ProjectSet {
  projects: readonly ProjectConfig[];
  files?: ReadonlySet<string>;
}

/** The user's files in a project. It has to be opened for that, since imports reach further than configs say. */
export function filesOf(host: Host, project: ProjectConfig): string[] {
  const alone = new Group(host, [project]);
  alone.close();
  return alone.files.flatMap((file) => [file, alone.realFile(file)]);
}

/** Splits the projects into sets that share no file, so that only one set is in memory at a time. */
export function independentSets(
  projects: readonly ProjectConfig[],
  filesOfProject: (project: ProjectConfig) => string[] | undefined,
): ProjectSet[] {
  const withFiles = projects.filter((project) => project.rootFiles.length > 0);
  if (withFiles.length < 2) return withFiles.map((project) => ({ projects: [project] }));

  let sets: Required<ProjectSet>[] = [];
  for (const project of withFiles) {
    const files = filesOfProject(project);
    if (!files) continue;
    const joined = sets.filter((set) => files.some((file) => set.files.has(file)));
    sets = sets.filter((set) => !joined.includes(set));
    sets.push({
      projects: [...joined.flatMap((set) => set.projects), project],
      files: new Set([...joined.flatMap((set) => [...set.files]), ...files]),
    });
  }
  return sets;
}
