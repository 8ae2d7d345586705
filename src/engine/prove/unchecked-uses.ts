import type { CompilerError } from "../../compiler/diagnostics.ts";
import type { AffectedCode } from "./affected-files.ts";
import type { Change } from "./change.ts";
import { TypeChanges } from "./type-changes.ts";
import type { Objection } from "./decisions.ts";
import type { Drafts } from "./drafts.ts";
import { hiddenUse } from "./hidden-uses.ts";
import { useInMarkup } from "./markup.ts";

/** Objects to the changes whose types get to where no check would show a new error. */
export class UncheckedUses {
  readonly #drafts: Drafts;
  readonly #affected: AffectedCode;
  readonly #errorsBefore: (file: string) => readonly CompilerError[];

  /** `errorsBefore` gives the errors of a file that may hide new ones. */
  constructor(drafts: Drafts, affected: AffectedCode, errorsBefore: (file: string) => readonly CompilerError[]) {
    this.#drafts = drafts;
    this.#affected = affected;
    this.#errorsBefore = errorsBefore;
  }

  /** Halves the changes until each objection has its own. */
  objectionsTo(changes: readonly Change[], earlier: readonly Change[]): Map<Change, Objection> {
    const nonLocal = changes.filter(({ isLocal }) => !isLocal);
    const [first] = nonLocal;
    const objection = first && this.#objectionTo(nonLocal, earlier);
    if (!first || !objection) return new Map();
    if (nonLocal.length === 1) return new Map([[first, objection]]);

    const middle = nonLocal.length >> 1;
    const [head, tail] = [nonLocal.slice(0, middle), nonLocal.slice(middle)];
    const toHead = this.objectionsTo(head, earlier);
    // A later change may only have its effect together with an earlier one.
    const kept = head.filter((change) => !toHead.has(change));
    return new Map([...toHead, ...this.objectionsTo(tail, [...earlier, ...kept])]);
  }

  #objectionTo(changes: readonly Change[], earlier: readonly Change[]): Objection | undefined {
    const { base } = this.#drafts;
    const trace = this.#affected.trace(changes);
    const typeChanges = new TypeChanges(base, this.#drafts.with([...earlier, ...changes]), trace);
    return useInMarkup(trace, base, typeChanges) ?? hiddenUse(trace, base, this.#errorsBefore, typeChanges);
  }
}
