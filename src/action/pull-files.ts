import { createHash } from "node:crypto";
import fs from "node:fs";
import { isSourcePath, isWithin, resolvePath } from "../files/paths.ts";
import { FileDiff } from "./file-diff.ts";
import type { GitHub, ListedFile } from "./github.ts";

/** GitHub's list ends here. */
const MOST_LISTED = 3000;

export interface PullFile {
  listed: ListedFile;
  diff: FileDiff;
  /** Its bytes at the head. Empty for a removed file. */
  head: Buffer;
}

export interface PullFiles {
  /** The source files, by absolute path. */
  files: Map<string, PullFile>;
  /** The head's bytes where the checkout has others, as a merge commit may. */
  contents: Map<string, Buffer>;
  isTruncated: boolean;
}

export async function readPullFiles(github: GitHub, repository: string): Promise<PullFiles> {
  const all = await github.files();
  const files = new Map<string, PullFile>();
  const contents = new Map<string, Buffer>();
  for (const listed of all) {
    const file = resolvePath(repository, listed.filename);
    const entry =
      isSourcePath(file) && isWithin(repository, file) ? fs.lstatSync(file, { throwIfNoEntry: false }) : null;
    // The blob of a link or a submodule is no source text.
    if (entry === null || entry?.isFile() === false) continue;

    let head: Buffer = entry && listed.status !== "removed" ? fs.readFileSync(file) : Buffer.alloc(0);
    if (listed.status !== "removed" && listed.sha && blobHash(head, listed.sha) !== listed.sha) {
      head = await github.blob(listed.sha);
      contents.set(file, head);
    }
    files.set(file, { listed, diff: new FileDiff(listed), head });
  }
  return { files, contents, isTruncated: all.length >= MOST_LISTED };
}

function blobHash(bytes: Buffer, like: string): string {
  return createHash(like.length === 64 ? "sha256" : "sha1")
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest("hex");
}
