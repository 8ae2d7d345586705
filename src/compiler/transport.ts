import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import type { SyncTransport } from "typescript/sync/transport";
import { isObject } from "../text/json.ts";

const SENT_AHEAD = new Error("The request has been sent ahead.");
const ENVELOPE = /^\{"jsonrpc":"2\.0","id":(\d+),"result":/;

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
  readonly #chunk = Buffer.allocUnsafe(1 << 16);
  #unread: Buffer = Buffer.alloc(0);
  #lastId = 0;
  #isSendingAhead = false;
  /** The ids of the requests that were sent ahead, by their text. */
  readonly #ahead = new Map<string, number>();
  readonly #answers = new Map<number, Buffer | Error>();

  constructor(executable: string, args: readonly string[]) {
    this.#child = spawn(executable, ["--api", "--async", ...args], { stdio: ["pipe", "pipe", "inherit"] });
    // A failure to start shows below, as a missing pipe.
    this.#child.on("error", () => {}).unref();
    this.#input = blockingDescriptor(this.#child.stdin);
    this.#output = blockingDescriptor(this.#child.stdout);
  }

  /** Sends the request that `ask` makes, without waiting. The same call, made later, gets the answer. */
  sendAhead(ask: () => unknown): void {
    this.#isSendingAhead = true;
    try {
      ask();
    } catch (error) {
      if (error !== SENT_AHEAD) throw error;
    } finally {
      this.#isSendingAhead = false;
    }
  }

  requestSync(method: string, payload: string): string {
    const result = this.#request(method, payload).toString();
    return result === "null" ? "" : result;
  }

  /** The result is `{"data":"…"}`, in base 64. */
  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    const result = this.#request(method, Buffer.from(payload).toString());
    const end = result.lastIndexOf('"');
    const data = Buffer.from(end < 0 ? "" : result.toString("latin1", '{"data":"'.length, end), "base64");
    return new Uint8Array(data.buffer, data.byteOffset, data.length);
  }

  close(): void {
    this.#child.stdin?.destroy();
    this.#child.stdout?.destroy();
    this.#child.kill("SIGKILL");
  }

  #request(method: string, payload: string): Buffer {
    const request = `"method":"${method}","params":${payload || "null"}`;
    const id = (this.#ahead.size > 0 && this.#ahead.get(request)) || this.#send(request);
    if (this.#isSendingAhead) {
      this.#ahead.set(request, id);
      throw SENT_AHEAD;
    }
    if (this.#ahead.size > 0) this.#ahead.delete(request);

    let answer: Buffer | Error | undefined;
    while (!(answer = this.#answers.get(id))) this.#receive();
    this.#answers.delete(id);
    if (answer instanceof Error) throw answer;
    return answer;
  }

  #send(request: string): number {
    const body = `{"jsonrpc":"2.0","id":${++this.#lastId},${request}}`;
    fs.writeFileSync(this.#input, `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    return this.#lastId;
  }

  #receive(): void {
    const message = this.#readMessage();
    const [envelope, id] = ENVELOPE.exec(message.toString("latin1", 0, 64)) ?? [];
    if (envelope) return void this.#answers.set(Number(id), message.subarray(envelope.length, -1));

    const other: unknown = JSON.parse(message.toString());
    if (!isObject(other) || typeof other["id"] !== "number") return;
    const { error, result = null } = other;
    this.#answers.set(
      other["id"],
      isObject(error) ? new Error(String(error["message"])) : Buffer.from(JSON.stringify(result)),
    );
  }

  #readMessage(): Buffer {
    while (!this.#unread.includes("\r\n\r\n")) {
      this.#unread = Buffer.concat([this.#unread, this.#chunk.subarray(0, this.#read(this.#chunk, 0))]);
    }
    const start = this.#unread.indexOf("\r\n\r\n") + 4;
    const message = Buffer.allocUnsafe(Number(/\d+/.exec(this.#unread.toString("latin1", 0, start))));
    let filled = this.#unread.copy(message, 0, start);
    this.#unread = this.#unread.subarray(start + filled);
    while (filled < message.length) filled += this.#read(message, filled);
    return message;
  }

  #read(buffer: Buffer, offset: number): number {
    for (;;) {
      try {
        const count = fs.readSync(this.#output, buffer, offset, buffer.length - offset, null);
        if (count === 0) throw new Error("EOF");
        return count;
      } catch (error) {
        if (!isObject(error) || error["code"] !== "EINTR") throw error;
      }
    }
  }
}

/** Node has no public way to a pipe's descriptor. The stock client takes this same one. */
function blockingDescriptor(pipe: object | null): number {
  const handle = isObject(pipe) ? pipe["_handle"] : undefined;
  const { fd, setBlocking, readStop, unref } = isObject(handle) ? handle : {};
  if (typeof fd !== "number" || fd < 0 || typeof setBlocking !== "function")
    throw new Error("child process could not be started");
  setBlocking.call(handle, true);
  // From here on only we read it, and it does not keep the process alive.
  for (const method of [readStop, unref]) if (typeof method === "function") method.call(handle);
  return fd;
}
