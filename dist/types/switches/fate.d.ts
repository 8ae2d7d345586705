/** What becomes of a member that has no case. */
export declare const FATES: readonly ["nothing-runs", "fallback", "default-throws", "else-throws", "later-throw"];
export type Fate = (typeof FATES)[number];
/** The end of a sentence such as "It has no case for `count` members, so …". */
export declare function describeFate(fate: Fate, count: number): string;
export declare const noCaseFor: (subject: string, members: readonly string[]) => string;
/** The one sentence of a message that names lines. One place in each file is enough to find the rest. */
export declare function describeCause(count: number, addedAt: readonly {
    file: string;
    line: number;
}[]): string;
