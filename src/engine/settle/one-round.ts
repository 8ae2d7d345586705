import { labelOf } from "../../compiler/syntax.ts";
import type { TransformName } from "../../options/schema.ts";
import type { Settings } from "../../options/settings.ts";
import { plural } from "../../text/words.ts";
import type { Proposal, Verdict } from "../propose/transform.ts";
import type { Change } from "../prove/change.ts";
import type { Candidate, Verifier } from "../prove/prover.ts";
import { describeFault, orphaned, withheld } from "./rejections.ts";
import { type Admission, BLOCKED, type Place } from "./screen-proposals.ts";

export type Outcome = Place & { transform: TransformName; label: string } & (
    | { change: Change; verdict?: never }
    | {
        change?: never;
        verdict: Verdict;
        /** Which fixes may yet change it: any, or only those of later turns. */
        openTo?: "any" | "later";
      }
  );

interface Turn {
  transform: TransformName;
  /** Each comes after those that it needs, and after the code around it. */
  proposals: readonly Proposal[];
  admission: Admission;
  verifier: Verifier;
  proved: readonly Change[];
  settings: Settings;
}

/** Takes one batch of proposals through admission and proof. */
export function judge({ transform, proposals, admission, verifier, proved, settings }: Turn): Outcome[] {
  const verdicts = new Map<Proposal, Verdict>();
  const candidates = new Map<Proposal, Candidate>();
  const verdictOfNeeded = ({ needs = [] }: Proposal): Verdict | undefined =>
    needs.flatMap((needed) => verdicts.get(needed) ?? [])[0];
  for (const proposal of proposals) {
    const missing = verdictOfNeeded(proposal);
    const admitted = missing ? orphaned(missing) : admission.admit(proposal);
    const needs = (proposal.needs ?? []).flatMap((needed) => candidates.get(needed) ?? []);
    if (Array.isArray(admitted)) candidates.set(proposal, { changes: admitted, needs });
    else verdicts.set(proposal, admitted);
  }

  if (candidates.size > 0) settings.onProgress?.(`${transform}: proving ${plural(candidates.size, "fix", "fixes")}`);
  const decisions = verifier.verify(proved, [...candidates.values()]);

  return proposals.flatMap((proposal): Outcome[] => {
    const identity = { ...admission.placeOf(proposal.node), transform, label: labelOf(proposal.node) };
    const candidate = candidates.get(proposal);
    const decision = candidate && decisions.get(candidate);
    if (decision?.kind === "accepted") return [{ ...identity, change: decision.change }];

    let verdict = verdicts.get(proposal);
    if (decision?.kind === "answered") verdict = decision.change.ifItCompiles;
    if (decision?.kind === "orphaned") verdict = orphaned(verdictOfNeeded(proposal));
    if (decision?.kind === "rejected") {
      const { fault } = decision;
      verdict =
        proposal.whenRejected?.(fault) ?? withheld(describeFault(fault, verifier.trials.base.group, settings.root));
    }
    if (!verdict) return [];
    verdicts.set(proposal, verdict);
    if (decision?.kind === "rejected" && decision.isAlone) return [{ ...identity, verdict, openTo: "later" }];
    const isProvisional = decision !== undefined || proposal.isProvisional || verdict === BLOCKED;
    return [{ ...identity, verdict, openTo: isProvisional ? "any" : undefined }];
  });
}
