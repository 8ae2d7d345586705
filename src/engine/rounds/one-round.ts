import { once } from "../../basics/collections.ts";
import { labelOf } from "../../compiler/syntax.ts";
import type { TransformName } from "../../options/schema.ts";
import type { Settings } from "../../options/settings.ts";
import { plural } from "../../text/words.ts";
import type { Proposal, Verdict } from "../propose/transform.ts";
import { suspectsByPlace } from "../prove/blame.ts";
import type { Candidate, Decision, Objection } from "../prove/decisions.ts";
import type { PlacedFix } from "../prove/placed-fix.ts";
import type { Prover } from "../prove/prover.ts";
import { orphaned, verdictOn } from "./rejections.ts";
import { BLOCKED, type FileRange, type Screening } from "./screen-proposals.ts";

/** A function or switch that a transform has considered. */
interface Considered extends FileRange, Pick<Proposal, "coverage"> {
  transform: TransformName;
  label: string;
  remedies?: readonly PlacedFix[];
}

export type PendingFinding = Considered & (Fixed | Left);

interface Fixed {
  fix: PlacedFix;
  verdict?: never;
}

interface Left {
  fix?: never;
  verdict: Verdict;
  /** For a withheld fix, the fix that the verdict speaks of. */
  refused?: PlacedFix;
  /** Which accepted fixes have it searched again. Without this, only those that affect its code do. */
  reopenedBy?: "any fix" | "later rounds";
}

/** The proposals of one turn, screened. They can be proved again after their snapshot has gone. */
export interface Round {
  transform: TransformName;
  /** Each comes after those that it needs, and after the code around it. */
  proposals: ReadonlyMap<Proposal, Considered>;
  candidates: ReadonlyMap<Proposal, Candidate>;
  /** Those of the proposals that are not candidates. */
  verdicts: ReadonlyMap<Proposal, Verdict>;
}

export function screenRound(transform: TransformName, proposals: readonly Proposal[], screening: Screening): Round {
  const candidates = new Map<Proposal, Candidate>();
  const verdicts = new Map<Proposal, Verdict>();
  for (const proposal of proposals) {
    const unmet = unmetNeed(proposal, verdicts);
    const screened = unmet ? orphaned(unmet) : screening.screen(proposal);
    const needs = (proposal.needs ?? []).flatMap((needed) => candidates.get(needed) ?? []);
    if (Array.isArray(screened)) candidates.set(proposal, { fixes: screened, needs });
    else verdicts.set(proposal, screened);
  }
  const subjects = proposals.map((proposal) => {
    const { node, last, coverage } = proposal;
    const remedies = proposal.remedies && screening.placeFixes(node, proposal.remedies);
    return [
      proposal,
      { ...screening.placeOf(node, last), transform, label: labelOf(node), coverage, remedies },
    ] as const;
  });
  return { transform, proposals: new Map(subjects), candidates, verdicts };
}

/** Proves a round's candidates on top of the proved fixes, and gives every proposal its outcome. */
export function proveRound(
  round: Round,
  proved: readonly PlacedFix[],
  prover: Prover,
  settings: Settings,
): PendingFinding[] {
  const { transform, proposals, candidates } = round;
  const verdicts = new Map(round.verdicts);
  if (candidates.size > 0) settings.onProgress?.(`${transform}: proving ${plural(candidates.size, "fix", "fixes")}`);
  const decisions = prover.decide(proved, [...candidates.values()]);

  const isOwnFault = ownFaultTest([...candidates.values()]);
  const outcomeOf = (
    proposal: Proposal,
    candidate: Candidate,
    decision: Decision | undefined,
  ): Fixed | Left | undefined => {
    if (decision?.kind === "accepted") return { fix: decision.fix };
    if (decision?.kind !== "rejected") {
      const verdict =
        decision?.kind === "answered" ? decision.fix.ifItCompiles : orphaned(unmetNeed(proposal, verdicts));
      return verdict && { verdict, reopenedBy: "any fix" };
    }
    const { fix, objection, objections } = decision;
    const verdict = verdictOn(proposal, objection, prover.snapshots.base.group, settings.root);
    const isAlone = [...objections, objection].every((raised) => isOwnFault(candidate, raised));
    const refused = verdict.status === "withheld" ? fix : undefined;
    return { verdict, refused, reopenedBy: isAlone ? "later rounds" : "any fix" };
  };

  return [...proposals].flatMap(([proposal, subject]) => {
    const candidate = candidates.get(proposal);
    const result = candidate ? outcomeOf(proposal, candidate, decisions.get(candidate)) : unproved(proposal, verdicts);
    if (result?.verdict) verdicts.set(proposal, result.verdict);
    return result ? { ...subject, ...result } : [];
  });
}

/** The verdict on the first proposal that one needs and that has got no fix. */
function unmetNeed({ needs = [] }: Proposal, verdicts: ReadonlyMap<Proposal, Verdict>): Verdict | undefined {
  return needs.flatMap((needed) => verdicts.get(needed) ?? [])[0];
}

function unproved(proposal: Proposal, verdicts: ReadonlyMap<Proposal, Verdict>): Left | undefined {
  const verdict = verdicts.get(proposal);
  return verdict && { verdict, reopenedBy: proposal.isProvisional || verdict === BLOCKED ? "any fix" : undefined };
}

/** A test of whether no other candidate of the round can have had a part in an objection. */
function ownFaultTest(candidates: readonly Candidate[]): (candidate: Candidate, objection: Objection) => boolean {
  const suspectsOf = once(() => suspectsByPlace(candidates.flatMap(({ fixes }) => fixes)));
  return ({ fixes }, objection) => {
    if (objection.kind !== "new-error") return true;
    const suspects = suspectsOf()(objection.error);
    // An import or a new file is shared by several fixes.
    return !objection.error.edit?.adds && suspects.length > 0 && suspects.every((suspect) => fixes.includes(suspect));
  };
}
