import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { memoize } from "../basics/collections.ts";
import { readTextIfPossible } from "./encoding.ts";
import { isFile, isWithin, repositoryRoot } from "./paths.ts";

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

export type IsIgnored = (file: string, isDirectory?: boolean) => boolean;

/** Reads `.gitignore` files as git does, but needs neither git nor a repository. */
export function gitIgnore(directory: string): IsIgnored {
  const top = repositoryRoot(directory) ?? directory;
  const rulesIn = memoize((folder: string): Ignore | undefined => {
    const names = folder === top ? [".git/info/exclude", ".gitignore"] : [".gitignore"];
    const rules = names.flatMap((name) => readTextIfPossible(`${folder}/${name}`) ?? []);
    return rules.length > 0 ? ignore({ ignorecase: false, allowRelativePaths: true }).add(rules.join("\n")) : undefined;
  });
  /** The rules that apply in a folder, the nearest first, each with the length of the path that they are relative to. */
  const rulesAbove = memoize((folder: string): { rules: Ignore; offset: number }[] => {
    const rules = rulesIn(folder);
    const own = rules ? [{ rules, offset: folder.replace(/\/$/, "").length + 1 }] : [];
    return folder === top ? own : [...own, ...rulesAbove(path.dirname(folder))];
  });
  const isIgnoredDirectory = memoize((folder: string): boolean => isIgnored(folder, true));

  const isIgnored: IsIgnored = (file, isDirectory = false) => {
    if (file === top || !isWithin(top, file)) return false;
    const parent = path.dirname(file);
    if (isIgnoredDirectory(parent)) return true;
    for (const { rules, offset } of rulesAbove(parent)) {
      const verdict = rules.test(file.slice(offset) + (isDirectory ? "/" : ""));
      if (verdict.ignored || verdict.unignored) return verdict.ignored;
    }
    return false;
  };
  return isIgnored;
}
