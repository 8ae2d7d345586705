import type { Result } from "./engine/result/result.js";
import type { WriteOutcome } from "./files/file-change.js";
import type { Options } from "./options/options.js";
export { type Session, withSession } from "./analysis.js";
export type { Finding, Result, Status, Summary, SwitchCounts } from "./engine/result/result.js";
export type { CompleteLimit, Config, DefaultsMode, FailOn, ProofMode, TransformName } from "./options/schema.js";
export type { Hint, HintKind, MemberOrigin } from "./engine/result/hint.js";
export type { Fate } from "./switches/fate.js";
export type { Options } from "./options/options.js";
export type { Edit } from "./text/edits.js";
export { type FileError, UsageError } from "./basics/errors.js";
export type { Encoding, FileChange, WriteOutcome } from "./files/file-change.js";
/** Finds and proves the fixes. Writes nothing. */
export declare function analyze(options?: Options): Promise<Result>;
/** Like `analyze`, but a file that cannot be written becomes an error, and the rest is proved without it. */
export declare function analyzeForWriting(options?: Options): Promise<Result>;
/** Writes a result's changes: all of them, or none if one cannot be. */
export declare function write({ root, changes }: Result): Promise<WriteOutcome>;
