import { groupBy } from "../../basics/collections.ts";
import { causeOf } from "../github/failures.ts";
import type { PostedReview, PullRequest, Thread } from "../github/pull-request.ts";
import type { ListedFile } from "../github/repository.ts";
import { addAnnotation } from "../job/log.ts";
import { suggestionBlockIn } from "./anchor.ts";
import { isTicked } from "./checklist.ts";
import { hash, stampOf, type Id, type Markers, type Stamp } from "./markers.ts";
import { keeping, type FindingData, type Review } from "./review.ts";
import { idOf, type Offer, type StandingFixes } from "./standing-fixes.ts";

/** One finding in one of our reviews. */
interface Mention extends Id {
  scope: string | undefined;
  isSuggestion: boolean;
}

export interface MarkedThread extends Thread {
  /** The hash of its file's path, as it was when the thread began. */
  file: string;
  /** The ids of its fixes. */
  fixes: string[];
  stamp: Stamp | undefined;
  /** False if it comes from a job of the same name that looks at other code. */
  isInScope: boolean;
}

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
  /** The threads that show problems, and suggest nothing. */
  readonly problemThreads: readonly Thread[];
  readonly #present: Present;
  readonly #standingFixes: StandingFixes | undefined;
  readonly #mentionsByKey: Map<string, Mention[]>;
  readonly #mentionsByCode: Map<string | undefined, Mention[]>;
  readonly #changed: Map<string, ListedFile>;
  readonly #existing: Set<string>;

  static async read(pull: PullRequest, present: Present): Promise<History> {
    const reviews = await pull.ownReviews((body) => present.markers.read(body) !== undefined);
    const author = reviews.at(-1)?.user?.login;
    try {
      return new History(present, reviews, author === undefined ? [] : await pull.threadsOf(author));
    } catch (error) {
      addAnnotation(
        "warning",
        `The review threads could not be read, so an earlier suggestion may no longer apply. Run this job again before you accept one. GitHub answered: ${causeOf(error)}`,
      );
      // Each suggestion then looks deleted, and so stays as it is.
      return new History(present, reviews, []);
    }
  }

  constructor(
    present: Present,
    reviews: readonly PostedReview[],
    threads: readonly Thread[],
    standingFixes?: StandingFixes,
  ) {
    const { markers, changed, examined } = present;
    const examinedFiles = new Set(examined.map(hash));
    this.reviews = reviews;
    this.threads = threads.flatMap((thread) => {
      const marker = markers.read(thread.body);
      if (!marker || marker.suggested.length === 0) return [];
      const file = marker.suggested[0]?.file ?? "";
      const fixes = marker.suggested.map((id) => `${id.file}.${id.key}`);
      const isInScope = marker.scope === undefined ? examinedFiles.has(file) : marker.scope === markers.scope;
      return [{ ...thread, file, fixes, stamp: stampOf(thread.body), isInScope }];
    });
    this.problemThreads = threads.filter(({ body }) => markers.read(body)?.suggested.length === 0);
    const mentions = reviews
      .flatMap(({ body }) => markers.read(body) ?? [])
      .flatMap(({ scope, suggested, mentioned }) =>
        [...suggested, ...mentioned].map((id, index) => ({ ...id, scope, isSuggestion: index < suggested.length })),
      );
    this.#present = present;
    this.#standingFixes = standingFixes;
    this.#mentionsByKey = groupBy(mentions, ({ key }) => key);
    this.#mentionsByCode = groupBy(
      mentions.filter(({ isSuggestion }) => !isSuggestion),
      ({ code }) => code,
    );
    this.#changed = new Map(changed.map((file) => [file.filename, file]));
    const remaining = changed.filter(({ status }) => status !== "removed").map(({ filename }) => filename);
    this.#existing = new Set([...examinedFiles, ...remaining.map(hash)]);
  }

  /** The same history, in which the suggestions that are not among these are stale. */
  comparedWith(standingFixes: StandingFixes): History {
    return new History(this.#present, this.reviews, [...this.threads, ...this.problemThreads], standingFixes);
  }

  /** The hashed paths of the files that have a thread. */
  suggestedFiles(): string[] {
    return [...new Set(this.threads.map(({ file }) => file))];
  }

  /** Whether this very suggestion is there to be applied. */
  isOpen(offer: Offer): boolean {
    return this.threads.some((thread) => canBeApplied(thread) && makes(thread, offer));
  }

  /** Whether a thread's suggestion can be applied, although this run would not make it. */
  isStale(thread: MarkedThread): boolean {
    const offers = this.#standingFixes?.offers;
    if (!offers || !thread.isInScope || !canBeApplied(thread)) return false;
    const own = offers.find((offer) => makes(thread, offer));
    // A force-push can bring an outdated thread back, beside the one that has replaced it.
    if (own) return thread !== this.threads.findLast((other) => canBeApplied(other) && makes(other, own));
    return this.standingFixesOf(thread) !== undefined || offers.some((offer) => sharesLine(thread, offer));
  }

  /** The ids of a thread's fixes that are still to be made. Undefined if this run cannot tell. */
  standingFixesOf({ isInScope, file, fixes }: MarkedThread): string[] | undefined {
    const standingFixes = this.#standingFixes;
    if (!standingFixes || !isInScope || standingFixes.unjudged.includes(file)) return undefined;
    return fixes.filter((id) => standingFixes.fixes.includes(id));
  }

  hasOpenSuggestion(id: string): boolean {
    return this.threads.some((thread) => canBeApplied(thread) && thread.fixes.includes(id) && !this.isStale(thread));
  }

  /** Whether a person has deleted a fix's suggestion, or has resolved the last one without accepting it. */
  isDismissed(fix: FindingData): boolean {
    if (this.hasOpenSuggestion(idOf(fix))) return false;
    const posted = this.#mentionsOf(fix).flatMap(({ isSuggestion, file, key }) =>
      isSuggestion ? `${file}.${key}` : [],
    );
    const threads = this.threads.filter(({ fixes }) => posted.some((id) => fixes.includes(id)));
    const last = threads.at(-1);
    return threads.length < posted.length || (last?.state === "resolved-by-other" && !last.stamp);
  }

  /** The part of a review that has not been said. */
  newsIn(review: Review): Review {
    const needsSuggestion = (fix: FindingData): boolean => !this.hasOpenSuggestion(idOf(fix)) && !this.isDismissed(fix);
    const wasListed = (fix: FindingData): boolean => this.#mentionsOf(fix).some(({ isSuggestion }) => !isSuggestion);
    const { suggestions, listed, problems } = keeping(review, "not-together", ({ fixes }) =>
      fixes.every(needsSuggestion),
    );
    return {
      ...review,
      suggestions,
      listed: listed.filter((fix) => needsSuggestion(fix) && !wasListed(fix)),
      problems: problems.filter(
        (problem) => this.#mentionsOf(problem).length === 0 || this.#hasComeBackUnseen(problem),
      ),
    };
  }

  /** The ids of a text of this job, each with the findings that it stands for now. Undefined for a text of any other job. */
  namedIn<Entry extends FindingData>(body: string, entries: readonly Entry[]): Map<Id, Entry[]> | undefined {
    const { markers } = this.#present;
    const marker = markers.read(body);
    if (marker?.scope !== markers.scope) return undefined;
    const mentions = new Map(entries.map((entry) => [entry, this.#mentionsOf(entry)]));
    return new Map(
      marker.mentioned.map((id) => [
        id,
        entries.filter((entry) => mentions.get(entry)?.some(({ file, key }) => id.file === file && id.key === key)),
      ]),
    );
  }

  /** Whether each thread that has shown a problem calls it fixed, and is resolved. A hint is shown only once. */
  #hasComeBackUnseen(problem: FindingData): boolean {
    const showings = this.problemThreads.flatMap((thread) =>
      [...(this.namedIn(thread.body, [problem]) ?? [])].flatMap(([id, named]) =>
        named.length > 0 ? { thread, id } : [],
      ),
    );
    const isClosed = showings.every(({ thread, id }) => isResolved(thread) && isTicked(thread.body, id));
    return problem.severity !== "hint" && showings.length > 0 && isClosed;
  }

  #mentionsOf({ path, key, formerKey, code, severity }: FindingData): Mention[] {
    // A problem or a hint whose function has been renamed is known by its code.
    const alike = formerKey !== undefined || severity ? this.#mentionsByCode.get(code) : undefined;
    const byName = [key, formerKey ?? ""].flatMap((one) => this.#mentionsByKey.get(one) ?? []);
    const namesakes = [...new Set([...byName, ...(alike ?? [])])];
    const own = namesakes.filter(({ file }) => file === hash(path));
    const { status, previous_filename: previous } = this.#changed.get(path) ?? {};
    if (own.length > 0 || (status !== "added" && status !== "renamed")) return own;
    // GitHub names no earlier path for a file that the pull request has both added and moved, so there the code tells.
    const { scope } = this.#present.markers;
    return namesakes.filter(
      (other) =>
        !this.#existing.has(other.file) &&
        ((previous && other.file === hash(previous)) || (other.code === code && other.scope === scope)),
    );
  }
}

export const isResolved = ({ state }: Thread): boolean => state !== "open" && state !== "outdated";

const canBeApplied = ({ state, stamp }: MarkedThread): boolean => state === "open" && stamp !== "withdrawn";

/** Whether a thread's suggestion is the offer: for the same fixes, on the same lines, with the same text. */
function makes({ fixes, lines, body }: MarkedThread, offer: Offer): boolean {
  const block = suggestionBlockIn(body);
  return (
    fixes.every((id) => offer.fixes.includes(id)) &&
    (lines === undefined || (lines.first === offer.first && lines.last === offer.last)) &&
    (block === undefined || hash(block) === offer.block)
  );
}

function sharesLine({ file, lines }: MarkedThread, offer: Offer): boolean {
  return file === offer.file && lines !== undefined && lines.first <= offer.last && offer.first <= lines.last;
}
