import { DiagnosticCategory, type Diagnostic } from "typescript/sync";
import { groupBy } from "../basics/collections.ts";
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
  return [...groupBy(files, (file) => snapshot.program(file))].flatMap(([program, own]) =>
    errorsAmong(program.getSyntacticDiagnostics(own)).filter(({ code }) => code !== IMPORT_ASSERTION),
  );
}

export interface ProgramFiles {
  program: Program;
  files: readonly string[];
}

/** For each program, all that a build of it would report for those files. */
export function errorsIn(snapshot: Snapshot, all: readonly ProgramFiles[]): CompilerError[][] {
  snapshot.prepare(all.map(({ program }) => program.members[0]));
  return all.map(({ program: { members }, files }) => {
    const { program } = snapshot.project(members[0]);
    const held = files.filter((file) => !snapshot.isNew(file) || program.getSourceFileMetadata(file));
    if (held.length === 0) return [];
    const { declaration, composite } = program.getCompilerOptions();
    return errorsAmong([
      ...program.getSemanticDiagnostics(held),
      ...program.getSyntacticDiagnostics(held),
      ...(declaration || composite ? program.getDeclarationDiagnostics(held) : []),
    ]);
  });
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
