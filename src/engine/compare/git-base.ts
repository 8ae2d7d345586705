import { UsageError } from "../../basics/errors.ts";
import { gitIn, type Git } from "../../files/git.ts";
import { realPath, resolvePath } from "../../files/paths.ts";
import type { Settings } from "../../options/settings.ts";
import { isComparedPath, isLockfile, type RunScope } from "./base.ts";

/** One entry of `git diff --raw -z`: the earlier mode, the earlier blob, and the path. */
const RAW_ENTRY = /:(\d+) \d+ (\w+) \w+ \w+\0([^\0]+)\0/g;
const REGULAR_FILE = /^100/;
const [ABSENT, SUBMODULE] = ["000000", "160000"];

/** Compares the working tree, untracked files included, with the commit at which the branch left `ref`. */
function readBaseFromGit(ref: string, root: string): RunScope {
  const { git, top } = openRepository(ref, root);
  const ask = (...args: string[]): string | undefined => git(args).stdout?.toString().trim();
  const isShallow = (): boolean => ask("rev-parse", "--is-shallow-repository") === "true";

  const commit = ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  if (commit === undefined) {
    throw new UsageError(`--since ${ref}: git knows no such commit. ${howToFetch(ref, isShallow())}`);
  }
  const mergeBase = ask("merge-base", commit, "HEAD");
  const entries = listChanges(git, mergeBase ?? commit, ref).map((entry) => ({
    ...entry,
    file: resolvePath(top, entry.name),
  }));
  const changedFiles = new Set(entries.map(({ file }) => file));
  if (mergeBase === undefined) {
    const cause = isShallow()
      ? "this clone is too shallow to hold the merge base, so nothing can be compared. Run `git fetch --unshallow`."
      : "it has no history in common with HEAD, so nothing can be compared. Name the branch that this one started from.";
    return { changedFiles, whyNoBase: `--since ${ref}: ${cause}` };
  }

  const compared = entries.filter(({ file }) => isComparedPath(file));
  const earlier = compared.filter(({ mode }) => REGULAR_FILE.test(mode));
  const blobs = readBlobs(
    git,
    earlier.map(({ blob }) => blob),
  );
  const contents = new Map<string, Buffer | undefined>();
  // A file that is taken out of the index is listed twice, and the entry with its bytes is the true one.
  for (const { file, mode } of compared) if (mode === ABSENT) contents.set(file, undefined);
  for (const { file, blob } of earlier) if (blobs.has(blob)) contents.set(file, blobs.get(blob));
  const unreadable = earlier.flatMap(({ file, blob }) => (blobs.has(blob) ? [] : file));
  const dependencies = entries.flatMap(({ file, mode }) => (isLockfile(file) || mode === SUBMODULE ? file : []));
  return { changedFiles, base: { contents, unreadable, dependencies } };
}

function openRepository(ref: string, root: string): { git: Git; top: string } {
  const answer = gitIn(root)?.(["rev-parse", "--show-toplevel"]);
  if (!answer) throw new UsageError("--since needs git, and PATH has none outside the repository. Install git.");
  const top = answer.stdout && realPath(answer.stdout.toString().trimEnd());
  const git = top === undefined ? undefined : gitIn(top);
  if (top !== undefined && git) return { git, top };
  // Git may refuse a repository that is there, and then says which command fixes that.
  const cause = answer.stderr.includes("safe.directory")
    ? `git refuses the repository: ${answer.stderr.replace(/\s+/g, " ")}`
    : "the working directory is not in a git repository. Run it in a checkout that `git clone` has made.";
  throw new UsageError(`--since ${ref}: ${cause}`);
}

function howToFetch(ref: string, isShallow: boolean): string {
  const branch = /^origin\/([\w./-]+)$/.exec(ref)?.[1];
  // A clone of one branch fetches no other unless it is named.
  const source = branch === undefined ? "--tags origin" : `origin ${branch}:refs/remotes/origin/${branch}`;
  return isShallow
    ? `The clone is shallow. Run \`git fetch --unshallow ${source}\`.`
    : `Check its name, or run \`git fetch ${source}\`.`;
}

function listChanges(git: Git, commit: string, ref: string): { name: string; mode: string; blob: string }[] {
  const output = (...args: string[]): string => {
    const { stdout, stderr } = git(args);
    if (!stdout) throw new UsageError(`--since ${ref}: git could not list the changes: ${stderr.split("\n")[0]}`);
    return stdout.toString();
  };
  const tracked = output("diff", "--raw", "--no-abbrev", "--no-renames", "-z", commit, "--").matchAll(RAW_ENTRY);
  const untracked = output("ls-files", "--others", "--exclude-standard", "-z").split("\0").slice(0, -1);
  return [
    ...Array.from(tracked, ([, mode = "", blob = "", name = ""]) => ({ name, mode, blob })),
    ...untracked.map((name) => ({ name, mode: ABSENT, blob: "" })),
  ];
}

/** By their hashes, those of some blobs that the clone has. */
function readBlobs(git: Git, hashes: readonly string[]): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  const output = hashes.length > 0 ? git(["cat-file", "--batch"], `${hashes.join("\n")}\n`).stdout : undefined;
  // Each answer is a line `HASH blob SIZE` and the bytes, or a line `HASH missing`.
  for (let start = 0; output && start < output.length;) {
    const body = output.indexOf("\n", start) + 1;
    const [hash = "", , size] = output.toString("latin1", start, body - 1).split(" ");
    if (size !== undefined) blobs.set(hash, output.subarray(body, body + Number(size)));
    start = size === undefined ? body : body + Number(size) + 1;
  }
  return blobs;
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
