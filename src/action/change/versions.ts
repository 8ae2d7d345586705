import { context } from "@actions/github";
import { once } from "../../basics/collections.ts";
import type { ChangeEvent } from "../github/event.ts";
import { secondsToWait } from "../github/failures.ts";
import type { CommitComparison, ListedFile, Repository } from "../github/repository.ts";
import type { Checkout } from "./checkout.ts";

/** The workflow's token has 1,000 calls an hour for all jobs. */
const MOST_CALLS = 200;
/** GitHub's list of a pull request's files ends here. */
const MOST_LISTED_FILES = 3000;
/** GitHub's comparison of two commits ends here. */
const MOST_COMPARED_FILES = 300;

export interface Listing {
  files: ListedFile[];
  /** The length at which its source cuts it off. */
  limit: number;
}

/** Finds the versions of files that are not checked out: in the clone if it is deep enough, or else on GitHub. */
export class FileVersions {
  readonly event: ChangeEvent;
  readonly #checkout: Checkout;
  readonly #remote: Repository | undefined;
  #callsLeft = MOST_CALLS;

  readonly #comparison = once(async () => {
    const { baseSha, headSha, push } = this.event;
    const compareWith = async (base: string | undefined): Promise<CommitComparison | undefined> =>
      base === undefined ? undefined : this.#ask((remote) => remote.compare(base, headSha));
    return (await compareWith(baseSha)) ?? compareWith(push?.defaultBranch);
  });

  /** The commit that the checkout would be without the change. */
  readonly #base = once(async (): Promise<string | undefined> => {
    const { baseSha, headSha, pull, push } = this.event;
    if (push) {
      // After a forced push, `before` is no ancestor, and may be gone.
      const inClone = (commit: string | undefined): string | undefined =>
        commit && this.#checkout.mergeBaseWith(commit);
      return (
        inClone(baseSha) ??
        (await this.#comparison())?.mergeBase ??
        inClone(push.defaultBranch && `origin/${push.defaultBranch}`)
      );
    }
    if (!pull) return baseSha;
    const [first, second] = this.#checkout.parents();
    if (second === headSha) return first;
    return (baseSha && this.#checkout.mergeBaseWith(baseSha)) ?? (await this.#comparison())?.mergeBase;
  });

  constructor(event: ChangeEvent, checkout: Checkout, remote: Repository | undefined) {
    this.event = event;
    this.#checkout = checkout;
    this.#remote = remote;
  }

  /** GitHub makes the merge commit some time after a push, so a run can get that of an earlier head. */
  isMergeOfOtherHead(): boolean {
    const { headSha, pull } = this.event;
    const parents = pull ? this.#checkout.parents() : [];
    return (
      parents.length > 1 &&
      ![this.#checkout.commit(), ...parents].includes(headSha) &&
      this.#checkout.mergeBaseWith(headSha) !== headSha
    );
  }

  /** The changed files. `listed` are those that GitHub gives for a pull request, which may be too few, or even none. */
  async listing(listed: readonly ListedFile[] = []): Promise<Listing | undefined> {
    if (listed.length > 0 && listed.length < MOST_LISTED_FILES) return { files: [...listed], limit: MOST_LISTED_FILES };
    const base = await this.#base();
    const local = base === undefined ? undefined : this.#checkout.filesChangedSince(base);
    // Only GitHub's entries have the diff in which a suggestion has to lie.
    const byName = new Map(listed.map((file) => [file.filename, file]));
    if (local) return { files: local.map((file) => byName.get(file.filename) ?? file), limit: Infinity };
    if (listed.length > 0) return { files: [...listed], limit: MOST_LISTED_FILES };
    const files = (await this.#comparison())?.files;
    return files && { files, limit: MOST_COMPARED_FILES };
  }

  /** The files in which the checkout differs from the head. */
  async listingSinceHead(): Promise<Listing | undefined> {
    const [head, checkedOut] = [this.event.headSha, this.#checkout.commit() ?? context.sha];
    if (!checkedOut) return undefined;
    const local = checkedOut === head ? [] : this.#checkout.filesChangedSince(head);
    if (local) return { files: local, limit: Infinity };
    const comparison = await this.#ask((remote) => remote.compare(head, checkedOut));
    // GitHub compares with the merge base, which is the head only if the checkout descends from it.
    const files = comparison?.mergeBase === head ? comparison.files : undefined;
    return files && { files, limit: MOST_COMPARED_FILES };
  }

  async before(path: string): Promise<Buffer | undefined> {
    const base = (await this.#base()) ?? this.event.baseSha;
    return base === undefined ? undefined : this.#fileAt(base, path);
  }

  async atHead(path: string, blob?: string): Promise<Buffer | undefined> {
    const bytes = blob === undefined ? undefined : await this.#ask((remote) => remote.blob(blob));
    return bytes ?? this.#fileAt(this.event.headSha, path);
  }

  async #fileAt(commit: string, path: string): Promise<Buffer | undefined> {
    return this.#checkout.fileAt(commit, path) ?? this.#ask((remote) => remote.fileAt(commit, path));
  }

  async #ask<Answer>(question: (remote: Repository) => Promise<Answer>): Promise<Answer | undefined> {
    if (!this.#remote || this.#callsLeft-- <= 0) return undefined;
    try {
      return await question(this.#remote);
    } catch (error) {
      // The retries have not helped, so every further file would only wait as long.
      if (secondsToWait(error, 1) !== undefined) this.#callsLeft = 0;
      return undefined;
    }
  }
}
