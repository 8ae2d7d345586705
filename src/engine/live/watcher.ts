import fs from "node:fs";
import path from "node:path";
import { isAnalysedPath } from "../../files/components.ts";

/** The files that say what the projects are, or that change when dependencies are installed. */
const SETUP_FILE =
  /^(?:[tj]sconfig.*\.json|deno\.jsonc?|package(?:-lock)?\.json|never-codemod\.config\.json|\.git(?:ignore|attributes)|.*\.lock|pnpm-.*\.yaml)$/;

export interface DiskChanges {
  /** The source files with new content. */
  edited: string[];
  /** Whether a config has changed, or a file has come or gone, so that the projects have to be found again. */
  hasNewSetup: boolean;
}

/** Tells what has changed on the disk since it was last asked. A linter's rule cannot wait for events, so it looks. */
export class Watcher {
  readonly #stamps = new Map<string, string>();
  readonly #listings = new Map<string, string>();

  watchFiles(files: Iterable<string>): void {
    for (const file of files) if (!this.#stamps.has(file)) this.#stamps.set(file, fileStampOf(file));
  }

  /** Watches for files that come and go in it. */
  watchDirectory(directory: string): void {
    this.#stamps.set(directory, fileStampOf(directory));
    this.#listings.set(directory, listingOf(directory));
  }

  changes(): DiskChanges {
    const changed = [...this.#stamps].flatMap(([file, known]) => {
      const stamp = fileStampOf(file);
      this.#stamps.set(file, stamp);
      return stamp === known ? [] : file;
    });
    // Saving through a temporary file touches the directory too, and leaves its listing as it was.
    const isNewSetup = (file: string): boolean =>
      this.#listings.has(file) ? this.#listings.get(file) !== listingOf(file) : !isAnalysedPath(file);
    return { edited: changed.filter(isAnalysedPath), hasNewSetup: changed.some(isNewSetup) };
  }
}

export const mayMatter = (file: string): boolean => isAnalysedPath(file) || SETUP_FILE.test(path.basename(file));

function fileStampOf(file: string): string {
  try {
    const { ctimeMs, mtimeMs, size } = fs.statSync(file);
    return `${ctimeMs} ${mtimeMs} ${size}`;
  } catch {
    return "missing";
  }
}

function listingOf(directory: string): string {
  try {
    const entries = fs.readdirSync(directory, { withFileTypes: true });
    return String(
      entries
        .filter((entry) => (entry.isFile() ? mayMatter(entry.name) : !entry.name.startsWith(".")))
        .map(({ name }) => name),
    );
  } catch {
    return "missing";
  }
}
