import path from "node:path";
import type { Snapshot as NativeSnapshot } from "typescript/sync";
import { append, groupBy, memoize, uniqueBy } from "../basics/collections.ts";
import { isDependencyPath, isSourcePath, isWithin } from "../files/paths.ts";
import type { Source } from "../files/sources.ts";
import { isMainConfig } from "../projects/config-reader.ts";
import { meaningOf } from "../projects/merging.ts";
import type { ProjectConfig } from "../projects/project.ts";
import { isDefaultLibrary, openProjects, type Host, type Program } from "./opening.ts";

/** A question concerns a file of a project that was left shut. */
export class NeedsAllProjects extends Error {}

/** Projects that are open in the compiler together, and their files as they were found. */
export class Group {
  readonly host: Host;
  readonly projects: readonly ProjectConfig[];
  readonly native: NativeSnapshot;
  readonly programs: readonly Program[];
  /** The files that the compiler must not read from the disk, with their texts. */
  readonly overlays: ReadonlyMap<string, string>;
  /** The users' own source files. */
  readonly files: readonly string[];
  /** The source and declaration files of their dependencies. */
  readonly dependencyFiles: readonly string[];
  readonly #programOf = new Map<ProjectConfig, Program>();
  readonly #programsWith = new Map<string, Program[]>();
  readonly #listers = new Map<string, ProjectConfig[]>();
  readonly #namesOfRealFile = new Map<string, string[]>();
  readonly #byCanonicalName = new Map<string, string>();

  constructor(host: Host, projects: readonly ProjectConfig[], open = openProjects(host, projects)) {
    this.host = host;
    this.projects = projects;
    ({ native: this.native, programs: this.programs, overlays: this.overlays } = open);
    for (const project of projects) for (const file of project.rootFiles) append(this.#listers, file, project);
    for (const program of this.programs) {
      for (const member of program.members) this.#programOf.set(member, program);
      for (const file of program.fileNames) append(this.#programsWith, file, program);
    }

    const all = [...this.#programsWith.keys()].filter((file) => isSourcePath(file) && !isDefaultLibrary(file));
    this.files = all.filter((file) => !isDependencyPath(file)).sort();
    this.dependencyFiles = all.filter(isDependencyPath);
    for (const file of all) this.#byCanonicalName.set(host.api.getCanonicalFileName(file), file);
    for (const file of this.files) append(this.#namesOfRealFile, host.sources.realFile(file), file);
  }

  /**
   * The projects that hold a file. Its own comes first: the nearest one above it that lists it. Of merged
   * projects, which are all alike, those that merely import it are left out.
   */
  readonly projectsOf = memoize((file: string): readonly ProjectConfig[] => {
    const isAbove = (project: ProjectConfig): boolean => isWithin(path.dirname(project.file), file);
    const projects = (this.#programsWith.get(file) ?? []).flatMap((program) => {
      const { members } = program;
      if (members.length === 1) return members;
      const listers = this.#listers.get(file)?.filter((project) => this.#programOf.get(project) === program) ?? [];
      const above = listers.length > 0 ? listers : members.filter(isAbove);
      return above.length > 0 ? above : members.slice(0, 1);
    });
    const rank = (project: ProjectConfig): number => {
      const directory = path.dirname(project.file);
      if (project.isCheckOnly) return 0;
      if (!this.lists(project, file)) return isAbove(project) ? 1 : 0;
      return isAbove(project) ? 2 * directory.length + Number(isMainConfig(project.file)) + 2 : 2;
    };
    return projects.length < 2 ? projects : projects.toSorted((one, other) => rank(other) - rank(one));
  });

  /** The file's own project, which decides how strict it is. */
  homeOf(file: string): ProjectConfig | undefined {
    return this.projectsOf(file)[0];
  }

  homeProgramOf(file: string): Program | undefined {
    const home = this.homeOf(file);
    return home && this.programOf(home);
  }

  programsOf(file: string): readonly Program[] {
    return this.#programsWith.get(file) ?? [];
  }

  /** Of the programs that hold a file, enough to find every error that any of them would. Its own comes first. */
  readonly programsToCheck = memoize((file: string): Program[] => {
    const holders = this.projectsOf(file);
    // The compiler leaves the sources of a referenced project to that project.
    const listers = this.#listers.get(file) ?? [];
    const checks = (project: ProjectConfig, index: number): boolean =>
      index === 0 ||
      listers.includes(project) ||
      !listers.some(({ file: own }) => this.#referencesOf(project).has(own));
    const programs = new Set(holders.filter(checks).map((project) => this.programOf(project)));
    return [...groupBy(programs, this.#meaningOf).values()].flatMap((alike) =>
      alike.length > 1 ? uniqueBy(alike, this.#globalsOf) : alike,
    );
  });

  readonly #referencesOf = memoize(({ references, built }: ProjectConfig) => new Set([...references, ...built]));

  readonly #meaningOf = memoize(({ members }: Program): string =>
    this.programs.length > 1 ? meaningOf(members[0], this.host.packages, this.host.sources) : "",
  );

  /** The same for programs with the same global files. */
  readonly #globalsOf = memoize(({ config, members, fileNames }: Program): object => {
    const project = this.native.getConfiguredProject(config);
    return project ? this.#tokenFor(this.host.globals.among(fileNames, project, members[0].rules).join("\0")) : {};
  });

  /** Spares comparing a long text again and again. */
  readonly #tokenFor = memoize((_text: string): object => ({}));

  /** Whether a file is held, and is none of the compiler's own libraries. */
  holds(file: string): boolean {
    return this.#programsWith.has(file) && !isDefaultLibrary(file);
  }

  /** For a search of all the user's code, which must not miss a file whose text passes the test. */
  requireFilesWhere(matters: (text: string) => boolean): void {
    const shut = this.host.shutProjects.flatMap(({ rootFiles }) => rootFiles);
    if (shut.some((file) => !this.holds(file) && matters(this.source(file).text))) throw new NeedsAllProjects();
  }

  programOf(project: ProjectConfig): Program {
    const program = this.#programOf.get(project);
    if (!program) throw new Error(`${project.file} is not in this group.`);
    return program;
  }

  /** Whether the config takes in the file itself, and not only through an import. */
  lists(project: ProjectConfig, file: string): boolean {
    return this.#listers.get(file)?.includes(project) ?? false;
  }

  source(file: string): Source {
    return this.host.sources.read(file);
  }

  realFile(file: string): string {
    return this.#programsWith.has(file) && !isDependencyPath(file) ? this.host.sources.realFile(file) : file;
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
  }
}
