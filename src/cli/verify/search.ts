import type { Session } from "../../analysis.ts";
import type { Finding } from "../../engine/result/result.ts";
import { Stopped, type CommandResult } from "./command.ts";

type Fixes = readonly Finding[];

export interface Checks {
  prove: Prove;
  /** Runs the command with exactly these fixes written. */
  run: (fixes: Fixes) => Promise<CommandResult>;
  /** Whether the files are still as the last run left them. */
  isLastRunOnDisk: () => boolean;
}

/** From so many guilty fixes on, more are expected, and smaller batches find them sooner. */
const MANY_GUILTY = 3;
/** After so many failures in a row, the command is asked whether it can still pass at all. */
const PATIENCE = 8;

/**
 * Grows a set of fixes with which the command passes, and halves each batch that makes it fail.
 * A batch is always tried on top of that set, so of two fixes that fail only together, one stays.
 */
export class Search {
  kept: Fixes = [];
  /** The fixes that made the command fail, each with the end of its output. */
  readonly guilty = new Map<Finding, string>();
  /** Whether the command has both failed and passed on the same files. */
  isFlaky = false;
  readonly #checks: Checks;
  #failuresInARow = 0;
  #patience = PATIENCE;

  constructor(checks: Checks) {
    this.#checks = checks;
  }

  /** Takes fixes that are proved together. Ends with the kept ones on the disk, and the command just passed. */
  async settle(fixes: Fixes): Promise<void> {
    if (fixes.length === 0) return;
    for (let batch = fixes, size = fixes.length; batch.length > 0; batch = await this.#nextBatch(fixes, size)) {
      if ((await this.#tryToKeep(batch)).passed) size *= 2;
      else {
        await this.#findGuilty(batch);
        size = this.guilty.size < MANY_GUILTY ? fixes.length : this.kept.length / this.guilty.size + 1;
      }
      if (this.#failuresInARow >= this.#patience) {
        this.#patience *= 2;
        await this.#confirmKept();
      }
    }
    if (this.#failuresInARow > 0 || !this.#checks.isLastRunOnDisk()) await this.#confirmKept();
  }

  /** Empty when each fix that is left needs a guilty one. */
  async #nextBatch(fixes: Fixes, size: number): Promise<Fixes> {
    const { prove } = this.#checks;
    const undecided = without(fixes, [...this.kept, ...this.guilty.keys()]);
    let batch = await provableOn(this.kept, undecided, prove);
    for (let part; batch.length > size && (part = await provablePart(this.kept, batch, prove));) batch = part;
    return batch;
  }

  async #findGuilty(failing: Fixes): Promise<void> {
    let suspects = failing;
    for (let part; (part = await provablePart(this.kept, suspects, this.#checks.prove));) {
      suspects = (await this.#tryToKeep(part)).passed ? without(suspects, part) : part;
    }
    // These very files have failed once already. It takes a second time, because the first may have been chance.
    const { passed, output } = await this.#tryToKeep(suspects);
    if (passed) this.isFlaky = true;
    else for (const fix of suspects) this.guilty.set(fix, output);
  }

  async #confirmKept(): Promise<void> {
    if ((await this.#tryToKeep([])).passed) return;
    this.isFlaky = true;
    const { passed, output } = await this.#tryToKeep([]);
    if (!passed) throw new Stopped("The command now fails where it passed before, so it cannot judge a fix.", output);
  }

  async #tryToKeep(batch: Fixes): Promise<CommandResult> {
    const fixes = [...this.kept, ...batch];
    const answer = await this.#checks.run(fixes);
    if (answer.passed) this.kept = fixes;
    this.#failuresInARow = answer.passed ? 0 : this.#failuresInARow + 1;
    return answer;
  }
}

function without(fixes: Fixes, unwanted: Fixes): Fixes {
  const isUnwanted = new Set(unwanted);
  return fixes.filter((fix) => !isUnwanted.has(fix));
}

export type Prove = Session["prove"];

function halves(fixes: Fixes): [Fixes, Fixes] {
  const middle = Math.ceil(fixes.length / 2);
  return [fixes.slice(0, middle), fixes.slice(middle)];
}

/** Those of the further fixes that compile on top of a proved set. */
async function provableOn(proved: Fixes, further: Fixes, prove: Prove): Promise<Fixes> {
  if (further.length === 0) return [];
  const refused = await prove([...proved, ...further]);
  if (refused.size === 0) return further;
  const rest = further.filter((fix) => !refused.has(fix));
  if (rest.length < further.length) return provableOn(proved, rest, prove);

  // The compiler blames a fix that has to stay, so one of the further ones clashes with it.
  if (further.length === 1) return [];
  const [first, second] = halves(further);
  const taken = await provableOn(proved, first, prove);
  return [...taken, ...(await provableOn([...proved, ...taken], second, prove))];
}

/** About half of a batch, such that it compiles without the rest. Undefined if the batch cannot be split. */
async function provablePart(proved: Fixes, batch: Fixes, prove: Prove): Promise<Fixes | undefined> {
  if (batch.length < 2) return undefined;
  for (const part of subsetsOf(batch)) {
    const provable = await provableOn(proved, part, prove);
    if (provable.length > 0) return provable;
  }
  return undefined;
}

function* subsetsOf(batch: Fixes): Generator<Fixes> {
  yield* halves(batch);
  // Each half may need something of the other.
  for (const fix of batch) yield batch.filter((other) => other !== fix);
}
