import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { describeError } from "../basics/errors.ts";
import { encode } from "./encoding.ts";
import type { FileChange, WriteOutcome } from "./file-change.ts";
import { ancestors } from "./paths.ts";

/** Why a change must not be written, if there is a reason. */
export function obstacleToWriting(root: string, { file, before, encoding }: FileChange): string | undefined {
  const target = path.resolve(root, file);
  try {
    if (before === undefined) {
      fs.accessSync(ancestors(path.dirname(target)).find(fs.existsSync) ?? root, fs.constants.W_OK);
      return fs.lstatSync(target, { throwIfNoEntry: false }) && "it has been created since the analysis";
    }
    if (!fs.readFileSync(target).equals(encode({ text: before, encoding }))) return "it has changed since it was read";
    // Renaming over a file ignores its mode, and so does the superuser.
    if ((fs.statSync(target).mode & 0o222) === 0) return "it is read-only";
    fs.accessSync(target, fs.constants.W_OK);
    fs.accessSync(path.dirname(fs.realpathSync(target)), fs.constants.W_OK);
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}

/**
 * The changes were proved together, so they are written together. All are staged beside their
 * targets first, where a full disk does no harm, and then renamed into place, new files first.
 */
export function writeChanges(root: string, changes: readonly FileChange[]): WriteOutcome {
  const isNew = (change: FileChange): number => Number(change.before === undefined);
  const ordered = changes.toSorted((one, other) => isNew(other) - isNew(one));
  const staged: { file: string; temporary: string; target: string }[] = [];
  const written: string[] = [];
  const newFolders = missingFolders(root, changes);
  let current = "";
  try {
    for (const change of ordered) {
      current = change.file;
      const obstacle = obstacleToWriting(root, change);
      if (obstacle) throw new Error(obstacle);
      const named = path.resolve(root, change.file);
      const target = isNew(change) ? named : fs.realpathSync(named);
      const temporary = path.join(path.dirname(target), `.never-codemod-${randomBytes(6).toString("hex")}.tmp`);
      if (isNew(change)) fs.mkdirSync(path.dirname(target), { recursive: true });
      staged.push({ file: change.file, temporary, target });
      stage(temporary, encode({ text: change.after, encoding: change.encoding }), target);
    }
    for (const { file, temporary, target } of staged) {
      current = file;
      fs.renameSync(temporary, target);
      written.push(file);
    }
    return { written, errors: [] };
  } catch (error) {
    for (const { temporary } of staged.slice(written.length)) fs.rmSync(temporary, { force: true });
    removeEmptyFolders(newFolders);
    const outcome = written.length > 0 ? `Only these files were written: ${written.join(", ")}` : "No file was written";
    return { written, errors: [{ file: current, message: `cannot be written: ${describeError(error)}. ${outcome}` }] };
  }
}

/** The folders that have to be made for new files, inner before outer. */
export function missingFolders(root: string, changes: readonly FileChange[]): string[] {
  return changes
    .filter(({ before }) => before === undefined)
    .flatMap(({ file }) => ancestors(path.dirname(path.resolve(root, file))))
    .filter((folder) => !fs.existsSync(folder));
}

export function removeEmptyFolders(folders: readonly string[]): void {
  for (const folder of folders) if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
}

function stage(temporary: string, bytes: Buffer, target: string): void {
  const original = fs.statSync(target, { throwIfNoEntry: false });
  fs.writeFileSync(temporary, bytes, { flag: "wx", mode: original?.mode, flush: true });
  if (!original) return;
  if (process.getuid?.() === 0) fs.chownSync(temporary, original.uid, original.gid);
  fs.chmodSync(temporary, original.mode);
}
