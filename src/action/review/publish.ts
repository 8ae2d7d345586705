import { describeError } from "../../basics/errors.ts";
import { isDenial, refusalOf } from "../github/failures.ts";
import type { PostedReview, PullRequest } from "../github/pull-request.ts";
import { info } from "../job/log.ts";
import type { History, Present } from "./history.ts";
import { Refusals } from "./refusals.ts";
import { keeping, pathOf, type Review } from "./review.ts";
import { bodyFor, commentsFor } from "./review-text.ts";

/** The findings then go out as annotations. */
export interface NotPosted {
  kind: "not-posted";
  hint?: string;
  /** Whether another token could post it. */
  isDenied?: boolean;
}

export type Publication =
  { kind: "posted"; url: string; review: Review } | { kind: "nothing-new" } | { kind: "head-moved" } | NotPosted;

export const CLOSED: NotPosted = { kind: "not-posted", hint: "The pull request is closed, so no review was posted." };

export function notPosted(error: unknown): NotPosted {
  const isDenied = isDenial(error);
  const hint = isDenied
    ? "The token is read-only, so no review was posted. Give the job the permission pull-requests: write, which also holds for Dependabot. For a fork, a second workflow can post the output review-file."
    : `No review was posted, because GitHub answered: ${describeError(error)}`;
  return { kind: "not-posted", hint, isDenied };
}

/** Posts the part of a review that is new, as one review. */
export async function publish(
  pull: PullRequest,
  planned: Review,
  history: History,
  { markers, changed }: Present,
  caveat?: string,
): Promise<Publication> {
  const refusals = new Refusals(planned.suggestions.map(pathOf), changed);
  for (let failure: unknown; ;) {
    // A push or a merge is also among the causes of a 422.
    const state = await pull.state();
    if (state !== "open") return state === "closed" ? CLOSED : { kind: state };
    if (failure) {
      if (!refusals.learn(refusalOf(failure) ?? "")) throw failure;
      info(`GitHub refused the review, so it lists some suggestions instead: ${describeError(failure)}`);
    }

    const review = history.newsIn(keeping(planned, (suggestion) => refusals.allows(pathOf(suggestion))));
    if (review.suggestions.length + review.listed.length + review.problems.length === 0) return { kind: "nothing-new" };
    const body = bodyFor(review, markers, caveat);
    const marker = body.slice(body.lastIndexOf("\n") + 1);
    const hasMarker = (text: string): boolean => text.trimEnd().endsWith(marker);
    // A review that replaces an outdated one has the same marker.
    const earlierCount = history.reviews.filter((earlier) => hasMarker(earlier.body)).length;
    const findPosted = async (): Promise<PostedReview | undefined> => (await pull.ownReviews(hasMarker))[earlierCount];
    try {
      const { html_url: url } = await pull.postReview(body, commentsFor(review, markers), findPosted);
      return { kind: "posted", url, review };
    } catch (error) {
      if (refusalOf(error) === undefined) throw error;
      failure = error;
    }
  }
}
