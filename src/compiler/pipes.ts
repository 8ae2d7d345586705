import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import { isObject } from "../basics/json.ts";

const END_OF_HEADER = "\r\n\r\n";
const HEADER_ROOM = 64;
const LENGTH_FIELD = "Content-Length: ";

/** Exchanges length-prefixed messages with a child process, and blocks while it waits for one. */
export class BlockingPipes {
  readonly #child: ChildProcess;
  readonly #input: number;
  readonly #output: number;
  /** Messages are read in place, since fresh memory for each would cost more than the reading. */
  #buffer = Buffer.allocUnsafe(1 << 22);
  #start = 0;
  #end = 0;
  #outgoing = Buffer.allocUnsafe(1 << 22);

  constructor(executable: string, args: readonly string[], env: NodeJS.ProcessEnv) {
    const trace = env["NEVER_CODEMOD_DEBUG"] ? "inherit" : "ignore";
    this.#child = spawn(executable, args, { env, stdio: ["pipe", "pipe", trace] });
    // A failure to start shows below, as a missing pipe.
    this.#child.on("error", () => {}).unref();
    this.#input = blockingDescriptor(this.#child.stdin);
    this.#output = blockingDescriptor(this.#child.stdout);
  }

  /** A message can hold megabytes of source, so it is encoded once, in parts that need no joining. */
  write(...parts: readonly string[]): void {
    const length = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
    const all = [LENGTH_FIELD + length + END_OF_HEADER, ...parts];
    const room = length + HEADER_ROOM;
    if (room > this.#outgoing.length) this.#outgoing = Buffer.allocUnsafe(room);
    const end = all.reduce((offset, part) => offset + this.#outgoing.write(part, offset), 0);
    fs.writeFileSync(this.#input, this.#outgoing.subarray(0, end));
  }

  /** The message is valid until the next one is read. */
  read(): Buffer {
    const unread = (): Buffer => this.#buffer.subarray(this.#start, this.#end);
    while (!unread().includes(END_OF_HEADER)) this.#fill(unread().length + 1);
    const header = unread().toString("latin1", 0, unread().indexOf(END_OF_HEADER));
    const length = Number(header.slice(LENGTH_FIELD.length));
    this.#start += header.length + END_OF_HEADER.length;
    this.#fill(length);
    return this.#buffer.subarray(this.#start, (this.#start += length));
  }

  close(): void {
    this.#child.stdin?.destroy();
    this.#child.stdout?.destroy();
    this.#child.kill("SIGKILL");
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
