import { parsePatch, type StructuredPatchHunk } from "diff";
import type { ListedFile } from "./github.ts";

/** Lines of the head, counted from 1, both ends included. */
export interface Lines {
  first: number;
  last: number;
}

/** What a pull request does to one file. */
export class FileDiff {
  /** GitHub leaves the patch out for large and binary files. */
  readonly isUnknown: boolean;
  readonly #hunks: StructuredPatchHunk[];
  /** Added lines, and for a deletion the half-way point between its neighbours. */
  readonly #changes: number[] = [];
  /** The runs of lines within a hunk that no deleted row interrupts. */
  readonly #runs: Lines[] = [];

  constructor({ patch, status, changes }: ListedFile) {
    this.isUnknown = patch === undefined && (changes > 0 || status === "added" || status === "modified");
    this.#hunks = parsePatch(patch ?? "")[0]?.hunks ?? [];
    for (const { newStart, lines } of this.#hunks) {
      let line = newStart;
      let run: Lines | undefined;
      for (const [sign] of lines.filter((row) => !row.startsWith("\\"))) {
        if (sign === "-") {
          this.#changes.push(line - 0.5);
          run = undefined;
          continue;
        }
        if (sign === "+") this.#changes.push(line);
        if (run) run.last = line;
        else this.#runs.push((run = { first: line, last: line }));
        line++;
      }
    }
  }

  touches({ first, last }: Lines): boolean {
    return this.isUnknown || this.#changes.some((line) => first <= line && line <= last);
  }

  /** Whether a suggestion on these lines can be posted, and then applied. */
  canHold({ first, last }: Lines): boolean {
    return this.#runs.some((run) => run.first <= first && last <= run.last);
  }

  /** The file before the pull request, given the file after it. */
  revert(head: string): string {
    const lines = head.split("\n");
    for (const hunk of this.#hunks.toReversed()) {
      const before = hunk.lines.filter((row) => /^[- ]/.test(row)).map((row) => row.slice(1));
      lines.splice(hunk.newStart - 1, hunk.newLines, ...before);
    }
    return lines.join("\n");
  }
}
