import { assertNever } from "../transforms/assert-never.ts";
import { neverReturn } from "../transforms/never-return.ts";
import { prune } from "../transforms/prune.ts";
import type { FileError } from "./basics/errors.ts";
import { Engine } from "./engine/engine.ts";
import type { Finding, Result } from "./engine/result/result.ts";
import { obstacleToWriting } from "./files/write.ts";
import type { Options } from "./options/options.ts";
import { resolveSettings } from "./options/settings.ts";

export interface Session {
  result: Result;
  /** Compiles just these fixes together, without the others. Gives those that fail, each with its error. */
  prove: (fixes: readonly Finding[]) => Promise<Map<Finding, string>>;
}

/** Analyses, and keeps the compiler running while `use` has further questions. Writes nothing. */
export async function withSession<Value>(
  options: Options,
  use: (session: Session) => Value | Promise<Value>,
): Promise<Value> {
  const engine = new Engine([neverReturn, prune, assertNever], resolveSettings(options));
  try {
    return await use({ result: engine.analyze(), prove: async (fixes) => engine.prove(fixes) });
  } finally {
    engine.close();
  }
}

/** Like `withSession`, but a file that cannot be written becomes an error, and the rest is proved without it. */
export async function withSessionForWriting<Value>(
  options: Options,
  use: (session: Session) => Value | Promise<Value>,
  unwritable: readonly FileError[] = [],
): Promise<Value> {
  const attempt = await withSession(options, async (session) => {
    const { result } = session;
    const blocked = result.changes.flatMap((change) => {
      const obstacle = obstacleToWriting(result.root, change);
      return obstacle === undefined ? [] : [{ change, message: `cannot be written: ${obstacle}` }];
    });
    if (blocked.length > 0) return { blocked };
    return { value: await use({ ...session, result: { ...result, errors: [...unwritable, ...result.errors] } }) };
  });
  const { blocked } = attempt;
  if (!blocked) return attempt.value;

  const files = new Set(blocked.map(({ change }) => change.file));
  const narrowed: Options = {
    ...options,
    createFiles: options.createFiles !== false && blocked.every(({ change }) => change.before !== undefined),
    shouldFix: (file, ...lines) => !files.has(file) && (options.shouldFix?.(file, ...lines) ?? true),
  };
  const errors = blocked.map(({ change, message }) => ({ file: change.file, message }));
  return withSessionForWriting(narrowed, use, [...unwritable, ...errors]);
}
