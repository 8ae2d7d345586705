import { append } from "../../basics/collections.ts";
import type { Group } from "../../compiler/group.ts";
import { Reach } from "./affected-files.ts";
import { blame, type Reproduce, suspectsByPlace } from "./blame.ts";
import { unprovedAmong } from "./blind-spots.ts";
import type { Change } from "./change.ts";
import { skeletonsFor } from "./local-files.ts";
import { type Fault, Trials } from "./new-errors.ts";

export interface Candidate {
  /** Ways to fix one place, best first. */
  changes: readonly Change[];
  needs: readonly Candidate[];
}

export type Decision =
  | { kind: "accepted"; change: Change }
  /** The change was only a question, and it compiles. */
  | { kind: "answered"; change: Change }
  | { kind: "rejected"; fault: Fault; /** Whether no other candidate can have had a part in it. */ isAlone: boolean }
  | { kind: "orphaned" };

export class Prover {
  readonly trials: Trials;
  readonly reach: Reach;

  constructor(group: Group) {
    this.trials = new Trials(group);
    this.reach = new Reach(this.trials.base);
  }

  /** Accepts changes that add no error, all together and on top of the proved ones. */
  prove(proved: readonly Change[], candidates: readonly Candidate[]): Map<Candidate, Decision> {
    // They have kept their types, which later fixes are free to change.
    const earlier = proved.map((change) => ({ ...change, keepsReturnType: undefined }));
    const decisions = new Map<Candidate, Decision>();
    const onTrial = new Map<Candidate, Change>();
    const dependents = new Map<Candidate, Candidate[]>();
    /** What has entered or left the trial since the last check. */
    let moved: Change[] = [];

    const tryChange = (candidate: Candidate, change: Change | undefined): void => {
      moved.push(...[onTrial.get(candidate), change].filter((found) => found !== undefined));
      if (change) onTrial.set(candidate, change);
      else onTrial.delete(candidate);
    };
    const drop = (candidate: Candidate, decision: Decision): void => {
      const falling = new Map([[candidate, decision]]);
      for (const [fallen, why] of falling) {
        tryChange(fallen, undefined);
        decisions.set(fallen, why);
        for (const dependent of dependents.get(fallen) ?? []) {
          if (onTrial.has(dependent)) falling.set(dependent, { kind: "orphaned" });
        }
      }
    };

    for (const candidate of candidates) {
      tryChange(candidate, candidate.changes[0]);
      for (const needed of candidate.needs) append(dependents, needed, candidate);
    }

    let faults: Fault[] = [];
    const convicted = new Set<Candidate>();
    /** An error in a change's own text may have come from another change, which has gone since. */
    const mayAppeal = new Set<Candidate>();
    const possible = candidates.flatMap(({ changes }) => changes);
    const suspectsOf = suspectsByPlace(possible);
    const skeletons = skeletonsFor(
      possible,
      this.reach.of(possible.filter(({ isLocal }) => !isLocal)),
      this.trials.base,
    );
    const entangled = new Set<Candidate>();
    while (onTrial.size > 0 && moved.length > 0) {
      const changes = [...onTrial.values()];
      const files = new Set([...this.reach.of(moved), ...faults.map(({ file }) => file)]);
      moved = [];
      faults = this.trials.faults([...earlier, ...changes], files, skeletons);
      const reproduce: Reproduce = (some, wanted) => {
        const found = this.trials.faults([...earlier, ...some], new Set(wanted.map(({ file }) => file)), skeletons);
        return new Set(found.map(({ key }) => key));
      };
      const guilty =
        faults.length > 0 ? blame(changes, faults, reproduce) : unprovedAmong(changes, this.reach, this.trials);
      if (faults.length > 0 && guilty.size === 0) throw new Error(`No fix explains this error: ${faults[0]?.text}`);

      for (const [candidate, change] of onTrial) {
        const fault = guilty.get(change);
        if (!fault) {
          if (faults.length === 0 && change.ifItCompiles) drop(candidate, { kind: "answered", change });
          continue;
        }
        if (fault.edit && !convicted.has(candidate)) mayAppeal.add(candidate);
        convicted.add(candidate);
        const suspects = suspectsOf(fault);
        const isOwn = suspects.length > 0 && suspects.every((suspect) => candidate.changes.includes(suspect));
        if (!isOwn || fault.edit?.adds) entangled.add(candidate);
        const next = candidate.changes[candidate.changes.indexOf(change) + 1];
        if (next) tryChange(candidate, next);
        else drop(candidate, { kind: "rejected", fault, isAlone: !entangled.has(candidate) });
      }
      if (faults.length > 0) continue;
      for (const candidate of mayAppeal) {
        if (convicted.size > 1 && onTrial.has(candidate)) tryChange(candidate, candidate.changes[0]);
      }
      mayAppeal.clear();
    }
    for (const [candidate, change] of onTrial) decisions.set(candidate, { kind: "accepted", change });
    return decisions;
  }
}
