import { append } from "../basics/collections.ts";
import { NAME } from "./words.ts";

/** Searching every text for a word costs about as much as indexing a sixteenth of them. */
const SEARCHES_BEFORE_INDEXING = 16;

/** Tells which texts may hold a word. It searches for the first few words, and builds an index for the rest. */
export function wordIndex(files: readonly string[], textOf: (file: string) => string): (word: string) => string[] {
  let searches = 0;
  let index: Map<string, string[]> | undefined;
  return (word) => {
    if (++searches <= SEARCHES_BEFORE_INDEXING) return files.filter((file) => textOf(file).includes(word));
    if (!index) {
      index = new Map();
      const name = new RegExp(NAME, "g");
      for (const file of files) for (const found of new Set(textOf(file).match(name))) append(index, found, file);
    }
    return index.get(word) ?? [];
  };
}
