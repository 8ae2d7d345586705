/** A character of an identifier. Anything beyond ASCII counts. */
const NAME_CHARACTER = /[\w$\u00a1-\uffff]/;

/** Whether a word stands as a whole identifier. Comments and strings count, so this can only rule a file out. */
export function hasWord(text: string, word: string): boolean {
  for (let index = text.indexOf(word); index >= 0 && word; index = text.indexOf(word, index + word.length)) {
    if (!NAME_CHARACTER.test(text.charAt(index - 1) + text.charAt(index + word.length))) return true;
  }
  return false;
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

/** A command line that a POSIX shell reads as exactly these words. */
export function shellCommand(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(" ");
}
