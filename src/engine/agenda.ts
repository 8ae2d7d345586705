import { append } from "../text/collections.ts";
import type { Range } from "../text/edits.ts";

const WHOLE_FILE: Range = { start: 0, end: Infinity };

/** The code that is due for a look by one transform, in the positions of the files as they were found. */
export class Agenda {
  readonly #due = new Map<string, Range[]>();

  get files(): string[] {
    return [...this.#due.keys()];
  }

  add(file: string, range = WHOLE_FILE): void {
    if (range === WHOLE_FILE) this.#due.set(file, [range]);
    else append(this.#due, file, range);
  }

  has(file: string, position: number): boolean {
    return this.#due.get(file)?.some(({ start, end }) => start <= position && position < end) ?? false;
  }
}
