import { groupBy } from "../../basics/collections.ts";
import { errorsIn, type CompilerError } from "../../compiler/diagnostics.ts";
import { requestFor } from "../../compiler/installed/request.ts";
import { nodeAt } from "../../compiler/syntax.ts";
import { resultsAround } from "../../compiler/types.ts";
import type { Check, Compilation } from "./compilations.ts";
import { survives } from "./placed-fix.ts";
import type { EditedCode } from "./snapshots.ts";

/** The code of an error that no compiler reports: an inferred return type has changed. */
export const RETURN_TYPE_CHANGED = 0;

/** The files to check in one compilation. */
export interface FilesToCheck {
  compilation: Compilation;
  files: readonly string[];
}

/** Called before each wait, with what is waited for. */
export type OnCheck = (lists: readonly FilesToCheck[]) => void;

export interface CheckResult {
  /** Old ones too. */
  errors: CompilerError[];
  /** The errors without the fixes, if the compiler has given those as well. */
  errorsBefore?: CompilerError[];
}

/** Runs checks on the edited code. Once the user's compiler is waited for, ours is asked nothing more. */
export function runChecks(code: EditedCode, checks: readonly Check[], onCheck: OnCheck): Map<Check, CheckResult> {
  const lists = [...groupBy(checks, ({ compilation }) => compilation)].map(([compilation, own]) => ({
    compilation,
    files: [...new Set(own.map(({ file }) => file))].sort(),
  }));
  const results = new Map([...checkNatively(code, lists, onCheck), ...checkAsUser(code, lists, onCheck)]);
  return new Map(
    checks.map((check) => {
      const { errors = [], errorsBefore } = results.get(check.compilation) ?? {};
      const isOwn = ({ file }: CompilerError): boolean => file === check.file;
      return [check, { errors: errors.filter(isOwn), errorsBefore: errorsBefore?.filter(isOwn) }];
    }),
  );
}

function checkNatively(
  code: EditedCode,
  all: readonly FilesToCheck[],
  onCheck: OnCheck,
): Map<Compilation, CheckResult> {
  const results = new Map<Compilation, CheckResult>();
  const lists = all.filter(({ compilation }) => compilation.kind === "native");
  if (lists.length > 0) {
    onCheck(lists);
    const found = errorsIn(
      code.snapshot(),
      lists.map(({ compilation, files }) => ({ program: compilation.program, files })),
    );
    lists.forEach(({ compilation }, index) => results.set(compilation, { errors: found[index] ?? [] }));
  }
  for (const { compilation, files } of all) {
    if (compilation.kind === "return types") results.set(compilation, { errors: changedReturnTypes(code, files) });
  }
  return results;
}

/** The largest program goes first, because the others mostly have a part of its files, which stay parsed. */
function checkAsUser(
  { group, texts }: EditedCode,
  all: readonly FilesToCheck[],
  onCheck: OnCheck,
): Map<Compilation, CheckResult> {
  const sizeOf = ({ compilation }: FilesToCheck): number => compilation.program.fileNames.length;
  const results = new Map<Compilation, CheckResult>();
  for (const { compilation, files } of all.toSorted((one, other) => sizeOf(other) - sizeOf(one))) {
    if (!compilation.installed) continue;
    onCheck([{ compilation, files }]);
    results.set(compilation, compilation.installed.check(requestFor(compilation.program, group, texts, files)));
  }
  return results;
}

/** Some fixes are local only for as long as the function around them keeps its inferred return type. */
function changedReturnTypes(code: EditedCode, files: readonly string[]): CompilerError[] {
  const asked = new Set(files);
  return code.fixes.filter(survives(code.fixes)).flatMap(({ file, position, scope, keepsReturnType }) => {
    const edited = code.edited(file);
    if (keepsReturnType === undefined || !edited || !asked.has(file)) return [];
    const snapshot = code.snapshot();
    const type = resultsAround(snapshot.checker(file), nodeAt(snapshot.tree(file), edited.toEdited(position)));
    if (type === keepsReturnType) return [];
    const text = `The inferred return type '${keepsReturnType}' would become '${type}'.`;
    return { file, position: edited.toEdited(scope.end - 1), length: 0, code: RETURN_TYPE_CHANGED, text };
  });
}
