import fs from "node:fs";
import { applyPatch, parsePatch, reversePatch } from "diff";
import { isAnalysedPath } from "../../files/components.ts";
import { isFile, isWithin, resolvePath } from "../../files/paths.ts";
import type { ListedFile } from "../github/repository.ts";
import type { Checkout } from "./checkout.ts";
import type { FileVersions } from "./versions.ts";

/** Bytes by absolute path. A file that the head lacks is empty. */
export type Contents = Map<string, Buffer>;

/**
 * The head's versions of the source files that differ in the checkout. Those are the files that a merge commit has
 * from a base that has moved on. Undefined if they cannot all be had.
 */
export async function headContents(checkout: Checkout, versions: FileVersions): Promise<Contents | undefined> {
  const listing = await versions.listingSinceHead();
  if (!listing || listing.files.length >= listing.limit) return undefined;

  const contents: Contents = new Map();
  const isSource = (file: string): boolean => isAnalysedPath(file) && isWithin(checkout.top, file);
  for (const listed of listing.files) {
    const { filename, previous_filename: previous = filename, status } = listed;
    const [checkedOut, onHead] = [resolvePath(checkout.top, filename), resolvePath(checkout.top, previous)];
    if (isSource(checkedOut) && !contents.has(checkedOut)) contents.set(checkedOut, Buffer.alloc(0));
    if (!isSource(onHead) || status === "added" || status === "copied") continue;
    const bytes = withoutPatch(listed, checkedOut) ?? (await versions.atHead(previous));
    if (!bytes) return undefined;
    contents.set(onHead, bytes);
  }
  return contents;
}

/** Undoing the diff that GitHub has sent saves a call for each file. */
function withoutPatch({ patch, status, changes }: ListedFile, file: string): Buffer | undefined {
  const bytes = isFile(file) ? fs.readFileSync(file) : Buffer.alloc(0);
  if (status === "renamed" && changes === 0) return bytes;
  const [diff] = patch === undefined ? [] : parsePatch(patch);
  const text = diff && applyPatch(bytes.toString(), reversePatch(diff));
  return typeof text === "string" ? Buffer.from(text) : undefined;
}
