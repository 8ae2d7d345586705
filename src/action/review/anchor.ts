import { countLeading } from "../../basics/collections.ts";
import { decode } from "../../files/encoding.ts";
import { codeBlock } from "../../report/markdown-text.ts";
import { applyEdits, type Edit } from "../../text/edits.ts";
import type { LineMap, Lines } from "../../text/line-map.ts";
import type { HeadVersion } from "../change/changed-file.ts";
import type { Patch } from "../change/patch.ts";

/** Why a fix is listed in the body of a review, and is no suggestion. Review files carry the keys. */
export const LISTING_REASONS = {
  "outside-diff": "Its lines are not in the diff that GitHub shows.",
  "several-files": "It edits more than one file.",
  "base-changed": "The base has changed a line beside it.",
  backticks: "Its lines hold three backticks, with which GitHub may apply a suggestion wrongly.",
  encoding: "GitHub might change the file's encoding or line endings.",
  "over-limit": "The review has as many suggestions as it may.",
  "not-together": "It cannot be applied together with the suggestions.",
  "needs-base": "It can be made once this branch has caught up with its base.",
  refused: "GitHub refused a suggestion there.",
};

export type ListingReason = keyof typeof LISTING_REASONS;

/** Whole lines, and what is to stand in their place. */
export interface Replacement extends Lines {
  lines: string[];
}

/** A comment can hold 65,536 characters, and ours has more in it than code. */
const MOST_CHARACTERS = 55_000;

export function suggestionBlock(lines: readonly string[]): string {
  return lines.length === 0 ? "```suggestion\n```" : codeBlock(lines.join("\n"), "suggestion");
}

/** The `suggestion` block of a posted comment, with its fences. */
export function suggestionBlockIn(body: string): string | undefined {
  return /^(`{3,})suggestion\n[^]*?^\1$/m.exec(body.replaceAll("\r\n", "\n"))?.[0];
}

/** Such code needs a longer fence, and GitHub has been seen to apply a suggestion with one as a deletion. */
export function holdsFence({ lines }: Replacement): boolean {
  return lines.some((line) => line.includes("```"));
}

export function canPost(replacement: Replacement, patch: Patch): boolean {
  return patch.canHold(replacement) && suggestionBlock(replacement.lines).length <= MOST_CHARACTERS;
}

const newlineOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");

/** The lines on which applying a suggestion is known to keep every other byte. */
function safeLines(bytes: Buffer): Lines {
  const { text, encoding } = decode(bytes);
  const lines = text.split(newlineOf(text));
  // GitHub normalises mixed endings. What it does to a byte-order mark or an unended last line is unknown.
  const isPlain = encoding.startsWith("utf8") && !lines.some((line) => /[\r\n]/.test(line));
  return { first: encoding === "utf8-bom" ? 2 : 1, last: isPlain ? lines.length - 1 : 0 };
}

/** Turns edits of a checked-out file into replacements of the head's lines that GitHub can show and apply. */
export class Anchors {
  readonly #text: string;
  readonly #lines: string[];
  readonly #starts: number[];
  readonly #newline: string;
  readonly #toHead: LineMap;
  readonly #safe: Lines;
  readonly #patch: Patch;

  constructor(bytes: Buffer, head: HeadVersion, patch: Patch) {
    const { text } = decode(bytes);
    this.#text = text;
    this.#newline = newlineOf(text);
    this.#lines = text.split(this.#newline);
    this.#starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    this.#toHead = head.map;
    this.#safe = safeLines(safeLines(bytes).last === 0 ? bytes : head.bytes);
    this.#patch = patch;
  }

  /** The fewest lines that can carry the edits, or why none can. */
  place(edits: readonly Edit[]): Replacement | ListingReason {
    if (this.#safe.last === 0) return "encoding";
    if (edits.some(({ file }) => file !== edits[0]?.file)) return "several-files";
    const outcomes = this.#options(this.#changedLines(edits))
      .map((option) => this.#withoutBlankEnds(option))
      .filter((replacement) => this.#agrees(replacement, edits))
      .map((replacement) => this.#onHead(replacement));
    return outcomes.find((outcome) => typeof outcome !== "string") ?? outcomes[0] ?? "outside-diff";
  }

  /** An insertion has no lines of its own, so it borrows the one above or below. A deletion reads better with one. */
  #options(change: Replacement): Replacement[] {
    const borrowing = [this.#widen(change, -1), this.#widen(change, 1)];
    if (change.last < change.first) return borrowing;
    return change.lines.length === 0 ? [...borrowing, change] : [change];
  }

  #onHead(replacement: Replacement): Replacement | ListingReason {
    const range = this.#toHead.undisturbed(replacement);
    if (!range) return "base-changed";
    if (range.first < this.#safe.first || range.last > this.#safe.last) return "encoding";
    const onHead = { ...range, lines: replacement.lines };
    if (!canPost(onHead, this.#patch)) return "outside-diff";
    return holdsFence(onHead) ? "backticks" : onHead;
  }

  /** The proof is of the edits, so it covers a suggestion only if GitHub would make the same text of it. */
  #agrees({ first, last, lines }: Replacement, edits: readonly Edit[]): boolean {
    const applied = this.#lines.toSpliced(first - 1, last - first + 1, ...lines);
    return applied.join(this.#newline) === applyEdits(this.#text, edits);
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
    const isBlank = (line: string | undefined): boolean => line?.trim() === "";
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
}
