import type { FileError } from "../../basics/errors.js";
import type { FileChange } from "../../files/file-change.js";
import type { TransformName } from "../../options/schema.js";
import type { Edit } from "../../text/edits.js";
export type Status = "fix" | "withheld" | "problem" | "skipped";
/** Paths are relative to the working directory. Positions refer to the files as they were found. */
export interface Finding {
    transform: TransformName;
    file: string;
    line: number;
    column: number;
    endLine: number;
    /** Names the function or switch in a way that outlasts shifting lines, such as `size: switch (kind)`. */
    label: string;
    status: Status;
    /** A stable id. The docs of each transform list them. */
    reason: string;
    message: string;
    /** For a fix. An edit that several fixes share is listed with each, and made once. */
    edits?: readonly Edit[];
    /** For a fix: whether it changes what happens to a value outside its type. */
    changesBehavior?: boolean;
    /** For a problem: the members that are not handled. */
    members?: readonly string[];
    /** Set where `--complete` would offer a fix. */
    completable?: boolean;
}
export interface Summary {
    filesExamined: number;
    filesChanged: number;
    fixes: number;
    withheld: number;
    problems: number;
    skipped: number;
    /** Fixes that added a guard and kept a fallback. */
    fallbacksKept: number;
    /** Switches that `--complete` would close. */
    completable: number;
}
export interface Result {
    /** The working directory, with links resolved. */
    root: string;
    /** The files that were selected. */
    files: string[];
    findings: Finding[];
    /** Every fix applied. */
    changes: FileChange[];
    errors: FileError[];
    /** Limits of this run that its user should know. */
    notes: string[];
    summary: Summary;
}
export declare const FALLBACK_KEPT = "fallback-kept";
export declare function summarize(findings: readonly Finding[], filesChanged: number, filesExamined: number): Summary;
