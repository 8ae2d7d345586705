import { append, groupBy, uniqueBy } from "../../basics/collections.ts";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import { contains, editKey } from "../../text/edits.ts";
import type { Check } from "./compilations.ts";
import type { NewError } from "./new-errors.ts";
import type { PlacedFix } from "./placed-fix.ts";
import { RETURN_TYPE_CHANGED } from "./run-checks.ts";

/** Runs some checks with just these fixes made. */
export type Experiment = (fixes: readonly PlacedFix[], checks: readonly Check[]) => readonly NewError[];

/** For each error, the fixes that may have caused it. */
type Suspects = ReadonlyMap<NewError, readonly PlacedFix[]>;

/** "Declared but never read" and the like, which appear far from the edit that removed the last use. */
export const UNUSED = new Set([6133, 6138, 6192, 6196, 6198, 6199]);

/** Finds fixes that cause the errors: by place where that leaves no doubt, else by checking the error's file again. */
export function blame(
  fixes: readonly PlacedFix[],
  errors: readonly NewError[],
  experiment: Experiment,
): Map<PlacedFix, NewError> {
  const suspectsOf = suspectsByPlace(fixes);
  const authorsOf = authorsByPlace(fixes);
  const distinct = uniqueBy(errors, ({ key }) => key);
  // A changed return type explains errors anywhere, so those are judged once it is gone.
  const hasTypeChange = distinct.some(({ code }) => code === RETURN_TYPE_CHANGED);

  const suspects = new Map<NewError, readonly PlacedFix[]>();
  for (const error of distinct.filter((found) => authorsOf(found).length === 0)) {
    const near = suspectsOf(error).filter(
      ({ keepsReturnType }) => error.code !== RETURN_TYPE_CHANGED || keepsReturnType !== undefined,
    );
    if (near.length > 0 || !hasTypeChange) suspects.set(error, near.length > 0 ? near : fixes);
  }
  const guilty = findCauses(fixes, suspects, experiment);

  // An error in an edit's own text is its author's, unless a fix that is about to go may have caused it.
  const leaving = new Set(guilty.keys());
  for (const error of distinct) {
    const isInDoubt = hasTypeChange || suspectsOf(error).some((suspect) => leaving.has(suspect));
    for (const author of authorsOf(error)) {
      if (leaving.has(author) || (!isInDoubt && !guilty.has(author))) guilty.set(author, error);
    }
  }
  return guilty;
}

/** The fixes that can cause or cure an error, as far as its place tells. */
export function suspectsByPlace(fixes: readonly PlacedFix[]): (error: CompilerError) => readonly PlacedFix[] {
  const nonLocal = fixes.filter(({ isLocal }) => !isLocal);
  const localByFile = groupBy(
    fixes.filter(({ isLocal }) => isLocal),
    ({ file }) => file,
  );
  return ({ file, position, code }) => {
    const place = { start: position, end: position };
    const near = (localByFile.get(file) ?? []).filter(({ scope }) => UNUSED.has(code) || contains(scope, place));
    return near.length > 0 ? [...near, ...nonLocal] : nonLocal;
  };
}

/** The fixes in whose text an error lies. Text from an earlier round has no author among them. */
function authorsByPlace(fixes: readonly PlacedFix[]): (error: NewError) => readonly PlacedFix[] {
  const authors = new Map<string, PlacedFix[]>();
  for (const fix of fixes) for (const edit of fix.edits) append(authors, editKey(edit), fix);
  return ({ edit }) => (edit && authors.get(editKey(edit))) ?? [];
}

/** Tells which of some errors arise with just these fixes. */
type Reproduce = (fixes: readonly PlacedFix[], errors: readonly NewError[]) => (error: NewError) => boolean;

function findCauses(fixes: readonly PlacedFix[], suspects: Suspects, experiment: Experiment): Map<PlacedFix, NewError> {
  // Only the fixes that share an error's suspicion are ever left out of an experiment.
  const varied = new Set([...new Set(suspects.values())].filter((some) => some.length > 1).flat());
  const constant = fixes.filter((fix) => !varied.has(fix));
  const reproduce: Reproduce = (some, errors) => {
    const keys = new Set(experiment([...constant, ...some], errors).map(({ key }) => key));
    return ({ key }) => keys.has(key);
  };

  const narrowed = halveSuspects([...varied], suspects, reproduce);
  const causes = [...narrowed].flatMap(([error, [cause]]) => (cause ? { cause, error } : []));
  // An error that takes several fixes may well go with those that have been found.
  const found = causes.length > 0 ? causes : bisect([...varied], 0, varied.size, [...suspects.keys()], reproduce);
  return new Map(uniqueBy(found, ({ cause }) => cause).map(({ cause, error }) => [cause, error]));
}

/**
 * Halves the suspects of every error at once: each bit of a fix's index splits the fixes in two, and an
 * error with one cause follows it. So any number of errors takes 2·log₂(fixes) experiments. An error that
 * shows in both halves or in neither has several causes, and is left out of the result.
 */
function halveSuspects(fixes: readonly PlacedFix[], suspects: Suspects, reproduce: Reproduce): Suspects {
  const narrowed = new Map(suspects);
  for (let bit = 1; bit < fixes.length; bit *= 2) {
    const first = new Set(fixes.filter((_, index) => (index & bit) === 0));
    const second = fixes.filter((fix) => !first.has(fix));
    const split = [...narrowed].filter(([, some]) => new Set(some.map((fix) => first.has(fix))).size > 1);
    if (split.length === 0) continue;

    const errors = split.map(([error]) => error);
    const [isInFirst, isInSecond] = [reproduce([...first], errors), reproduce(second, errors)];
    for (const [error, some] of split) {
      const half = some.filter((fix) => first.has(fix) === isInFirst(error));
      if (isInFirst(error) === isInSecond(error)) narrowed.delete(error);
      else narrowed.set(error, half);
    }
  }
  return narrowed;
}

/** Finds the fix with which each error first appears, when they are added in order. */
function bisect(
  fixes: readonly PlacedFix[],
  low: number,
  high: number,
  errors: readonly NewError[],
  reproduce: Reproduce,
): { cause: PlacedFix; error: NewError }[] {
  const [error] = errors;
  const last = fixes[high - 1];
  if (!error || !last) return [];
  if (high - low === 1) return [{ cause: last, error }];
  const middle = (low + high) >>> 1;
  const byHalf = groupBy(errors, reproduce(fixes.slice(0, middle), errors));
  return [
    ...bisect(fixes, low, middle, byHalf.get(true) ?? [], reproduce),
    ...bisect(fixes, middle, high, byHalf.get(false) ?? [], reproduce),
  ];
}
