import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { describeError } from "../../basics/errors.ts";
import { INTERRUPTS } from "../terminal.ts";
import { OutputTail } from "./output-tail.ts";
import { Stopped } from "./stopped.ts";

export interface Answer {
  passed: boolean;
  /** The end of what the command printed. */
  output: string;
}

/** How long the command's processes get to end by themselves. */
const GRACE_MS = 2000;
const IS_WINDOWS = process.platform === "win32";
/** A shell's exit codes for a program that is not executable, and for one that is not there. */
const CANNOT_START = IS_WINDOWS ? [9009] : [126, 127];
/** A shell reports a child's death as 128 plus the signal. Other high codes may be a count of failed tests. */
const FATAL = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGILL", "SIGABRT", "SIGBUS", "SIGKILL", "SIGSEGV", "SIGTERM"] as const;

/** Runs the user's command through the shell. Throws if it gives no answer. None of its processes outlives this. */
export async function runCommand(command: string): Promise<Answer> {
  const interrupted = new AbortController();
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
    signalGroup(child, "SIGTERM");
    await Promise.race([closed, delay(GRACE_MS, undefined, { ref: false })]);
    signalGroup(child, "SIGKILL");
    // A daemon that has left the group may hold the pipes for ever.
    for (const stream of [child.stdout, child.stderr]) stream.destroy();

    const interrupt = INTERRUPTS.find((signal) => signal === interrupted.signal.reason);
    if (interrupt) throw new Stopped(`Interrupted by ${interrupt}.`, "", 128 + os.constants.signals[interrupt]);
    const crash = crashOf(child);
    if (crash) throw new Stopped(`\`${command}\` ${crash}.`, tail.text);
    return { passed: child.exitCode === 0, output: tail.text };
  } catch (error) {
    throw error instanceof Stopped ? error : new Stopped(`\`${command}\` could not start: ${describeError(error)}.`);
  } finally {
    for (const { signal, listener } of listeners) process.off(signal, listener);
  }
}

function crashOf({ exitCode, signalCode }: ChildProcess): string | undefined {
  if (exitCode !== null && CANNOT_START.includes(exitCode)) return `could not start (exit code ${exitCode})`;
  const signal = signalCode ?? FATAL.find((name) => exitCode === 128 + os.constants.signals[name]);
  return signal && `was killed by ${signal}`;
}

function signalGroup({ pid, exitCode }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (!IS_WINDOWS) process.kill(-pid, signal);
    else if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  } catch {
    // No process of the group is left.
  }
}
