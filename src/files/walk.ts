import fs from "node:fs";
import type { IsIgnored } from "./gitignore.ts";
import { isFile } from "./paths.ts";

const NEVER_ENTERED = new Set(["node_modules", ".git", ".hg", ".yarn", ".pnpm-store"]);

/** Every file below a directory, in a stable order, less what git ignores. Links to directories are not followed. */
export function filesBelow(
  directory: string,
  isIgnored: IsIgnored,
  onDirectory?: (directory: string) => void,
): string[] {
  onDirectory?.(directory);
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    // The compiler cannot list it either, so no project has files there.
    return [];
  }
  return entries
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((entry) => {
      const file = `${directory.replace(/\/$/, "")}/${entry.name}`;
      if (NEVER_ENTERED.has(entry.name) || isIgnored(file, entry.isDirectory())) return [];
      if (entry.isDirectory()) return filesBelow(file, isIgnored, onDirectory);
      return entry.isFile() || isFile(file) ? [file] : [];
    });
}
