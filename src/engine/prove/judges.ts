import { memoize, uniqueBy } from "../../basics/collections.ts";
import { check, type CompilerError } from "../../compiler/diagnostics.ts";
import type { Group } from "../../compiler/group.ts";
import { startCheck } from "../../compiler/installed/diagnostics.ts";
import type { Installations } from "../../compiler/installed/installations.ts";
import type { InstalledCompiler } from "../../compiler/installed/installed-compiler.ts";
import type { Program } from "../../compiler/opening.ts";
import { nodeAt } from "../../compiler/syntax.ts";
import { resultsAround } from "../../compiler/types.ts";
import { strictnessKey } from "../../projects/tsconfig.ts";
import { survives } from "./change.ts";
import type { Draft } from "./drafts.ts";

/** The code of an error that no compiler reports: an inferred return type has changed. */
export const RETURN_TYPE_CHANGED = 0;

/** One compiler, reading one program. */
export interface Judge {
  program: Program;
  /** Set if it is the user's compiler, and not ours. */
  installed?: InstalledCompiler;
  /** What its answer on a file depends on beside the code, if anything. */
  premisesOf?(draft: Draft, file: string): string;
  /** Gives a function that finishes the check, so that the user's compiler can work while ours does. */
  start(draft: Draft, files: readonly string[]): () => CompilerError[];
}

/** One file before one judge. */
export interface Check {
  judge: Judge;
  file: string;
}

/** Says who has to check a file. */
export class Judges {
  readonly #group: Group;
  /** Undefined if the native proof is to stand alone. */
  readonly #installations: Installations | undefined;

  constructor(group: Group, installations: Installations | undefined) {
    this.#group = group;
    this.#installations = installations;
  }

  /** Our compiler, in the file's own project. A new file has none. */
  ownCheck(file: string): Check[] {
    return this.#ownProgram(file).map((program) => ({ judge: this.#native(program), file }));
  }

  returnTypeCheck(file: string): Check[] {
    return this.#ownProgram(file).map((program) => ({ judge: this.#returnTypes(program), file }));
  }

  /** Our compiler in each of the programs, and the user's in each that it would read more or less strictly. */
  allChecks(file: string, programs: readonly Program[]): Check[] {
    const installed = uniqueBy(
      programs.flatMap((program) => this.#installedFor(program) ?? []),
      (judge) => `${judge.installed?.version} ${strictnessKey(judge.program.members[0].options)}`,
    );
    return [...programs.map(this.#native), ...installed].map((judge) => ({ judge, file }));
  }

  /** The user's compiler, in the file's own project. */
  installedJudgeOf(file: string): Judge | undefined {
    return this.#ownProgram(file).map((program) => this.#installedFor(program))[0];
  }

  #ownProgram(file: string): Program[] {
    const projects = this.#group.projectsOf(file).slice(0, 1);
    return projects.map((project) => this.#group.programOf(project));
  }

  readonly #native = memoize((program: Program): Judge => ({
    program,
    start: (draft, files) => () => check(program, draft.snapshot(), files),
  }));

  readonly #returnTypes = memoize((program: Program): Judge => ({
    program,
    premisesOf: ({ changes }, file) =>
      changes.flatMap((change) => (change.file === file && change.keepsReturnType) || []).join("\n"),
    start: (draft, files) => () => changedReturnTypes(draft, files),
  }));

  #installedFor(program: Program): Judge | undefined {
    const installed = this.#installations?.of(program.members[0]);
    return installed && this.#installed(installed)(program);
  }

  readonly #installed = memoize((installed: InstalledCompiler) =>
    memoize((program: Program): Judge => ({
      program,
      installed,
      start: (draft, files) => startCheck(installed, program, draft.snapshot(), files),
    })),
  );
}

/** Some fixes are local only for as long as the function around them keeps its inferred return type. */
function changedReturnTypes(draft: Draft, files: readonly string[]): CompilerError[] {
  const asked = new Set(files);
  return draft.changes.filter(survives(draft.changes)).flatMap(({ file, position, scope, keepsReturnType }) => {
    const edited = draft.edited(file);
    if (keepsReturnType === undefined || !edited || !asked.has(file)) return [];
    const snapshot = draft.snapshot();
    const type = resultsAround(snapshot.checker(file), nodeAt(snapshot.tree(file), edited.toEdited(position)));
    if (type === keepsReturnType) return [];
    const text = `The inferred return type '${keepsReturnType}' would become '${type}'.`;
    return { file, position: edited.toEdited(scope.end - 1), length: 0, code: RETURN_TYPE_CHANGED, text };
  });
}
