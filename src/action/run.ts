import fs from "node:fs";
import path from "node:path";
import { context } from "@actions/github";
import { objectOrEmpty, stringOrUndefined } from "../basics/json.ts";
import { analyze, type Options, UsageError } from "../index.ts";
import { resolveSettings } from "../options/settings.ts";
import { provideCompiler, removeWorkspaceFromPath } from "./compiler.ts";
import { GitHub } from "./github.ts";
import { type Inputs, readInputs } from "./inputs.ts";
import { reportToJob, setOutputs } from "./job-report.ts";
import { fail, info } from "./log.ts";
import { Places } from "./places.ts";
import { notPosted, type Publication } from "./publish.ts";
import { readPullFiles } from "./pull-files.ts";
import { type Report, reviewPullRequest } from "./review.ts";

export async function run(): Promise<void> {
  let directory: string | undefined;
  try {
    const inputs = readInputs();
    removeWorkspaceFromPath(inputs.workspace);
    const given = { ...inputs.config, cwd: inputs.cwd };
    const places = new Places(resolveSettings(given).root, inputs.workspace);
    directory = fs.mkdtempSync(path.join(inputs.scratch, "never-codemod-compiler-"));
    const report = await examine(
      inputs,
      { ...given, compiler: await provideCompiler(inputs.workspace, directory) },
      places,
    );
    if (report && report.publication.kind !== "head-moved") return reportToJob(report, inputs, places);
    info("The pull request's head has moved, so this run stops. The run for the new head takes over.");
    setOutputs();
  } catch (error) {
    fail(error instanceof UsageError ? error.message : `This is a bug in never-codemod: ${String(error)}`);
  } finally {
    if (directory) fs.rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Undefined if the head has moved before the work began. */
async function examine(inputs: Inputs, options: Options, places: Places): Promise<Report | undefined> {
  const wholeProject = async (publication: Publication): Promise<Report> => {
    const result = await analyze(options);
    return { result, findings: result.findings, waiting: [], publication };
  };
  const { pull_request: event } = context.payload;
  const headSha = stringOrUndefined(objectOrEmpty(event?.["head"])["sha"]);
  if (!event || headSha === undefined) return wholeProject({ kind: "not-posted" });
  if (!inputs.token) {
    return wholeProject({ kind: "not-posted", hint: "The token is empty, so the pull request could not be read." });
  }

  const github = new GitHub(inputs.token, { ...context.repo, number: event.number, headSha });
  const pull = await github
    .hasHeadMoved()
    .then((hasMoved) => (hasMoved ? undefined : readPullFiles(github, places.repository)))
    .catch(notPosted);
  if (!pull) return undefined;
  if ("kind" in pull) return wholeProject(pull);

  places.head = { sha: headSha, files: new Set(pull.files.keys()) };
  const report = await reviewPullRequest(github, pull, inputs, options, places);
  if (pull.isTruncated) {
    report.result.notes.push("GitHub lists only 3,000 files of a pull request. The others were not reviewed.");
  }
  return report;
}
