import fs from "node:fs";
import { isComparedPath, isLockfile } from "../../engine/compare/base.ts";
import type { Finding, Result } from "../../engine/result/result.ts";
import { isAnalysedPath } from "../../files/components.ts";
import { isFile, isWithin, resolvePath } from "../../files/paths.ts";
import { listSome } from "../../text/words.ts";
import type { ListedFile } from "../github/repository.ts";
import { readChangedFile, type ChangedFile } from "./changed-file.ts";
import type { Checkout } from "./checkout.ts";
import type { FileVersions, Listing } from "./versions.ts";

export const DEEPEN = "Give actions/checkout fetch-depth: 0, so that the clone knows the change.";

/** What a pull request, an entry of a merge queue or a push does to the files that a compiler may read. */
export class Change {
  /** By their paths in the repository. */
  readonly files = new Map<string, ChangedFile>();
  /** Changed files that the checkout lacks, or that could not be compared. */
  readonly unread: string[] = [];
  readonly listing: Listing;
  readonly #checkout: Checkout;
  readonly #isOutdated: boolean;

  private constructor(listing: Listing, checkout: Checkout, isOutdated: boolean) {
    this.#isOutdated = isOutdated;
    this.listing = listing;
    this.#checkout = checkout;
  }

  static async read(listing: Listing, checkout: Checkout, versions: FileVersions): Promise<Change> {
    const change = new Change(listing, checkout, versions.isMergeOfOtherHead());
    const isOurs = ({ filename }: ListedFile): boolean => isWithin(checkout.root, resolvePath(checkout.top, filename));
    // Calls can run out, so the working directory comes first, and source files come before JSON.
    const rank = (listed: ListedFile): number => 2 * Number(isOurs(listed)) + Number(isAnalysedPath(listed.filename));
    for (const listed of listing.files.toSorted((one, other) => rank(other) - rank(one))) {
      const file = resolvePath(checkout.top, listed.filename);
      if (![file, listed.previous_filename ?? file].some(isComparedPath) || !isWithin(checkout.top, file)) continue;
      const isRemoved = listed.status === "removed";
      // The blob of a link or a submodule is no source text.
      if (!isRemoved && fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() === false) continue;
      const bytes = isRemoved ? Buffer.alloc(0) : isFile(file) ? fs.readFileSync(file) : undefined;
      const changed = bytes && (await readChangedFile(listed, bytes, versions));
      if (changed && (!change.#isOutdated || changed.head?.bytes.equals(changed.bytes))) {
        change.files.set(listed.filename, changed);
      } else if (bytes || isOurs(listed)) change.unread.push(listed.filename);
    }
    return change;
  }

  /** `file` is named as in a finding. */
  fileOf(file: string): ChangedFile | undefined {
    return this.files.get(this.#checkout.pathOf(file));
  }

  touches(file: string, first: number, last: number): boolean {
    return this.fileOf(file)?.changes.some((line) => first <= line && line <= last) ?? false;
  }

  /** The earlier bytes of each changed file, as the engine takes them. */
  base(): Map<string, Buffer | undefined> {
    const base = new Map<string, Buffer | undefined>();
    const absolute = (path: string): string => resolvePath(this.#checkout.top, path);
    for (const { filename } of this.listing.files) if (isLockfile(filename)) base.set(absolute(filename), undefined);
    // A file may take the place of one that has moved away, so what is new comes first.
    for (const path of this.files.keys()) base.set(absolute(path), undefined);
    for (const { listed, before } of this.files.values()) {
      const isNew = listed.status === "added" || listed.status === "copied";
      if (!isNew) base.set(absolute(listed.previous_filename ?? listed.filename), before);
    }
    return base;
  }

  /** The problems that the change causes, and whatever else is found in the code that it touches. */
  findingsIn({ findings }: Result): Finding[] {
    return findings.filter(
      ({ causedByChange, file, line, endLine }) => causedByChange ?? this.touches(file, line, endLine),
    );
  }

  /** Data that could not be compared, as in LFS, seldom holds a union, and fails nobody. */
  notes(): string[] {
    const names = listSome(
      this.unread.filter((path) => !isAnalysedPath(path)),
      3,
    );
    return names ? [`Not compared, because the earlier version could not be read: ${names}.`] : [];
  }

  /** What could not be judged, and what to do about it. */
  gaps(): string[] {
    const { files, limit } = this.listing;
    const most = limit.toLocaleString("en-US");
    const unread = listSome(this.unread.filter(isAnalysedPath), 3);
    const refusal = this.#checkout.refusal();
    return [
      files.length >= limit &&
        `GitHub lists only ${most} files of a change, and the others were not judged. ${refusal ?? DEEPEN}`,
      this.#isOutdated &&
        "The checkout is a merge commit that lacks the pull request's head, so the change was not judged. Push again, or check out the head.",
      unread !== "" &&
        `Not judged, because the checkout lacks the change or the earlier version could not be read: ${unread}. ${refusal ?? "Check out the pull request, with fetch-depth: 0."}`,
    ].filter((gap) => gap !== false);
  }
}
