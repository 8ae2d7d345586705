import { groupBy } from "../../basics/collections.ts";
import { type Skeleton, skeletonAround } from "../../compiler/skeleton.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import type { Change } from "./change.ts";

/** Checking costs by the file, so the files that only local changes touch are checked as skeletons. */
export function skeletonsFor(
  changes: readonly Change[],
  reached: ReadonlySet<string>,
  base: Snapshot,
): Map<string, Skeleton> {
  const skeletons = new Map<string, Skeleton>();
  for (const [file, own] of groupBy(changes, (change) => change.file)) {
    // Text that goes may have held the last use of something outside.
    const mayOrphan = (): boolean =>
      own.some(({ edits }) => edits.some(({ start, end }) => start < end)) &&
      base
        .projectsOf(file)
        .some((project) => base.options(project).noUnusedLocals || base.options(project).noUnusedParameters);
    if (reached.has(file) || base.group.namesOf(file).length > 1 || mayOrphan()) continue;
    skeletons.set(
      file,
      skeletonAround(
        base.tree(file),
        own.map(({ scope }) => scope),
      ),
    );
  }
  return skeletons;
}
