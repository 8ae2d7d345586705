import { causeOf, isDenial, refusalOf } from "../github/failures.ts";
import type { PostedReview, PullRequest } from "../github/pull-request.ts";
import type { ListedFile } from "../github/repository.ts";
import { MOST_COMMENTS } from "../inputs.ts";
import { info } from "../job/log.ts";
import type { History, Present } from "./history.ts";
import { markerIn } from "./markers.ts";
import { bodyFor, problemComments, suggestionComments } from "./review-text.ts";
import { keeping, pathOfSuggestion, type Review } from "./review.ts";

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
    [...planned.suggestions.map(pathOfSuggestion), ...planned.problems.flatMap(({ anchor }) => anchor?.path ?? [])],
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

    const allowed = keeping(planned, "refused", (suggestion) => refusals.allows(pathOfSuggestion(suggestion)));
    const onProblems = problemComments(planned.problems, markers).filter(({ path }) => refusals.allows(path));
    const review = history.newsIn(
      keeping(allowed, "over-limit", (_, index) => index < MOST_COMMENTS - onProblems.length),
    );
    if (review.suggestions.length + review.listed.length + review.problems.length === 0) return { kind: "nothing-new" };
    const commented = review.problems.filter(({ anchor }) =>
      onProblems.some(({ path, line }) => path === anchor?.path && line === anchor.line),
    );
    const body = bodyFor(review, markers, { commented, caveat });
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

const ABOUT_SIZE = /too (large|big|long)/i;
const ABOUT_ANCHOR = /(\b|_)(line|position|path|diff|hunk)\b/i;
const MOST_GUESSES = 4;

/** One bad comment fails a whole review. This chooses the files whose suggestions the next attempt leaves out. */
class RefusedFiles {
  /** Those with the largest diff first. */
  readonly #paths: string[];
  readonly #blamed = new Set<string>();
  readonly #guesses: string[][];
  #guess: string[] = [];

  constructor(paths: readonly string[], changed: readonly ListedFile[]) {
    const sizes = new Map(changed.map(({ filename, patch = "" }) => [filename, patch.length]));
    this.#paths = [...new Set(paths)].sort((one, other) => (sizes.get(other) ?? 0) - (sizes.get(one) ?? 0));
    const count = Math.min(MOST_GUESSES, this.#paths.length);
    this.#guesses = Array.from({ length: count }, (_, group) =>
      this.#paths.filter((_path, index) => index % count === group),
    );
  }

  allows(path: string): boolean {
    return !this.#blamed.has(path) && !this.#guess.includes(path);
  }

  /** Takes in the cause of a 422. False if leaving out suggestions would not help. */
  learn(cause: string): boolean {
    const sent = this.#paths.filter((path) => this.allows(path));
    if (sent.length === 0) return false;
    // One path can be the end of another.
    const [named] = sent.filter((path) => cause.includes(path)).sort((one, other) => other.length - one.length);
    const culprit = named ?? (ABOUT_SIZE.test(cause) ? sent[0] : undefined);
    if (culprit !== undefined) this.#blamed.add(culprit);
    // GitHub does not say which anchor is bad.
    else if (ABOUT_ANCHOR.test(cause)) this.#guess = this.#guesses.shift() ?? this.#paths;
    else return false;
    return true;
  }
}
