import os from "node:os";
import { type APIRequestGenerator, type Diagnostic, DiagnosticCategory } from "typescript/sync";
import { groupBy, inRuns } from "../basics/collections.ts";
import type { Program } from "./opening.ts";
import type { Snapshot } from "./snapshot.ts";

export interface CompilerError {
  file: string;
  position: number;
  length: number;
  code: number;
  text: string;
}

/** `assert { … }` on an import: version 7 parses it, but complains. */
const IMPORT_ASSERTION = 2880;

export function syntaxErrors(snapshot: Snapshot, files: readonly string[]): CompilerError[] {
  return [...groupBy(files, (file) => snapshot.home(file))].flatMap(([project, own]) =>
    errorsAmong(project.program.getSyntacticDiagnostics(own)).filter(({ code }) => code !== IMPORT_ASSERTION),
  );
}

/** As in `tsc`: each further checker repeats work, and costs memory. */
const LANES = Math.min(os.availableParallelism(), 4);
/** Less text than this is checked sooner than another checker learns the types that it uses. */
const LEAST_CHARACTERS_PER_LANE = 400_000;

export interface ProgramFiles {
  program: Program;
  files: readonly string[];
}

/** For each program, all that a build of it would report for those files. The work is spread over the cores. */
export function errorsIn(snapshot: Snapshot, all: readonly ProgramFiles[]): CompilerError[][] {
  const sizeOf = (files: readonly string[]): number => files.reduce((sum, file) => sum + snapshot.text(file).length, 0);
  const total = sizeOf(all.flatMap(({ files }) => files));
  const perLane = Math.max(total / LANES, LEAST_CHARACTERS_PER_LANE);
  snapshot.prepare(all.map(({ program }) => program.members[0]));
  const lanes = all.flatMap(({ program, files }, owner) => {
    const count = snapshot.group.host.isParallel ? Math.max(1, Math.round(sizeOf(files) / perLane)) : 1;
    const [first = [], ...rest] = inRuns(files, count, (file) => snapshot.text(file).length);
    const twins = rest.map((share, index) => ({ snapshot: twinOf(snapshot, first[0], index + 1), files: share }));
    return [{ snapshot, files: first }, ...twins].map((lane) => ({ ...lane, program, owner }));
  });
  const errors = snapshot.group.host.api.batch(...lanes.map((lane) => check(lane.program, lane.snapshot, lane.files)));
  for (const lane of lanes) if (lane.snapshot !== snapshot) lane.snapshot.dispose();
  return all.map((_, index) => errors.filter((_errors, lane) => lanes[lane]?.owner === index).flat());
}

/** A program has one checker for errors. To get another, a file that it will not check gets blank lines at its end. */
function twinOf(snapshot: Snapshot, spare: string | undefined, lines: number): Snapshot {
  if (spare === undefined) return snapshot;
  return snapshot.withTexts(new Map([...snapshot.texts, [spare, snapshot.text(spare) + "\n".repeat(lines)]]));
}

function* check(
  { members }: Program,
  snapshot: Snapshot,
  files: readonly string[],
): APIRequestGenerator<CompilerError[]> {
  const { program } = snapshot.project(members[0]);
  const held = files.filter((file) => !snapshot.isNew(file) || program.getSourceFileMetadata(file));
  if (held.length === 0) return [];
  const { declaration, composite } = program.getCompilerOptions();
  return errorsAmong([
    ...(yield* program.getSemanticDiagnostics.gen(held)),
    ...(yield* program.getSyntacticDiagnostics.gen(held)),
    ...(declaration || composite ? yield* program.getDeclarationDiagnostics.gen(held) : []),
  ]);
}

function errorsAmong(diagnostics: readonly Diagnostic[]): CompilerError[] {
  return diagnostics
    .filter(({ category }) => category === DiagnosticCategory.Error)
    .map(({ fileName, pos, end, code, text }) => ({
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
