import type { Change } from "../prove/change.ts";
import type { Prover } from "../prove/prover.ts";
import { areIndependent, provable } from "../prove/subsets.ts";

/**
 * The fixes that have been handed to a linter. It may apply any of them, and write the files only when it
 * has finished, so a new fix has to compile with these too.
 */
export class Offers {
  /** By file and then by rule. They refer to the text in which the linter has last shown that file. */
  readonly #changes = new Map<string, Map<string, readonly Change[]>>();
  readonly #unsavedTexts = new Map<string, string>();

  /** Of the files that have had an offer, those whose text differs from the disk's, perhaps by that fix. */
  get unsavedTexts(): ReadonlyMap<string, string> {
    return this.#unsavedTexts;
  }

  /** Notes the text that a file has now. Undefined stands for the one on the disk. */
  noteText(file: string, text: string | undefined): void {
    if (!this.#changes.has(file) || this.#unsavedTexts.get(file) === text) return;
    this.#changes.set(file, new Map());
    if (text === undefined) this.#unsavedTexts.delete(file);
    else this.#unsavedTexts.set(file, text);
  }

  forget(file: string): void {
    this.#changes.delete(file);
    this.#unsavedTexts.delete(file);
  }

  /** Takes the place of the rule's earlier offers in that file. */
  set(file: string, unsavedText: string | undefined, rule: string, changes: readonly Change[]): void {
    if (changes.length === 0) return void this.#changes.get(file)?.delete(rule);
    this.#changes.set(file, (this.#changes.get(file) ?? new Map()).set(rule, changes));
    if (unsavedText !== undefined) this.#unsavedTexts.set(file, unsavedText);
  }

  /** Those of some changes that compile beside the offers. The prover has to see the unsaved texts. */
  compatible(changes: readonly Change[], prover: Prover): Change[] {
    const { group } = prover.snapshots.base;
    const related = [...this.#changes.values()]
      .flatMap((byRule) => [...byRule.values()].flat())
      .filter((offer) => group.holds(offer.file) && changes.some((change) => !areIndependent(offer, change)));
    // An offer may have become wrong since, by an edit to some other file.
    return provable(changes, prover, provable(related, prover));
  }
}
