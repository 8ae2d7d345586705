import type { Node, SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import type { Checker, CompilerOptions, Snapshot as NativeSnapshot, NodeHandle, Project } from "typescript/sync";
import { groupBy, memoize, once } from "../basics/collections.ts";
import { ChangedWhileReading } from "../basics/errors.ts";
import type { Package } from "../projects/packages.ts";
import { configsListing, type ProjectConfig } from "../projects/project.ts";
import type { Group } from "./group.ts";
import type { Program } from "./opening.ts";
import { fileOf, lineage, nodeAt } from "./syntax.ts";

/** How a snapshot came from the one of the files as they were found. */
interface Origin {
  native: NativeSnapshot;
  texts: ReadonlyMap<string, string>;
  base: Snapshot;
  /** The files whose text has been replaced on the way, even if it has been put back. */
  touched: ReadonlySet<string>;
}

/** The projects of a group with some files' texts replaced in memory. It never changes. */
export class Snapshot {
  readonly group: Group;
  /** The texts that differ from those that were found, new files among them. */
  readonly texts: ReadonlyMap<string, string>;
  /** The users' own files, new ones included. */
  readonly files: readonly string[];
  /** The last has the most programs up to date. Answers that came from the others stay valid. */
  readonly #natives: NativeSnapshot[];
  readonly #origin: Origin | undefined;

  constructor(group: Group, origin?: Origin) {
    this.group = group;
    this.texts = origin?.texts ?? new Map();
    this.files = [...group.files, ...[...this.texts.keys()].filter((file) => this.isNew(file))];
    this.#natives = [origin?.native ?? group.native];
    this.#origin = origin;
  }

  /** A snapshot with these texts in place of this one's. Only what differs is sent and parsed. */
  withTexts(texts: ReadonlyMap<string, string>): Snapshot {
    const { group } = this;
    const all = new Map([...texts].flatMap(([file, text]) => group.namesOf(file).map((name) => [name, text] as const)));
    const dropped = [...this.texts.keys()].filter((file) => !all.has(file));
    const newAmong = (some: ReadonlyMap<string, string>): string[] =>
      [...some.keys()].filter((file) => this.isNew(file)).sort();
    const layer = [
      ...configsListing(newAmong(all), newAmong(this.texts), group.projects).map(
        ({ file, text }) => [file, text] as const,
      ),
      ...[...all].filter(([file, text]) => this.texts.get(file) !== text),
      ...dropped.filter((file) => !this.isNew(file)).map((file) => [file, group.source(file).text] as const),
    ];
    const fileSystem = createFileSystemLayer(layer, { removedPaths: dropped.filter((file) => this.isNew(file)) });
    return new Snapshot(group, {
      native: this.#native.update({ fileSystem, ensurePrograms: group.programs.length === 1 || undefined }),
      texts: all,
      base: this.#origin?.base ?? this,
      touched: new Set([...(this.#origin?.touched ?? []), ...all.keys()]),
    });
  }

  dispose(): void {
    for (const native of this.#natives) if (native !== this.group.native) native.dispose();
  }

  get #native(): NativeSnapshot {
    return this.#natives.at(-1) ?? this.group.native;
  }

  isNew(file: string): boolean {
    return this.group.projectsOf(file).length === 0;
  }

  packageOf(file: string): Package | undefined {
    return this.group.host.packages.of(file);
  }

  filesOfPackage(owner: Package | undefined): readonly string[] {
    return this.#filesByPackage().get(owner) ?? [];
  }

  readonly #filesByPackage = once(() => groupBy(this.files, (file) => this.packageOf(file)));

  text(file: string): string {
    return this.texts.get(file) ?? this.group.source(file).text;
  }

  readonly tree = memoize((file: string): SourceFile => {
    const keeper = this.#keeperOf(file);
    if (keeper !== this) return keeper.tree(file);
    const tree = this.#projectOf(file).program.getSourceFile(file);
    if (tree?.text !== this.text(file)) {
      throw new ChangedWhileReading(`${file} changed while it was being read. Run again.`);
    }
    return tree;
  });

  /** The node behind a handle, in the tree that its file's own checker knows. Other options give a file another tree. */
  resolve(handle: NodeHandle | undefined): Node | undefined {
    const node = handle?.resolve();
    const file = node && fileOf(node);
    if (!node || file === undefined || !this.group.holds(file) || this.tree(file) === node.getSourceFile()) return node;
    return lineage(nodeAt(this.tree(file), node.getStart())).find(
      ({ kind, end }) => kind === node.kind && end === node.end,
    );
  }

  checker(file: string): Checker {
    return this.#projectOf(file).checker;
  }

  options(project: ProjectConfig): CompilerOptions {
    return (this.#origin?.base ?? this).#optionsFor(project);
  }

  readonly #optionsFor = memoize((project: ProjectConfig): CompilerOptions => {
    const options = this.project(project).program.getCompilerOptions();
    if (this.group.programOf(project).members.length === 1) return options;
    // A merged program writes nothing, but each of its members has its own output.
    const { rootDir, outDir, declarationDir, noEmit } = project.options;
    return Object.assign({ ...options }, { rootDir, outDir, declarationDir, noEmit });
  });

  /** Those of the file's own project, which decide how strict it is. */
  optionsOf(file: string): CompilerOptions {
    return this.options(this.homeOf(file));
  }

  readonly projectsOf = memoize((file: string): readonly ProjectConfig[] => {
    const { group } = this;
    if (!this.isNew(file)) return group.projectsOf(file);
    // A new file is there for the edited ones of its package, in their own projects.
    const owner = this.packageOf(file);
    const users = [...this.texts.keys()].filter((other) => this.packageOf(other) === owner);
    const projects = [...new Set(users.flatMap((user) => group.homeOf(user) ?? []))];
    this.prepare(projects);
    return projects.filter((project) => this.project(project).program.getSourceFileMetadata(file));
  });

  /** Brings programs up to date, all at once. Those that nobody asks about are never rebuilt. */
  prepare(projects: Iterable<ProjectConfig>): void {
    const configs = new Set([...projects].map((project) => this.group.programOf(project).config));
    const stale = [...configs]
      .flatMap((config) => this.#native.getConfiguredProject(config) ?? [])
      .filter(({ dirty }) => dirty);
    if (stale.length > 0) this.#natives.push(this.#native.update({ ensurePrograms: stale.map(({ id }) => id) }));
  }

  project(config: ProjectConfig): Project {
    return this.#projectFor(this.group.programOf(config));
  }

  readonly #projectFor = memoize(({ config, members }: Program): Project => {
    this.prepare([members[0]]);
    const project = this.#native.getConfiguredProject(config);
    if (!project) throw new Error(`The compiler has not opened ${config}.`);
    return project;
  });

  /** Prepares the programs that the trees of these files come from. */
  prepareTrees(files: readonly string[]): void {
    this.prepare(files.filter((file) => this.#keeperOf(file) === this).map((file) => this.homeOf(file)));
  }

  /** A file that was never replaced has one tree in all snapshots, which need not be fetched again. */
  #keeperOf(file: string): Snapshot {
    return this.#origin && !this.#origin.touched.has(file) ? this.#origin.base : this;
  }

  /** The compiler's program for the file's own project. */
  program(file: string): Project["program"] {
    return this.#projectOf(file).program;
  }

  #projectOf(file: string): Project {
    return this.project(this.homeOf(file));
  }

  homeOf(file: string): ProjectConfig {
    const [home] = this.projectsOf(file);
    if (!home) throw new Error(`${file} is in no project.`);
    return home;
  }
}
