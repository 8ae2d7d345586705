import { causeOf, isDenial } from "../github/failures.ts";
import type { PullRequest } from "../github/pull-request.ts";
import { info } from "../job/log.ts";
import type { History } from "./history.ts";
import { markerIn } from "./markers.ts";
import type { Publication } from "./publish.ts";
import { problemComment, revisedBody } from "./review-text.ts";
import { keeping, suggestedIn, type FindingData, type Review } from "./review.ts";
import { unlessDeleted } from "./stale-threads.ts";
import { idOf } from "./standing-fixes.ts";

/**
 * Edits our earlier reviews, and our comments on problems, so that what they list is what stands now. A finding that
 * comes back is listed again where it was. `current` is all that this run would say to a newcomer.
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
  try {
    for (const review of history.reviews) {
      const [problems, listed] = [
        history.namedIn(review.body, standing.problems),
        history.namedIn(review.body, standing.listed),
      ];
      if (!problems || !listed || problems.count === 0) continue;
      const gone = problems.count - problems.named.length - listed.named.length;
      const body = revisedBody(
        review.body,
        { ...standing, problems: problems.named, listed: listed.named },
        gone,
        caveat,
      );
      if (differs(body, review.body)) await pull.editReview(review, body);
    }
    for (const thread of history.problemThreads) {
      const problems = history.namedIn(thread.body, standing.problems)?.named;
      const body = problems && problemComment(problems, markerIn(thread.body) ?? "");
      if (body !== undefined && differs(body, thread.body)) {
        await pull.editComment(thread.commentId, body).catch(unlessDeleted);
      }
      // Resolving is only tidier, and needs `contents: write`.
      const isUnresolved = thread.state === "open" || thread.state === "outdated";
      if (problems?.length === 0 && isUnresolved) await pull.resolveThread(thread.id).catch(() => {});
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
