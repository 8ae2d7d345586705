import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { describeError } from "../../basics/errors.ts";
import { PROCESS_ID, RESPONSE_COUNT, type Answer, type RelayData, type Request, type Response } from "./protocol.ts";

/** The build puts entry.ts there. */
const ENTRY = new URL("./installed-compiler.mjs", import.meta.url);

interface Connection {
  worker: Worker;
  port: MessagePort;
  shared: Int32Array;
}

/** The user's own TypeScript. It runs in a process of its own, which starts with the first request. */
export class InstalledCompiler {
  readonly version: string;
  /** Why it gives no more answers, such as "ran out of memory". */
  failure: string | undefined;
  /** Whether it has checked any file. */
  hasChecked = false;
  readonly #locate: () => string;

  #connection: Connection | undefined;

  /** `locate` gives the directory of its package. */
  constructor(version: string, locate: () => string) {
    this.version = version;
    this.#locate = locate;
  }

  /** Waits for the answer. After a failure, no errors are reported. */
  check(request: Request): Answer {
    const connection = this.#connect();
    connection?.port.postMessage(request);
    const response = connection && receive(connection);
    this.hasChecked = true;
    if (response && "errors" in response) return response;
    this.failure ??= response?.failure;
    this.stop();
    return { errors: [], errorsBefore: [] };
  }

  stop(): void {
    if (!this.#connection) return;
    const { worker, shared } = this.#connection;
    this.#connection = undefined;
    const processId = Atomics.load(shared, PROCESS_ID);
    try {
      if (processId > 0) process.kill(processId, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
    void worker.terminate();
  }

  #connect(): Connection | undefined {
    if (this.#connection || this.failure !== undefined) return this.#connection;
    try {
      const { port1, port2 } = new MessageChannel();
      const shared = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
      const workerData: RelayData = { directory: this.#locate(), port: port2, shared };
      const worker = new Worker(ENTRY, { workerData, transferList: [port2], execArgv: [] });
      worker.unref();
      this.#connection = { worker, port: port1, shared };
    } catch (error) {
      this.failure = `could not be loaded (${describeError(error)})`;
    }
    return this.#connection;
  }
}

function receive({ port, shared }: Connection): Response {
  for (;;) {
    const count = Atomics.load(shared, RESPONSE_COUNT);
    const response: Response | undefined = receiveMessageOnPort(port)?.message;
    if (response) return response;
    Atomics.wait(shared, RESPONSE_COUNT, count);
  }
}
