import { contains, overlaps } from "../../text/edits.ts";
import { acceptedFixes, type Objection } from "./decisions.ts";
import type { PlacedFix } from "./placed-fix.ts";
import type { Prover } from "./prover.ts";

// People take some fixes and leave others: a suggestion in a review, a fix in the editor, one file under jscodeshift.

/** Proves just these fixes, on top of some that compile. Gives those that cannot be among them. */
export function objectionsTo(
  fixes: readonly PlacedFix[],
  prover: Prover,
  beside: readonly PlacedFix[] = [],
): Map<PlacedFix, Objection> {
  const candidates = fixes.map((fix) => ({ fixes: [fix], needs: [] }));
  const decisions = prover.confirmed(() => prover.decide(beside, candidates), { fixesOf: acceptedFixes, beside });
  return new Map(
    [...decisions.values()].flatMap((decision) =>
      decision.kind === "rejected" ? [[decision.fix, decision.objection] as const] : [],
    ),
  );
}

export function provable(fixes: readonly PlacedFix[], prover: Prover, beside: readonly PlacedFix[] = []): PlacedFix[] {
  const objections = objectionsTo(fixes, prover, beside);
  return fixes.filter((fix) => !objections.has(fix));
}

/** Those of the fixes that compile with no other made. Fixes that cannot touch each other share a proof. */
export function provableAlone(fixes: readonly PlacedFix[], prover: Prover): PlacedFix[] {
  const sets: PlacedFix[][] = [];
  for (const fix of fixes) {
    const set = sets.find((members) => members.every((member) => areIndependent(member, fix)));
    if (set) set.push(fix);
    else sets.push([fix]);
  }
  const proved = new Set(sets.flatMap((set) => provable(set, prover)));
  return fixes.filter((fix) => proved.has(fix));
}

/** Whether neither of two changes can cause or cure an error of the other. */
export function areIndependent(one: PlacedFix, other: PlacedFix): boolean {
  if (!one.isLocal || !other.isLocal) return false;
  const staysInScope = ({ edits, scope }: PlacedFix): boolean =>
    edits.every((edit) => edit.adds === "import" || contains(scope, edit));
  return one.file !== other.file || (!overlaps(one.scope, other.scope) && staysInScope(one) && staysInScope(other));
}
