import type { JsonObject } from "../basics/json.js";
export declare const TRANSFORM_NAMES: readonly ["never-return", "assert-never", "prune"];
export declare const DEFAULTS_MODES: readonly ["auto", "throw", "preserve"];
export declare const PROOF_MODES: readonly ["full", "native"];
export declare const FAIL_ON: readonly ["never", "problem", "fix", "any"];
export declare const FORMATS: readonly ["pretty", "patch", "json", "sarif", "markdown"];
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
export declare function oneOf<Choice extends string>(choices: readonly Choice[]): Kind<Choice>;
export declare const OPTION_KEYS: string[];
export declare function isOptionName(name: string): boolean;
export declare function readValue<Value>(kind: Kind<Value>, value: unknown, label: string): Value;
/** Takes the options out of loose values, named as in the config file or as flags. `label` names one in a message. */
export declare function readConfig(values: object, label: (name: string) => string): Config;
export declare function jsonSchema(): JsonObject;
export {};
