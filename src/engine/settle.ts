import path from "node:path";
import type { Snapshot } from "../compiler/snapshot.ts";
import { labelOf } from "../compiler/syntax.ts";
import type { TransformName } from "../options/schema.ts";
import type { Settings } from "../options/settings.ts";
import { memoize } from "../text/collections.ts";
import type { EditedText } from "../text/edits.ts";
import { detectStyle, formatterSettings } from "../text/style.ts";
import { plural, positionsOf } from "../text/words.ts";
import { Admission, BLOCKED, type Place } from "./admit.ts";
import { Regions } from "./regions.ts";
import { type Change, survives } from "./change.ts";
import type { Context, Hit, Proposal, Transform, Verdict } from "./transform.ts";
import { describeFault, orphaned, withheld } from "./verdicts.ts";
import type { Candidate, Decision, Verifier } from "./verify.ts";

export type Outcome = Place & { transform: TransformName; label: string } & (
    { change: Change } | { change?: never; verdict: Verdict }
  );

interface Job {
  verifier: Verifier;
  settings: Settings;
  files: readonly string[];
  mayCreate(file: string): boolean;
}

const keyOf = (transform: string, file: string, position: number): string => `${transform}|${file}|${position}`;

/** Lets the transforms take turns until none has a fix left, so that a second run finds nothing. */
export class Settlement {
  /** In the order in which they were proved. */
  readonly changes: Change[] = [];
  readonly #outcomes = new Map<string, Outcome>();
  /** The places whose fixes were refused, which a later fix may cure. */
  readonly #refused = new Set<Outcome>();
  readonly #job: Job;
  readonly #formatterSettings = formatterSettings();

  constructor(job: Job) {
    this.#job = job;
  }

  run(transforms: readonly Transform[]): Outcome[] {
    const { files, verifier } = this.#job;
    const editable = new Set(files);
    const agendas = new Map(transforms.map((transform) => [transform, new Regions()]));
    for (const agenda of agendas.values()) for (const file of files) agenda.add(file);

    // An earlier transform goes first whenever it has work, so the later ones build on a settled state.
    const nextTurn = (): [Transform, Regions] | undefined => [...agendas].find(([, agenda]) => agenda.files.length > 0);
    for (let turn = nextTurn(); turn; turn = nextTurn()) {
      const [transform, agenda] = turn;
      agendas.set(transform, new Regions());
      const accepted = this.#takeTurn(transform, agenda);
      if (accepted.length === 0) continue;

      const reached = verifier.reach.of(accepted.filter(({ isLocal }) => !isLocal));
      for (const [{ name }, next] of agendas) {
        for (const file of reached) if (editable.has(file)) next.add(file);
        for (const { file, scope, altersFlow } of accepted) if (altersFlow) next.add(file, scope);
        for (const refused of this.#refused) if (refused.transform === name) next.add(refused.file, refused);
      }
    }
    const isStillThere = survives(this.changes);
    return [...this.#outcomes.values()].filter(({ file, start }) => isStillThere({ file, position: start }));
  }

  #takeTurn(transform: Transform, agenda: Regions): Change[] {
    const { verifier, settings } = this.#job;
    const { snapshot, rendered } = verifier.trials.show(this.changes);
    for (const [key, outcome] of this.#outcomes) {
      if (outcome.transform !== transform.name || outcome.change || !agenda.has(outcome.file, outcome.start)) continue;
      this.#outcomes.delete(key);
      this.#refused.delete(outcome);
    }

    settings.onProgress?.(`${transform.name}: searching ${plural(agenda.files.length, "file")}`);
    const admission = new Admission(snapshot, rendered, settings);
    const places = new Map(
      transform
        .propose(this.#context(transform, agenda, snapshot, rendered))
        .map((proposal): [Proposal, Place] => [proposal, admission.placeOf(proposal.node)])
        .filter(([, { file, start }]) => !this.#isFixed(transform, file, start)),
    );

    // A proposal comes after those that it needs, and after the code around it.
    const verdicts = new Map<Proposal, Verdict>();
    const candidates = new Map<Proposal, Candidate>();
    for (const proposal of places.keys()) {
      const needs = proposal.needs ?? [];
      const [missing] = needs.flatMap((needed) => verdicts.get(needed) ?? []);
      const admitted = missing ? orphaned(missing) : admission.admit(proposal);
      if (!Array.isArray(admitted)) verdicts.set(proposal, admitted);
      else
        candidates.set(proposal, { changes: admitted, needs: needs.flatMap((needed) => candidates.get(needed) ?? []) });
    }

    if (candidates.size > 0)
      settings.onProgress?.(`${transform.name}: proving ${plural(candidates.size, "fix", "fixes")}`);
    const decisions = verifier.verify(this.changes, [...candidates.values()]);
    const verdictsOfCandidates = new Map<Candidate, Verdict>();
    const accepted: Change[] = [];
    for (const [proposal, place] of places) {
      const candidate = candidates.get(proposal);
      const decision = candidate && decisions.get(candidate);
      const key = keyOf(transform.name, place.file, place.start);
      const identity = { ...place, transform: transform.name, label: labelOf(proposal.node) };
      if (decision?.kind === "accepted") {
        accepted.push(decision.change);
        this.#outcomes.set(key, { ...identity, change: decision.change });
        continue;
      }
      const verdict = decision ? this.#verdictOf(decision, proposal, verdictsOfCandidates) : verdicts.get(proposal);
      if (!verdict) continue;
      const outcome = { ...identity, verdict };
      this.#outcomes.set(key, outcome);
      if (candidate) verdictsOfCandidates.set(candidate, verdict);
      if (decision || proposal.isProvisional || verdict === BLOCKED) this.#refused.add(outcome);
    }
    this.changes.push(...accepted);
    return accepted;
  }

  #verdictOf(
    decision: Exclude<Decision, { kind: "accepted" }>,
    proposal: Proposal,
    earlier: ReadonlyMap<Candidate, Verdict>,
  ): Verdict | undefined {
    if (decision.kind === "answered") return decision.change.ifItCompiles;
    if (decision.kind === "orphaned") {
      const needed = earlier.get(decision.needed);
      return needed && orphaned(needed);
    }
    const { verifier, settings } = this.#job;
    const { fault } = decision;
    return proposal.whenRejected?.(fault) ?? withheld(describeFault(fault, verifier.trials.base.group, settings.root));
  }

  #isFixed({ name }: Transform, file: string, position: number): boolean {
    return this.#outcomes.get(keyOf(name, file, position))?.change !== undefined;
  }

  #context(
    transform: Transform,
    agenda: Regions,
    snapshot: Snapshot,
    rendered: ReadonlyMap<string, EditedText>,
  ): Context {
    const { settings, files } = this.#job;
    const original = ({ file, position }: Hit): number => rendered.get(file)?.toOriginal(position) ?? position;
    const isDue = (hit: Hit): boolean =>
      agenda.has(hit.file, original(hit)) && !this.#isFixed(transform, hit.file, original(hit));
    const fixed = new Regions();
    for (const outcome of this.#outcomes.values()) {
      if (outcome.change && outcome.transform === transform.name) fixed.add(outcome.file, outcome);
    }
    return {
      snapshot,
      settings,
      files,
      dueFiles: agenda.files,
      find: (pattern) =>
        agenda.files.flatMap((file) =>
          positionsOf(snapshot.code(file), pattern)
            .map((position) => ({ file, position }))
            .filter(isDue),
        ),
      isInFixedCode: (hit) => fixed.has(hit.file, original(hit)),
      style: memoize((file: string) => detectStyle(snapshot.code(file), this.#formatterSettings(path.dirname(file)))),
      mayCreate: (file) => this.#job.mayCreate(file),
    };
  }
}
