import type { SourceFile } from "typescript/ast";
import type { FileError } from "../basics/errors.ts";
import { GlobalFiles } from "../compiler/globals.ts";
import { Group } from "../compiler/group.ts";
import { Installations } from "../compiler/installed/installations.ts";
import { isOwnSource, updatePrograms } from "../compiler/opening.ts";
import { CompilerDied, startCompiler, Supervisor, type Compiler } from "../compiler/process.ts";
import { isComponentPath, shownPath } from "../files/components.ts";
import type { Repositories } from "../files/repositories.ts";
import type { Settings } from "../options/settings.ts";
import { findProjects, type Discovery } from "../projects/discovery.ts";
import { likeProjects } from "../projects/merging.ts";
import { Packages } from "../projects/packages.ts";
import { Reach } from "../projects/reach.ts";
import { Sources } from "../projects/source-cache.ts";
import { listSome, plural } from "../text/words.ts";
import type { RunScope } from "./compare/base.ts";
import { NeedsNativeCompiler, Prover, type ProverHost } from "./prove/prover.ts";
import type { OnCheck } from "./prove/run-checks.ts";
import { inBatches, independentSets, MOST_PROGRAMS, type Holding, type Projects } from "./select/batches.ts";

/** The user's projects, and the compilers that run on them. One group of projects is open at a time. */
export class Workspace {
  readonly packages = new Packages();
  readonly sources: Sources;
  /** Undefined if the native proof is to stand alone. */
  readonly installations: Installations | undefined;
  /** The projects over which the compiler has died. */
  readonly failures: FileError[] = [];
  readonly proverHost: ProverHost;
  readonly #settings: Settings;
  readonly #globals: GlobalFiles;
  readonly #supervisor: Supervisor;
  #discovery: Pick<Discovery, "projects" | "standIns"> = { projects: [], standIns: [] };
  #shutProjects: Projects = [];
  #open: { projects: Projects; prover: Prover } | undefined;
  /** The files whose texts have changed since the open group was made. */
  readonly #outdated = new Set<string>();

  constructor(settings: Settings) {
    const { root, proof, compiler, contents, locateTypeScript } = settings;
    this.#settings = settings;
    this.installations = proof === "native" ? undefined : new Installations(this.packages, locateTypeScript);
    this.sources = new Sources(contents);
    this.#globals = new GlobalFiles(this.sources);
    this.proverHost = {
      installations: this.installations,
      refusals: new Map(),
      onCheck: this.#reportCheck,
      stopNativeCompiler: () => this.#supervisor.stop(),
    };
    this.#supervisor = new Supervisor(() => {
      this.#open = undefined;
      return startCompiler(root, typeof compiler === "function" ? compiler() : compiler);
    });
  }

  /** `files` is everything below the root. */
  discover(files: readonly string[], { root, repositories }: { root: string; repositories: Repositories }): Discovery {
    const { paths, project: named } = this.#settings;
    const discovery = this.#supervisor.run(({ api }) =>
      findProjects({ api, packages: this.packages, sources: this.sources, root, files, named, paths, repositories }),
    );
    this.#discovery = discovery;
    return discovery;
  }

  /** The groups to open. Only the compiler knows which projects hold a file, so too many for one group are asked in turn. */
  planBatches(all: Projects, isSelected: (file: string) => boolean): Projects[] {
    const projects = all.filter(({ rootFiles }) => rootFiles.length > 0);
    const alikeAmong = (some: Projects): Projects[] => likeProjects(some, this.packages, this.sources);
    const alike = alikeAmong(projects);
    if (alike.length <= MOST_PROGRAMS) return [projects];
    const holdings = inBatches(alike, () => 1).flatMap((batch) => this.holdingsOf(batch.flat(), isSelected));
    return inBatches(independentSets(holdings), (set) => alikeAmong(set).length).map((batch) => batch.flat());
  }

  /** For work in which no project depends on another, so that any of them can be open together. What is open comes first. */
  smallBatches(projects: Projects): Projects[] {
    const open = this.#open?.projects ?? [];
    const shut = projects.filter((project) => !open.includes(project));
    const batches = inBatches(likeProjects(shut, this.packages, this.sources), () => 1).map((batch) => batch.flat());
    return shut.length < projects.length ? [open, ...batches] : batches;
  }

  /** Those of some projects that may list or import one of the files. */
  projectsReaching(files: readonly string[], projects: Projects): Projects {
    return new Reach(this.packages, this.sources).projectsReaching(files, projects);
  }

  /** Opens one batch after another. One on which the compiler keeps dying is split as `split` says, or else given up. */
  inEach<Value>(
    batches: readonly Projects[],
    work: (prover: Prover, batch: Projects) => Value,
    split?: (batch: Projects) => Projects[],
  ): Value[] {
    return batches.flatMap((batch) => {
      try {
        return batch.length > 0 ? [this.withProver(batch, (prover) => work(prover, batch))] : [];
      } catch (error) {
        if (!(error instanceof CompilerDied)) throw error;
        if (split && batch.length > 1) return this.inEach(split(batch), work);
        const message = `was left out, because the TypeScript compiler stopped unexpectedly on it, twice (${error.failure})`;
        this.failures.push(...batch.map(({ file }) => ({ file, message })));
        return [];
      }
    });
  }

  /** The tree of a text, with no project opened. */
  parse(file: string, text: string): SourceFile {
    return this.#supervisor.run(({ api }) => api.createSourceFile(file, text).sourceFile);
  }

  holdingsOf(projects: Projects, isSelected: (file: string) => boolean): Holding[] {
    const holdings = ({ snapshots: { base } }: Prover): Holding[] =>
      base.group.programs.map(({ members, fileNames }) => {
        const names = fileNames.filter(isOwnSource).flatMap((file) => [file, base.group.realFile(file)]);
        return { projects: members, files: names.filter(isSelected) };
      });
    return this.inEach([projects], holdings, (batch) => batch.map((project) => [project])).flat();
  }

  /** Notes the projects that are not opened, because they cannot hold a selected file. */
  leaveShut(projects: Projects): void {
    this.#shutProjects = projects;
  }

  /** Has what is staged stand in for the disk, before anything is read. */
  showIndex({ contents, absent }: NonNullable<RunScope["index"]>): void {
    this.sources.given = new Map([...contents, ...this.sources.given]);
    this.sources.absent = absent;
  }

  /** Has these texts, and no others, stand in for those on the disk. */
  giveTexts(texts: ReadonlyMap<string, string>): void {
    const before = this.sources.given;
    const given = new Map([...texts].map(([file, text]) => [file, Buffer.from(text)]));
    const differs = (file: string): boolean => before.get(file)?.toString() !== texts.get(file);
    this.sources.given = given;
    this.reread([...new Set([...before.keys(), ...given.keys()])].filter(differs));
  }

  /** Takes in the present texts of some files. */
  reread(files: readonly string[]): void {
    const standIns = this.#discovery.standIns.filter((standIn) => files.some((file) => standIn.startsWith(`${file}.`)));
    const names = [...files.filter((file) => !isComponentPath(file)), ...standIns];
    for (const name of names) {
      for (const alias of this.#open?.prover.snapshots.base.group.namesOf(name) ?? [name]) this.#outdated.add(alias);
    }
    this.sources.forget(this.#outdated);
  }

  /** Opens the projects, unless they are the open ones. If the compiler dies, the work is done once more. */
  withProver<Value>(projects: Projects, work: (prover: Prover) => Value): Value {
    try {
      return this.#supervisor.run((compiler) => work(this.#proverFor(projects, compiler)));
    } catch (error) {
      if (!(error instanceof NeedsNativeCompiler)) throw error;
      return this.withProver(projects, work);
    }
  }

  close(): void {
    this.installations?.stop();
    this.#supervisor.stop();
  }

  #proverFor(projects: Projects, compiler: Compiler): Prover {
    if (this.#open?.projects === projects && this.#outdated.size === 0) return this.#open.prover;
    const previous = this.#open?.prover.snapshots;
    previous?.dispose();
    const prover = new Prover(this.#openGroup(compiler, projects), this.proverHost);
    this.#open = { projects, prover };
    // The libraries and dependencies that both groups load stay parsed if the old one goes last.
    previous?.base.group.close();
    return prover;
  }

  #openGroup(compiler: Compiler, projects: Projects): Group {
    const host = {
      ...compiler,
      ...this.#discovery,
      shutProjects: this.#shutProjects,
      packages: this.packages,
      sources: this.sources,
      globals: this.#globals,
    };
    const outdated = [...this.#outdated];
    this.#outdated.clear();
    const open = this.#open?.projects === projects ? this.#open.prover.snapshots.base.group : undefined;
    const updated = open && updatePrograms(host, open, outdated);
    if (updated) return new Group(host, projects, updated);
    this.#globals.forget(outdated);
    this.#settings.onProgress?.(`opening ${plural(projects.length, "project")}`);
    return new Group(host, projects);
  }

  readonly #reportCheck: OnCheck = (lists) => {
    const version = lists[0]?.compilation.installed?.version;
    const files = new Set(lists.flatMap((list) => list.files));
    const configs = lists
      .flatMap(({ compilation }) => compilation.program.members)
      .map(({ file }) => shownPath(this.#settings.root, file));
    const step = version === undefined ? "checking" : `confirming with TypeScript ${version}`;
    this.#settings.onProgress?.(`${step}: ${plural(files.size, "file")} in ${listSome(configs, 1)}`);
  };
}
