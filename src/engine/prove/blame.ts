import { append, groupBy, uniqueBy } from "../../basics/collections.ts";
import { contains, editKey } from "../../text/edits.ts";
import type { Change } from "./change.ts";
import { type Fault, TYPE_CHANGED } from "./new-errors.ts";

/** The keys of those among the faults that arise with just these changes. */
export type Reproduce = (changes: readonly Change[], faults: readonly Fault[]) => ReadonlySet<string>;

/** "Declared but never read" and its kin, which appear far from the edit that removed the last use. */
export const UNUSED = new Set([6133, 6138, 6192, 6196, 6198, 6199]);

/** Finds a guilty change for the faults: by place where that leaves no doubt, else by experiment. */
export function blame(changes: readonly Change[], faults: readonly Fault[], reproduce: Reproduce): Map<Change, Fault> {
  const guilty = new Map<Change, Fault>();
  const convict = (change: Change, fault: Fault): void => void guilty.set(change, guilty.get(change) ?? fault);
  const suspectsOf = suspectsByPlace(changes);
  const authorsOf = authorsByPlace(changes);
  const distinct = uniqueBy(faults, ({ key }) => key);

  // A changed return type explains errors anywhere, so those are judged once it is gone.
  const hasTypeChange = distinct.some(({ code }) => code === TYPE_CHANGED);
  const open = new Map<Fault, readonly Change[]>();
  for (const fault of distinct.filter((found) => authorsOf(found).length === 0)) {
    // Only a change that promised to keep a type answers for it. Beside one that may narrow it, it waits a round.
    const suspects =
      fault.code === TYPE_CHANGED
        ? suspectsOf(fault).filter(({ keepsReturnType }) => keepsReturnType !== undefined)
        : suspectsOf(fault);
    if (suspects.length > 0 || !hasTypeChange) open.set(fault, suspects.length > 0 ? suspects : changes);
  }

  const accused = [...new Set([...new Set(open.values())].filter((suspects) => suspects.length > 1).flat())];
  const isAccused = new Set(accused);
  const bystanders = changes.filter((change) => !isAccused.has(change));
  const reproduceAmongAccused: Reproduce = (some, wanted) => reproduce([...bystanders, ...some], wanted);
  const tangled = splitAll(accused, open, reproduceAmongAccused);
  for (const [fault, [only]] of open) if (only) convict(only, fault);
  bisect(accused, 0, accused.length, tangled, reproduceAmongAccused, convict);

  // An error in an edit's own text is its author's, unless another guilty change may have caused it.
  const others = new Set(guilty.keys());
  for (const fault of distinct) {
    for (const author of authorsOf(fault)) {
      if (others.has(author)) guilty.set(author, fault);
      else if (!hasTypeChange && !suspectsOf(fault).some((suspect) => others.has(suspect))) convict(author, fault);
    }
  }
  return guilty;
}

/** The changes that can cause or cure a fault, as far as its place tells. */
export function suspectsByPlace(changes: readonly Change[]): (fault: Fault) => readonly Change[] {
  const farReaching = changes.filter(({ isLocal }) => !isLocal);
  const localByFile = groupBy(
    changes.filter(({ isLocal }) => isLocal),
    ({ file }) => file,
  );
  return ({ file, position, code }) => {
    const place = { start: position, end: position };
    const near = (localByFile.get(file) ?? []).filter(({ scope }) => UNUSED.has(code) || contains(scope, place));
    return near.length > 0 ? [...near, ...farReaching] : farReaching;
  };
}

/** The changes in whose text a fault lies. Text from an earlier round has no author among them. */
function authorsByPlace(changes: readonly Change[]): (fault: Fault) => readonly Change[] {
  const authors = new Map<string, Change[]>();
  for (const change of changes) for (const edit of change.edits) append(authors, editKey(edit), change);
  return ({ edit }) => (edit && authors.get(editKey(edit))) ?? [];
}

/**
 * Halves the suspects of every fault at once: each bit of a change's index splits the changes in
 * two, and a fault with one cause follows it. So any number of faults takes 2·log₂(changes) trials.
 * A fault that shows in both halves or in neither has several causes, and is handed back.
 */
function splitAll(changes: readonly Change[], open: Map<Fault, readonly Change[]>, reproduce: Reproduce): Fault[] {
  const tangled: Fault[] = [];
  for (let bit = 1; bit < changes.length; bit *= 2) {
    const inFirst = new Set(changes.filter((_, index) => (index & bit) === 0));
    const isSplit = (suspects: readonly Change[]): boolean =>
      suspects.some((change) => inFirst.has(change)) && suspects.some((change) => !inFirst.has(change));
    const faults = [...open].filter(([, suspects]) => isSplit(suspects)).map(([fault]) => fault);
    if (faults.length === 0) continue;

    const first = reproduce([...inFirst], faults);
    const second = reproduce(
      changes.filter((change) => !inFirst.has(change)),
      faults,
    );
    for (const fault of faults) {
      const followsFirst = first.has(fault.key);
      const suspects = open.get(fault) ?? [];
      open.delete(fault);
      if (followsFirst === second.has(fault.key)) tangled.push(fault);
      else {
        open.set(
          fault,
          suspects.filter((change) => inFirst.has(change) === followsFirst),
        );
      }
    }
  }
  return tangled;
}

/** Convicts the change with which each fault first appears, when they are added in order. */
function bisect(
  changes: readonly Change[],
  low: number,
  high: number,
  faults: readonly Fault[],
  reproduce: Reproduce,
  convict: (change: Change, fault: Fault) => void,
): void {
  const [fault] = faults;
  const last = changes[high - 1];
  if (!fault || !last) return;
  if (high - low === 1) return convict(last, fault);
  const middle = (low + high) >>> 1;
  const early = reproduce(changes.slice(0, middle), faults);
  const byHalf = groupBy(faults, ({ key }) => early.has(key));
  bisect(changes, low, middle, byHalf.get(true) ?? [], reproduce, convict);
  bisect(changes, middle, high, byHalf.get(false) ?? [], reproduce, convict);
}
