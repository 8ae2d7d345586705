import fs from "node:fs";
import { isAnalysedPath } from "../../files/components.ts";
import { isFile, isWithin, resolvePath } from "../../files/paths.ts";
import { listSome } from "../../text/words.ts";
import type { ListedFile } from "../github/repository.ts";
import { type ChangedFile, readChangedFile } from "./changed-file.ts";
import type { Checkout } from "./checkout.ts";
import type { Listing, Versions } from "./versions.ts";

/** What a pull request, or an entry of a merge queue, does to the checkout's source files. */
export class Change {
  /** By their paths in the repository. */
  readonly files = new Map<string, ChangedFile>();
  /** Changed files that the checkout lacks, or that could not be compared. */
  readonly unread: string[] = [];
  readonly listing: Listing;
  readonly #checkout: Checkout;

  private constructor(listing: Listing, checkout: Checkout) {
    this.listing = listing;
    this.#checkout = checkout;
  }

  static async read(listing: Listing, checkout: Checkout, versions: Versions): Promise<Change> {
    const change = new Change(listing, checkout);
    const isOurs = ({ filename }: ListedFile): boolean => isWithin(checkout.root, resolvePath(checkout.top, filename));
    // Calls can run out, so the working directory comes first.
    for (const listed of listing.files.toSorted((one, other) => Number(isOurs(other)) - Number(isOurs(one)))) {
      const file = resolvePath(checkout.top, listed.filename);
      if (!isAnalysedPath(file) || !isWithin(checkout.top, file)) continue;
      const isRemoved = listed.status === "removed";
      // The blob of a link or a submodule is no source text.
      if (!isRemoved && fs.existsSync(file) && !fs.lstatSync(file).isFile()) continue;
      const bytes = isRemoved ? Buffer.alloc(0) : isFile(file) ? fs.readFileSync(file) : undefined;
      const changed = bytes && (await readChangedFile(listed, bytes, versions));
      if (changed) change.files.set(listed.filename, changed);
      else if (bytes || isOurs(listed)) change.unread.push(listed.filename);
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

  /** What could not be judged. */
  notes(): string[] {
    const { files, limit } = this.listing;
    const most = limit.toLocaleString("en-US");
    const unread = listSome(this.unread, 3);
    return [
      ...(files.length >= limit ? [`GitHub lists only ${most} files of a change. The others were not judged.`] : []),
      ...(unread
        ? [`Not judged, because the checkout lacks the change or the earlier version could not be read: ${unread}.`]
        : []),
    ];
  }
}
