import { type Fate } from "../../switches/fate.js";
/** The surest first. */
export declare const HINT_KINDS: readonly ["list", "table", "tests", "branches", "copy", "most-branches", "removed-case"];
export type HintKind = (typeof HINT_KINDS)[number];
/** Where the change adds a member. */
export interface MemberOrigin {
    member: string;
    file: string;
    line: number;
    column: number;
}
/** A place that a change may have left behind. It fails nobody, since it may be meant. */
export interface Hint {
    file: string;
    line: number;
    column: number;
    /** Names the place in a way that outlasts shifting lines. */
    label: string;
    kind: HintKind;
    /** The members that it lacks. */
    members: readonly string[];
    message: string;
    /** For a switch, a chain or a `?:`: what becomes of them, if that is known. */
    fate?: Fate;
    addedAt: readonly MemberOrigin[];
}
/** `name` is the list, the table or the tested value, as code. */
export declare function describeHint(kind: HintKind, name: string, members: readonly string[], fate: Fate | undefined): string;
