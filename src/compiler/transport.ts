import type { APIRequestGenerator } from "typescript/sync";
import type { SyncTransport } from "typescript/sync/transport";
import { isObject, type JsonObject, objectOrEmpty, stringOrUndefined } from "../basics/json.ts";
import type { BlockingPipes } from "./pipes.ts";

/** A request that runs while we do other work. */
export interface Pending<Value> {
  isDone(): boolean;
  /** Waits for the answer. */
  result(): Value;
}

interface Exchange {
  method: string;
  /** The snapshot that the request reads or frees. */
  snapshot: unknown;
  response?: JsonObject;
}

/** These share the compiler's cache of parsed files, which two of them at once would corrupt. */
const CHANGES_SNAPSHOTS = new Set(["createSnapshot", "updateSnapshot", "release"]);

/**
 * The stock synchronous client asks one thing at a time, which leaves all cores but one idle. This
 * speaks the compiler's concurrent protocol, so that slow requests can run side by side while the
 * code that uses them stays synchronous.
 */
export class ConcurrentTransport implements SyncTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #pipes: BlockingPipes;
  /** By id, the requests that have no answer yet. */
  readonly #running = new Map<unknown, Exchange>();
  #lastId = 0;

  constructor(pipes: BlockingPipes) {
    this.#pipes = pipes;
  }

  /** Sends the first request of a generator at once. Any further ones follow when the result is asked for. */
  start<Value>(requests: APIRequestGenerator<Value>): Pending<Value> {
    let step = requests.next();
    const send = (): Exchange | undefined => {
      if (step.done) return undefined;
      if (!("params" in step.value)) throw new Error("Only single requests can be started early.");
      const { method, params } = step.value;
      return this.#send(method, JSON.stringify(params), objectOrEmpty(params)["snapshot"]);
    };
    let exchange = send();
    return {
      isDone: () => !exchange || exchange.response !== undefined,
      result: () => {
        while (!step.done) {
          step = requests.next(exchange && this.#answerTo(exchange));
          exchange = send();
        }
        return step.value;
      },
    };
  }

  waitUntil(condition: () => boolean): void {
    while (!condition()) {
      const response = objectOrEmpty(JSON.parse(this.#pipes.read()));
      const exchange = this.#running.get(response["id"]);
      this.#running.delete(response["id"]);
      if (exchange) exchange.response = response;
    }
  }

  requestSync(method: string, payload: string): string {
    const snapshot = method === "release" ? objectOrEmpty(JSON.parse(payload))["snapshot"] : undefined;
    const answer = this.#answerTo(this.#send(method, payload, snapshot));
    return answer === undefined ? "" : JSON.stringify(answer);
  }

  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    const { data } = objectOrEmpty(this.#answerTo(this.#send(method, Buffer.from(payload).toString())));
    return new Uint8Array(Buffer.from(stringOrUndefined(data) ?? "", "base64"));
  }

  close(): void {
    this.#pipes.close();
  }

  /** The compiler keeps no order among requests, so each first waits for those that it must not overtake. */
  #send(method: string, params: string | undefined, snapshot?: unknown): Exchange {
    const comesFirst = (other: Exchange): boolean =>
      CHANGES_SNAPSHOTS.has(other.method) || (method === "release" && other.snapshot === snapshot);
    if (CHANGES_SNAPSHOTS.has(method)) this.waitUntil(() => ![...this.#running.values()].some(comesFirst));
    const exchange = { method, snapshot };
    this.#running.set(++this.#lastId, exchange);
    this.#pipes.write(`{"jsonrpc":"2.0","id":${this.#lastId},"method":"${method}","params":${params || "null"}}`);
    return exchange;
  }

  #answerTo(exchange: Exchange): unknown {
    this.waitUntil(() => exchange.response !== undefined);
    const { result, error } = exchange.response ?? {};
    if (isObject(error)) throw new Error(String(error["message"]));
    return result ?? undefined;
  }
}
