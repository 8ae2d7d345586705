import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { describeError, UsageError } from "../../basics/errors.ts";
import { INTERRUPTS, printStep, showProgress } from "../terminal.ts";
import { OutputTail } from "./output-tail.ts";
import { IS_WINDOWS, signallerOf } from "./process-tree.ts";

export interface CommandResult {
  passed: boolean;
  /** The end of what the command printed. */
  output: string;
}

/** How long the command's processes get to end by themselves. */
const GRACE_MS = 2000;
/** Node fires a timer at once if it is set for longer, which is nearly 25 days. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const OUT_OF_TIME = "out of time";
/**
 * A shell's exit codes for a program that is not executable, and for one that is not there. `cmd.exe` ends with 1 for
 * those, so there the run before any edit fails, and its output says why.
 */
const CANNOT_START: readonly number[] = IS_WINDOWS ? [] : [126, 127];
/** A shell reports a child's death as 128 plus the signal. Other high codes may be a count of failed tests. */
const FATAL = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGILL", "SIGABRT", "SIGBUS", "SIGKILL", "SIGSEGV", "SIGTERM"] as const;

/**
 * Runs the user's command through the shell, for at most `timeLimit` seconds. Throws if it gives no answer.
 * None of its processes outlives this.
 */
export async function runCommand(command: string, timeLimit: number | undefined): Promise<CommandResult> {
  const interrupted = new AbortController();
  const timer =
    timeLimit === undefined
      ? undefined
      : setTimeout(() => interrupted.abort(OUT_OF_TIME), Math.min(timeLimit * 1000, LONGEST_TIMER_MS));
  const listeners = INTERRUPTS.map((signal) => ({ signal, listener: (): void => interrupted.abort(signal) }));
  for (const { signal, listener } of listeners) process.on(signal, listener);
  const tail = new OutputTail();
  try {
    // A process group of its own lets us stop all that the shell starts.
    const child = spawn(command, { shell: true, detached: !IS_WINDOWS, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (chunk: string) => tail.add(chunk));
    }
    const closed = new Promise((resolve) => child.once("close", resolve));
    await Promise.race([once(child, "exit"), once(interrupted.signal, "abort")]);
    clearTimeout(timer);
    const signalAll = signallerOf(child);
    signalAll("SIGTERM");
    await Promise.race([closed, delay(GRACE_MS, undefined, { ref: false })]);
    signalAll("SIGKILL");
    // A daemon that has left the group may hold the pipes for ever.
    for (const stream of [child.stdout, child.stderr]) stream.destroy();

    const interrupt = INTERRUPTS.find((signal) => signal === interrupted.signal.reason);
    if (interrupt) throw new Stopped(`Interrupted by ${interrupt}.`, "", 128 + os.constants.signals[interrupt]);
    if (interrupted.signal.reason === OUT_OF_TIME) {
      const advice = "If it watches files, turn that off. If it needs longer, raise --verify-timeout.";
      throw new Stopped(`\`${command}\` did not end within ${timeLimit} s, and was stopped. ${advice}`, tail.text);
    }
    const crash = crashOf(child);
    if (crash) throw new Stopped(`\`${command}\` ${crash}.`, tail.text);
    return { passed: child.exitCode === 0, output: tail.text };
  } catch (error) {
    throw error instanceof Stopped ? error : new Stopped(`\`${command}\` could not start: ${describeError(error)}.`);
  } finally {
    clearTimeout(timer);
    for (const { signal, listener } of listeners) process.off(signal, listener);
  }
}

function crashOf({ exitCode, signalCode }: ChildProcess): string | undefined {
  if (exitCode !== null && CANNOT_START.includes(exitCode)) return `could not start (exit code ${exitCode})`;
  const signal = signalCode ?? FATAL.find((name) => exitCode === 128 + os.constants.signals[name]);
  return signal && `was killed by ${signal}`;
}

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
