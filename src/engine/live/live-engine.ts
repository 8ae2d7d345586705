import { ChangedWhileReading } from "../../basics/errors.ts";
import { LiveSession, type LiveFinding, type Question } from "./live-session.ts";
import { Offers } from "./offers.ts";

/** While a linter goes through many files, looking at the disk may take one part in this many of the time. */
const WATCHING_SHARE = 20;
/** A look that is quicker than this many milliseconds is always taken. */
const QUICK_LOOK = 2;

/** Keeps one compiler open for a linter, and keeps it up to date with the disk. */
export class LiveEngine {
  #open: { root: string; session: LiveSession } | undefined;
  #offers = new Offers();
  /** The questions that have been asked. One that comes again means that someone is editing. */
  readonly #asked = new Set<string>();
  #nextLook = 0;

  /** Throws a `UsageError` for a broken config, and if the compiler keeps dying. The next call starts afresh. */
  findingsFor(root: string, question: Question): LiveFinding[] {
    try {
      return this.#sessionFor(root, question).findingsFor(question);
    } catch (error) {
      if (!(error instanceof ChangedWhileReading)) throw error;
      this.close();
      return this.#sessionFor(root, question).findingsFor(question);
    }
  }

  close(): void {
    this.#open?.session.close();
    this.#open = undefined;
  }

  #sessionFor(root: string, { file, transform }: Question): LiveSession {
    const key = `${transform.name} ${file}`;
    const start = performance.now();
    if (this.#open?.root !== root) {
      this.close();
      this.#offers = new Offers();
    } else if (this.#asked.has(key) || start >= this.#nextLook) {
      if (!this.#open.session.catchUp()) this.close();
      const duration = performance.now() - start;
      this.#nextLook = duration < QUICK_LOOK ? 0 : start + duration * WATCHING_SHARE;
    }
    this.#asked.add(key);
    this.#open ??= { root, session: new LiveSession(root, this.#offers) };
    return this.#open.session;
  }
}
