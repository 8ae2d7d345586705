import { memoize } from "../basics/collections.ts";
import { realPath } from "../files/paths.ts";
import { readSource, type Source } from "../files/sources.ts";

/** The texts of a run's files, each read once. */
export class Sources {
  /** Bytes that stand in for those on the disk, by path. */
  given: ReadonlyMap<string, Buffer>;
  readonly #known = new Map<string, Source>();
  /** The files that have changed since the run began. The compiler may remember what it first read of them. */
  readonly #changed = new Set<string>();

  /** With links resolved. */
  readonly realFile = memoize((file: string): string => {
    const { refusal, component } = this.read(file);
    return this.given.has(file) || refusal || component ? file : realPath(file);
  });

  constructor(given: ReadonlyMap<string, Buffer>) {
    this.given = given;
  }

  /** The same files, but for some whose bytes are given. */
  withContents(contents: ReadonlyMap<string, Buffer>): Sources {
    const other = new Sources(new Map([...this.given, ...contents]));
    for (const [file, source] of this.#known) {
      if (!contents.has(file) && !source.component) other.#known.set(file, source);
    }
    return other;
  }

  read(file: string): Source {
    const known = this.#known.get(file);
    if (known) return known;
    const read = readSource(file, this.given);
    const source = this.#changed.has(file) ? { ...read, needsOverlay: true } : read;
    this.#known.set(file, source);
    return source;
  }

  /** Has some files read again when they are next asked for. */
  forget(files: Iterable<string>): void {
    for (const file of files) {
      this.#known.delete(file);
      this.#changed.add(file);
    }
  }
}
