import { diffLines } from "diff";
import type * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import { fileOf, rangeOf } from "../../compiler/syntax.ts";
import { isComponentPath, standInFor } from "../../files/components.ts";
import { isFile } from "../../files/paths.ts";
import type { Sources } from "../../projects/sources.ts";
import { contains, type Range } from "../../text/edits.ts";
import { hasWord } from "../../text/words.ts";
import type { Base } from "./base.ts";

/** Lines that the change writes, and the text that stood in their place. */
interface Hunk extends Range {
  replaced: string;
}

/** The changed files before and after the change, under the names by which the compiler knows them. */
export class Versions {
  readonly present: Sources;
  readonly past: Sources;
  /** The changed files that are there now, and those that were there before. A modified one is in both. */
  readonly presentFiles: ReadonlySet<string>;
  readonly pastFiles: ReadonlySet<string>;
  readonly addedFiles: readonly string[];
  readonly deletedFiles: readonly string[];

  constructor(base: Base, present: Sources) {
    const earlier = new Map([...base.contents].flatMap(([file, bytes]) => (bytes ? [[file, bytes] as const] : [])));
    const existing = [...base.contents.keys()].filter((file) => isFile(file) || present.given.has(file));
    this.present = present;
    this.past = present.withContents(earlier);
    this.presentFiles = new Set(existing.map((file) => compilerName(file, present)));
    this.pastFiles = new Set([...earlier.keys()].map((file) => compilerName(file, this.past)));
    this.addedFiles = [...this.presentFiles].filter((file) => !this.pastFiles.has(file));
    this.deletedFiles = [...this.pastFiles].filter((file) => !this.presentFiles.has(file));
  }

  /** Whether the change writes any line of a node. */
  touches(node: ts.Node): boolean {
    return this.#hunksIn(fileOf(node)).some(({ start, end }) => start <= node.end && node.getStart() < end);
  }

  /** Whether the change writes every line of a node, in place of nothing. */
  addsWhole(node: ts.Node): boolean {
    return this.#hunksIn(fileOf(node)).some((hunk) => hunk.replaced === "" && contains(hunk, rangeOf(node)));
  }

  /** Whether a name or a literal is new, and does not merely stand on a line that has changed. */
  adds(token: ts.Node): boolean {
    const position = token.getStart();
    const hunk = this.#hunksIn(fileOf(token)).find(({ start, end }) => start <= position && position < end);
    if (!hunk) return false;
    const text = token.getText();
    const spellings = /^["'`]/.test(text) ? ['"', "'", "`"].map((quote) => quote + text.slice(1, -1) + quote) : [];
    return spellings.length > 0
      ? !spellings.some((spelling) => hunk.replaced.includes(spelling))
      : !hasWord(hunk.replaced, text);
  }

  readonly #hunksIn = memoize((file: string): Hunk[] => {
    if (!this.presentFiles.has(file)) return [];
    const before = this.pastFiles.has(file) ? this.past.read(file).text : "";
    const after = this.present.read(file).text;
    // A checkout may have other line endings than git has stored.
    const parts = diffLines(before.replace(/\r?\n/g, after.includes("\r\n") ? "\r\n" : "\n"), after);
    const hunks: Hunk[] = [];
    let position = 0;
    parts.forEach(({ added, removed, value }, index) => {
      const previous = parts[index - 1];
      const end = removed ? position : position + value.length;
      if (added) hunks.push({ start: position, end, replaced: previous?.removed ? previous.value : "" });
      position = end;
    });
    return hunks;
  });
}

function compilerName(file: string, sources: Sources): string {
  return isComponentPath(file) ? standInFor(file, sources.read(file).text) : file;
}
