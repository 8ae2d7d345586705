import type { PlacedFix } from "../prove/placed-fix.ts";
import type { Prover } from "../prove/prover.ts";
import { areIndependent, provable } from "../prove/subsets.ts";

/**
 * The fixes that have been handed to a linter. It may apply any of them, and write the files only when it
 * has finished, so a new fix has to compile with these too.
 */
export class Offers {
  /** By file and then by rule. They refer to the text in which the linter has last shown that file. */
  readonly #fixes = new Map<string, Map<string, readonly PlacedFix[]>>();
  readonly #unsavedTexts = new Map<string, string>();

  /** Of the files that have had an offer, those whose text differs from the disk's, perhaps by that fix. */
  get unsavedTexts(): ReadonlyMap<string, string> {
    return this.#unsavedTexts;
  }

  /** Notes the text that a file has now. Undefined stands for the one on the disk. */
  noteText(file: string, text: string | undefined): void {
    if (!this.#fixes.has(file) || this.#unsavedTexts.get(file) === text) return;
    this.#fixes.set(file, new Map());
    if (text === undefined) this.#unsavedTexts.delete(file);
    else this.#unsavedTexts.set(file, text);
  }

  forget(file: string): void {
    this.#fixes.delete(file);
    this.#unsavedTexts.delete(file);
  }

  /** Takes the place of the rule's earlier offers in that file. */
  set(file: string, unsavedText: string | undefined, rule: string, fixes: readonly PlacedFix[]): void {
    if (fixes.length === 0) return void this.#fixes.get(file)?.delete(rule);
    this.#fixes.set(file, (this.#fixes.get(file) ?? new Map()).set(rule, fixes));
    if (unsavedText !== undefined) this.#unsavedTexts.set(file, unsavedText);
  }

  /** Those of some fixes that compile beside the offers. The prover has to see the unsaved texts. */
  compatible(fixes: readonly PlacedFix[], prover: Prover): PlacedFix[] {
    const { group } = prover.snapshots.base;
    const related = [...this.#fixes.values()]
      .flatMap((byRule) => [...byRule.values()].flat())
      .filter((offer) => group.holds(offer.file) && fixes.some((fix) => !areIndependent(offer, fix)));
    // An offer may have become wrong since, by an edit to some other file.
    return provable(fixes, prover, provable(related, prover));
  }
}
