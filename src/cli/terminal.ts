import os from "node:os";
import picocolors from "picocolors";
import type { Colors } from "picocolors/types.ts";
import { printable } from "../text/words.ts";

const CLEAR_LINE = "\r\u001b[2K";

export const INTERRUPTS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && Boolean(isWanted));
}

/** Shows one line on a terminal's stderr in place of the last. Without an activity it clears the line. */
export function showProgress(activity?: string): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env["TERM"] === "dumb") return;
  stderr.write(CLEAR_LINE + (activity === undefined ? "" : `${activity}…`.slice(0, (stderr.columns || 80) - 1)));
}

/** Progress that stays, for steps so slow that a log should show them too. */
export function printStep(step: string): void {
  showProgress();
  process.stderr.write(`${colorsFor(process.stderr).dim(step)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).red("error:")} ${printable(message)}\n`);
}

export function printWarning(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).yellow("warning:")} ${printable(message)}\n`);
}

/** `never-codemod | head` closes the pipe early, which is no fault. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE" || stream === process.stderr) return;
      printError(`The output could not be written: ${error.message}`);
      process.exitCode = 2;
    });
  }
}

/** From here on a signal lets the writes and the report finish, and shows in the exit code. */
export function finishDespiteSignals(): void {
  let code: number | undefined;
  for (const signal of INTERRUPTS) process.on(signal, () => void (code ??= 128 + os.constants.signals[signal]));
  process.once("exit", () => void (process.exitCode = code ?? process.exitCode));
}
