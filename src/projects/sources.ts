import { memoize } from "../basics/collections.ts";
import { realPath } from "../files/paths.ts";
import { readSource, type Source } from "../files/sources.ts";
import { searchableCode } from "../text/words.ts";

/** The texts of a run's files, each read once. */
export class Sources {
  readonly given: ReadonlyMap<string, Buffer>;
  readonly read = memoize((file: string): Source => readSource(file, this.given));
  readonly code = memoize((file: string): string => searchableCode(this.read(file).text));

  /** With links resolved. */
  readonly realFile = memoize((file: string): string => {
    const { refusal, component } = this.read(file);
    return this.given.has(file) || refusal || component ? file : realPath(file);
  });

  constructor(given: ReadonlyMap<string, Buffer>) {
    this.given = given;
  }
}
