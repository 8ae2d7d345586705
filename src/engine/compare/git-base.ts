import { UsageError } from "../../basics/errors.ts";
import { isAnalysedPath } from "../../files/components.ts";
import { readTextIfPossible } from "../../files/encoding.ts";
import { relativePath, resolvePath } from "../../files/paths.ts";
import type { Settings } from "../../options/settings.ts";
import { isComparedPath, isLockfile, type Base, type RunScope } from "./base.ts";
import { ABSENT, GitRepository, isRegular, type GitEntry } from "./repository.ts";

const SUBMODULE = "160000";

/** Compares the working tree, untracked files included, with the commit at which the branch left `ref`. */
function readSince(ref: string, root: string): RunScope {
  const repository = new GitRepository(`--since ${ref}`, root);
  const isShallow = (): boolean => repository.ask("rev-parse", "--is-shallow-repository") === "true";

  const commit = repository.ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  if (commit === undefined) {
    const advice = ref === "HEAD" ? "Before the first commit, use --staged." : howToFetch(ref, isShallow());
    throw new UsageError(`--since ${ref}: git knows no such commit. ${advice}`);
  }
  const mergeBase = repository.ask("merge-base", commit, "HEAD");
  const entries = [...repository.diff("diff", mergeBase ?? commit), ...repository.untracked()];
  const changedFiles = new Set(entries.map(({ file }) => file));
  if (mergeBase !== undefined) return { changedFiles, base: baseOf(entries, repository) };
  const cause = isShallow()
    ? "this clone is too shallow to hold the merge base, so nothing can be compared. Run `git fetch --unshallow`."
    : "it has no history in common with HEAD, so nothing can be compared. Name the branch that this one started from.";
  return { changedFiles, whyNoBase: `--since ${ref}: ${cause}` };
}

/** Compares the index, which may be one that git has made for a hook, with the parents of the commit to come. */
function readStaged(root: string): RunScope {
  const repository = new GitRepository("--staged", root);
  const unstaged = [...repository.diff("diff-files"), ...repository.untracked()];
  const conflict = unstaged.find(({ status }) => status === "U");
  if (conflict) {
    throw new UsageError(
      `--staged: ${relativePath(root, conflict.file)} has a conflict. Resolve it, and stage the result.`,
    );
  }
  const mergeHeads = resolvePath(repository.top, repository.ask("rev-parse", "--git-path", "MERGE_HEAD") ?? "");
  // With no commit named, git compares with HEAD, or with nothing before the first commit.
  const own = repository.diff("diff", "--cached");
  const merged = (readTextIfPossible(mergeHeads)?.match(/\w+/g) ?? []).map((parent) =>
    repository.diff("diff", "--cached", parent),
  );
  const isNew = (file: string): boolean => merged.every((entries) => entries.some((entry) => entry.file === file));
  return {
    changedFiles: new Set(own.map(({ file }) => file).filter(isNew)),
    base: baseOf(own, repository),
    otherParents: merged.map((entries) => baseOf(entries, repository)),
    index: {
      contents: repository.contentsOf(unstaged.filter(({ file }) => isComparedPath(file))),
      absent: new Set(unstaged.flatMap(({ file, mode }) => (mode === ABSENT ? file : []))),
    },
  };
}

function baseOf(entries: readonly GitEntry[], repository: GitRepository): Base {
  const compared = entries.filter(({ file }) => isComparedPath(file));
  const earlier = repository.contentsOf(compared);
  const added = compared.filter(({ mode }) => mode === ABSENT).map(({ file }) => [file, undefined] as const);
  return {
    // A file that is taken out of the index is listed twice, and the entry with its bytes is the true one.
    contents: new Map([...added, ...earlier]),
    unreadable: compared.flatMap((entry) => (isRegular(entry) && !earlier.has(entry.file) ? entry.file : [])),
    dependencies: entries.flatMap(({ file, mode }) => (isLockfile(file) || mode === SUBMODULE ? file : [])),
    hidden: compared.length > 0 ? repository.hidden().filter(isAnalysedPath) : [],
  };
}

function howToFetch(ref: string, isShallow: boolean): string {
  const branch = /^origin\/([\w./-]+)$/.exec(ref)?.[1];
  // A clone of one branch fetches no other unless it is named.
  const source = branch === undefined ? "--tags origin" : `origin ${branch}:refs/remotes/origin/${branch}`;
  return isShallow
    ? `The clone is shallow. Run \`git fetch --unshallow ${source}\`.`
    : `Check its name, or run \`git fetch ${source}\`.`;
}

export function readScope({ since, staged, base: given, root, failOn = "never" }: Settings): RunScope {
  if (staged) return readStaged(root);
  const fromGit = since === undefined ? undefined : readSince(since, root);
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
