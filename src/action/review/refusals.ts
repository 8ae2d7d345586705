import type { ListedFile } from "../github/repository.ts";

const ABOUT_SIZE = /too (large|big|long)/i;
const ABOUT_ANCHOR = /(\b|_)(line|position|path|diff|hunk)\b/i;
const MOST_GUESSES = 4;

/** One bad comment fails a whole review. This chooses the files whose suggestions the next attempt leaves out. */
export class RefusedFiles {
  /** Those with the largest diff first. */
  readonly #paths: string[];
  readonly #blamed = new Set<string>();
  readonly #guesses: string[][];
  #guess: string[] = [];

  constructor(paths: readonly string[], changed: readonly ListedFile[]) {
    const sizes = new Map(changed.map(({ filename, patch = "" }) => [filename, patch.length]));
    this.#paths = [...new Set(paths)].sort((one, other) => (sizes.get(other) ?? 0) - (sizes.get(one) ?? 0));
    const count = Math.min(MOST_GUESSES, this.#paths.length);
    this.#guesses = Array.from({ length: count }, (_, group) =>
      this.#paths.filter((_path, index) => index % count === group),
    );
  }

  allows(path: string): boolean {
    return !this.#blamed.has(path) && !this.#guess.includes(path);
  }

  /** Takes in the cause of a 422. False if leaving out suggestions would not help. */
  learn(cause: string): boolean {
    const sent = this.#paths.filter((path) => this.allows(path));
    if (sent.length === 0) return false;
    // One path can be the end of another.
    const [named] = sent.filter((path) => cause.includes(path)).sort((one, other) => other.length - one.length);
    const culprit = named ?? (ABOUT_SIZE.test(cause) ? sent[0] : undefined);
    if (culprit !== undefined) this.#blamed.add(culprit);
    // GitHub does not say which anchor is bad.
    else if (ABOUT_ANCHOR.test(cause)) this.#guess = this.#guesses.shift() ?? this.#paths;
    else return false;
    return true;
  }
}
