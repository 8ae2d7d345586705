import { contains, overlaps } from "../../text/edits.ts";
import type { Change } from "./change.ts";
import { acceptedChanges, type Objection } from "./decisions.ts";
import type { Prover } from "./prover.ts";

// People take some fixes and leave others: a suggestion in a review, a fix in the editor, one file under jscodeshift.

/** Proves just these changes, on top of some that compile. Gives those that cannot be among them. */
export function objectionsTo(
  changes: readonly Change[],
  prover: Prover,
  beside: readonly Change[] = [],
): Map<Change, Objection> {
  const candidates = changes.map((change) => ({ changes: [change], needs: [] }));
  const decisions = prover.confirmed(() => prover.decide(beside, candidates), { changesOf: acceptedChanges, beside });
  return new Map(
    [...decisions.values()].flatMap((decision) =>
      decision.kind === "rejected" ? [[decision.change, decision.objection] as const] : [],
    ),
  );
}

export function provable(changes: readonly Change[], prover: Prover, beside: readonly Change[] = []): Change[] {
  const objections = objectionsTo(changes, prover, beside);
  return changes.filter((change) => !objections.has(change));
}

/** Those of the changes that compile with no other made. Changes that cannot touch each other share a proof. */
export function provableAlone(changes: readonly Change[], prover: Prover): Change[] {
  const sets: Change[][] = [];
  for (const change of changes) {
    const set = sets.find((members) => members.every((member) => areIndependent(member, change)));
    if (set) set.push(change);
    else sets.push([change]);
  }
  const proved = new Set(sets.flatMap((set) => provable(set, prover)));
  return changes.filter((change) => proved.has(change));
}

/** Whether neither of two changes can cause or cure an error of the other. */
export function areIndependent(one: Change, other: Change): boolean {
  if (!one.isLocal || !other.isLocal) return false;
  const staysInScope = ({ edits, scope }: Change): boolean =>
    edits.every((edit) => edit.adds === "import" || contains(scope, edit));
  return one.file !== other.file || (!overlaps(one.scope, other.scope) && staysInScope(one) && staysInScope(other));
}
