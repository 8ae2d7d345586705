/** A character of an identifier. Anything beyond ASCII counts. */
const NAME_CHARACTER = /[\w$\u00a1-\uffff]/;

/** Where a word stands as a whole identifier. Comments and strings count, so this can only rule a file out. */
export function wordPositions(text: string, word: string): number[] {
  const positions: number[] = [];
  for (let index = text.indexOf(word); index >= 0 && word; index = text.indexOf(word, index + word.length)) {
    if (!NAME_CHARACTER.test(text.charAt(index - 1) + text.charAt(index + word.length))) positions.push(index);
  }
  return positions;
}

export function positionsOf(text: string, pattern: string | RegExp): number[] {
  return Array.from(text.matchAll(new RegExp(pattern, "g")), (match) => match.index);
}

/** One that begins a line, and so is hardly part of a string. */
const DOC_COMMENT = /\/\*\*(?<=(?:^|\n)[ \t]*\/\*\*)(?:\s[^*]*\*+(?:[^/*][^*]*\*+)*\/)/g;

/** Such a line may be code, after a template that holds the opening of a comment. */
const LINE_WITHOUT_STAR = /\n[ \t]*[^\s*]/;

const BLOB_LENGTH = 10_000;
const LINE_WITH_BLOB = /^([^"'`/]{0,200}")([^"\\]*(?:\\.[^"\\]*)*)/;

/** Blanks doc comments and huge strings, whose contents would pass for code. Positions stay as they are. */
export function searchableCode(text: string): string {
  const blank = (part: string): string => " ".repeat(part.length);
  let code = text.replace(DOC_COMMENT, (comment) => (LINE_WITHOUT_STAR.test(comment) ? comment : blank(comment)));
  // A long line covers a multiple of the length, so only those places need a look.
  for (let probe = BLOB_LENGTH; probe < code.length; probe += BLOB_LENGTH) {
    const start = code.lastIndexOf("\n", probe) + 1;
    const end = code.indexOf("\n", probe) + 1 || code.length;
    const [, head = "", blob = ""] = (end - start > BLOB_LENGTH && LINE_WITH_BLOB.exec(code.slice(start, end))) || [];
    if (blob.length > BLOB_LENGTH) {
      code = code.slice(0, start) + head + blank(blob) + code.slice(start + head.length + blob.length);
    }
    probe = Math.max(probe, end);
  }
  return code;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

export function listSome(items: readonly string[], most: number): string {
  const rest = items.length - most;
  return items.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Spells out control characters, so that users' text cannot steer a terminal or start a new line. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t]|[\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
