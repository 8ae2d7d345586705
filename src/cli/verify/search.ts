import type { Finding } from "../../engine/result/result.ts";
import type { Answer } from "./command.ts";
import { provableOn, provablePart, type Prove } from "./provable.ts";
import { Stopped } from "./stopped.ts";

type Fixes = readonly Finding[];

export interface Checks {
  prove: Prove;
  /** Runs the command with exactly these fixes written. */
  run: (fixes: Fixes) => Promise<Answer>;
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

  async #tryToKeep(batch: Fixes): Promise<Answer> {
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
