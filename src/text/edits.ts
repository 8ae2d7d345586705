import { countLeading, uniqueBy } from "../basics/collections.ts";

/** UTF-16 offsets into a file's text, without its byte-order mark. */
export interface Range {
  start: number;
  end: number;
}

export interface Edit extends Range {
  file: string;
  text: string;
  /** Set on an edit that several fixes may share: an added import, or a whole new file. */
  adds?: "import" | "file";
}

export function insertion(file: string, position: number, text: string): Edit {
  return { file, start: position, end: position, text };
}

/** Equal for edits that are the same. */
export function editKey({ file, start, end, text }: Edit): string {
  return `${file}|${start}|${end}|${text}`;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether one edit would destroy the other. Edits that only touch can both be made. */
export function overlaps(one: Range, other: Range): boolean {
  return one.start < other.end && other.start < one.end;
}

/** Drops repeats and sorts. At one place, braces close first, the deepest foremost, and then come imports. */
function inOrder(edits: readonly Edit[]): Edit[] {
  const rank = ({ text, adds }: Edit): number => (/^\s*\}$/.test(text) ? -text.length : adds ? 0 : 1);
  return uniqueBy(edits, editKey).sort(
    (one, other) => one.start - other.start || one.end - other.end || rank(one) - rank(other),
  );
}

/** One file's text with edits made, and the way between old and new positions. */
export class EditedText {
  readonly text: string;
  readonly edits: readonly Edit[];
  /** Each edit with the range that its text takes up in the new text. */
  readonly #placed: (Range & { edit: Edit })[] = [];

  constructor(original: string, edits: readonly Edit[]) {
    let text = "";
    let cursor = 0;
    for (const edit of inOrder(edits)) {
      if (edit.start < cursor) throw new Error(`Edits overlap in ${edit.file} at offset ${edit.start}.`);
      text += original.slice(cursor, edit.start);
      this.#placed.push({ edit, start: text.length, end: text.length + edit.text.length });
      text += edit.text;
      cursor = edit.end;
    }
    this.edits = edits;
    this.text = text + original.slice(cursor);
  }

  /** The edit that wrote the character at a position of the new text. */
  editAt(position: number): Edit | undefined {
    const placed = this.#lastPlacedAt(position);
    return placed && position < placed.end ? placed.edit : undefined;
  }

  /** Where a character of the new text stood before. A new character maps to its edit's start. */
  toOriginal(position: number): number {
    const placed = this.#lastPlacedAt(position);
    if (!placed) return position;
    return position < placed.end ? placed.edit.start : placed.edit.end + position - placed.end;
  }

  /** Where a character of the original text stands now. */
  toEdited(position: number): number {
    const placed = this.#placed[countLeading(this.#placed, ({ edit }) => edit.end <= position) - 1];
    return placed ? placed.end + position - placed.edit.end : position;
  }

  /** Restates an edit of the new text as one of the original, unless it cuts into earlier edits. */
  rebase(edit: Edit): Edit | undefined {
    const isInsideEdit = (position: number): boolean =>
      this.editAt(position) !== undefined && this.editAt(position) === this.editAt(position - 1);
    if (isInsideEdit(edit.start) || isInsideEdit(edit.end)) return undefined;
    return { ...edit, start: this.toOriginal(edit.start), end: this.toOriginal(edit.end) };
  }

  #lastPlacedAt(position: number): (Range & { edit: Edit }) | undefined {
    return this.#placed[countLeading(this.#placed, ({ start }) => start <= position) - 1];
  }
}

export function applyEdits(original: string, edits: readonly Edit[]): string {
  return new EditedText(original, edits).text;
}
