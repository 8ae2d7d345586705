import { UsageError } from "../../basics/errors.ts";

/** Ends a run with `--verify` before it has a result. */
export class Stopped extends UsageError {
  /** The end of the command's output, where that explains it. */
  readonly output: string;
  readonly exitCode: number;

  constructor(message: string, output = "", exitCode = 2) {
    super(message);
    this.output = output;
    this.exitCode = exitCode;
  }
}
