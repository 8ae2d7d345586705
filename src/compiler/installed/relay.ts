import { fork } from "node:child_process";
import { describeError } from "../../basics/errors.ts";
import { PROCESS_ID, type RelayData, type Request, type Response, RESPONSE_COUNT } from "./protocol.ts";

/** The compiler makes many short-lived objects, and a larger young generation spares it most collections. */
const NODE_FLAGS = ["--max-semi-space-size=32"];

/**
 * Runs in a worker thread, between the engine and the compiler's process. The engine blocks its own
 * thread while it waits for an answer, so it could not notice that the process has died.
 */
export function relay(script: string, { directory, port, shared }: RelayData): void {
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
