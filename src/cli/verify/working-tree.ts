import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describeError, type FileError } from "../../basics/errors.ts";
import type { Finding, Result } from "../../engine/result/result.ts";
import { changesFor } from "../../engine/result/subset.ts";
import { encode, readTextIfPossible } from "../../files/encoding.ts";
import type { FileChange } from "../../files/file-change.ts";
import { missingFolders, obstacleToWriting, removeEmptyFolders, writeChanges } from "../../files/write.ts";
import { Stopped } from "./command.ts";
import { isReformatted } from "./reformatted.ts";

/** Puts sets of fixes on the disk and takes them off again, but never over what something else has written. */
export class WorkingTree {
  readonly #result: Result;
  readonly #newFolders: readonly string[];
  #fixes: readonly Finding[] = [];
  #written: FileChange[] = [];
  /** The files that could not be put back as they were found. */
  readonly leftovers: FileError[] = [];

  constructor(result: Result) {
    this.#result = result;
    this.#newFolders = missingFolders(result.root, result.changes);
  }

  get written(): string[] {
    return this.#written.map(({ file }) => file);
  }

  /** Makes exactly these fixes. */
  write(fixes: readonly Finding[]): void {
    this.reset();
    const changes = new Map(changesFor(this.#result, fixes).map((change) => [change.file, change]));
    const { written, errors } = writeChanges(this.#result.root, [...changes.values()]);
    this.#fixes = fixes;
    this.#written = written.flatMap((file) => changes.get(file) ?? []);
    for (const { file, message } of errors) throw new Stopped(`${file}: ${message}.`);
  }

  /** Restores the files, and throws unless all are then as they were analysed. */
  reset(): void {
    this.restore();
    if (this.leftovers.length > 0) throw new Stopped("No more fixes can be tried.");
    for (const change of this.#result.changes) {
      const obstacle = obstacleToWriting(this.#result.root, change);
      if (obstacle) throw new Stopped(`${change.file}: cannot be written: ${obstacle}.`);
    }
  }

  /** Takes back all that it can. New files go last, so that no import is ever left without its file. */
  restore(): void {
    for (const change of this.#written.splice(0).reverse()) {
      const obstacle = this.#takeBack(change);
      if (obstacle === undefined) continue;
      this.leftovers.push({ file: change.file, message: `is left as it is: it ${obstacle}.${saveOriginal(change)}` });
    }
    removeEmptyFolders(this.#newFolders);
  }

  /** After a pass: the files that have changed since we wrote them. Throws if the fixes are gone from one. */
  changedSinceWriting(): string[] {
    return this.#written.flatMap((change) => {
      const text = readTextIfPossible(this.#pathOf(change));
      if (text === undefined || text === change.before) {
        throw new Stopped(`${change.file} lost its fixes while the command ran, so they are not verified.`);
      }
      return text === change.after ? [] : change.file;
    });
  }

  /** Gives the reason if it cannot. */
  #takeBack(change: FileChange): string | undefined {
    const { file, before, after, encoding } = change;
    const target = this.#pathOf(change);
    if (!fs.existsSync(target)) return before === undefined ? undefined : "was deleted while the command ran";
    try {
      // Bytes are compared, not texts: a new encoding is a change too.
      const bytes = fs.readFileSync(target);
      const holds = (text: string | undefined): boolean =>
        text !== undefined && bytes.equals(encode({ text, encoding }));
      if (holds(before)) return undefined;
      const text = holds(after) ? after : readTextIfPossible(target);
      if (text === undefined || !holds(text) || (text !== after && !isReformatted(this.#result.root, change, text))) {
        return "was changed while the command ran, and may hold fixes that are not verified";
      }
      if (before !== undefined) {
        const [error] = writeChanges(this.#result.root, [{ file, before: text, after: before, encoding }]).errors;
        return error?.message;
      }
      if (this.#isNeededByLeftover(file)) return "is imported by a file that could not be restored";
      fs.rmSync(target);
      return undefined;
    } catch (error) {
      return `cannot be restored: ${describeError(error)}`;
    }
  }

  #isNeededByLeftover(newFile: string): boolean {
    const left = new Set(this.leftovers.map(({ file }) => file));
    return this.#fixes.some(({ file, edits }) => left.has(file) && edits?.some((edit) => edit.file === newFile));
  }

  #pathOf({ file }: FileChange): string {
    return path.resolve(this.#result.root, file);
  }
}

/** The text that was found may never have been committed, so it must not end with this process. */
function saveOriginal({ file, before, encoding }: FileChange): string {
  if (before === undefined) return "";
  try {
    const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "never-codemod-")), path.basename(file));
    fs.writeFileSync(copy, encode({ text: before, encoding }));
    return ` A copy from before the fixes is ${copy}`;
  } catch (error) {
    return ` No copy from before the fixes could be saved: ${describeError(error)}.`;
  }
}
