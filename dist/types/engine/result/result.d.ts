import type { FileError } from "../../basics/errors.js";
import type { FileChange } from "../../files/file-change.js";
import type { TransformName } from "../../options/schema.js";
import type { Fate } from "../../switches/fate.js";
import type { Edit } from "../../text/edits.js";
import type { Hint, MemberOrigin } from "./hint.js";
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
    /** For a fix: whether it makes a switch checked that was not. */
    closesSwitch?: boolean;
    /** The members without a case: for `missing-members`, and for a fix that declares a gap before a throw deliberate. */
    members?: readonly string[];
    /** For `missing-members`: what becomes of them. */
    fate?: Fate;
    /** Set where `--complete` would offer a fix. */
    completable?: boolean;
    /** Set on a problem that was not there before the change. */
    causedByChange?: true;
    /** For the missing members of such a problem: where the change adds each, as far as that can be found. */
    addedAt?: readonly MemberOrigin[];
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
    switches: SwitchCounts;
    /** The versions of the compilers that proved the result, such as `["7.1.2", "5.8.3"]`. */
    provedBy: string[];
}
/** A `switch` is checked if a new member of its type would give a compile error there. */
export interface SwitchCounts {
    /** The `switch` statements over a union or an enum. */
    finite: number;
    checkedBefore: number;
    /** With every fix applied. */
    checkedAfter: number;
}
/** What a summary says that the findings do not. */
export type RunFacts = Pick<Summary, "switches" | "provedBy">;
export interface Result {
    /** The working directory, with links resolved. */
    root: string;
    /** The files that were selected. */
    files: string[];
    findings: Finding[];
    /** The places that a change may have left behind, the surest first. */
    hints: Hint[];
    /** Every fix applied. */
    changes: FileChange[];
    errors: FileError[];
    /** Limits of this run that its user should know. */
    notes: string[];
    summary: Summary;
    /** Set if a change was compared with its base. */
    comparison?: {
        /** What could not be compared although the change may bear on it. With `failOn`, that fails the run. */
        unjudged: FileError[];
        /** What was not compared and fails nobody. Each is among the notes too. */
        uncompared: string[];
        /** How many changed files the compiler has read on both sides. */
        filesCompared: number;
    };
    /** Set if no fix was looked for. */
    problemsOnly?: true;
}
export declare const FALLBACK_KEPT = "fallback-kept";
export declare function summarize(findings: readonly Finding[], filesChanged: number, filesExamined: number, { switches, provedBy }?: Partial<RunFacts>): Summary;
