import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { API, type APIRequestGenerator } from "typescript/sync";
import { UsageError } from "../basics/errors.ts";
import { BlockingPipes } from "./pipes.ts";
import { ParallelTransport } from "./transport.ts";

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
  /** Whether the programs in one batch work side by side. */
  isParallel: boolean;
  /** Lets the compiler encode trees before they are asked for. Takes `getSourceFile.gen` of each, in order. */
  expectTrees(requests: readonly APIRequestGenerator<unknown>[]): void;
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
  const needsStockClient = process.platform === "win32" || Boolean(process.env["NEVER_CODEMOD_STOCK_CLIENT"]);
  return (needsStockClient ? stockClient : parallelClient)(cwd, tsserverPath);
}

function stockClient(cwd: string, tsserverPath: string): Compiler {
  const api = new API({ cwd, tsserverPath });
  const stop = (): void => {
    try {
      api.close();
    } catch {
      // It frees its snapshots first, which fails if the compiler has died.
    }
  };
  return { api, isParallel: false, expectTrees: () => {}, stop };
}

function parallelClient(cwd: string, executable: string): Compiler {
  const isCaseSensitive = !fs.existsSync(path.join(path.dirname(executable), path.basename(executable).toUpperCase()));
  const args = ["--api", "--async", "--cwd", cwd, `--useCaseSensitiveFileNames=${isCaseSensitive}`];
  const transport = new ParallelTransport(new BlockingPipes(executable, args, process.env));
  return {
    api: new API({ transport }),
    isParallel: true,
    expectTrees: (requests) => transport.expectTrees(requests.flatMap(parametersOf)),
    stop: () => transport.close(),
  };
}

/** None if the client has the answer already. */
function parametersOf(request: APIRequestGenerator<unknown>): unknown[] {
  const first = request.next();
  return !first.done && "params" in first.value ? [first.value.params] : [];
}

/** If an error means that the compiler has died or panicked, its first line. The client reports that as a broken pipe. */
export function compilerFailureIn(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof UsageError) return undefined;
  return /\bEOF\b|EPIPE|ECONNRESET|child process|^panic/i.test(error.message)
    ? error.message.split("\n")[0]
    : undefined;
}
