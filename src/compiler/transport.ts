import type { SyncTransport } from "typescript/sync/transport";
import { groupBy } from "../basics/collections.ts";
import { isObject, type JsonObject, objectOrEmpty } from "../basics/json.ts";
import type { BlockingPipes } from "./pipes.ts";

const RESULT_FIELD = ',"result":';
/** Enough trees under way to keep the compiler's cores busy, and few enough to cost no memory. */
const TREES_AHEAD = 8;

interface Answer {
  id: number;
  result: Buffer;
  failure: string | undefined;
}

/**
 * The stock client asks one thing at a time, so one core is always idle. This speaks the compiler's concurrent
 * protocol: it splits a batch by program, and asks for trees ahead. To its caller it is as synchronous as the stock
 * client: every call returns with all of its answers.
 */
export class ParallelTransport implements SyncTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #pipes: BlockingPipes;
  #lastId = 0;
  /** By id, the answers that came while another was awaited. */
  readonly #early = new Map<number, Answer>();
  /** The requests for trees that are expected and not yet sent. */
  #expectedTrees = new Set<string>();
  /** Those that have been sent, with their ids. */
  readonly #treesUnderWay = new Map<string, number>();

  constructor(pipes: BlockingPipes) {
    this.#pipes = pipes;
  }

  requestSync(method: string, payload: string): string {
    if (method === "batchRequests") return this.#batch(payload);
    const [result = ""] = this.#ask(method, [payload], String);
    return result === "null" ? "" : result;
  }

  requestBinarySync(method: string, bytes: Uint8Array): Uint8Array {
    const payload = Buffer.from(bytes).toString();
    const id = this.#treesUnderWay.get(payload) ?? this.#send(method, payload);
    this.#treesUnderWay.delete(payload);
    this.#expectedTrees.delete(payload);
    this.#askAhead();
    return decodeData(this.#resultOf(id));
  }

  /** Takes the parameters of the `getSourceFile` requests that will follow, in place of any earlier ones. */
  expectTrees(parameters: readonly unknown[]): void {
    for (const id of this.#treesUnderWay.values()) this.#answerTo(id);
    this.#treesUnderWay.clear();
    this.#expectedTrees = new Set(parameters.map((one) => JSON.stringify(one)));
    this.#askAhead();
  }

  close(): void {
    this.#pipes.close();
  }

  #batch(payload: string): string {
    const { requests } = objectOrEmpty(JSON.parse(payload));
    const all: unknown[] = Array.isArray(requests) ? requests : [];
    const parts = [...groupBy(all.keys(), (index) => programOf(all[index])).values()];
    if (parts.length < 2) return this.#ask("batchRequests", [payload], String).join("");

    const payloads = parts.map((indices) => JSON.stringify({ requests: indices.map((index) => all[index]) }));
    const responses: unknown[] = Array.from(all);
    this.#ask("batchRequests", payloads, parse).forEach((firstPage, part) => {
      this.#responsesFrom(firstPage).forEach((response, offset) => (responses[parts[part]?.[offset] ?? -1] = response));
    });
    return JSON.stringify({ responses });
  }

  /** A long answer comes in pages. */
  #responsesFrom({ responses, continuationToken }: JsonObject): unknown[] {
    const own: unknown[] = Array.isArray(responses) ? responses : [];
    if (!continuationToken) return own;
    const next = this.#ask("batchRequests", [JSON.stringify({ requests: [], continuationToken })], parse);
    return own.concat(...next.map((page) => this.#responsesFrom(page)));
  }

  #askAhead(): void {
    for (const payload of this.#expectedTrees) {
      if (this.#treesUnderWay.size === TREES_AHEAD) return;
      this.#expectedTrees.delete(payload);
      this.#treesUnderWay.set(payload, this.#send("getSourceFile", payload));
    }
  }

  /** Sends several requests at once, and waits for all. */
  #ask<Value>(method: string, payloads: readonly string[], read: (result: Buffer) => Value): Value[] {
    return payloads.map((payload) => this.#send(method, payload)).map((id) => read(this.#resultOf(id)));
  }

  #send(method: string, payload: string): number {
    const id = ++this.#lastId;
    this.#pipes.write(`{"jsonrpc":"2.0","id":${id},"method":"${method}","params":`, payload || "null", "}");
    return id;
  }

  /** It is valid until the next one is read. */
  #resultOf(id: number): Buffer {
    const { result, failure } = this.#answerTo(id);
    if (failure !== undefined) throw new Error(failure);
    return result;
  }

  #answerTo(id: number): Answer {
    for (;;) {
      const answer = this.#early.get(id) ?? answerIn(this.#pipes.read());
      this.#early.delete(id);
      if (answer.id === id) return answer;
      this.#early.set(answer.id, { ...answer, result: Buffer.from(answer.result) });
    }
  }
}

/** Only the envelope is parsed, since a result can be megabytes. */
function answerIn(message: Buffer): Answer {
  const field = message.subarray(0, 64).indexOf(RESULT_FIELD);
  const { id, error } = parse(field < 0 ? message : `${message.toString("utf8", 0, field)}}`);
  return {
    id: Number(id),
    result: field < 0 ? Buffer.from("null") : message.subarray(field + RESULT_FIELD.length, -1),
    failure: isObject(error) ? String(error["message"]) : undefined,
  };
}

const parse = (json: Buffer | string): JsonObject => objectOrEmpty(JSON.parse(String(json)));

function programOf(request: unknown): string {
  const { snapshot, project } = objectOrEmpty(objectOrEmpty(request)["params"]);
  return JSON.stringify([snapshot, project]);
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
