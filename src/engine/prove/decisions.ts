import type { Change } from "./change.ts";
import type { NewError } from "./new-errors.ts";

export interface Candidate {
  /** Ways to fix one place, best first. */
  changes: readonly Change[];
  /** The candidates without which it is wrong. They come before it in any list. */
  needs: readonly Candidate[];
}

/** Why a change cannot be made: it adds an error, or its type gets to where no new error would show. */
export type Objection =
  | { kind: "new-error"; error: NewError }
  | { kind: "hidden-use" | "markup"; file: string; position: number; text: string };

/** `objections` are those to the candidate's earlier changes. */
export type Decision =
  | { kind: "accepted"; change: Change; objections: readonly Objection[] }
  | { kind: "rejected"; change: Change; objections: readonly Objection[]; objection: Objection }
  /** The change was only a question, and it compiles. */
  | { kind: "answered"; change: Change }
  /** A candidate that it needs is not accepted. */
  | { kind: "orphaned" };

export type Decisions = ReadonlyMap<Candidate, Decision>;

export function firstChoices(candidates: readonly Candidate[]): Decisions {
  return new Map(
    candidates.flatMap((candidate) =>
      candidate.changes.slice(0, 1).map((change) => [candidate, { kind: "accepted", change, objections: [] }] as const),
    ),
  );
}

export function acceptedChanges(decisions: Decisions): Change[] {
  return [...decisions.values()].flatMap((decision) => (decision.kind === "accepted" ? decision.change : []));
}

/** Gives each candidate that has met an objection its next change, or rejects it if it has none. */
export function stepDown(decisions: Decisions, raised: ReadonlyMap<Change, Objection>): Decisions {
  return revise(decisions, ({ changes }, accepted) => {
    const { change, objections } = accepted;
    const objection = raised.get(change);
    if (!objection) return accepted;
    const next = changes[changes.indexOf(change) + 1];
    return next
      ? { kind: "accepted", change: next, objections: [...objections, objection] }
      : { kind: "rejected", change, objections, objection };
  });
}

/** Takes out the changes that only asked whether they compile. */
export function answerQuestions(decisions: Decisions): Decisions {
  return revise(decisions, (_, accepted) =>
    accepted.change.ifItCompiles ? { kind: "answered", change: accepted.change } : accepted,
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
