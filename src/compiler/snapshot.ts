import type { SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import {
  type Checker,
  type CompilerOptions,
  type Diagnostic,
  DiagnosticCategory,
  type Program,
  type Project,
  type Snapshot as NativeSnapshot,
} from "typescript/sync";
import { groupBy, memoize, once } from "../text/collections.ts";
import { ChangedWhileReading } from "../text/errors.ts";
import { searchableCode, withoutDocComments } from "../text/words.ts";
import type { Group } from "./group.ts";
import type { ProjectConfig } from "./projects.ts";

export interface CompilerError {
  /** The config of the project in which the error arises. */
  project: string;
  file: string;
  position: number;
  code: number;
  text: string;
}

/** Waits for a check's errors. Those of a lane that is done early go to `onSome` at once. */
export type Check = (onSome?: (errors: readonly CompilerError[], lane: number) => void) => CompilerError[];

/** `assert { … }` on an import: version 7 parses it, but complains. */
const IMPORT_ASSERTION = 2880;

const MIN_CHARACTERS_PER_LANE = 150_000;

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
  readonly #native: NativeSnapshot;
  readonly #origin: Origin | undefined;
  readonly #editedCode = memoize((file: string) => searchableCode(this.text(file)));

  constructor(group: Group, origin?: Origin) {
    this.group = group;
    this.texts = origin?.texts ?? new Map();
    this.files = [...group.files, ...[...this.texts.keys()].filter((file) => this.isNew(file))];
    this.#native = origin?.native ?? group.native;
    this.#origin = origin;
  }

  /** A snapshot with these texts in place of this one's. Only what differs is sent and parsed. */
  withTexts(texts: ReadonlyMap<string, string>): Snapshot {
    const { group } = this;
    const all = new Map([...texts].flatMap(([file, text]) => group.namesOf(file).map((name) => [name, text] as const)));
    const dropped = [...this.texts.keys()].filter((file) => !all.has(file));
    const layer = [
      ...[...all].filter(([file, text]) => this.texts.get(file) !== text),
      ...dropped.filter((file) => !this.isNew(file)).map((file) => [file, group.source(file).text] as const),
    ];
    const fileSystem = createFileSystemLayer(layer, { removedPaths: dropped.filter((file) => this.isNew(file)) });
    return new Snapshot(group, {
      native: this.#native.update({ fileSystem, ensurePrograms: true }),
      texts: all,
      base: this.#origin?.base ?? this,
      touched: new Set([...(this.#origin?.touched ?? []), ...all.keys()]),
    });
  }

  dispose(): void {
    if (this.#native !== this.group.native) this.#native.dispose();
  }

  isNew(file: string): boolean {
    return this.group.projectsOf(file).length === 0;
  }

  text(file: string): string {
    return this.texts.get(file) ?? this.group.source(file).text;
  }

  /** The text without doc comments and blobs: what cheap searches look at before any tree is fetched. */
  code(file: string): string {
    return this.texts.has(file) ? this.#editedCode(file) : this.group.code(file);
  }

  readonly tree = memoize((file: string): SourceFile => {
    const tree = this.#holderOfTree(file).getSourceFile(file);
    if (tree?.text !== this.text(file)) {
      throw new ChangedWhileReading(`${file} changed while it was being read. Run again.`);
    }
    return tree;
  });

  checker(file: string): Checker {
    return this.#home(file).checker;
  }

  options(project: ProjectConfig): CompilerOptions {
    return this.project(project).program.getCompilerOptions();
  }

  readonly projectsOf = memoize((file: string): readonly ProjectConfig[] =>
    this.isNew(file)
      ? this.group.projects.filter((project) => this.project(project).program.getSourceFileMetadata(file))
      : this.group.projectsOf(file),
  );

  project({ file }: ProjectConfig): Project {
    const project = this.#native.getConfiguredProject(file);
    if (!project) throw new Error(`The compiler has not opened ${file}.`);
    return project;
  }

  syntaxErrors(files: readonly string[]): CompilerError[] {
    return [...groupBy(files, (file) => this.#home(file))].flatMap(([project, own]) =>
      errorsAmong(project, project.program.getSyntacticDiagnostics(own)).filter(
        ({ code }) => code !== IMPORT_ASSERTION,
      ),
    );
  }

  /** Starts a check of these files in every project that holds them, for all that a build would report. */
  check(files: Iterable<string>, firstLane = 0): Check {
    const { host } = this.group;
    const shares = split(
      [...files].sort(),
      memoize((file: string) => withoutDocComments(this.text(file)).length),
      host.lanes,
    );
    // A program has one checker for errors, so each further lane gets a program that differs by a final newline.
    const twin = (lane: number): Snapshot => {
      const [spare = ""] = shares[0] ?? [];
      return this.withTexts(new Map([...this.texts, [spare, this.text(spare) + "\n".repeat(lane)]]));
    };
    const lanes = shares.map((share, index) => {
      const lane = firstLane + index;
      const snapshot = lane === 0 ? this : twin(lane);
      const asks = snapshot.#checks(share);
      const arrivals = asks.map((ask) => host.sendAhead(ask));
      const errors = once(() => {
        const found = asks.flatMap((ask) => ask());
        if (snapshot !== this) snapshot.dispose();
        return found;
      });
      return { lane, errors, isDone: () => arrivals.every((hasArrived) => hasArrived()) };
    });
    return (onSome) => {
      for (const running = new Set(lanes); running.size > 0;) {
        host.waitUntil(() => [...running].some(({ isDone }) => isDone()));
        for (const one of running) if (one.isDone() && running.delete(one)) onSome?.(one.errors(), one.lane);
      }
      return lanes.flatMap(({ errors }) => errors());
    };
  }

  /** Fetches trees side by side, for the calls to `tree` that follow. */
  prefetch(files: Iterable<string>): void {
    for (const file of new Set(files)) this.group.host.sendAhead(() => this.#holderOfTree(file).getSourceFile(file));
  }

  #checks(files: readonly string[]): (() => CompilerError[])[] {
    const pairs = files.flatMap((file) => this.projectsOf(file).map((config) => ({ file, config })));
    return [...groupBy(pairs, ({ config }) => config)].map(([config, held]) => {
      const project = this.project(config);
      const { program } = project;
      const { declaration, composite } = program.getCompilerOptions();
      const own = held.map(({ file }) => file);
      return () =>
        errorsAmong(project, [
          ...program.getSemanticDiagnostics(own),
          ...program.getSyntacticDiagnostics(own),
          ...(declaration || composite ? program.getDeclarationDiagnostics(own) : []),
        ]);
    });
  }

  /** A file that was never replaced has one tree in all snapshots, which need not be fetched again. */
  #holderOfTree(file: string): Program {
    const origin = this.#origin;
    return (origin && !origin.touched.has(file) ? origin.base : this).#home(file).program;
  }

  #home(file: string): Project {
    const [home] = this.projectsOf(file);
    if (!home) throw new Error(`${file} is in no project.`);
    return this.project(home);
  }
}

/** Runs of neighbouring files, which share most types, of about equal size. Little work stays in one run. */
function split(files: readonly string[], sizeOf: (file: string) => number, most: number): string[][] {
  const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
  const count = Math.max(1, Math.min(most, Math.floor(total / MIN_CHARACTERS_PER_LANE)));
  let passed = 0;
  const byLane = groupBy(files, (file) => {
    const middle = passed + sizeOf(file) / 2;
    passed += sizeOf(file);
    return Math.min(count - 1, Math.floor((middle / (total || 1)) * count));
  });
  return [...byLane.values()];
}

function errorsAmong(project: Project, diagnostics: readonly Diagnostic[]): CompilerError[] {
  return diagnostics
    .filter(({ category }) => category === DiagnosticCategory.Error)
    .map(({ fileName, pos, code, text }) => ({ project: project.id, file: fileName ?? "", position: pos, code, text }));
}
