import { UsageError } from "../../basics/errors.ts";
import type { Settings } from "../../options/settings.ts";
import { readBaseFromGit } from "./git-base.ts";
import { isComparedPath, isLockfile } from "./paths.ts";

/** The code before a change, as far as it differs. All paths are absolute. */
export interface Base {
  /** The earlier bytes of each compared file. Undefined for a file that the change adds. */
  contents: ReadonlyMap<string, Buffer | undefined>;
  /** The changed files whose earlier bytes cannot be had. */
  unreadable: readonly string[];
  /** The changed lockfiles and submodules. */
  dependencies: readonly string[];
}

/** What a run is to say of a change. Without `since` or `base` it is about all files, and both are undefined. */
export interface RunScope {
  /** Fixes are looked for in these files only. */
  changedFiles?: ReadonlySet<string>;
  base?: Base;
  /** Why there is no base, although there is a change. */
  whyNoBase?: string;
}

export function readScope({ since, base: given, root, failOn = "never" }: Settings): RunScope {
  const fromGit = since === undefined ? undefined : readBaseFromGit(since, root);
  if (!given) {
    if (fromGit?.whyNoBase !== undefined && failOn !== "never") throw new UsageError(fromGit.whyNoBase);
    return fromGit ?? {};
  }
  const files = [...given.keys()];
  return {
    changedFiles: new Set(files.filter((file) => fromGit?.changedFiles?.has(file) ?? true)),
    base: {
      contents: new Map([...given].filter(([file]) => isComparedPath(file))),
      unreadable: [],
      dependencies: files.filter(isLockfile),
    },
  };
}

/** Whether there is a change, and it has no file that a compiler would read. */
export function changesNoType({ changedFiles, base }: RunScope): boolean {
  const changed = base ? [...base.contents.keys(), ...base.unreadable] : changedFiles && [...changedFiles];
  return changed !== undefined && !changed.some(isComparedPath);
}
