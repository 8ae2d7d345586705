/** A pattern for one identifier. Anything beyond ASCII counts, which errs towards matching. */
export const NAME = String.raw`[\w$\u00a1-\uffff]+`;
const NAME_CHARACTER = NAME.slice(0, -1);

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** A pattern for any of the words, each as a whole identifier. */
export function anyWord(words: Iterable<string>): string {
  const choices = [...words].map(escapeRegExp).join("|") || "(?!)";
  return `(?<!${NAME_CHARACTER})(?:${choices})(?!${NAME_CHARACTER})`;
}

export function positionsOf(text: string, pattern: string | RegExp): number[] {
  return Array.from(text.matchAll(new RegExp(pattern, "g")), (match) => match.index);
}

/** Blanks documentation comments, whose examples would pass for code. Positions stay as they are. */
export function blankDocComments(text: string): string {
  return text.replace(/\/\*\*(?<=(?:^|\n)[ \t]*\/\*\*)(?!\/)[^]*?\*\//g, (comment) => " ".repeat(comment.length));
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
