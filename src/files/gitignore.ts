import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { memoize } from "../basics/collections.ts";
import { readTextIfPossible } from "./encoding.ts";
import { ancestors, isWithin, relativePath, repositoryRoot } from "./paths.ts";

export type IsIgnored = (file: string, isDirectory?: boolean) => boolean;

/** Reads `.gitignore` files as git does, but needs neither git nor a repository. */
export function gitIgnore(directory: string): IsIgnored {
  const top = repositoryRoot(directory) ?? directory;
  const rulesIn = memoize((folder: string): Ignore | undefined => {
    const names = folder === top ? [".git/info/exclude", ".gitignore"] : [".gitignore"];
    const rules = names.flatMap((name) => readTextIfPossible(`${folder}/${name}`) ?? []);
    return rules.length > 0 ? ignore({ ignorecase: false, allowRelativePaths: true }).add(rules.join("\n")) : undefined;
  });
  const isIgnoredDirectory = memoize((folder: string): boolean => isIgnored(folder, true));

  const isIgnored: IsIgnored = (file, isDirectory = false) => {
    if (file === top || !isWithin(top, file)) return false;
    const parent = path.dirname(file);
    if (isIgnoredDirectory(parent)) return true;
    for (const folder of ancestors(parent).filter((candidate) => isWithin(top, candidate))) {
      const verdict = rulesIn(folder)?.test(relativePath(folder, file) + (isDirectory ? "/" : ""));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  };
  return isIgnored;
}
