import path from "node:path";
import { memoize } from "../../basics/collections.ts";
import type { Hit } from "../../compiler/declarations.ts";
import type { Mocks } from "../../modules/mocks.ts";
import type { Settings } from "../../options/settings.ts";
import { version } from "../../projects/packages.ts";
import { formatters } from "../../text/formatter.ts";
import { detectStyle } from "../../text/style.ts";
import type { EditedCode } from "../prove/snapshots.ts";
import type { Place } from "../rounds/screen-proposals.ts";
import type { Regions } from "./regions.ts";
import type { Context } from "./transform.ts";

/** What the transforms are to work on. */
export interface Job {
  settings: Settings;
  /** The files that may be edited. */
  files: ReadonlySet<string>;
  /** The starts of the switches that leave out a member which the change under comparison adds. */
  withNewMember: readonly Hit[];
  mayCreate: (file: string) => boolean;
  /** Why no run may create a file, as opposed to this one. */
  obstacleToCreating: (file: string) => string | undefined;
  importersOf: (file: string) => string[];
  mocksOf: (file: string) => Mocks;
}

/** What a transform sees in one round: the code so far, narrowed to what is to be searched, less what it has fixed. */
export function contextFor(
  job: Job,
  code: EditedCode,
  toSearch: Regions,
  fixed: readonly Place[],
  mayEdit: Context["mayEdit"],
): Context {
  const snapshot = code.snapshot();
  const fixedStarts = new Set(fixed.map(({ file, start }) => `${file}|${start}`));
  const original = ({ file, position }: Hit): number => code.edited(file)?.toOriginal(position) ?? position;
  const needsSearch = (hit: Hit): boolean =>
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
    searchesEverything: [...job.files].every((file) => toSearch.isWhole(file)),
    needsSearch,
    hasNewMember: (hit) =>
      job.withNewMember.some(({ file, position }) => file === hit.file && position === original(hit)),
    style: memoize((file: string) => detectStyle(snapshot.text(file), formatterIn(path.dirname(file)))),
  };
}
