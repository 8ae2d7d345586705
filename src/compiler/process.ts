import { createRequire } from "node:module";
import path from "node:path";
import { API } from "typescript/sync";
import { UsageError } from "../basics/errors.ts";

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
  const api = new API({ cwd, tsserverPath });
  const stop = (): void => {
    try {
      api.close();
    } catch {
      // It frees its snapshots first, which fails if the compiler has died.
    }
  };
  return { api, stop };
}

/** If an error means that the compiler has died or panicked, its first line. The client reports that as a broken pipe. */
function compilerFailureIn(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof UsageError) return undefined;
  return /\bEOF\b|EPIPE|ECONNRESET|child process|^panic/i.test(error.message)
    ? error.message.split("\n")[0]
    : undefined;
}

/** The compiler has died twice over the same work. */
export class CompilerDied extends UsageError {
  readonly failure: string;

  constructor(failure: string) {
    super(`The TypeScript compiler stopped unexpectedly (${failure}). No file was written.`);
    this.failure = failure;
  }
}

/** Keeps a compiler running: one that dies is started again, and its work is redone once. */
export class Supervisor {
  readonly #start: () => Compiler;
  #compiler: Compiler | undefined;

  constructor(start: () => Compiler) {
    this.#start = start;
  }

  run<Value>(work: (compiler: Compiler) => Value, retries = 1): Value {
    try {
      return work((this.#compiler ??= this.#start()));
    } catch (error) {
      const failure = compilerFailureIn(error);
      if (failure === undefined) throw error;
      this.stop();
      if (retries === 0) throw new CompilerDied(failure);
      return this.run(work, retries - 1);
    }
  }

  stop(): void {
    const compiler = this.#compiler;
    this.#compiler = undefined;
    compiler?.stop();
  }
}
