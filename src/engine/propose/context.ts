import path from "node:path";
import { memoize } from "../../basics/collections.ts";
import type { Hit } from "../../compiler/declarations.ts";
import type { Mocks } from "../../modules/mocks.ts";
import type { Settings } from "../../options/settings.ts";
import { version } from "../../projects/packages.ts";
import { formatters } from "../../text/formatter.ts";
import { detectStyle } from "../../text/style.ts";
import { positionsOf } from "../../text/words.ts";
import type { Draft } from "../prove/drafts.ts";
import type { Place } from "../settle/screen-proposals.ts";
import { Regions } from "./regions.ts";
import type { Context } from "./transform.ts";

/** What the transforms are to work on. */
export interface Job {
  settings: Settings;
  /** The files that may be edited. */
  files: ReadonlySet<string>;
  mayCreate: (file: string) => boolean;
  importersOf: (file: string) => string[];
  mocksOf: (file: string) => Mocks;
}

/** What a transform sees in one round: the code so far, narrowed to its agenda, less what it has fixed. */
export function contextFor(
  job: Job,
  draft: Draft,
  agenda: Regions,
  fixed: readonly Place[],
  mayEdit: Context["mayEdit"],
): Context {
  const snapshot = draft.snapshot();
  const fixedCode = new Regions();
  const fixedStarts = new Set(fixed.map(({ file, start }) => `${file}|${start}`));
  for (const place of fixed) fixedCode.add(place.file, place);
  const original = ({ file, position }: Hit): number => draft.edited(file)?.toOriginal(position) ?? position;
  const isDue = (hit: Hit): boolean =>
    agenda.has(hit.file, original(hit)) && !fixedStarts.has(`${hit.file}|${original(hit)}`);
  const formatterIn = formatters(
    (directory) =>
      (snapshot.group.host.packages.declaredVersion("prettier", `${directory}/.`) ?? Infinity) < version(3, 9),
  );
  return {
    ...job,
    files: [...job.files],
    snapshot,
    mayEdit,
    dueFiles: agenda.files,
    isAllDue: [...job.files].every((file) => agenda.isWhole(file)),
    find: (pattern) =>
      agenda.files.flatMap((file) =>
        positionsOf(snapshot.code(file), pattern)
          .map((position) => ({ file, position }))
          .filter(isDue),
      ),
    isDue,
    isInFixedCode: (hit) => fixedCode.has(hit.file, original(hit)),
    style: memoize((file: string) => detectStyle(snapshot.text(file), formatterIn(path.dirname(file)))),
  };
}
