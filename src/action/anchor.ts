import { countLeading } from "../basics/collections.ts";
import { decode } from "../files/encoding.ts";
import { applyEdits, type Edit } from "../text/edits.ts";
import type { Lines } from "./file-diff.ts";
import type { PullFile } from "./pull-files.ts";

/** Whole lines of the head, and what is to stand in their place. */
export interface Replacement extends Lines {
  lines: string[];
}

/** A comment can hold 65,536 characters, and ours has more in it than code. */
const MOST_CHARACTERS = 60_000;

/** Turns edits of one file into replacements of lines that GitHub can show and apply. */
export class Anchors {
  readonly #file: PullFile;
  readonly #text: string;
  readonly #lines: string[];
  readonly #starts: number[];
  readonly #newline: string;
  /** The lines on which applying a suggestion is known to keep every other byte. */
  readonly #safe: Lines;

  constructor(file: PullFile) {
    const { text, encoding } = decode(file.head);
    this.#file = file;
    this.#text = text;
    this.#newline = text.includes("\r\n") ? "\r\n" : "\n";
    this.#lines = text.split(this.#newline);
    this.#starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    // GitHub normalises mixed endings. What it does to a byte-order mark or an unended last line is unknown.
    const isPlain = encoding.startsWith("utf8") && !this.#lines.some((line) => /[\r\n]/.test(line));
    this.#safe = { first: encoding === "utf8-bom" ? 2 : 1, last: isPlain ? this.#lines.length - 1 : 0 };
  }

  /** The fewest lines that can carry the edits. Undefined if none can. */
  place(edits: readonly Edit[]): Replacement | undefined {
    if (this.#safe.last === 0) return undefined;
    const change = this.#changedLines(edits);
    // An insertion has no lines of its own, so it borrows the one above or the one below.
    const options = change.last >= change.first ? [change] : [this.#widen(change, -1), this.#widen(change, 1)];
    return options.map((option) => this.#withoutBlankEnds(option)).find((option) => this.#isPossible(option));
  }

  /** Whether applying the replacement, as GitHub does, gives exactly the text that the edits give. */
  agrees({ first, last, lines }: Replacement, edits: readonly Edit[]): boolean {
    return (
      this.#lines.toSpliced(first - 1, last - first + 1, ...lines).join(this.#newline) === applyEdits(this.#text, edits)
    );
  }

  #changedLines(edits: readonly Edit[]): Replacement {
    const lineAt = (position: number): number => countLeading(this.#starts, (start) => start <= position);
    let first = Math.min(...edits.map(({ start }) => lineAt(start)));
    let last = Math.max(...edits.map(({ end }) => lineAt(end)));
    const offset = this.#starts[first - 1] ?? 0;
    const shifted = edits.map((edit) => ({ ...edit, start: edit.start - offset, end: edit.end - offset }));
    const lines = applyEdits(this.#lines.slice(first - 1, last).join(this.#newline), shifted).split(this.#newline);
    for (; first <= last && lines[0] === this.#lines[first - 1]; first++) lines.shift();
    for (; first <= last && lines.at(-1) === this.#lines[last - 1]; last--) lines.pop();
    return { first, last, lines };
  }

  #widen({ first, last, lines }: Replacement, direction: -1 | 1): Replacement {
    return direction < 0
      ? { first: first - 1, last, lines: [this.#lines[first - 2] ?? "", ...lines] }
      : { first, last: last + 1, lines: [...lines, this.#lines[last] ?? ""] };
  }

  /** GitHub drops blank lines at either end of a suggestion. */
  #withoutBlankEnds(replacement: Replacement): Replacement {
    const isBlank = (line: string | undefined): boolean => !line?.trim();
    let result = replacement;
    while (result.first > 0 && (isBlank(result.lines[0]) || isBlank(this.#lines[result.first - 1]))) {
      result = this.#widen(result, -1);
    }
    while (
      result.last <= this.#lines.length &&
      (isBlank(result.lines.at(-1)) || isBlank(this.#lines[result.last - 1]))
    ) {
      result = this.#widen(result, 1);
    }
    return result;
  }

  #isPossible(replacement: Replacement): boolean {
    const { first, last, lines } = replacement;
    const isSafe = this.#safe.first <= first && last <= this.#safe.last;
    return isSafe && this.#file.diff.canHold(replacement) && lines.join("\n").length <= MOST_CHARACTERS;
  }
}
