import { causeOf, isDenial } from "../github/failures.ts";
import type { PullRequest } from "../github/pull-request.ts";
import { info } from "../job/log.ts";
import { isTicked, tickedLines } from "./checklist.ts";
import { isResolved, type History } from "./history.ts";
import { markerIn, withIds } from "./markers.ts";
import type { Publication } from "./publish.ts";
import { problemComment, revisedBody } from "./review-text.ts";
import { keeping, suggestedIn, type FindingData, type Remark, type Review } from "./review.ts";
import { unlessDeleted } from "./stale-threads.ts";
import { idOf } from "./standing-fixes.ts";

/** What an earlier text has to say now. */
interface Revision {
  entries: Remark[];
  gone: number;
  ticked: string[];
  marker: string;
}

/**
 * Edits our earlier reviews, and our comments on problems, so that what they list is what stands now. A finding that
 * comes back is listed again where it was, unless that thread is resolved. `current` is all that this run would say to a newcomer.
 */
export async function reviseLists(
  pull: PullRequest,
  history: History,
  current: Review,
  publication: Publication,
  caveat?: string,
): Promise<{ isDenied: boolean }> {
  const posted = new Set(publication.kind === "posted" ? suggestedIn(publication.review).map(idOf) : []);
  const isSuggested = (fix: FindingData): boolean => posted.has(idOf(fix)) || history.hasOpenSuggestion(idOf(fix));
  const standing = keeping(current, "refused", ({ fixes }) => fixes.every(isSuggested));
  const rewrite = (text: string, entries: readonly Remark[], staysTicked: boolean): Revision | undefined => {
    const named = history.namedIn(text, entries);
    if (!named || named.size === 0) return undefined;
    const kept = [...named].filter(([id, found]) => found.length > 0 && !(staysTicked && isTicked(text, id)));
    const gone = [...named.keys()].filter((id) => !kept.some(([other]) => other === id));
    return {
      entries: entries.filter((entry) => kept.some(([, found]) => found.includes(entry))),
      gone: gone.length,
      // In a review's body, the fixes come after the problems.
      ticked: tickedLines(text.split(/^\*\*\d+ fix/m)[0] ?? "", gone, kept.length === 0),
      marker: withIds(markerIn(text) ?? "", kept),
    };
  };
  const saidNow = new Set(publication.kind === "posted" ? publication.review.problems.map(idOf) : []);
  const problems = standing.problems.filter((problem) => !saidNow.has(idOf(problem)));
  try {
    const commented: Remark[] = [];
    for (const thread of history.problemThreads) {
      const revision = rewrite(thread.body, problems, isResolved(thread));
      if (!revision) continue;
      commented.push(...revision.entries);
      const body = problemComment(revision.entries, revision.ticked, revision.marker);
      if (differs(body, thread.body)) await pull.editComment(thread.commentId, body).catch(unlessDeleted);
      // Resolving is only tidier, and needs `contents: write`.
      if (revision.entries.length === 0 && !isResolved(thread)) await pull.resolveThread(thread.id).catch(() => {});
    }
    // A problem that has come back stands only in the latest review that names it.
    let unlisted = problems;
    for (const review of history.reviews.toReversed()) {
      const revision = rewrite(review.body, [...unlisted, ...standing.listed], false);
      if (!revision) continue;
      const { entries, gone, ticked, marker } = revision;
      const isOwn = (entry: Remark): boolean => entries.includes(entry);
      const lists = { problems: unlisted.filter(isOwn), listed: standing.listed.filter(isOwn) };
      unlisted = unlisted.filter((problem) => !isOwn(problem));
      const body = revisedBody(review.body, { ...standing, ...lists }, gone, marker, { commented, ticked, caveat });
      if (differs(body, review.body)) await pull.editReview(review, body);
    }
    return { isDenied: false };
  } catch (error) {
    info(`An earlier review could not be edited, and may list what has been fixed. GitHub answered: ${causeOf(error)}`);
    return { isDenied: isDenial(error) };
  }
}

/** A link names the commit, and a new one alone is not worth an edit. */
function differs(one: string, other: string): boolean {
  const essence = (text: string): string => text.replace(/\b[0-9a-f]{40,}\b|\r/g, "").trim();
  return essence(one) !== essence(other);
}
