import { UsageError } from "../../basics/errors.ts";
import type { Settings } from "../../options/settings.ts";
import type { RunScope } from "./base.ts";
import { readBaseFromGit } from "./git-base.ts";
import { isComparedPath, isLockfile } from "./paths.ts";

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
