import type { Config } from "../../index.ts";
import type { Fate } from "../../switches/fate.ts";
import type { LineOnGitHub } from "../change/places.ts";
import type { ListingReason } from "./anchor.ts";
import type { Suggestion } from "./suggestions.ts";

/** The job that a review comes from. */
export interface Author {
  name: string;
  /** Its working directory in the repository. */
  directory: string;
  config: Config;
  /** The commit that the change is aimed at. A review file does not carry it. */
  baseSha?: string;
}

/** A finding as plain data, which holds no sentence. */
export interface FindingData {
  path: string;
  line: number;
  /** A hash that tells it from the others of its file. */
  key: string;
  /** For a problem: the key that earlier releases gave it, which changed with its members. */
  formerKey?: string;
  /** A hash of its code, by which it is known after a move to another file. */
  code: string;
  transform: string;
  /** The review files of earlier releases have none. */
  reason?: string;
  label: string;
  members: string[];
  changesBehavior: boolean;
  fate?: Fate;
  /** Set for a problem that fails the job, and for a hint, which stands among the problems. */
  severity?: "failure" | "hint";
  /** For a problem: the line of the diff that gets a comment. */
  anchor?: { path: string; line: number };
  /** For a fix: the lines that it removes and adds, each with its sign. */
  diff?: string[];
  listedFor?: ListingReason;
}

export interface Remark extends FindingData, LineOnGitHub {
  markdown: string;
}

export interface Review<Entry = Remark> {
  author: Author;
  suggestions: Suggestion<Entry>[];
  /** Fixes that go without a suggestion. */
  listed: Entry[];
  /** The hints too. */
  problems: Entry[];
  /** How many fixes compile only after another is accepted. */
  waiting: number;
}

export const pathOfSuggestion = ({ fixes }: Suggestion<FindingData>): string => fixes[0]?.path ?? "";

export const suggestedIn = <Entry>({ suggestions }: Review<Entry>): Entry[] =>
  suggestions.flatMap(({ fixes }) => fixes);

/** The review with only some of its suggestions. The fixes of the others are listed. */
export function keeping<Entry extends FindingData>(
  review: Review<Entry>,
  reason: ListingReason,
  isKept: (suggestion: Suggestion<Entry>, index: number) => boolean,
): Review<Entry> {
  const suggestions = review.suggestions.filter(isKept);
  const dropped = review.suggestions.filter((suggestion) => !suggestions.includes(suggestion));
  return {
    ...review,
    suggestions,
    listed: [...dropped.flatMap(({ fixes }) => fixes.map((fix) => ({ ...fix, listedFor: reason }))), ...review.listed],
  };
}

export function mapEntries<From, To>(review: Review<From>, convert: (entry: From) => To): Review<To> {
  const { author, suggestions, listed, problems, waiting } = review;
  return {
    author,
    suggestions: suggestions.map((suggestion) => ({ ...suggestion, fixes: suggestion.fixes.map(convert) })),
    listed: listed.map(convert),
    problems: problems.map(convert),
    waiting,
  };
}
