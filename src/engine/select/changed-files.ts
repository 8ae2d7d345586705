import { spawnSync } from "node:child_process";
import { UsageError } from "../../basics/errors.ts";
import { realPath, repositoryRoot, resolvePath } from "../../files/paths.ts";
import { findProgram } from "../../files/programs.ts";

/** The files that differ from where the branch left `ref`, with uncommitted and untracked ones. */
export function filesChangedSince(ref: string, root: string): Set<string> {
  const program = findProgram("git", repositoryRoot(root) ?? root);
  if (program === undefined) throw new UsageError("--since needs git, and PATH has none outside the repository.");
  const git = (cwd: string, ...args: string[]): string | undefined => {
    const { status, stdout, error } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
    if (error) throw new UsageError(`--since needs git, which could not be started: ${error.message}`);
    return status === 0 ? stdout : undefined;
  };
  const top = git(root, "rev-parse", "--show-toplevel")?.trimEnd();
  if (top === undefined) throw new UsageError(`--since ${ref}: the working directory is not in a git repository.`);
  const commit = git(top, "rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`)?.trim();
  if (commit === undefined) throw new UsageError(`--since ${ref}: git knows no such commit. Is the clone shallow?`);

  const base = git(top, "merge-base", commit, "HEAD")?.trim() ?? commit;
  const changed = git(top, "diff", "--name-only", "--no-renames", "-z", base, "--");
  const untracked = git(top, "ls-files", "--others", "--exclude-standard", "-z");
  if (changed === undefined || untracked === undefined) {
    throw new UsageError(`--since ${ref}: git could not list the changes.`);
  }
  const directory = realPath(top);
  return new Set((changed + untracked).split("\0").map((name) => resolvePath(directory, name)));
}
