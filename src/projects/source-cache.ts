import fs from "node:fs";
import path from "node:path";
import { memoize } from "../basics/collections.ts";
import { isFile, realPath } from "../files/paths.ts";
import { readSource, type Source } from "../files/sources.ts";

/** The texts of a run's files, each read once. */
export class Sources {
  /** Bytes that stand in for those on the disk, by path. */
  given: ReadonlyMap<string, Buffer>;
  /** Files on the disk that count as not there. */
  absent: ReadonlySet<string> = new Set();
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

  exists(file: string): boolean {
    return !this.absent.has(file) && (this.given.has(file) || hasExactName(file));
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

/** After `Job.ts` has become `job.ts`, a file system that ignores letter case still finds the old name. */
function hasExactName(file: string): boolean {
  return (
    isFile(file) &&
    fs.readdirSync(path.dirname(file)).some((name) => name.normalize() === path.basename(file).normalize())
  );
}
