import { groupBy } from "../../basics/collections.ts";
import { errorsIn, type CompilerError } from "../../compiler/diagnostics.ts";
import { requestFor } from "../../compiler/installed/request.ts";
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

export interface CheckResult {
  /** Old ones too. */
  errors: CompilerError[];
  /** The errors without the changes, if the compiler has given those as well. */
  errorsBefore?: CompilerError[];
}

/** Runs checks on a draft. Once the user's compiler is waited for, ours is asked nothing more. */
export function runChecks(draft: Draft, checks: readonly Check[], onCheck: OnCheck): Map<Check, CheckResult> {
  const assignments = [...groupBy(checks, ({ judge }) => judge)].map(([judge, own]) => ({
    judge,
    files: [...new Set(own.map(({ file }) => file))].sort(),
  }));
  const results = new Map([...checkNatively(draft, assignments, onCheck), ...checkAsUser(draft, assignments, onCheck)]);
  return new Map(
    checks.map((check) => {
      const { errors = [], errorsBefore } = results.get(check.judge) ?? {};
      const isOwn = ({ file }: CompilerError): boolean => file === check.file;
      return [check, { errors: errors.filter(isOwn), errorsBefore: errorsBefore?.filter(isOwn) }];
    }),
  );
}

function checkNatively(draft: Draft, all: readonly Assignment[], onCheck: OnCheck): Map<Judge, CheckResult> {
  const results = new Map<Judge, CheckResult>();
  const assignments = all.filter(({ judge }) => judge.kind === "native");
  if (assignments.length > 0) {
    onCheck(assignments);
    const found = errorsIn(
      draft.snapshot(),
      assignments.map(({ judge, files }) => ({ program: judge.program, files })),
    );
    assignments.forEach(({ judge }, index) => results.set(judge, { errors: found[index] ?? [] }));
  }
  for (const { judge, files } of all) {
    if (judge.kind === "return types") results.set(judge, { errors: changedReturnTypes(draft, files) });
  }
  return results;
}

/** The largest program goes first, because the others mostly have a part of its files, which stay parsed. */
function checkAsUser({ group, texts }: Draft, all: readonly Assignment[], onCheck: OnCheck): Map<Judge, CheckResult> {
  const sizeOf = ({ judge }: Assignment): number => judge.program.fileNames.length;
  const results = new Map<Judge, CheckResult>();
  for (const { judge, files } of all.toSorted((one, other) => sizeOf(other) - sizeOf(one))) {
    if (!judge.installed) continue;
    onCheck([{ judge, files }]);
    results.set(judge, judge.installed.check(requestFor(judge.program, group, texts, files)));
  }
  return results;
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
