import { diffArrays } from "diff";
import { decode } from "../files/encoding.ts";

/** Counted from 1, both ends included. */
export interface Lines {
  first: number;
  last: number;
}

/** Texts that take longer have so little in common that they count as rewritten. */
const LONGEST_DIFF_MILLISECONDS = 20_000;

/** Without their endings, which a checkout may have converted. */
export function linesOf(content: Buffer | string): string[] {
  try {
    return (typeof content === "string" ? content : decode(content).text).split(/\r?\n/);
  } catch {
    // The analysis reports a file whose encoding is broken.
    return [""];
  }
}

/** Where the lines of one version of a file stand in another. */
export class LineMap {
  /** With a line 0, and one after the last, that always match. */
  readonly #targets: (number | undefined)[];
  readonly #targetCount: number;

  constructor(from: readonly string[], to: readonly string[]) {
    this.#targetCount = to.length;
    this.#targets = [0, ...from.map(() => undefined), to.length + 1];
    // The time grows with the square of the differences, so lines that cannot match are kept out of it.
    const shared = (lines: readonly string[], others: ReadonlySet<string>): { text: string; line: number }[] =>
      lines.flatMap((text, index) => (others.has(text) ? [{ text, line: index + 1 }] : []));
    const [sources, targets] = [shared(from, new Set(to)), shared(to, new Set(from))];
    const parts = diffArrays(sources, targets, {
      comparator: (one, other) => one.text === other.text,
      timeout: LONGEST_DIFF_MILLISECONDS,
    });
    let [source, target] = [0, 0];
    for (const { added, removed, count } of parts ?? []) {
      if (!added && !removed) {
        for (const [index, { line }] of sources.slice(source, source + count).entries()) {
          this.#targets[line] = targets[target + index]?.line;
        }
      }
      if (!added) source += count;
      if (!removed) target += count;
    }
  }

  exact(line: number): number | undefined {
    return this.#targets[line];
  }

  /** For a line that the other version lacks, the place where it would be. */
  nearest(line: number): number {
    const exact = this.exact(line);
    if (exact !== undefined) return exact;
    const previous = this.#targets.slice(0, line).findLast((target) => target !== undefined) ?? 0;
    return Math.max(1, Math.min(previous + 1, this.#targetCount - 1));
  }

  /** The same lines, if they and their neighbours are unchanged. Git cannot merge edits of lines that touch. */
  undisturbed({ first, last }: Lines): Lines | undefined {
    const shift = (this.exact(first) ?? NaN) - first;
    for (let line = first - 1; line <= last + 1; line++) if (this.exact(line) !== line + shift) return undefined;
    return { first: first + shift, last: last + shift };
  }

  /** Each run of lines that the other version lacks, with the lines that it has in their place. Either may be empty. */
  hunks(): { own: Lines; other: Lines }[] {
    const matched = this.#targets.flatMap((target, line) => (target === undefined ? [] : { line, target }));
    return matched.flatMap(({ line, target }, index) => {
      const previous = matched[index - 1];
      if (!previous || (line === previous.line + 1 && target === previous.target + 1)) return [];
      return {
        own: { first: previous.line + 1, last: line - 1 },
        other: { first: previous.target + 1, last: target - 1 },
      };
    });
  }

  /** The lines that the other version lacks, and half-way points for the places where it has more. */
  differences(): number[] {
    return this.hunks().flatMap(({ own: { first, last } }) =>
      last < first ? first - 0.5 : Array.from({ length: last - first + 1 }, (_, index) => first + index),
    );
  }
}
