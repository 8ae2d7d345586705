// Public types lead here, so this file imports nothing of the compiler.
import { uniqueBy } from "../basics/collections.ts";
import { listSome } from "../text/words.ts";

/** What becomes of a member that has no case. */
export const FATES = ["nothing-runs", "fallback", "default-throws", "else-throws", "later-throw"] as const;
export type Fate = (typeof FATES)[number];

/** The end of a sentence such as "It has no case for `count` members, so …". */
export function describeFate(fate: Fate, count: number): string {
  return {
    "nothing-runs": `nothing runs for ${count === 1 ? "it" : "them"}`,
    fallback: `${count === 1 ? "it takes" : "they take"} the fallback`,
    "default-throws": "the default throws",
    "else-throws": "the `else` throws",
    "later-throw": "the code that follows throws",
  }[fate];
}

export const noCaseFor = (subject: string, members: readonly string[]): string =>
  `\`${subject}\` has no case for ${listSome(members, 8)}`;

/** The one sentence of a message that names lines. One place in each file is enough to find the rest. */
export function describeCause(count: number, addedAt: readonly { file: string; line: number }[]): string {
  const places = uniqueBy(addedAt, ({ file }) => file).map(({ file, line }) => `${file}:${line}`);
  return `This change adds ${count === 1 ? "it" : "them"}${places.length > 0 ? ` at ${listSome(places, 3)}` : ""}.`;
}
