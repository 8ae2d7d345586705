import { setFlagsFromString } from "node:v8";
// Built as a file of its own. The engine starts it as a worker thread, and that starts it as a process.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread, workerData } from "node:worker_threads";
import { once } from "../../basics/collections.ts";
import { describeError } from "../../basics/errors.ts";
import { Checking } from "./checking.ts";
import type { Request, Response } from "./protocol.ts";
import { relay } from "./relay.ts";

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
