import { UsageError } from "../basics/errors.ts";
import type { JsonObject } from "../basics/json.ts";

export const TRANSFORM_NAMES = ["never-return", "assert-never", "prune"] as const;
export const DEFAULTS_MODES = ["auto", "throw", "preserve"] as const;
export const PROOF_MODES = ["full", "native"] as const;
export const FAIL_ON = ["never", "problem", "fix", "any"] as const;
export const FORMATS = ["pretty", "patch", "json", "sarif", "markdown"] as const;

export type TransformName = (typeof TRANSFORM_NAMES)[number];
export type DefaultsMode = (typeof DEFAULTS_MODES)[number];
export type ProofMode = (typeof PROOF_MODES)[number];
export type CompleteLimit = number | "all";
export type FailOn = (typeof FAIL_ON)[number];
export type Format = (typeof FORMATS)[number];

/** What flags, the config file, the Action's inputs and jscodeshift's options can all say. */
export interface Config {
  /** Files or directories to change. Default: the working directory. */
  paths?: readonly string[];
  /** Use these tsconfigs instead of searching for them. */
  project?: readonly string[];
  /** Globs of files to leave out. */
  exclude?: readonly string[];
  /** A git ref. Finds the switches that the change since then leaves behind, and looks for fixes in its files only. */
  since?: string;
  /** False to look for problems alone, and prove nothing. */
  fixes?: boolean;
  /** False to give no hints about the lists, tables and tests that a change may leave behind. */
  hints?: boolean;
  /** Which findings fail the command line and the Action. Default: `never`. */
  failOn?: FailOn;
  only?: TransformName;
  /** What becomes of default branches. Default: `auto`. */
  defaults?: DefaultsMode;
  /** Also rewrite placeholders, and methods that are part of a contract. */
  allFunctions?: boolean;
  /** Also close the switches that leave out a few members of a union. */
  complete?: boolean;
  /** How many members `complete` may name in a switch that leaves out more than it handles. Default: 10. */
  completeLimit?: CompleteLimit;
  /** Also remove what follows a failing call only to quiet the compiler. */
  prune?: boolean;
  /** `MODULE#NAME`, or `none`. */
  helper?: string;
  /** `full`, the default: the project's own TypeScript 4.x to 6.x confirms the result. `native`: version 7 alone. */
  proof?: ProofMode;
  /** Only the command line reads this and the next two. */
  format?: Format;
  explain?: boolean;
  check?: boolean;
}

/** A kind of value: its JSON schema, and how it is read. */
interface Kind<Value> {
  schema: JsonObject;
  expected: string;
  read(value: unknown): Value | undefined;
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const TEXT_SCHEMA = { type: "string", minLength: 1 };
const HELPER_PATTERN = String.raw`^(none|.+#[A-Za-z_$][\w$]*)$`;

const flag: Kind<boolean> = {
  schema: { type: "boolean" },
  expected: "true or false",
  read: (value) => (typeof value === "boolean" ? value : undefined),
};
const text: Kind<string> = {
  schema: TEXT_SCHEMA,
  expected: "a string that is not empty",
  read: (value) => (isText(value) ? value : undefined),
};
const list: Kind<readonly string[]> = {
  schema: { anyOf: [TEXT_SCHEMA, { type: "array", items: TEXT_SCHEMA }] },
  expected: "a string or a list of strings",
  read: (value) => (isText(value) ? [value] : Array.isArray(value) && value.every(isText) ? value : undefined),
};
const helper: Kind<string> = {
  schema: { type: "string", pattern: HELPER_PATTERN },
  expected: 'MODULE#NAME or "none"',
  read: (value) => (isText(value) && new RegExp(HELPER_PATTERN).test(value) ? value : undefined),
};
const limit: Kind<CompleteLimit> = {
  schema: { anyOf: [{ type: "integer", minimum: 0 }, { const: "all" }] },
  expected: 'a whole number or "all"',
  read(value) {
    if (value === "all") return value;
    // Flags and the Action's inputs arrive as text.
    const count = isText(value) && /^\d+$/.test(value) ? Number(value) : value;
    return typeof count === "number" && Number.isInteger(count) && count >= 0 ? count : undefined;
  },
};

export function oneOf<Choice extends string>(choices: readonly Choice[]): Kind<Choice> {
  return {
    schema: { enum: choices },
    expected: `one of ${choices.join(", ")}`,
    read: (value) => choices.find((choice) => choice === value),
  };
}

type Values = Required<Config>;

const OPTIONS: { [Key in keyof Values]: [kind: Kind<Values[Key]>, description: string] } = {
  paths: [list, "Files or directories to change."],
  project: [list, "Use these tsconfigs instead of searching for them."],
  exclude: [list, "Globs of files to leave out."],
  since: [text, "Compare with the merge base of this git ref, and look for fixes in the changed files only."],
  fixes: [flag, "Set to false to look for problems alone, and prove nothing."],
  hints: [flag, "Set to false to get no hints about lists, tables and tests that lack a new member."],
  failOn: [oneOf(FAIL_ON), "Which findings fail the run. With a change to compare, only the problems that it causes."],
  only: [oneOf(TRANSFORM_NAMES), "Run one transform."],
  defaults: [oneOf(DEFAULTS_MODES), "What becomes of default branches."],
  allFunctions: [flag, "Also rewrite placeholders, and methods that are part of a contract."],
  complete: [flag, "Also close the switches that leave out a few members of a union."],
  completeLimit: [limit, "How many members complete may name in a switch that leaves out more than it handles."],
  prune: [flag, "Also remove what follows a failing call only to quiet the compiler."],
  helper: [helper, "The helper to call, as MODULE#NAME, or none."],
  proof: [oneOf(PROOF_MODES), "Whether the project's own TypeScript confirms the result (full), or not (native)."],
  format: [oneOf(FORMATS), "The command line's output format."],
  explain: [flag, "List what was skipped, and why."],
  check: [flag, "Exit with 1 if there is a fix or a problem."],
};

const isKey = (key: string): key is keyof Values => Object.hasOwn(OPTIONS, key);
const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

export const OPTION_KEYS = Object.keys(OPTIONS);

export function isOptionName(name: string): boolean {
  return isKey(camelCase(name));
}

export function readValue<Value>(kind: Kind<Value>, value: unknown, label: string): Value {
  const read = kind.read(value);
  if (read === undefined) throw new UsageError(`${label} must be ${kind.expected}, not ${JSON.stringify(value)}.`);
  return read;
}

/** Takes the options out of loose values, named as in the config file or as flags. `label` names one in a message. */
export function readConfig(values: object, label: (name: string) => string): Config {
  const config: Partial<Values> = {};
  const set = <Key extends keyof Values>(
    key: Key,
    [kind]: (typeof OPTIONS)[Key],
    value: unknown,
    name: string,
  ): void => {
    config[key] = readValue(kind, value, label(name));
  };
  for (const [name, value] of Object.entries(values)) {
    const key = camelCase(name);
    if (isKey(key) && value !== undefined) set(key, OPTIONS[key], value, name);
  }
  return config;
}

export function jsonSchema(): JsonObject {
  const properties = Object.entries(OPTIONS).map(([key, [kind, description]]) => [
    key,
    { description, ...kind.schema },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "never-codemod configuration",
    type: "object",
    additionalProperties: false,
    properties: { $schema: { type: "string" }, ...Object.fromEntries(properties) },
  };
}
