import { UsageError } from "../../basics/errors.ts";
import { printStep, showProgress } from "../terminal.ts";

/** A terminal counts every second. A log gets a line after so many, and again whenever the time has doubled. */
const FIRST_LINE_SECONDS = 5;

/** The value of `--verify-timeout`, in seconds. */
export function readTimeLimit(text: string | undefined, command: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (command === undefined) throw new UsageError("--verify-timeout needs --verify, whose command it limits.");
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`--verify-timeout takes a number of seconds above 0, such as 300, not "${text}".`);
}

/** Shows on stderr that a run of the command is still awaited, until it ends. */
export async function showWaiting<Value>(run: Promise<Value>, timeLimit: number | undefined): Promise<Value> {
  const start = performance.now();
  const limit = timeLimit === undefined ? "no --verify-timeout" : `limit ${timeLimit} s`;
  let nextLine = FIRST_LINE_SECONDS;
  const timer = setInterval(() => {
    const seconds = Math.round((performance.now() - start) / 1000);
    const status = `verify: waiting for the command (${seconds} s, ${limit})`;
    if (process.stderr.isTTY && process.env["TERM"] !== "dumb") showProgress(status);
    else if (seconds >= nextLine) {
      printStep(status);
      nextLine = 2 * seconds;
    }
  }, 1000);
  try {
    return await run;
  } finally {
    clearInterval(timer);
    showProgress();
  }
}
