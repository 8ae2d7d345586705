import type { APIRequestGenerator, APIRequestGeneratorYield } from "typescript/sync";
import type { SyncTransport } from "typescript/sync/transport";
import { isObject, objectOrEmpty } from "../basics/json.ts";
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
  wantsBytes?: boolean;
  /** The result as JSON, or the bytes of a tree. */
  answer?: string | Uint8Array | Error;
}

const RESULT_FIELD = ',"result":';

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
  /** By their parameters, the trees that have been asked for ahead. */
  readonly #prefetched = new Map<string, Exchange>();
  #lastId = 0;

  constructor(pipes: BlockingPipes) {
    this.#pipes = pipes;
  }

  /** Sends the first request of a generator at once. Any further ones follow when the result is asked for. */
  start<Value>(requests: APIRequestGenerator<Value>): Pending<Value> {
    let step = requests.next();
    let exchange = this.#sendStep(step)?.exchange;
    return {
      isDone: () => !exchange || exchange.answer !== undefined,
      result: () => {
        while (!step.done) {
          step = requests.next(exchange && (JSON.parse(String(this.#answerTo(exchange))) ?? undefined));
          exchange = this.#sendStep(step)?.exchange;
        }
        return step.value;
      },
    };
  }

  /** Sends a request for a tree. The same request, made later in the ordinary way, gets its answer. */
  prefetch(requests: APIRequestGenerator): void {
    const sent = this.#sendStep(requests.next());
    if (sent) this.#prefetched.set(sent.payload, Object.assign(sent.exchange, { wantsBytes: true }));
  }

  waitUntil(condition: () => boolean): void {
    while (!condition()) this.#receive();
  }

  requestSync(method: string, payload: string): string {
    const snapshot = method === "release" ? objectOrEmpty(JSON.parse(payload))["snapshot"] : undefined;
    const answer = String(this.#answerTo(this.#send(method, payload, snapshot)));
    return answer === "null" ? "" : answer;
  }

  requestBinarySync(method: string, bytes: Uint8Array): Uint8Array {
    const payload = Buffer.from(bytes).toString();
    const answer = this.#answerTo(
      this.#prefetched.get(payload) ?? Object.assign(this.#send(method, payload), { wantsBytes: true }),
    );
    this.#prefetched.delete(payload);
    return typeof answer === "string" ? new Uint8Array() : answer;
  }

  close(): void {
    this.#pipes.close();
  }

  #sendStep(
    step: IteratorResult<APIRequestGeneratorYield, unknown>,
  ): { exchange: Exchange; payload: string } | undefined {
    if (step.done) return undefined;
    if (!("params" in step.value)) throw new Error("Only single requests can be started early.");
    const { method, params } = step.value;
    const payload = JSON.stringify(params);
    return { exchange: this.#send(method, payload, objectOrEmpty(params)["snapshot"]), payload };
  }

  /** The compiler keeps no order among requests, so each first waits for those that it must not overtake. */
  #send(method: string, params: string | undefined, snapshot?: unknown): Exchange {
    const comesFirst = (other: Exchange): boolean =>
      CHANGES_SNAPSHOTS.has(other.method) || (method === "release" && other.snapshot === snapshot);
    if (CHANGES_SNAPSHOTS.has(method)) this.waitUntil(() => ![...this.#running.values()].some(comesFirst));
    const exchange = { method, snapshot };
    this.#running.set(++this.#lastId, exchange);
    this.#pipes.write(`{"jsonrpc":"2.0","id":${this.#lastId},"method":"${method}","params":`, params || "null", "}");
    return exchange;
  }

  /** Only the envelope is parsed here, since a result can be megabytes, and the API parses that itself. */
  #receive(): void {
    const message = this.#pipes.read();
    const field = message.subarray(0, 64).indexOf(RESULT_FIELD);
    const { id, error } = objectOrEmpty(
      JSON.parse(field < 0 ? message.toString() : `${message.toString("utf8", 0, field)}}`),
    );
    const exchange = this.#running.get(id);
    this.#running.delete(id);
    if (!exchange) return;
    const result = message.subarray(field + RESULT_FIELD.length, -1);
    if (field < 0) exchange.answer = isObject(error) ? new Error(String(error["message"])) : "null";
    else exchange.answer = exchange.wantsBytes ? decodeData(result) : result.toString();
  }

  #answerTo(exchange: Exchange): string | Uint8Array {
    while (exchange.answer === undefined) this.#receive();
    if (exchange.answer instanceof Error) throw exchange.answer;
    return exchange.answer;
  }
}

/** Decodes `{"data":"…"}` from base 64, in pieces small enough to leave the garbage collector little to do. */
function decodeData(result: Buffer): Uint8Array {
  const [start, end, step] = ['{"data":"'.length, result.lastIndexOf('"'), 1 << 16];
  const data = Buffer.allocUnsafeSlow(Math.max(0, ((end - start) * 3) >> 2));
  let length = 0;
  for (let offset = start; offset < end; offset += step) {
    length += data.write(result.toString("latin1", offset, Math.min(end, offset + step)), length, "base64");
  }
  return new Uint8Array(data.buffer, 0, length);
}
