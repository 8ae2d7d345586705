import path from "node:path";
import { append, memoize } from "../../basics/collections.ts";
import type { FilePosition } from "../../compiler/declarations.ts";
import { version } from "../../projects/packages.ts";
import type { Range } from "../../text/edits.ts";
import { formatters } from "../../text/formatter.ts";
import { detectStyle } from "../../text/style.ts";
import type { EditedCode } from "../prove/snapshots.ts";
import type { FileRange } from "../rounds/screen-proposals.ts";
import type { Context } from "./transform.ts";

/** What the transforms are to work on. */
export interface RoundJob extends Pick<
  Context,
  "settings" | "mayCreate" | "obstacleToCreating" | "importersOf" | "mocksOf"
> {
  /** The files that may be edited. */
  files: ReadonlySet<string>;
  /** The starts of the switches that leave out a member which the change under comparison adds. */
  withNewMember: readonly FilePosition[];
}

/** What a transform sees in one round: the code so far, narrowed to what is to be searched, less what it has fixed. */
export function contextFor(
  job: RoundJob,
  code: EditedCode,
  toSearch: Regions,
  fixed: readonly FileRange[],
  mayEdit: Context["mayEdit"],
): Context {
  const snapshot = code.snapshot();
  const fixedStarts = new Set(fixed.map(({ file, start }) => `${file}|${start}`));
  const original = ({ file, position }: FilePosition): number => code.edited(file)?.toOriginal(position) ?? position;
  const needsSearch = (hit: FilePosition): boolean =>
    toSearch.has(hit.file, original(hit)) && !fixedStarts.has(`${hit.file}|${original(hit)}`);
  const formatterIn = formatters(
    (directory) =>
      (snapshot.group.host.packages.declaredVersion("prettier", `${directory}/.`) ?? Infinity) < version(3, 9),
  );
  return {
    ...job,
    files: [...job.files],
    snapshot,
    mayEdit,
    filesToSearch: toSearch.files,
    searchesEverything: [...job.files].every((file) => toSearch.coversFile(file)),
    needsSearch,
    hasNewMember: (hit) =>
      job.withNewMember.some(({ file, position }) => file === hit.file && position === original(hit)),
    style: memoize((file: string) => detectStyle(snapshot.text(file), formatterIn(path.dirname(file)))),
  };
}

const WHOLE_FILE: Range = { start: 0, end: Infinity };

/** Parts of files, such as those that are to be searched, in the positions of the files as they were found. */
export class Regions {
  readonly #ranges = new Map<string, Range[]>();

  get files(): string[] {
    return [...this.#ranges.keys()];
  }

  /** Equal for regions that were put together alike. */
  get key(): string {
    return JSON.stringify(
      [...this.#ranges].map(([file, ranges]) => [file, ranges.map(({ start, end }) => [start, end])]),
    );
  }

  coversFile(file: string): boolean {
    return this.#ranges.get(file)?.[0] === WHOLE_FILE;
  }

  add(file: string, range = WHOLE_FILE): void {
    if (range === WHOLE_FILE) this.#ranges.set(file, [range]);
    else append(this.#ranges, file, range);
  }

  has(file: string, position: number): boolean {
    return this.#ranges.get(file)?.some(({ start, end }) => start <= position && position < end) ?? false;
  }
}
