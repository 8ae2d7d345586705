import { spawnSync } from "node:child_process";
import { repositoryRoot } from "./paths.ts";
import { findProgram } from "./programs.ts";

/** What a git command has printed. `stdout` is undefined if it failed. */
export interface GitAnswer {
  stdout: Buffer | undefined;
  stderr: string;
}

export type Git = (args: readonly string[], input?: string) => GitAnswer;

/** Runs git in a directory. Undefined if PATH has no git outside the repository, whose own programs are never run. */
export function gitIn(directory: string): Git | undefined {
  const program = findProgram("git", repositoryRoot(directory) ?? directory);
  if (program === undefined) return undefined;
  // A hook in a linked worktree is given `GIT_DIR`, with which git takes any directory for the top of the working tree.
  const env = { ...process.env, ...(repositoryRoot(directory) && { GIT_DIR: undefined, GIT_WORK_TREE: undefined }) };
  return (args, input) => {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: directory,
      env,
      input,
      maxBuffer: Infinity,
    });
    return { stdout: status === 0 ? stdout : undefined, stderr: error?.message ?? stderr.toString().trim() };
  };
}
