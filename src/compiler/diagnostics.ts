import { type APIRequestGenerator, type Diagnostic, DiagnosticCategory, type Project } from "typescript/sync";
import { groupBy, memoize, once } from "../basics/collections.ts";
import { withoutDocComments } from "../text/words.ts";
import type { Snapshot } from "./snapshot.ts";

export interface CompilerError {
  /** The config of the project in which the error arises. */
  project: string;
  file: string;
  position: number;
  length: number;
  code: number;
  text: string;
}

/** Waits for a check's errors. Those of a lane that is done early go to `onSome` at once. */
export type Check = (onSome?: (errors: readonly CompilerError[], lane: number) => void) => CompilerError[];

/** `assert { … }` on an import: version 7 parses it, but complains. */
const IMPORT_ASSERTION = 2880;

const MIN_CHARACTERS_PER_LANE = 150_000;

export function syntaxErrors(snapshot: Snapshot, files: readonly string[]): CompilerError[] {
  return [...groupBy(files, (file) => snapshot.home(file))].flatMap(([project, own]) =>
    errorsAmong(project, project.program.getSyntacticDiagnostics(own)).filter(({ code }) => code !== IMPORT_ASSERTION),
  );
}

/** Starts a check of these files in every project that holds them, for all that a build would report. */
export function startCheck(snapshot: Snapshot, files: Iterable<string>, firstLane = 0): Check {
  const { host } = snapshot.group;
  const sizeOf = memoize((file: string) => withoutDocComments(snapshot.text(file)).length);
  // Programs are checked side by side anyway.
  const most = snapshot.group.programs.length > 1 ? 1 : host.lanes;
  const lanes = split([...files].sort(), sizeOf, most).map((share, index) => {
    const lane = firstLane + index;
    const checked = lane === 0 ? snapshot : twinOf(snapshot, share, lane);
    const answers = questionsAbout(checked, share).map((question) => host.start(question));
    const errors = once(() => {
      const found = answers.flatMap((answer) => answer.result());
      if (checked !== snapshot) checked.dispose();
      return found;
    });
    return { lane, errors, isDone: () => answers.every((answer) => answer.isDone()) };
  });
  return (onSome) => {
    for (const running = new Set(lanes); running.size > 0;) {
      host.waitUntil(() => [...running].some(({ isDone }) => isDone()));
      for (const one of running) if (one.isDone() && running.delete(one)) onSome?.(one.errors(), one.lane);
    }
    return lanes.flatMap(({ errors }) => errors());
  };
}

/** A program has one checker for errors. For another, a file outside the share gets more newlines at its end. */
function twinOf(snapshot: Snapshot, share: readonly string[], lane: number): Snapshot {
  const { group, texts } = snapshot;
  const own = new Set(share.flatMap((file) => group.namesOf(file)));
  const spare = group.files.find((file) => !own.has(file));
  return spare ? snapshot.withTexts(new Map([...texts, [spare, snapshot.text(spare) + "\n".repeat(lane)]])) : snapshot;
}

function questionsAbout(snapshot: Snapshot, files: readonly string[]): APIRequestGenerator<CompilerError[]>[] {
  const pairs = files.flatMap((file) =>
    snapshot.group.judgesOf(file, snapshot.projectsOf(file)).map((config) => ({ file, config })),
  );
  snapshot.prepare(pairs.map(({ config }) => config));
  return [...groupBy(pairs, ({ config }) => snapshot.project(config))].map(([project, held]) =>
    errorsIn(
      project,
      held.map(({ file }) => file),
    ),
  );
}

function* errorsIn(project: Project, files: readonly string[]): APIRequestGenerator<CompilerError[]> {
  const { program } = project;
  const { declaration, composite } = program.getCompilerOptions();
  return errorsAmong(project, [
    ...(yield* program.getSemanticDiagnostics.gen(files)),
    ...(yield* program.getSyntacticDiagnostics.gen(files)),
    ...(declaration || composite ? yield* program.getDeclarationDiagnostics.gen(files) : []),
  ]);
}

/** Runs of neighbouring files, which share most types, of about equal size. Little work stays in one run. */
function split(files: readonly string[], sizeOf: (file: string) => number, most: number): string[][] {
  if (files.length === 0) return [];
  // Measuring reads every text, and the trials that trace an error are mostly of one file.
  if (files.length === 1 || most === 1) return [[...files]];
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
    .map(({ fileName, pos, end, code, text }) => ({
      project: project.id,
      file: fileName ?? "",
      position: pos,
      length: end - pos,
      code,
      text,
    }));
}

export function forbidsDeadCode(snapshot: Snapshot, file: string): boolean {
  return snapshot.projectsOf(file).some((project) => snapshot.options(project).allowUnreachableCode === false);
}
