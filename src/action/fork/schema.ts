import { MOST_SUGGESTIONS } from "../inputs.ts";
import type { Facts, Review } from "../review/review.ts";

// The workflow that reads a file may run a later release than the one that wrote it, so version 1 has to stay readable.
export const VERSION = 1;

export const MOST_BYTES = 2 ** 20;
export const MOST_ENTRIES = 200;
export const MOST_MEMBERS = 13;
export const LONGEST_NAME = 200;

export interface ReviewFile extends Review<Facts> {
  version: typeof VERSION;
  /** The commit that the review is for. */
  head: string;
  /** The branch that the pull request was aimed at, or empty. */
  base: string;
}

const record = (properties: object): object => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const list = (items: object, maxItems: number, minItems = 0): object => ({ type: "array", items, minItems, maxItems });
const matching = (pattern: RegExp): object => ({ type: "string", pattern: pattern.source });
const whole = (minimum: number): object => ({ type: "integer", minimum, maximum: 10_000_000 });

const NAME = { type: "string", maxLength: LONGEST_NAME };
const PATH = { type: "string", maxLength: 4096 };
const HASH = matching(/^[0-9a-f]{10}$/);

const FACTS = record({
  path: PATH,
  line: whole(1),
  key: HASH,
  code: HASH,
  transform: matching(/^[a-z-]{1,40}$/),
  label: NAME,
  members: list(NAME, MOST_MEMBERS),
  changesBehavior: { type: "boolean" },
});

const SUGGESTION = record({
  first: whole(1),
  last: whole(1),
  lines: list(matching(/^[^\r\n]*$/), 50_000),
  fixes: list(FACTS, MOST_ENTRIES, 1),
});

export const SCHEMA = record({
  version: { const: VERSION },
  head: matching(/^[0-9a-f]{40,64}$/),
  base: PATH,
  author: record({ name: NAME, directory: PATH, config: { type: "object" } }),
  suggestions: list(SUGGESTION, MOST_SUGGESTIONS),
  listed: list(FACTS, MOST_ENTRIES),
  problems: list(FACTS, MOST_ENTRIES),
  waiting: whole(0),
});
