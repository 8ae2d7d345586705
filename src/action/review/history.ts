import { groupBy } from "../../basics/collections.ts";
import { describeError } from "../../basics/errors.ts";
import type { PostedReview, PullRequest, Thread } from "../github/pull-request.ts";
import type { ListedFile } from "../github/repository.ts";
import { info } from "../job/log.ts";
import { hash, type Id, type Marker, type Markers } from "./markers.ts";
import { type Facts, keeping, type Review } from "./review.ts";

/** One finding in one of our reviews. */
interface Mention extends Id {
  scope: string | undefined;
  isSuggestion: boolean;
}

export type MarkedThread = Thread & Marker;

/** What there is now, against which the past is read. */
export interface Present {
  markers: Markers;
  changed: readonly ListedFile[];
  /** The paths of the files that this run has examined. */
  examined: readonly string[];
}

/** What our earlier reviews have said on a pull request, and what has become of it. */
export class History {
  readonly reviews: readonly PostedReview[];
  readonly threads: readonly MarkedThread[];
  readonly #scope: string;
  readonly #mentionsByKey: Map<string, Mention[]>;
  readonly #changed: Map<string, ListedFile>;
  readonly #existing: Set<string>;

  static async read(pull: PullRequest, present: Present): Promise<History> {
    const reviews = await pull.ownReviews((body) => present.markers.read(body) !== undefined);
    const author = reviews.at(-1)?.user?.login;
    try {
      return new History(present, reviews, author === undefined ? [] : await pull.threadsOf(author));
    } catch (error) {
      info(`The review threads could not be read, so no suggestion is replaced. ${describeError(error)}`);
      // Each suggestion then looks deleted, and so stays as it is.
      return new History(present, reviews, []);
    }
  }

  constructor({ markers, changed, examined }: Present, reviews: PostedReview[], threads: Thread[]) {
    this.reviews = reviews;
    this.threads = threads.flatMap((thread) => {
      const marker = markers.read(thread.body);
      return marker ? [{ ...thread, ...marker }] : [];
    });
    const mentions = reviews
      .flatMap(({ body }) => markers.read(body) ?? [])
      .flatMap(({ scope, suggested, mentioned }) =>
        [...suggested, ...mentioned].map((id, index) => ({ ...id, scope, isSuggestion: index < suggested.length })),
      );
    this.#scope = markers.scope;
    this.#mentionsByKey = groupBy(mentions, ({ key }) => key);
    this.#changed = new Map(changed.map((file) => [file.filename, file]));
    const remaining = changed.filter(({ status }) => status !== "removed").map(({ filename }) => filename);
    this.#existing = new Set([...examined, ...remaining].map(hash));
  }

  /** Whether a fix has no suggestion that can be applied, and no person has dismissed its last one. */
  needsSuggestion(fix: Facts): boolean {
    const posted = this.#mentionsOf(fix).filter(({ isSuggestion }) => isSuggestion);
    if (posted.length === 0) return true;
    const threads = this.threads.filter((thread) => posted.some((id) => holds(thread, id)));
    const wasDeleted = threads.length < posted.length;
    return !wasDeleted && threads.at(-1)?.state !== "dismissed" && !this.hasOpenSuggestion(fix);
  }

  hasOpenSuggestion({ path, key }: Facts): boolean {
    const id = { file: hash(path), key };
    return this.threads.some((thread) => thread.state === "open" && holds(thread, id));
  }

  /** The part of a review that has not been said. */
  newsIn(review: Review): Review {
    const { suggestions, listed, problems } = keeping(review, ({ fixes }) =>
      fixes.every((fix) => this.needsSuggestion(fix)),
    );
    const wasListed = (fix: Facts): boolean => this.#mentionsOf(fix).some(({ isSuggestion }) => !isSuggestion);
    return {
      ...review,
      suggestions,
      listed: listed.filter((fix) => this.needsSuggestion(fix) && !wasListed(fix)),
      problems: problems.filter((problem) => this.#mentionsOf(problem).length === 0),
    };
  }

  #mentionsOf({ path, key, code }: Facts): Mention[] {
    const namesakes = this.#mentionsByKey.get(key) ?? [];
    const own = namesakes.filter(({ file }) => file === hash(path));
    const { status, previous_filename: previous } = this.#changed.get(path) ?? {};
    if (own.length > 0 || (status !== "added" && status !== "renamed")) return own;
    // GitHub names no earlier path for a file that the pull request has both added and moved, so there the code tells.
    return namesakes.filter(
      (other) =>
        !this.#existing.has(other.file) &&
        ((previous && other.file === hash(previous)) || (other.code === code && other.scope === this.#scope)),
    );
  }
}

function holds({ suggested }: Marker, { file, key }: Pick<Id, "file" | "key">): boolean {
  return suggested.some((id) => id.file === file && id.key === key);
}
