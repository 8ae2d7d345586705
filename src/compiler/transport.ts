import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import type { SyncTransport } from "typescript/sync/transport";
import { memoize } from "../text/collections.ts";
import { isObject } from "../text/json.ts";

const SENT_AHEAD = new Error("The request has been sent ahead.");
const HEADER = /^Content-Length: (\d+)\r\n\r\n/;
const ENVELOPE = /^\{"jsonrpc":"2\.0","id":(\d+),"result":/;
const HEAD_ROOM = 256;

/**
 * The stock synchronous client asks one thing at a time, which leaves all cores but one idle. This
 * speaks the compiler's concurrent protocol over blocking pipes, so that slow requests can be sent
 * ahead and run side by side while the code that uses them stays synchronous.
 */
export class PipelinedTransport implements SyncTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #child: ChildProcess;
  readonly #input: number;
  readonly #output: number;
  /** Messages are read in place, since fresh memory for each would cost more than the reading. */
  #buffer = Buffer.allocUnsafe(1 << 22);
  #start = 0;
  #end = 0;
  #outgoing = Buffer.allocUnsafe(1 << 22);
  #lastId = 0;
  #isSendingAhead = false;
  #lastAheadId = 0;
  /** The ids of the requests that were sent ahead, by method and payload. */
  readonly #ahead = memoize((_method: string) => new Map<string, number>());
  readonly #wantsBytes = new Set<number>();
  readonly #answers = new Map<number, string | Uint8Array | Error>();

  constructor(executable: string, args: readonly string[], env: NodeJS.ProcessEnv) {
    this.#child = spawn(executable, ["--api", "--async", ...args], { env, stdio: ["pipe", "pipe", "inherit"] });
    // A failure to start shows below, as a missing pipe.
    this.#child.on("error", () => {}).unref();
    this.#input = blockingDescriptor(this.#child.stdin);
    this.#output = blockingDescriptor(this.#child.stdout);
  }

  /**
   * Sends the request that `ask` makes, without waiting. The same call, made later, gets the answer.
   * Until then, the result tells whether that has arrived.
   */
  sendAhead(ask: () => unknown): () => boolean {
    this.#isSendingAhead = true;
    try {
      ask();
      return () => true;
    } catch (error) {
      if (error !== SENT_AHEAD) throw error;
      const id = this.#lastAheadId;
      return () => this.#answers.has(id);
    } finally {
      this.#isSendingAhead = false;
    }
  }

  waitUntil(condition: () => boolean): void {
    while (!condition()) this.#receive();
  }

  requestSync(method: string, payload: string): string {
    // Nothing depends on the answer, and the compiler takes its time to free a snapshot.
    if (method === "release") {
      this.#send(method, payload);
      return "";
    }
    const answer = this.#request(method, payload, false);
    return typeof answer === "string" && answer !== "null" ? answer : "";
  }

  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    const answer = this.#request(method, Buffer.from(payload).toString(), true);
    return typeof answer === "string" ? new Uint8Array() : answer;
  }

  close(): void {
    this.#child.stdin?.destroy();
    this.#child.stdout?.destroy();
    this.#child.kill("SIGKILL");
  }

  #request(method: string, payload: string, wantsBytes: boolean): string | Uint8Array {
    const ahead = this.#ahead(method);
    const id = ahead.get(payload) ?? this.#send(method, payload);
    if (wantsBytes) this.#wantsBytes.add(id);
    if (this.#isSendingAhead) {
      ahead.set(payload, id);
      this.#lastAheadId = id;
      throw SENT_AHEAD;
    }
    ahead.delete(payload);

    this.waitUntil(() => this.#answers.has(id));
    const answer = this.#answers.get(id) ?? "";
    this.#answers.delete(id);
    this.#wantsBytes.delete(id);
    if (answer instanceof Error) throw answer;
    return answer;
  }

  /** A payload can hold megabytes of source, so it is encoded once, in place, and the header is put before it. */
  #send(method: string, payload: string): number {
    const room = HEAD_ROOM + payload.length * 3 + "null}".length;
    if (room > this.#outgoing.length) this.#outgoing = Buffer.allocUnsafe(room);
    let end = HEAD_ROOM + this.#outgoing.write(payload || "null", HEAD_ROOM);
    end += this.#outgoing.write("}", end);
    const opening = `{"jsonrpc":"2.0","id":${++this.#lastId},"method":"${method}","params":`;
    const head = `Content-Length: ${opening.length + end - HEAD_ROOM}\r\n\r\n${opening}`;
    this.#outgoing.write(head, HEAD_ROOM - head.length);
    fs.writeFileSync(this.#input, this.#outgoing.subarray(HEAD_ROOM - head.length, end));
    return this.#lastId;
  }

  #receive(): void {
    const message = this.#readMessage();
    const [envelope, id] = ENVELOPE.exec(message.toString("latin1", 0, 64)) ?? [];
    if (envelope) {
      const result = message.subarray(envelope.length, -1);
      this.#answers.set(Number(id), this.#wantsBytes.has(Number(id)) ? decodeData(result) : result.toString());
      return;
    }
    const other: unknown = JSON.parse(message.toString());
    if (!isObject(other) || typeof other["id"] !== "number") return;
    const { error, result = null } = other;
    this.#answers.set(other["id"], isObject(error) ? new Error(String(error["message"])) : JSON.stringify(result));
  }

  /** The message is valid until the next one is read. */
  #readMessage(): Buffer {
    const head = (): string => this.#buffer.toString("latin1", this.#start, Math.min(this.#end, this.#start + 64));
    while (!HEADER.test(head())) this.#fill(this.#end - this.#start + 1);
    const [header = "", length] = HEADER.exec(head()) ?? [];
    this.#start += header.length;
    this.#fill(Number(length));
    return this.#buffer.subarray(this.#start, (this.#start += Number(length)));
  }

  /** Blocks until the buffer holds this many unread bytes. */
  #fill(count: number): void {
    if (this.#end - this.#start >= count) return;
    const buffer = count > this.#buffer.length ? Buffer.allocUnsafe(count) : this.#buffer;
    this.#end = this.#buffer.copy(buffer, 0, this.#start, this.#end);
    [this.#buffer, this.#start] = [buffer, 0];
    while (this.#end < count) {
      try {
        const read = fs.readSync(this.#output, buffer, this.#end, buffer.length - this.#end, null);
        if (read === 0) throw new Error("EOF");
        this.#end += read;
      } catch (error) {
        if (!isObject(error) || error["code"] !== "EINTR") throw error;
      }
    }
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

/** Node has no public way to a pipe's descriptor. The stock client takes this same one. */
function blockingDescriptor(pipe: object | null): number {
  const handle = isObject(pipe) ? pipe["_handle"] : undefined;
  const { fd, setBlocking, readStop, unref } = isObject(handle) ? handle : {};
  if (typeof fd !== "number" || fd < 0 || typeof setBlocking !== "function") {
    throw new Error("child process could not be started");
  }
  setBlocking.call(handle, true);
  // From here on only we read it, and it does not keep the process alive.
  for (const method of [readStop, unref]) if (typeof method === "function") method.call(handle);
  return fd;
}
