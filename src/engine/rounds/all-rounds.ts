import { fileOf } from "../../compiler/syntax.ts";
import { plural } from "../../text/words.ts";
import { contextFor, Regions, type RoundJob } from "../propose/context.ts";
import type { Transform } from "../propose/transform.ts";
import { fixKey, survives, type PlacedFix } from "../prove/placed-fix.ts";
import type { Prover } from "../prove/prover.ts";
import type { EditedCode } from "../prove/snapshots.ts";
import { proveRound, screenRound, type PendingFinding, type Round } from "./one-round.ts";
import { Screening, type FileRange } from "./screen-proposals.ts";

export interface RoundsResult {
  outcomes: PendingFinding[];
  proved: PlacedFix[];
}

/** How far one transform has got. */
interface Progress extends Transform {
  /** The code that it has yet to look at, or to look at again. */
  toSearch: Regions;
  /** By place, the latest outcome. */
  outcomes: Map<string, PendingFinding>;
}

const placeKey = ({ file, start }: FileRange): string => `${file}|${start}`;

/**
 * Rounds by all that their proposals depend on. When a check refuses the result, they are proved again without a new
 * search.
 */
export type KnownRounds = Map<string, Round>;

/** Lets the transforms take turns until none has a fix left, so that a second run finds nothing. */
export function runRounds(
  transforms: readonly Transform[],
  job: RoundJob,
  prover: Prover,
  known: KnownRounds,
): RoundsResult {
  const all = transforms.map((transform): Progress => ({ ...transform, toSearch: new Regions(), outcomes: new Map() }));
  for (const { toSearch } of all) for (const file of job.files) toSearch.add(file);

  const proved: PlacedFix[] = [];
  // An earlier transform goes first whenever it has work, so the later ones build on all of its fixes.
  for (let current; (current = all.find(({ toSearch }) => toSearch.files.length > 0));) {
    const fresh = takeTurn(current, proved, job, prover, known);
    const accepted = fresh.flatMap(({ fix }) => fix ?? []);
    if (accepted.length === 0) continue;
    proved.push(...accepted);
    const affected = prover.affected.trace(accepted.filter(({ isLocal }) => !isLocal)).files;
    const files = [...affected, ...accepted.flatMap(({ searchAgainIn }) => searchAgainIn ?? [])].filter((file) =>
      job.files.has(file),
    );
    for (const progress of all) markForSearch(progress, files, accepted, new Set(fresh));
  }

  const isStillThere = survives(proved);
  const outcomes = all.flatMap((progress) => [...progress.outcomes.values()]);
  return { proved, outcomes: outcomes.filter(({ file, start }) => isStillThere({ file, position: start })) };
}

/** Has a transform search the code that it has yet to see, with all fixes so far made, and proves what it proposes. */
function takeTurn(
  progress: Progress,
  proved: readonly PlacedFix[],
  job: RoundJob,
  prover: Prover,
  known: KnownRounds,
): PendingFinding[] {
  const { name, toSearch, outcomes } = progress;
  const key = [name, toSearch.key, ...proved.map(fixKey)].join("\n");
  const round = known.get(key) ?? search(progress, prover.snapshots.with(proved), job);
  known.set(key, round);

  progress.toSearch = new Regions();
  for (const [place, { fix, file, start }] of outcomes) {
    if (!fix && toSearch.has(file, start)) outcomes.delete(place);
  }
  const fresh = proveRound(round, proved, prover, job.settings);
  for (const outcome of fresh) outcomes.set(placeKey(outcome), outcome);
  return fresh;
}

function search({ name, propose, toSearch, outcomes }: Progress, code: EditedCode, job: RoundJob): Round {
  job.settings.onProgress?.(`${name}: searching ${plural(toSearch.files.length, "file")}`);
  const screening = new Screening(code, job.settings);
  const fixed = [...outcomes.values()].filter(({ fix }) => fix);
  const context = contextFor(
    job,
    code,
    toSearch,
    fixed,
    (node) => job.files.has(fileOf(node)) && screening.allows(node),
  );
  const proposals = propose(context).filter(({ node }) => !outcomes.get(placeKey(screening.placeOf(node)))?.fix);
  return screenRound(name, proposals, screening);
}

/** Marks what the accepted fixes of a round may have changed for a transform. `fresh` are that round's outcomes. */
function markForSearch(
  { toSearch, outcomes }: Progress,
  files: readonly string[],
  accepted: readonly PlacedFix[],
  fresh: ReadonlySet<PendingFinding>,
): void {
  for (const file of files) toSearch.add(file);
  for (const { file, scope, altersFlow } of accepted) if (altersFlow) toSearch.add(file, scope);
  for (const outcome of outcomes.values()) {
    const reopenedBy = outcome.verdict && outcome.reopenedBy;
    if (reopenedBy === "any fix" || (reopenedBy && !fresh.has(outcome))) toSearch.add(outcome.file, outcome);
  }
}
