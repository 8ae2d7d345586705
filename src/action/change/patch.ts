import { parsePatch } from "diff";
import { append } from "../../basics/collections.ts";
import type { Lines } from "../../text/line-map.ts";

/** The diff of one file as GitHub shows it, in the head's lines. */
export class Patch {
  readonly added = new Set<number>();
  /** The deleted rows, by the line that follows them. */
  readonly deleted = new Map<number, string[]>();
  /** The runs of lines within a hunk that no deleted row interrupts. */
  readonly #runs: Lines[] = [];

  constructor(text: string) {
    for (const { newStart, lines } of parsePatch(text)[0]?.hunks ?? []) {
      let line = newStart;
      let run: Lines | undefined;
      for (const row of lines) {
        if (row.startsWith("\\")) continue;
        if (row.startsWith("-")) {
          append(this.deleted, line, row.slice(1));
          run = undefined;
          continue;
        }
        if (row.startsWith("+")) this.added.add(line);
        if (run) run.last = line;
        else this.#runs.push((run = { first: line, last: line }));
        line++;
      }
    }
  }

  /** Whether the diff adds one of these lines, or deletes a row between two of them. */
  touches({ first, last }: Lines): boolean {
    const changes = [...this.added, ...Array.from(this.deleted.keys(), (line) => line - 0.5)];
    return changes.some((line) => first <= line && line <= last);
  }

  /** Whether a suggestion on these lines can be posted, and then applied. */
  canHold({ first, last }: Lines): boolean {
    return first <= last && this.#runs.some((run) => run.first <= first && last <= run.last);
  }
}
