import type { SyncTransport } from "typescript/sync/transport";
import { groupBy } from "../basics/collections.ts";
import { isObject, type JsonObject, objectOrEmpty } from "../basics/json.ts";
import type { BlockingPipes } from "./pipes.ts";

const RESULT_FIELD = ',"result":';

/**
 * The compiler works through a batch one request after another, on one core. This speaks its concurrent protocol,
 * and splits a batch by program, so that the programs work side by side. To its caller it is as synchronous as the
 * stock client: every call returns with all of its answers.
 */
export class ParallelTransport implements SyncTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #pipes: BlockingPipes;
  #lastId = 0;

  constructor(pipes: BlockingPipes) {
    this.#pipes = pipes;
  }

  requestSync(method: string, payload: string): string {
    if (method === "batchRequests") return this.#batch(payload);
    const [result = ""] = this.#ask(method, [payload], String);
    return result === "null" ? "" : result;
  }

  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    return this.#ask(method, [Buffer.from(payload).toString()], decodeData)[0] ?? new Uint8Array();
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

  /** Sends several requests at once, and waits for all. Their results come in any order, and are given in theirs. */
  #ask<Value>(method: string, payloads: readonly string[], read: (result: Buffer) => Value): Value[] {
    const firstId = this.#lastId + 1;
    for (const payload of payloads) {
      this.#pipes.write(
        `{"jsonrpc":"2.0","id":${++this.#lastId},"method":"${method}","params":`,
        payload || "null",
        "}",
      );
    }
    const results: Value[] = [];
    const failures: string[] = [];
    for (let left = payloads.length; left > 0; left--) {
      // Only the envelope is parsed here, since a result can be megabytes.
      const message = this.#pipes.read();
      const field = message.subarray(0, 64).indexOf(RESULT_FIELD);
      const { id, error } = parse(field < 0 ? message : `${message.toString("utf8", 0, field)}}`);
      if (isObject(error)) failures.push(String(error["message"]));
      const result = field < 0 ? Buffer.from("null") : message.subarray(field + RESULT_FIELD.length, -1);
      results[Number(id) - firstId] = read(result);
    }
    if (failures.length > 0) throw new Error(failures[0]);
    return results;
  }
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
