import type { NewError } from "./new-errors.ts";
import type { PlacedFix } from "./placed-fix.ts";

export interface Candidate {
  /** Ways to fix one place, best first. */
  fixes: readonly PlacedFix[];
  /** The candidates without which it is wrong. They come before it in any list. */
  needs: readonly Candidate[];
}

/** Why a fix cannot be made: it adds an error, or its type gets to where no new error would show. */
export type Objection =
  | { kind: "new-error"; error: NewError }
  | { kind: "hidden-use" | "markup"; file: string; position: number; text: string };

/** `objections` are those to the candidate's earlier fixes. */
export type Decision =
  | { kind: "accepted"; fix: PlacedFix; objections: readonly Objection[] }
  | { kind: "rejected"; fix: PlacedFix; objections: readonly Objection[]; objection: Objection }
  /** The fix was only a question, and it compiles. */
  | { kind: "answered"; fix: PlacedFix }
  /** A candidate that it needs is not accepted. */
  | { kind: "orphaned" };

export type Decisions = ReadonlyMap<Candidate, Decision>;

export function firstChoices(candidates: readonly Candidate[]): Decisions {
  return new Map(
    candidates.flatMap((candidate) =>
      candidate.fixes.slice(0, 1).map((fix) => [candidate, { kind: "accepted", fix, objections: [] }] as const),
    ),
  );
}

export function acceptedFixes(decisions: Decisions): PlacedFix[] {
  return [...decisions.values()].flatMap((decision) => (decision.kind === "accepted" ? decision.fix : []));
}

/** Gives each candidate that has met an objection its next fix, or rejects it if it has none. */
export function stepDown(decisions: Decisions, raised: ReadonlyMap<PlacedFix, Objection>): Decisions {
  return revise(decisions, ({ fixes }, accepted) => {
    const { fix, objections } = accepted;
    const objection = raised.get(fix);
    if (!objection) return accepted;
    const next = fixes[fixes.indexOf(fix) + 1];
    return next
      ? { kind: "accepted", fix: next, objections: [...objections, objection] }
      : { kind: "rejected", fix, objections, objection };
  });
}

/** Takes out the fixes that only asked whether they compile. */
export function answerQuestions(decisions: Decisions): Decisions {
  return revise(decisions, (_, accepted) =>
    accepted.fix.ifItCompiles ? { kind: "answered", fix: accepted.fix } : accepted,
  );
}

type Accepted = Extract<Decision, { kind: "accepted" }>;

function revise(decisions: Decisions, decide: (candidate: Candidate, accepted: Accepted) => Decision): Decisions {
  const revised = new Map<Candidate, Decision>();
  for (const [candidate, decision] of decisions) {
    const own = decision.kind === "accepted" ? decide(candidate, decision) : decision;
    const isOrphan = own.kind === "accepted" && candidate.needs.some((need) => revised.get(need)?.kind !== "accepted");
    revised.set(candidate, isOrphan ? { kind: "orphaned" } : own);
  }
  return revised;
}
