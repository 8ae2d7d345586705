import { append, groupBy, uniqueBy } from "../../basics/collections.ts";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import { contains, editKey } from "../../text/edits.ts";
import type { Change } from "./change.ts";
import type { Check } from "./compilations.ts";
import type { NewError } from "./new-errors.ts";
import { RETURN_TYPE_CHANGED } from "./run-checks.ts";

/** Runs some checks with just these changes made. */
export type Experiment = (changes: readonly Change[], checks: readonly Check[]) => readonly NewError[];

/** For each error, the changes that may have caused it. */
type Suspects = ReadonlyMap<NewError, readonly Change[]>;

/** "Declared but never read" and the like, which appear far from the edit that removed the last use. */
export const UNUSED = new Set([6133, 6138, 6192, 6196, 6198, 6199]);

/** Finds changes that cause the errors: by place where that leaves no doubt, else by checking the error's file again. */
export function blame(
  changes: readonly Change[],
  errors: readonly NewError[],
  experiment: Experiment,
): Map<Change, NewError> {
  const suspectsOf = suspectsByPlace(changes);
  const authorsOf = authorsByPlace(changes);
  const distinct = uniqueBy(errors, ({ key }) => key);
  // A changed return type explains errors anywhere, so those are judged once it is gone.
  const hasTypeChange = distinct.some(({ code }) => code === RETURN_TYPE_CHANGED);

  const suspects = new Map<NewError, readonly Change[]>();
  for (const error of distinct.filter((found) => authorsOf(found).length === 0)) {
    const near = suspectsOf(error).filter(
      ({ keepsReturnType }) => error.code !== RETURN_TYPE_CHANGED || keepsReturnType !== undefined,
    );
    if (near.length > 0 || !hasTypeChange) suspects.set(error, near.length > 0 ? near : changes);
  }
  const guilty = findCauses(changes, suspects, experiment);

  // An error in an edit's own text is its author's, unless a change that is about to go may have caused it.
  const leaving = new Set(guilty.keys());
  for (const error of distinct) {
    const isInDoubt = hasTypeChange || suspectsOf(error).some((suspect) => leaving.has(suspect));
    for (const author of authorsOf(error)) {
      if (leaving.has(author) || (!isInDoubt && !guilty.has(author))) guilty.set(author, error);
    }
  }
  return guilty;
}

/** The changes that can cause or cure an error, as far as its place tells. */
export function suspectsByPlace(changes: readonly Change[]): (error: CompilerError) => readonly Change[] {
  const nonLocal = changes.filter(({ isLocal }) => !isLocal);
  const localByFile = groupBy(
    changes.filter(({ isLocal }) => isLocal),
    ({ file }) => file,
  );
  return ({ file, position, code }) => {
    const place = { start: position, end: position };
    const near = (localByFile.get(file) ?? []).filter(({ scope }) => UNUSED.has(code) || contains(scope, place));
    return near.length > 0 ? [...near, ...nonLocal] : nonLocal;
  };
}

/** The changes in whose text an error lies. Text from an earlier round has no author among them. */
function authorsByPlace(changes: readonly Change[]): (error: NewError) => readonly Change[] {
  const authors = new Map<string, Change[]>();
  for (const change of changes) for (const edit of change.edits) append(authors, editKey(edit), change);
  return ({ edit }) => (edit && authors.get(editKey(edit))) ?? [];
}

/** Tells which of some errors arise with just these changes. */
type Reproduce = (changes: readonly Change[], errors: readonly NewError[]) => (error: NewError) => boolean;

function findCauses(changes: readonly Change[], suspects: Suspects, experiment: Experiment): Map<Change, NewError> {
  // Only the changes that share an error's suspicion are ever left out of an experiment.
  const varied = new Set([...new Set(suspects.values())].filter((some) => some.length > 1).flat());
  const constant = changes.filter((change) => !varied.has(change));
  const reproduce: Reproduce = (some, errors) => {
    const keys = new Set(experiment([...constant, ...some], errors).map(({ key }) => key));
    return ({ key }) => keys.has(key);
  };

  const narrowed = halveSuspects([...varied], suspects, reproduce);
  const causes = [...narrowed].flatMap(([error, [cause]]) => (cause ? { cause, error } : []));
  // An error that takes several changes may well go with those that have been found.
  const found = causes.length > 0 ? causes : bisect([...varied], 0, varied.size, [...suspects.keys()], reproduce);
  return new Map(uniqueBy(found, ({ cause }) => cause).map(({ cause, error }) => [cause, error]));
}

/**
 * Halves the suspects of every error at once: each bit of a change's index splits the changes in two, and an
 * error with one cause follows it. So any number of errors takes 2·log₂(changes) experiments. An error that
 * shows in both halves or in neither has several causes, and is left out of the result.
 */
function halveSuspects(changes: readonly Change[], suspects: Suspects, reproduce: Reproduce): Suspects {
  const narrowed = new Map(suspects);
  for (let bit = 1; bit < changes.length; bit *= 2) {
    const first = new Set(changes.filter((_, index) => (index & bit) === 0));
    const second = changes.filter((change) => !first.has(change));
    const split = [...narrowed].filter(([, some]) => new Set(some.map((change) => first.has(change))).size > 1);
    if (split.length === 0) continue;

    const errors = split.map(([error]) => error);
    const [isInFirst, isInSecond] = [reproduce([...first], errors), reproduce(second, errors)];
    for (const [error, some] of split) {
      const half = some.filter((change) => first.has(change) === isInFirst(error));
      if (isInFirst(error) === isInSecond(error)) narrowed.delete(error);
      else narrowed.set(error, half);
    }
  }
  return narrowed;
}

/** Finds the change with which each error first appears, when they are added in order. */
function bisect(
  changes: readonly Change[],
  low: number,
  high: number,
  errors: readonly NewError[],
  reproduce: Reproduce,
): { cause: Change; error: NewError }[] {
  const [error] = errors;
  const last = changes[high - 1];
  if (!error || !last) return [];
  if (high - low === 1) return [{ cause: last, error }];
  const middle = (low + high) >>> 1;
  const byHalf = groupBy(errors, reproduce(changes.slice(0, middle), errors));
  return [
    ...bisect(changes, low, middle, byHalf.get(true) ?? [], reproduce),
    ...bisect(changes, middle, high, byHalf.get(false) ?? [], reproduce),
  ];
}
