import { describeError } from "../../basics/errors.ts";
import type { PullRequest } from "../github/pull-request.ts";
import { info } from "../job/log.ts";
import type { History, MarkedThread, Present } from "./history.ts";
import { hash } from "./markers.ts";
import type { Facts } from "./review.ts";

export interface Verdict {
  /** Every fix that stands. */
  fixes: readonly Facts[];
  /** Those that this run has suggested. */
  suggested: readonly Facts[];
  /** The paths of files that could not be judged, which says nothing about their fixes. */
  unjudged: readonly string[];
}

/** Resolves this job's threads whose fixes are gone, or have a newer suggestion. That needs `contents: write`. */
export async function resolveStaleThreads(
  pull: PullRequest,
  history: History,
  { markers, examined }: Present,
  { fixes, suggested, unjudged }: Verdict,
): Promise<void> {
  // A broken config can hide any file.
  if (unjudged.some((path) => path.endsWith(".json"))) return;
  const [examinedFiles, unjudgedFiles] = [new Set(examined.map(hash)), new Set(unjudged.map(hash))];
  const standing = new Map(fixes.map((fix) => [`${hash(fix.path)}.${fix.key}`, fix]));
  const isStale = ({ state, scope, suggested: ids }: MarkedThread): boolean => {
    const isOurs = scope === undefined ? ids.every(({ file }) => examinedFiles.has(file)) : scope === markers.scope;
    if (!isOurs || ids.some(({ file }) => unjudgedFiles.has(file))) return false;
    const own = ids.flatMap(({ file, key }) => standing.get(`${file}.${key}`) ?? []);
    if (state === "open") return own.length === 0;
    return state === "outdated" && own.every((fix) => suggested.includes(fix) || history.hasOpenSuggestion(fix));
  };
  try {
    for (const { id } of history.threads.filter(isStale)) await pull.resolveThread(id);
  } catch (error) {
    info(`Stale threads stay open. Resolving them needs the permission contents: write. ${describeError(error)}`);
  }
}
