import { describeError } from "../basics/errors.ts";
import type { Finding, Result } from "../index.ts";
import type { GitHub, PostedReview } from "./github.ts";
import { info } from "./log.ts";
import type { Markers } from "./markers.ts";
import { rateLimitSeconds, statusOf } from "./retry.ts";
import { bodyFor, commentFor, type Review, type Voice } from "./review-text.ts";

export type Publication =
  | { kind: "posted"; url: string; suggestions: number }
  | { kind: "nothing-new" }
  | { kind: "head-moved" }
  /** The findings then go out as annotations. */
  | { kind: "not-posted"; hint?: string };

export async function publish(github: GitHub, review: Review, voice: Voice): Promise<Publication> {
  const { suggestions, listed, problems } = review;
  if (await github.hasHeadMoved()) return { kind: "head-moved" };
  if (suggestions.length + listed.length + problems.length === 0) return { kind: "nothing-new" };

  const body = bodyFor(review, voice);
  const ids = String(voice.markers.read(body));
  const isThisReview = (posted: PostedReview): boolean => String(voice.markers.read(posted.body)) === ids;
  try {
    const comments = suggestions.map((suggestion) => commentFor(suggestion, voice));
    const posted = await github.postReview(body, comments, isThisReview);
    return { kind: "posted", url: posted.html_url, suggestions: comments.length };
  } catch (error) {
    if (statusOf(error) !== 422) throw error;
    if (suggestions.length === 0) {
      if (await github.hasHeadMoved()) return { kind: "head-moved" };
      throw error;
    }
    // One bad anchor fails the whole review, and GitHub does not say which.
    info(`GitHub refused the suggestions, so the review lists them instead: ${describeError(error)}`);
    const all = [...suggestions.flatMap(({ fixes }) => fixes), ...listed];
    return publish(github, { ...review, suggestions: [], listed: all }, voice);
  }
}

export function notPosted(error: unknown): Publication {
  const isReadOnly = statusOf(error) === 403 && rateLimitSeconds(error) === undefined;
  const hint = isReadOnly
    ? "The token is read-only, as it is for forks and Dependabot, so no review was posted. For other pull requests, give the job the permission pull-requests: write."
    : `No review was posted, because GitHub answered: ${describeError(error)}`;
  return { kind: "not-posted", hint };
}

/** Resolves our threads whose fixes are made or no longer apply. That needs `contents: write`, so it may fail. */
export async function resolveStaleThreads(
  github: GitHub,
  markers: Markers,
  fixes: readonly Finding[],
  { errors }: Result,
): Promise<void> {
  try {
    for (const { id, body } of await github.ownOpenThreads()) {
      const ids = markers.read(body);
      // A file that could not be analysed says nothing about its fixes.
      const isStale =
        ids &&
        !fixes.some(markers.matcher(ids)) &&
        !errors.some(({ file }) => file.endsWith(".json") || markers.namesFile(ids, file));
      if (isStale) await github.resolveThread(id);
    }
  } catch (error) {
    info(`Stale threads stay open. Resolving them needs the permission contents: write. ${describeError(error)}`);
  }
}
