import { groupBy } from "../../basics/collections.ts";
import { type CompilerError, errorsIn } from "../../compiler/diagnostics.ts";
import { startCheck } from "../../compiler/installed/diagnostics.ts";
import { nodeAt } from "../../compiler/syntax.ts";
import { resultsAround } from "../../compiler/types.ts";
import { survives } from "./change.ts";
import type { Draft } from "./drafts.ts";
import type { Check, Judge } from "./judges.ts";

/** The code of an error that no compiler reports: an inferred return type has changed. */
export const RETURN_TYPE_CHANGED = 0;

/** The files that one judge is to check. */
export interface Assignment {
  judge: Judge;
  files: readonly string[];
}

/** Called before each wait, with what is waited for. */
export type OnCheck = (assignments: readonly Assignment[]) => void;

/** Gives every error that the checks find in a draft, old ones too. The user's compiler works while ours does. */
export function runChecks(draft: Draft, checks: readonly Check[], onCheck: OnCheck): Map<Check, CompilerError[]> {
  if (checks.length === 0) return new Map();
  const snapshot = draft.snapshot();
  const assignments = [...groupBy(checks, ({ judge }) => judge)].map(([judge, own]) => ({
    judge,
    files: [...new Set(own.map(({ file }) => file))].sort(),
  }));
  const started = assignments.flatMap(({ judge, files }) =>
    judge.installed ? { judge, files, finish: startCheck(judge.installed, judge.program, snapshot, files) } : [],
  );

  const errors = new Map<Judge, CompilerError[]>();
  const native = assignments.filter(({ judge }) => judge.kind === "native");
  if (native.length > 0) onCheck(native);
  const found = errorsIn(
    snapshot,
    native.map(({ judge, files }) => ({ program: judge.program, files })),
  );
  native.forEach(({ judge }, index) => errors.set(judge, found[index] ?? []));
  for (const { judge, files } of assignments) {
    if (judge.kind === "return types") errors.set(judge, changedReturnTypes(draft, files));
  }
  for (const assignment of started) {
    onCheck([assignment]);
    errors.set(assignment.judge, assignment.finish());
  }

  const byFile = new Map([...errors].map(([judge, own]) => [judge, groupBy(own, ({ file }) => file)]));
  return new Map(checks.map((check) => [check, byFile.get(check.judge)?.get(check.file) ?? []]));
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
