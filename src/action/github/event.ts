import { context } from "@actions/github";
import { objectOrEmpty, stringOrUndefined } from "../../basics/json.ts";

/** A pull request, an entry of a merge queue, or a push. */
export interface ChangeEvent {
  headSha: string;
  baseSha: string | undefined;
  /** For a push, the branch to compare with if there is no `baseSha`, or that is gone. */
  push?: { defaultBranch: string | undefined };
  pull: { number: number; baseBranch: string | undefined } | undefined;
}

/** The run whose end has started this one. */
export interface FinishedRun {
  event: string | undefined;
  headSha: string | undefined;
  /** `OWNER:BRANCH`. */
  headLabel: string;
  headRepositoryId: unknown;
}

function valueAt(...keys: string[]): unknown {
  return keys.reduce<unknown>((value, key) => objectOrEmpty(value)[key], context.payload);
}

const textAt = (...keys: string[]): string | undefined => stringOrUndefined(valueAt(...keys));

export function changeEvent(): ChangeEvent | undefined {
  const number = context.payload.pull_request?.number;
  const headSha = textAt("pull_request", "head", "sha") ?? textAt("merge_group", "head_sha");
  if (headSha === undefined) return undefined;
  return {
    headSha,
    baseSha: textAt("pull_request", "base", "sha") ?? textAt("merge_group", "base_sha"),
    pull: number === undefined ? undefined : { number, baseBranch: textAt("pull_request", "base", "ref") },
  };
}

export function pushEvent(): ChangeEvent | undefined {
  // A commit that is not there, as before a new branch, is all zeros.
  const commitAt = (key: string): string | undefined => /^(?!0+$)[0-9a-f]{40,}$/.exec(textAt(key) ?? "")?.[0];
  const headSha = textAt("head_commit", "id") ?? commitAt("after") ?? context.sha;
  if (textAt("before") === undefined || valueAt("deleted") === true) return undefined;
  const push = { defaultBranch: textAt("repository", "default_branch") };
  return { headSha, baseSha: commitAt("before"), pull: undefined, push };
}

export function finishedRun(): FinishedRun | undefined {
  if (!valueAt("workflow_run")) return undefined;
  const owner =
    textAt("workflow_run", "head_repository", "owner", "login") ??
    textAt("workflow_run", "head_repository", "full_name")?.split("/")[0];
  return {
    event: textAt("workflow_run", "event"),
    headSha: textAt("workflow_run", "head_sha"),
    headLabel: `${owner ?? ""}:${textAt("workflow_run", "head_branch") ?? ""}`,
    headRepositoryId: valueAt("workflow_run", "head_repository", "id"),
  };
}
