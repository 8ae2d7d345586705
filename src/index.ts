import { assertNever } from "../transforms/assert-never.ts";
import { neverReturn } from "../transforms/never-return.ts";
import type { Finding, Result } from "./engine/result/result.ts";
import { Session as Engine } from "./engine/session.ts";
import type { WriteOutcome } from "./files/file-change.ts";
import { obstacleTo, writeChanges } from "./files/write.ts";
import type { Options } from "./options/options.ts";
import { resolveSettings } from "./options/settings.ts";

export type { Finding, Result, Status, Summary } from "./engine/result/result.ts";
export type { Config, DefaultsMode, TransformName } from "./options/schema.ts";
export type { Options } from "./options/options.ts";
export type { Edit } from "./text/edits.ts";
export { type FileError, UsageError } from "./basics/errors.ts";
export type { Encoding, FileChange, WriteOutcome } from "./files/file-change.ts";

export interface Session {
  result: Result;
  /** Compiles just these fixes together, without the others. Gives those that fail, each with its error. */
  prove(fixes: readonly Finding[]): Promise<Map<Finding, string>>;
}

/** Analyses, and keeps the compiler running while `use` has further questions. Writes nothing. */
export async function withSession<Value>(
  options: Options,
  use: (session: Session) => Value | Promise<Value>,
): Promise<Value> {
  const engine = new Engine([neverReturn, assertNever], resolveSettings(options));
  try {
    return await use({ result: engine.analyze(), prove: async (fixes) => engine.prove(fixes) });
  } finally {
    engine.close();
  }
}

/** Finds and proves the fixes. Writes nothing. */
export function analyze(options: Options = {}): Promise<Result> {
  return withSession(options, ({ result }) => result);
}

/** Like `analyze`, but a file that cannot be written becomes an error, and the rest is proved without it. */
export async function analyzeForWriting(options: Options = {}): Promise<Result> {
  const result = await analyze(options);
  const blocked = result.changes.flatMap((change) => {
    const obstacle = obstacleTo(result.root, change);
    return obstacle === undefined ? [] : [{ change, message: `cannot be written: ${obstacle}` }];
  });
  if (blocked.length === 0) return result;

  const files = new Set(blocked.map(({ change }) => change.file));
  const rest = await analyzeForWriting({
    ...options,
    createFiles: options.createFiles !== false && blocked.every(({ change }) => change.before !== undefined),
    shouldFix: (file, ...lines) => !files.has(file) && (options.shouldFix?.(file, ...lines) ?? true),
  });
  return {
    ...rest,
    errors: [...blocked.map(({ change, message }) => ({ file: change.file, message })), ...rest.errors],
  };
}

/** Writes a result's changes: all of them, or none if one cannot be. */
export async function write({ root, changes }: Result): Promise<WriteOutcome> {
  return writeChanges(root, changes);
}
