import { type Diagnostic, DiagnosticCategory, type Project } from "typescript/sync";
import { groupBy } from "../basics/collections.ts";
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

/** `assert { … }` on an import: version 7 parses it, but complains. */
const IMPORT_ASSERTION = 2880;

export function syntaxErrors(snapshot: Snapshot, files: readonly string[]): CompilerError[] {
  return [...groupBy(files, (file) => snapshot.home(file))].flatMap(([project, own]) =>
    errorsAmong(project, project.program.getSyntacticDiagnostics(own)).filter(({ code }) => code !== IMPORT_ASSERTION),
  );
}

/** All that a build would report for these files, in every project that holds them. */
export function check(snapshot: Snapshot, files: Iterable<string>): CompilerError[] {
  const pairs = [...files]
    .sort()
    .flatMap((file) => snapshot.group.judgesOf(file, snapshot.projectsOf(file)).map((config) => ({ file, config })));
  snapshot.prepare(pairs.map(({ config }) => config));
  return [...groupBy(pairs, ({ config }) => snapshot.project(config))].flatMap(([project, held]) =>
    errorsIn(
      project,
      held.map(({ file }) => file),
    ),
  );
}

function errorsIn(project: Project, files: readonly string[]): CompilerError[] {
  const { program } = project;
  const { declaration, composite } = program.getCompilerOptions();
  return errorsAmong(project, [
    ...program.getSemanticDiagnostics(files),
    ...program.getSyntacticDiagnostics(files),
    ...(declaration || composite ? program.getDeclarationDiagnostics(files) : []),
  ]);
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
