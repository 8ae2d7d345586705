import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { API } from "typescript/sync";
import { UsageError } from "../text/errors.ts";
import { PipelinedTransport } from "./transport.ts";

/** As in `tsc`: each further checker repeats work, and costs memory. */
const MAX_LANES = 4;

export const COMPILER_PACKAGE = `@typescript/typescript-${process.platform}-${process.arch}`;

export function executableIn(packageDirectory: string): string {
  return path.join(packageDirectory, "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
}

/** The native compiler that was installed with our own `typescript`, whichever one the user has. */
export function installedCompiler(): { directory: string; version: string } | undefined {
  try {
    const fromTypeScript = createRequire(createRequire(import.meta.url).resolve("typescript/package.json"));
    const manifest = fromTypeScript.resolve(`${COMPILER_PACKAGE}/package.json`);
    const { version }: { version: string } = fromTypeScript(manifest);
    return { directory: path.dirname(manifest), version };
  } catch {
    return undefined;
  }
}

export interface Compiler {
  api: API;
  /** Starts a slow request early, beside others, and tells later whether it is done. The same call gets the answer. */
  sendAhead(ask: () => unknown): () => boolean;
  /** Waits until the requests that were sent ahead have made the condition true. */
  waitUntil(condition: () => boolean): void;
  /** How many checks are worth running at once. */
  lanes: number;
}

export function startCompiler(cwd: string, executable: string | undefined): Compiler {
  const installed = executable === undefined ? installedCompiler() : undefined;
  const tsserverPath = installed ? executableIn(installed.directory) : executable;
  if (tsserverPath === undefined) {
    throw new UsageError(
      `The native compiler, ${COMPILER_PACKAGE}, is not installed. Install never-codemod again, with optional dependencies.`,
    );
  }
  // Pipes on Windows have no descriptors to block on.
  if (process.platform === "win32") {
    return { api: new API({ cwd, tsserverPath }), sendAhead: () => () => true, waitUntil: () => {}, lanes: 1 };
  }

  const isCaseSensitive = !fs.existsSync(
    path.join(path.dirname(tsserverPath), path.basename(tsserverPath).toUpperCase()),
  );
  const cores = os.availableParallelism();
  // With every thread at work on a lane, each small request would wait some milliseconds to be read.
  const env = cores <= MAX_LANES ? { GOMAXPROCS: String(cores + 2), ...process.env } : process.env;
  const args = ["--cwd", cwd, `--useCaseSensitiveFileNames=${isCaseSensitive}`];
  const transport = new PipelinedTransport(tsserverPath, args, env);
  return {
    api: new API({ transport }),
    sendAhead: (ask) => transport.sendAhead(ask),
    waitUntil: (condition) => transport.waitUntil(condition),
    lanes: Math.min(cores, MAX_LANES),
  };
}

/** The client reports a dead process as a broken pipe, which would mean nothing to users. */
export function explainCompilerFailure(error: unknown): unknown {
  if (!(error instanceof Error) || !/EOF|EPIPE|ECONNRESET|child process|^panic/i.test(error.message)) return error;
  const cause = error.message.split("\n")[0];
  return new UsageError(`The TypeScript compiler stopped unexpectedly (${cause}). No file was written.`);
}
