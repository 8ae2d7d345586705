import { withSession, withSessionForWriting } from "./analysis.ts";
import type { Result } from "./engine/result/result.ts";
import type { WriteOutcome } from "./files/file-change.ts";
import { writeChanges } from "./files/write.ts";
import type { Options } from "./options/options.ts";

export { type Session, withSession } from "./analysis.ts";
export type { Finding, Result, Status, Summary, SwitchCounts } from "./engine/result/result.ts";
export type { CompleteLimit, Config, DefaultsMode, FailOn, ProofMode, TransformName } from "./options/schema.ts";
export type { Hint, HintKind, MemberOrigin } from "./engine/result/hint.ts";
export type { Fate } from "./switches/fate.ts";
export type { Options } from "./options/options.ts";
export type { Edit } from "./text/edits.ts";
export { type FileError, UsageError } from "./basics/errors.ts";
export type { Encoding, FileChange, WriteOutcome } from "./files/file-change.ts";

/** Finds and proves the fixes. Writes nothing. */
export function analyze(options: Options = {}): Promise<Result> {
  return withSession(options, ({ result }) => result);
}

/** Like `analyze`, but a file that cannot be written becomes an error, and the rest is proved without it. */
export function analyzeForWriting(options: Options = {}): Promise<Result> {
  return withSessionForWriting(options, ({ result }) => result);
}

/** Writes a result's changes: all of them, or none if one cannot be. */
export async function write({ root, changes }: Result): Promise<WriteOutcome> {
  return writeChanges(root, changes);
}
