import { fileOf } from "../../compiler/syntax.ts";
import { plural } from "../../text/words.ts";
import { contextFor, type Job } from "../propose/context.ts";
import { Regions } from "../propose/regions.ts";
import type { Transform } from "../propose/transform.ts";
import { type Change, survives } from "../prove/change.ts";
import type { Prover } from "../prove/prover.ts";
import { type Outcome, playRound } from "./one-round.ts";
import { type Place, Screening } from "./screen-proposals.ts";

const keyOf = ({ file, start }: Place): string => `${file}|${start}`;

/** Lets the transforms take turns until none has a fix left, so that a second run finds nothing. */
export function settle(
  transforms: readonly Transform[],
  job: Job,
  prover: Prover,
): { outcomes: Outcome[]; proved: Change[] } {
  const { settings, files } = job;
  const editable = new Set(files);
  const proved: Change[] = [];
  const states = transforms.map((transform) => ({
    transform,
    propose: transform.start(),
    agenda: new Regions(),
    outcomes: new Map<string, Outcome>(),
  }));
  for (const { agenda } of states) for (const file of files) agenda.add(file);

  // An earlier transform goes first whenever it has work, so the later ones build on a settled state.
  for (let state; (state = states.find(({ agenda }) => agenda.files.length > 0));) {
    const { transform, propose, agenda, outcomes } = state;
    state.agenda = new Regions();
    for (const [key, { change, file, start }] of outcomes) if (!change && agenda.has(file, start)) outcomes.delete(key);

    settings.onProgress?.(`${transform.name}: searching ${plural(agenda.files.length, "file")}`);
    const shown = prover.trials.show(proved);
    const screening = new Screening(shown.snapshot, shown.rendered, settings);
    const fixed = [...outcomes.values()].filter(({ change }) => change);
    const proposals = propose(
      contextFor(job, shown, agenda, fixed, (node) => editable.has(fileOf(node)) && screening.allows(node)),
    ).filter(({ node }) => !outcomes.get(keyOf(screening.placeOf(node)))?.change);
    const judged = playRound({ transform: transform.name, proposals, screening, prover, proved, settings });
    for (const outcome of judged) outcomes.set(keyOf(outcome), outcome);

    const accepted = judged.flatMap(({ change }) => change ?? []);
    if (accepted.length === 0) continue;
    proved.push(...accepted);
    const reached = prover.reach.of(accepted.filter(({ isLocal }) => !isLocal));
    const isFresh = new Set(judged);
    for (const next of states) {
      for (const file of [...reached, ...accepted.flatMap(({ wakes }) => wakes ?? [])]) {
        if (editable.has(file)) next.agenda.add(file);
      }
      for (const { file, scope, altersFlow } of accepted) if (altersFlow) next.agenda.add(file, scope);
      for (const outcome of next.outcomes.values()) {
        const isOpen = outcome.verdict && (isFresh.has(outcome) ? outcome.openTo === "any" : outcome.openTo);
        if (isOpen) next.agenda.add(outcome.file, outcome);
      }
    }
  }

  const isStillThere = survives(proved);
  const all = states.flatMap(({ outcomes }) => [...outcomes.values()]);
  return { proved, outcomes: all.filter(({ file, start }) => isStillThere({ file, position: start })) };
}
