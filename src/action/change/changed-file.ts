import { createHash } from "node:crypto";
import { LineMap, linesOf } from "../../text/line-map.ts";
import type { ListedFile } from "../github/repository.ts";
import { Patch } from "./patch.ts";
import type { FileVersions } from "./versions.ts";

const LARGE_FILE_BYTES = 20_000;

/** What a change does to one file of the checkout. */
export interface ChangedFile {
  listed: ListedFile;
  /** As checked out. Empty for a removed file. */
  bytes: Buffer;
  /** As it would be checked out without the change. */
  before: Buffer;
  /** The checkout's added lines, and for a deletion the half-way point between its neighbours. */
  changes: number[];
  head: HeadVersion | undefined;
  patch: Patch | undefined;
}

/** A file as the head has it. A merge commit has another version if the base has changed it too. */
export interface HeadVersion {
  bytes: Buffer;
  /** From the checkout's lines to the head's. */
  map: LineMap;
}

/** Undefined if the checkout lacks the change, or the version to compare it with cannot be had. */
export async function readChangedFile(
  listed: ListedFile,
  bytes: Buffer,
  versions: FileVersions,
): Promise<ChangedFile | undefined> {
  const lines = linesOf(bytes);
  const headBytes = await bytesAtHead(listed, bytes, versions);
  const head = headBytes && { bytes: headBytes, map: new LineMap(lines, linesOf(headBytes)) };
  if (head && listed.patch !== undefined) {
    const patch = new Patch(listed.patch);
    const undone = undo(patch, lines, head.map);
    const isCheckedOut = patch.added.size === 0 || undone.changes.some(Number.isInteger);
    return isCheckedOut ? { listed, bytes, head, patch, ...undone } : undefined;
  }

  const before = await bytesBefore(listed, bytes, versions);
  if (!before) return undefined;
  return { listed, bytes, head, patch: undefined, before, changes: new LineMap(lines, linesOf(before)).differences() };
}

async function bytesAtHead(listed: ListedFile, bytes: Buffer, versions: FileVersions): Promise<Buffer | undefined> {
  const { filename, status, sha } = listed;
  if (status === "removed") return bytes;
  if (!sha) return undefined;
  // With autocrlf, git has converted the endings while checking out.
  const withLineFeeds = Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
  return [bytes, withLineFeeds].find((version) => isBlob(version, sha)) ?? versions.atHead(filename, sha);
}

async function bytesBefore(listed: ListedFile, bytes: Buffer, versions: FileVersions): Promise<Buffer | undefined> {
  const { filename, previous_filename: previous, status, changes } = listed;
  if (status === "added" || status === "copied") return Buffer.alloc(0);
  // A move alone has no patch either, and there can be thousands. But a diff too large to count also has 0 changes.
  const seemsUnchanged = changes === 0 && status !== "modified" && status !== "removed";
  if (seemsUnchanged && bytes.length < LARGE_FILE_BYTES) return bytes;
  return (await versions.before(previous ?? filename)) ?? (seemsUnchanged ? bytes : undefined);
}

function isBlob(bytes: Buffer, sha: string): boolean {
  const hash = createHash(sha.length === 64 ? "sha256" : "sha1");
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === sha;
}

/** Takes a patch of the head back out of the checkout, so that what the base has changed stays. */
function undo(patch: Patch, lines: readonly string[], toHead: LineMap): Pick<ChangedFile, "before" | "changes"> {
  const changes: number[] = [];
  const before = [...lines, ""].flatMap((text, index) => {
    const line = index + 1;
    const onHead = toHead.exact(line);
    if (onHead === undefined) return [text];
    const deleted = patch.deleted.get(onHead) ?? [];
    if (deleted.length > 0) changes.push(line - 0.5);
    if (!patch.added.has(onHead)) return [...deleted, text];
    changes.push(line);
    return deleted;
  });
  return { before: Buffer.from(before.join("\n")), changes };
}
