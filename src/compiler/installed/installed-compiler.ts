import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { describeError } from "../../basics/errors.ts";
import {
  PROCESS_ID,
  type RelayData,
  type ReportedError,
  type Request,
  type Response,
  RESPONSE_COUNT,
} from "./protocol.ts";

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
  readonly #answers = new Map<number, ReportedError[]>();
  #connection: Connection | undefined;
  #requestCount = 0;

  /** `locate` gives the directory of its package. */
  constructor(version: string, locate: () => string) {
    this.version = version;
    this.#locate = locate;
  }

  /** Sends a request, and gives a function that waits for the answer. After a failure, no errors are reported. */
  ask(request: Omit<Request, "id">): () => ReportedError[] {
    const id = this.#requestCount++;
    this.#connect()?.port.postMessage({ ...request, id });
    return () => {
      while (this.#connection && !this.#answers.has(id)) this.#receive(this.#connection);
      this.hasChecked = true;
      const errors = this.#answers.get(id) ?? [];
      this.#answers.delete(id);
      return errors;
    };
  }

  stop(): void {
    if (!this.#connection) return;
    const { worker, shared } = this.#connection;
    this.#connection = undefined;
    // It may be in the middle of loading a project that turned out not to be needed.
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

  #receive({ port, shared }: Connection): void {
    const count = Atomics.load(shared, RESPONSE_COUNT);
    const response: Response | undefined = receiveMessageOnPort(port)?.message;
    if (!response) Atomics.wait(shared, RESPONSE_COUNT, count);
    else if ("id" in response) this.#answers.set(response.id, response.errors);
    else {
      this.failure = response.failure;
      this.stop();
    }
  }
}
