import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { memoize } from "../basics/collections.ts";
import { readTextIfPossible } from "./encoding.ts";
import { isWithin, repositoryRoot } from "./paths.ts";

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
