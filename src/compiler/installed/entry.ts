import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { isMainThread, workerData } from "node:worker_threads";
import { once } from "../../basics/collections.ts";
import { describeError } from "../../basics/errors.ts";
import { Checking } from "./checking.ts";
import { PROCESS_ID, RESPONSE_COUNT, type RelayData, type Request, type Response } from "./protocol.ts";

// Built as a file of its own. The engine starts it as a worker thread, and that starts it as a process.

function serve(directory: string): void {
  // By default the heap may grow to four times what is alive, so the last project would stay beside the next.
  setFlagsFromString("--heap-growing-percent=40");
  const checking = once(() => new Checking(createRequire(import.meta.url)(directory)));
  const answer = (request: Request): Response => {
    try {
      return checking().check(request);
    } catch (error) {
      return { failure: `crashed (${describeError(error).split("\n")[0]})` };
    }
  };
  process.on("message", (request: Request) => process.send?.(answer(request)));
}

if (isMainThread) serve(process.argv[2] ?? "");
else relay(fileURLToPath(import.meta.url), workerData);

/** The compiler makes many short-lived objects, and a larger young generation spares it most collections. */
const NODE_FLAGS = ["--max-semi-space-size=32"];

/**
 * Runs in a worker thread, between the engine and the compiler's process. The engine blocks its own
 * thread while it waits for an answer, so it could not notice that the process has died.
 */
function relay(script: string, { directory, port, shared }: RelayData): void {
  const respond = (response: Response): void => {
    port.postMessage(response);
    Atomics.add(shared, RESPONSE_COUNT, 1);
    Atomics.notify(shared, RESPONSE_COUNT);
  };
  process.on("uncaughtException", (error) => respond({ failure: `could not be started (${describeError(error)})` }));

  const child = fork(script, [directory], {
    execArgv: NODE_FLAGS,
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  Atomics.store(shared, PROCESS_ID, child.pid ?? 0);
  let isOutOfMemory = false;
  child.stderr?.on("data", (output: Buffer) => (isOutOfMemory ||= output.includes("out of memory")));
  child.on("message", (response: Response) => respond(response));
  child.on("close", (code, signal) => {
    Atomics.store(shared, PROCESS_ID, 0);
    respond({ failure: isOutOfMemory ? "ran out of memory" : `crashed (${signal ?? `exit code ${code}`})` });
  });
  // A request to a process that has died needs no answer beside the one above.
  port.on("message", (request: Request) => child.send(request, () => {}));
}
