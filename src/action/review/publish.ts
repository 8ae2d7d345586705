import { causeOf, isDenial, refusalOf } from "../github/failures.ts";
import type { PostedReview, PullRequest } from "../github/pull-request.ts";
import { MOST_COMMENTS } from "../inputs.ts";
import { info } from "../job/log.ts";
import type { History, Present } from "./history.ts";
import { markerIn } from "./markers.ts";
import { RefusedFiles } from "./refusals.ts";
import { bodyFor, problemComments, suggestionComments } from "./review-text.ts";
import { keeping, pathOf, type Review } from "./review.ts";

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

const READ_ONLY =
  "The token is read-only, so no review was posted. Give the job the permission pull-requests: write, which also holds for Dependabot. For a fork, a second workflow can post the output review-file.";

export function notPosted(error: unknown): NotPosted {
  const isDenied = isDenial(error);
  return { kind: "not-posted", hint: isDenied ? READ_ONLY : describeFailure(error), isDenied };
}

function describeFailure(error: unknown): string {
  const advice = isAboutPendingReview(error)
    ? " The token's owner has begun a review here. Submit or discard that, and run this job again."
    : "";
  return `No review was posted.${advice} GitHub answered: ${causeOf(error)}`;
}

const isAboutPendingReview = (error: unknown): boolean => /pending review/i.test(refusalOf(error) ?? "");

/** Posts the part of a review that is new, as one review. */
export async function publish(
  pull: PullRequest,
  planned: Review,
  history: History,
  { markers, changed }: Present,
  caveat?: string,
): Promise<Publication> {
  const refusals = new RefusedFiles(
    [...planned.suggestions.map(pathOf), ...planned.problems.flatMap(({ anchor }) => anchor?.path ?? [])],
    changed,
  );
  for (let failure: unknown; ;) {
    // A push or a merge is also among the causes of a 422.
    const state = await pull.state();
    if (state !== "open") return state === "closed" ? CLOSED : { kind: state };
    if (failure) {
      if (!refusals.learn(refusalOf(failure) ?? "")) throw failure;
      info(`GitHub refused the review, so it lists some suggestions instead: ${causeOf(failure)}`);
    }

    const allowed = keeping(planned, "refused", (suggestion) => refusals.allows(pathOf(suggestion)));
    const onProblems = problemComments(planned.problems, markers).filter(({ path }) => refusals.allows(path));
    const review = history.newsIn(
      keeping(allowed, "over-limit", (_, index) => index < MOST_COMMENTS - onProblems.length),
    );
    if (review.suggestions.length + review.listed.length + review.problems.length === 0) return { kind: "nothing-new" };
    const body = bodyFor(review, markers, caveat);
    const hasMarker = (text: string): boolean => markerIn(text) === markerIn(body);
    // A review that replaces an outdated one has the same marker.
    const earlierCount = history.reviews.filter((earlier) => hasMarker(earlier.body)).length;
    const findPosted = async (): Promise<PostedReview | undefined> => (await pull.ownReviews(hasMarker))[earlierCount];
    try {
      const post = (): Promise<PostedReview> =>
        pull.postReview(body, [...suggestionComments(review, markers), ...onProblems], findPosted);
      const { html_url: url } = await despiteOwnDraft(post, pull);
      return { kind: "posted", url, review };
    } catch (error) {
      if (refusalOf(error) === undefined) throw error;
      failure = error;
    }
  }
}

/** A failed attempt can leave its review pending, which blocks every later one. Only one with our marker is discarded. */
async function despiteOwnDraft(post: () => Promise<PostedReview>, pull: PullRequest): Promise<PostedReview> {
  try {
    return await post();
  } catch (error) {
    const draft = isAboutPendingReview(error) ? await pull.pendingReview() : undefined;
    if (!draft || markerIn(draft.body) === undefined) throw error;
    info("An earlier attempt has left its review pending, so that one is discarded.");
    await pull.discardPendingReview(draft);
    return post();
  }
}
