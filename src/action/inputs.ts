import os from "node:os";
import * as core from "@actions/core";
import { UsageError } from "../basics/errors.ts";
import { realPath, resolvePath } from "../files/paths.ts";
import { FAIL_ON, oneOf, readConfig, readValue, type Config, type FailOn } from "../options/schema.ts";

/** Larger reviews have been answered with a server error. */
export const MOST_COMMENTS = 30;

export interface Inputs {
  token: string;
  workspace: string;
  /** For files that must not land in the workspace. */
  scratch: string;
  cwd: string;
  config: Config;
  maxSuggestions: number;
  /** Undefined leaves it to the config file. */
  failOn: FailOn | undefined;
  name: string;
  /** A review that another workflow has planned, for this run to post. */
  reviewFile: string | undefined;
}

export function readInputs(): Inputs {
  const text = (name: string): string | undefined => core.getInput(name) || undefined;
  const list = (name: string): string[] | undefined =>
    text(name) ? core.getMultilineInput(name).filter(Boolean) : undefined;
  const flag = (name: string): unknown =>
    /^(true|false)$/i.test(text(name) ?? "") ? core.getBooleanInput(name) : text(name);
  const values = [
    ...["paths", "project", "exclude"].map((name) => [name, list(name)]),
    ...["since", "only", "defaults", "helper", "proof", "complete-limit"].map((name) => [name, text(name)]),
    ...["fixes", "hints", "all-functions", "complete", "prune", "explain"].map((name) => [name, flag(name)]),
  ];

  const most = text("max-suggestions") ?? String(MOST_COMMENTS);
  if (!/^\d+$/.test(most)) {
    throw new UsageError(`${label("max-suggestions")} must be a whole number, not ${JSON.stringify(most)}.`);
  }
  const failOn = text("fail-on")?.replace(/(?<=problem)s$|(?<=fix)es$/, "");
  const workspace = realPath(process.env["GITHUB_WORKSPACE"] || ".");
  return {
    token: text("token") ?? "",
    workspace,
    scratch: process.env["RUNNER_TEMP"] || os.tmpdir(),
    cwd: resolvePath(workspace, text("working-directory") ?? "."),
    config: readConfig(Object.fromEntries(values), label),
    maxSuggestions: Math.min(Number(most), MOST_COMMENTS),
    failOn: failOn === undefined ? undefined : readValue(oneOf(FAIL_ON), failOn, label("fail-on")),
    name: text("name") ?? "",
    reviewFile: text("review-file"),
  };
}

function label(name: string): string {
  return `The input "${name}"`;
}
