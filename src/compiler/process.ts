import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { API, type APIRequestGenerator } from "typescript/sync";
import { once } from "../basics/collections.ts";
import { UsageError } from "../basics/errors.ts";
import { BlockingPipes } from "./pipes.ts";
import { ConcurrentTransport, type Pending } from "./transport.ts";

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
  /** Starts a slow request early, beside others. */
  start<Value>(requests: APIRequestGenerator<Value>): Pending<Value>;
  /** Asks for a tree early, for the ordinary call that follows. */
  prefetch(requests: APIRequestGenerator): void;
  /** Waits until the requests that were started have made the condition true. */
  waitUntil(condition: () => boolean): void;
  /** How many checks are worth running at once. */
  lanes: number;
  stop(): void;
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
  if (process.platform === "win32" || process.env["NEVER_CODEMOD_STOCK_CLIENT"]) return stockClient(cwd, tsserverPath);

  const isCaseSensitive = !fs.existsSync(
    path.join(path.dirname(tsserverPath), path.basename(tsserverPath).toUpperCase()),
  );
  const cores = os.availableParallelism();
  // With every thread at work on a lane, each small request would wait some milliseconds to be read.
  const env = cores <= MAX_LANES ? { GOMAXPROCS: String(cores + 2), ...process.env } : process.env;
  const args = ["--api", "--async", "--cwd", cwd, `--useCaseSensitiveFileNames=${isCaseSensitive}`];
  const transport = new ConcurrentTransport(new BlockingPipes(tsserverPath, args, env));
  return {
    api: new API({ transport }),
    start: (requests) => transport.start(requests),
    prefetch: (requests) => transport.prefetch(requests),
    waitUntil: (condition) => transport.waitUntil(condition),
    lanes: Math.min(cores, MAX_LANES),
    stop: () => transport.close(),
  };
}

/** It runs one request at a time, so a started one waits until its result is needed. */
function stockClient(cwd: string, tsserverPath: string): Compiler {
  const api = new API({ cwd, tsserverPath });
  const start = <Value>(requests: APIRequestGenerator<Value>): Pending<Value> => ({
    isDone: () => true,
    result: once(() => api.batch(requests)[0]),
  });
  const stop = (): void => {
    try {
      api.close();
    } catch {
      // It frees its snapshots first, which fails if the compiler has died.
    }
  };
  return { api, start, prefetch: () => {}, waitUntil: () => {}, lanes: 1, stop };
}

/** If an error means that the compiler has died or panicked, its first line. The clients report that as a broken pipe. */
export function compilerFailureIn(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof UsageError) return undefined;
  return /\bEOF\b|EPIPE|ECONNRESET|child process|^panic/i.test(error.message)
    ? error.message.split("\n")[0]
    : undefined;
}
