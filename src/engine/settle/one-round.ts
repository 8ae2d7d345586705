import { labelOf } from "../../compiler/syntax.ts";
import type { TransformName } from "../../options/schema.ts";
import type { Settings } from "../../options/settings.ts";
import { plural } from "../../text/words.ts";
import type { Proposal, Verdict } from "../propose/transform.ts";
import type { Change } from "../prove/change.ts";
import type { Candidate, Prover } from "../prove/prover.ts";
import { orphaned, withheld } from "./rejections.ts";
import { BLOCKED, type Place, type Screening } from "./screen-proposals.ts";

export type Outcome = Place &
  Pick<Proposal, "coverage"> & { transform: TransformName; label: string } & (
    | { change: Change; verdict?: never }
    | {
        change?: never;
        verdict: Verdict;
        refused?: Change;
        /** Which fixes may yet change it: any, or only those of later rounds. */
        openTo?: "any" | "later";
      }
  );

interface Round {
  transform: TransformName;
  /** Each comes after those that it needs, and after the code around it. */
  proposals: readonly Proposal[];
  screening: Screening;
  prover: Prover;
  proved: readonly Change[];
  settings: Settings;
}

/** Takes one batch of proposals through screening and proof. */
export function playRound({ transform, proposals, screening, prover, proved, settings }: Round): Outcome[] {
  const verdicts = new Map<Proposal, Verdict>();
  const candidates = new Map<Proposal, Candidate>();
  const verdictOfNeeded = ({ needs = [] }: Proposal): Verdict | undefined =>
    needs.flatMap((needed) => verdicts.get(needed) ?? [])[0];
  for (const proposal of proposals) {
    const missing = verdictOfNeeded(proposal);
    const screened = missing ? orphaned(missing) : screening.screen(proposal);
    const needs = (proposal.needs ?? []).flatMap((needed) => candidates.get(needed) ?? []);
    if (Array.isArray(screened)) candidates.set(proposal, { changes: screened, needs });
    else verdicts.set(proposal, screened);
  }

  if (candidates.size > 0) settings.onProgress?.(`${transform}: proving ${plural(candidates.size, "fix", "fixes")}`);
  const decisions = prover.prove(proved, [...candidates.values()]);

  return proposals.flatMap((proposal): Outcome[] => {
    const identity = {
      ...screening.placeOf(proposal.node, proposal.last),
      transform,
      label: labelOf(proposal.node),
      coverage: proposal.coverage,
    };
    const candidate = candidates.get(proposal);
    const decision = candidate && decisions.get(candidate);
    if (decision?.kind === "accepted") return [{ ...identity, change: decision.change }];

    let verdict = verdicts.get(proposal);
    if (decision?.kind === "answered") verdict = decision.change.ifItCompiles;
    if (decision?.kind === "orphaned") verdict = orphaned(verdictOfNeeded(proposal));
    if (decision?.kind === "rejected") {
      const { fault } = decision;
      verdict = proposal.whenRejected?.(fault) ?? withheld(fault, prover.trials.base.group, settings.root);
    }
    if (!verdict) return [];
    verdicts.set(proposal, verdict);
    const refused = verdict.status === "withheld" ? candidate?.changes.at(-1) : undefined;
    if (decision?.kind === "rejected" && decision.isAlone) return [{ ...identity, verdict, refused, openTo: "later" }];
    const isProvisional = decision !== undefined || proposal.isProvisional || verdict === BLOCKED;
    return [{ ...identity, verdict, refused, openTo: isProvisional ? "any" : undefined }];
  });
}
