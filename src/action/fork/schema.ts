import { FATES } from "../../switches/fate.ts";
import { MOST_COMMENTS } from "../inputs.ts";
import { LISTING_REASONS } from "../review/anchor.ts";
import { LONGEST_DIFF_LINE, MOST_DIFF_LINES } from "../review/remarks.ts";
import type { FindingData, Review } from "../review/review.ts";
import type { StandingFixes } from "../review/standing-fixes.ts";

// The workflow that reads a file may run a later release than the one that wrote it, so version 1 has to stay readable.
export const FILE_VERSION = 1;

export const MOST_BYTES = 2 ** 20;
export const MOST_ENTRIES = 200;
export const MOST_MEMBERS = 13;
export const LONGEST_NAME = 200;

export interface ReviewFile extends Review<FindingData> {
  version: typeof FILE_VERSION;
  /** The commit that the review is for. */
  head: string;
  /** The branch that the pull request was aimed at, or empty. */
  base: string;
  /** Earlier releases write none, and it is left out where the file would be too large. */
  verdict?: StandingFixes;
  /** Whether its lists have all that stands. Those of earlier releases have only what is new. */
  isWhole?: boolean;
}

const record = (required: object, optional: object = {}): object => ({
  type: "object",
  properties: { ...required, ...optional },
  required: Object.keys(required),
  additionalProperties: false,
});
const arrayOf = (items: object, maxItems: number, minItems = 0): object => ({
  type: "array",
  items,
  minItems,
  maxItems,
});
const matching = (pattern: RegExp): object => ({ type: "string", pattern: pattern.source });
const integerFrom = (minimum: number): object => ({ type: "integer", minimum, maximum: 10_000_000 });

const NAME = { type: "string", maxLength: LONGEST_NAME };
const PATH = { type: "string", maxLength: 4096 };
const HASH = matching(/^[0-9a-f]{10}$/);
const WORD = matching(/^[a-z-]{1,40}$/);
const IDS = { type: "array", items: matching(/^[0-9a-f]{10}\.[0-9a-f]{10}$/) };

const FACTS = record(
  {
    path: PATH,
    line: integerFrom(1),
    key: HASH,
    code: HASH,
    transform: WORD,
    label: NAME,
    members: arrayOf(NAME, MOST_MEMBERS),
    changesBehavior: { type: "boolean" },
  },
  {
    reason: WORD,
    formerKey: HASH,
    severity: { enum: ["failure", "hint"] },
    fate: { enum: FATES },
    anchor: record({ path: PATH, line: integerFrom(1) }),
    diff: arrayOf({ type: "string", maxLength: LONGEST_DIFF_LINE }, MOST_DIFF_LINES),
    listedFor: { enum: Object.keys(LISTING_REASONS) },
  },
);

const SUGGESTION = record({
  first: integerFrom(1),
  last: integerFrom(1),
  lines: arrayOf(matching(/^[^\r\n]*$/), 50_000),
  fixes: arrayOf(FACTS, MOST_ENTRIES, 1),
});

const VERDICT = record({
  offers: {
    type: "array",
    items: record({ file: HASH, first: integerFrom(1), last: integerFrom(1), block: HASH, fixes: IDS }),
  },
  fixes: IDS,
  unjudged: { type: "array", items: HASH },
});

export const SCHEMA = record(
  {
    version: { const: FILE_VERSION },
    head: matching(/^[0-9a-f]{40,64}$/),
    base: PATH,
    author: record({ name: NAME, directory: PATH, config: { type: "object" } }),
    suggestions: arrayOf(SUGGESTION, MOST_COMMENTS),
    listed: arrayOf(FACTS, MOST_ENTRIES),
    problems: arrayOf(FACTS, MOST_ENTRIES),
    waiting: integerFrom(0),
  },
  { verdict: VERDICT, isWhole: { type: "boolean" } },
);
