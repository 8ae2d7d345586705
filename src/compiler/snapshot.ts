import type { SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import {
  type Checker,
  type CompilerOptions,
  type Diagnostic,
  DiagnosticCategory,
  type Project,
  type Snapshot as NativeSnapshot,
} from "typescript/sync";
import { groupBy, memoize } from "../text/collections.ts";
import { UsageError } from "../text/errors.ts";
import { blankDocComments } from "../text/words.ts";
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

/** `assert { … }` on an import: version 7 parses it, but complains. */
const IMPORT_ASSERTION = 2880;

/** The projects of a group with some files' texts replaced in memory. It never changes. */
export class Snapshot {
  readonly group: Group;
  /** The texts that differ from those that were found, new files among them. */
  readonly texts: ReadonlyMap<string, string>;
  readonly #native: NativeSnapshot;
  readonly #codeOf: (text: string) => string;

  constructor(
    group: Group,
    native = group.native,
    texts = new Map<string, string>(),
    codeOf = memoize(blankDocComments),
  ) {
    this.group = group;
    this.texts = texts;
    this.#native = native;
    this.#codeOf = codeOf;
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
    return new Snapshot(group, this.#native.update({ fileSystem, ensurePrograms: true }), all, this.#codeOf);
  }

  dispose(): void {
    if (this.#native !== this.group.native) this.#native.dispose();
  }

  /** The users' own files, new ones included. */
  get files(): string[] {
    return [...this.group.files, ...[...this.texts.keys()].filter((file) => this.isNew(file))];
  }

  isNew(file: string): boolean {
    return this.group.projectsOf(file).length === 0;
  }

  text(file: string): string {
    return this.texts.get(file) ?? this.group.source(file).text;
  }

  /** The text without documentation comments: what cheap searches look at before any tree is fetched. */
  code(file: string): string {
    return this.#codeOf(this.text(file));
  }

  readonly tree = memoize((file: string): SourceFile => {
    const tree = this.#home(file).program.getSourceFile(file);
    if (tree?.text !== this.text(file)) throw new UsageError(`${file} changed while it was being read. Run again.`);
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

  /** All that a build reports for these files, in every project that holds them. */
  errors(files: Iterable<string>): CompilerError[] {
    const pairs = [...files].flatMap((file) => this.projectsOf(file).map((config) => ({ file, config })));
    return [...groupBy(pairs, ({ config }) => config)].flatMap(([config, held]) => {
      const project = this.project(config);
      const { program } = project;
      const { declaration, composite } = program.getCompilerOptions();
      const own = held.map(({ file }) => file);
      return errorsAmong(project, [
        ...program.getSyntacticDiagnostics(own),
        ...program.getSemanticDiagnostics(own),
        ...(declaration || composite ? program.getDeclarationDiagnostics(own) : []),
      ]);
    });
  }

  #home(file: string): Project {
    const [home] = this.projectsOf(file);
    if (!home) throw new Error(`${file} is in no project.`);
    return this.project(home);
  }
}

function errorsAmong(project: Project, diagnostics: readonly Diagnostic[]): CompilerError[] {
  return diagnostics
    .filter(({ category }) => category === DiagnosticCategory.Error)
    .map(({ fileName, pos, code, text }) => ({ project: project.id, file: fileName ?? "", position: pos, code, text }));
}
