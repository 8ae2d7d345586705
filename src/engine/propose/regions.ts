import { append } from "../../basics/collections.ts";
import type { Range } from "../../text/edits.ts";

const WHOLE_FILE: Range = { start: 0, end: Infinity };

/** Parts of files, such as those that are to be searched, in the positions of the files as they were found. */
export class Regions {
  readonly #ranges = new Map<string, Range[]>();

  get files(): string[] {
    return [...this.#ranges.keys()];
  }

  /** Equal for regions that were put together alike. */
  get key(): string {
    return JSON.stringify(
      [...this.#ranges].map(([file, ranges]) => [file, ranges.map(({ start, end }) => [start, end])]),
    );
  }

  isWhole(file: string): boolean {
    return this.#ranges.get(file)?.[0] === WHOLE_FILE;
  }

  add(file: string, range = WHOLE_FILE): void {
    if (range === WHOLE_FILE) this.#ranges.set(file, [range]);
    else append(this.#ranges, file, range);
  }

  has(file: string, position: number): boolean {
    return this.#ranges.get(file)?.some(({ start, end }) => start <= position && position < end) ?? false;
  }
}
