import { UsageError } from "../basics/errors.ts";
import { type Compiler, compilerFailureIn } from "./process.ts";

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
