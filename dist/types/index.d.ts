import type { Finding, Result } from "./engine/result.js";
import type { Options } from "./options/options.js";
import type { WriteOutcome } from "./text/file-change.js";
export type { Finding, Result, Status, Summary } from "./engine/result.js";
export type { Config, DefaultsMode, TransformName } from "./options/schema.js";
export type { Options } from "./options/options.js";
export type { Edit } from "./text/edits.js";
export { type FileError, UsageError } from "./text/errors.js";
export type { Encoding, FileChange, WriteOutcome } from "./text/file-change.js";
export interface Session {
    result: Result;
    /** Compiles just these fixes together, without the others. Gives those that fail, each with its error. */
    prove(fixes: readonly Finding[]): Promise<Map<Finding, string>>;
}
/** Analyses, and keeps the compiler running while `use` has further questions. Writes nothing. */
export declare function withSession<Value>(options: Options, use: (session: Session) => Value | Promise<Value>): Promise<Value>;
/** Finds and proves the fixes. Writes nothing. */
export declare function analyze(options?: Options): Promise<Result>;
/** Like `analyze`, but a file that cannot be written becomes an error, and the rest is proved without it. */
export declare function analyzeForWriting(options?: Options): Promise<Result>;
/** Writes a result's changes: all of them, or none if one cannot be. */
export declare function write({ root, changes }: Result): Promise<WriteOutcome>;
