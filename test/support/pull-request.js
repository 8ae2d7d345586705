import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { FORK, GitHubServer } from "./github-server.js";
import { BASICS, Project, ROOT, temporaryDirectory } from "./project.js";
import { errorsOf5 } from "./referees.js";

/** `.ci/run` sets this to the Node that runners use. */
const NODE = process.env.ACTION_NODE ?? process.execPath;

export const BUNDLE = path.join(ROOT, "dist/action/index.mjs");

/** The bundle with no node_modules beside it, as on a runner. */
export const loneBundle = () => new Project({ "index.mjs": fs.readFileSync(BUNDLE) }).path("index.mjs");

export const suggestionOf = ({ body }) => /^(`{3,})suggestion\n([^]*?)\n\1$/m.exec(body)[2];

export class PullRequest {
  static async open(base, change) {
    const pull = new PullRequest();
    pull.origin = new Project({});
    pull.origin.commit({ ...BASICS, ...base });
    pull.origin.git("checkout", "-b", "feature");
    pull.push(change);
    pull.github = await new GitHubServer(pull.origin).start();
    return pull;
  }

  push(files) {
    return this.origin.commit(files);
  }

  pushToBase(files) {
    this.origin.git("checkout", "main");
    this.origin.commit(files);
    this.origin.git("checkout", "feature");
  }

  /** A shallow clone, as actions/checkout makes. A depth of 0 is the whole history. */
  checkOut(kind, { depth = 1, autocrlf = false } = {}) {
    if (kind === "merge") {
      this.origin.git("checkout", "-B", "merge", "main");
      this.origin.git("merge", "--no-ff", "--message=merge", "feature");
      this.origin.git("checkout", "feature");
    }
    const clone = new Project({});
    const options = [`--branch=${kind === "head" ? "feature" : kind}`, ...(depth > 0 ? [`--depth=${depth}`] : [])];
    clone.git("-c", `core.autocrlf=${autocrlf}`, "clone", ...options, pathToFileURL(this.origin.root).href, ".");
    return clone;
  }

  /** Runs the second workflow of a fork's pull request, which has no checkout, no compiler and no programs. */
  relay(file, { run, inputs } = {}) {
    const finished = {
      event: "pull_request",
      head_sha: this.github.head,
      head_branch: "feature",
      head_repository: FORK,
    };
    return this.run({
      inputs: { "review-file": file, ...inputs },
      event: { workflow_run: { ...finished, pull_requests: [], ...run } },
      env: { PATH: "" },
      bundle: loneBundle(),
      workspace: new Project({}),
    });
  }

  /** Runs the bundle as a runner would, and checks that the workspace stays as it was. */
  async run({
    inputs = {},
    checkout = "merge",
    event,
    env,
    bundle = BUNDLE,
    workspace = this.checkOut(checkout),
  } = {}) {
    const runner = new Project({
      "event.json": JSON.stringify(event ?? { pull_request: this.github.pull }),
      output: "",
      summary: "",
    });
    const before = workspace.contents();
    const [reviewCount, variables] = [this.github.reviews.length, Object.entries({ token: "secret", ...inputs })];
    const environment = {
      PATH: process.env.PATH,
      GITHUB_API_URL: this.github.url,
      GITHUB_SERVER_URL: "https://github.invalid",
      GITHUB_REPOSITORY: "o/r",
      GITHUB_WORKSPACE: workspace.root,
      GITHUB_EVENT_PATH: runner.path("event.json"),
      GITHUB_OUTPUT: runner.path("output"),
      GITHUB_STEP_SUMMARY: runner.path("summary"),
      RUNNER_TEMP: temporaryDirectory(),
      ...Object.fromEntries(variables.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
      ...env,
    };
    const { status, log } = await new Promise((resolve) => {
      execFile(NODE, [bundle], { cwd: workspace.root, env: environment }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, log: stdout + stderr }),
      );
    });
    expect(workspace.contents()).toEqual(before);
    const posted = this.github.reviews.slice(reviewCount);
    expect(posted.length).toBeLessThan(2);
    const outputs = Object.fromEntries(
      [...runner.read("output").matchAll(/^(.+)<<(.+)\n(.*)\n\2$/gm)].map(([, name, , value]) => [name, value]),
    );
    const [review] = posted;
    if (review) this.#expectSuggestionsCompile(review.comments);
    return { status, log, outputs, review, summary: runner.read("summary") };
  }

  /** Does what the "Commit suggestion" button does to the files. */
  static apply(project, comments) {
    for (const comment of comments.toSorted((one, other) => other.line - one.line)) {
      const text = project.read(comment.path);
      const newline = text.includes("\r\n") ? "\r\n" : "\n";
      const start = comment.start_line ?? comment.line;
      const lines = text
        .split(newline)
        .toSpliced(start - 1, comment.line - start + 1, ...suggestionOf(comment).split("\n"));
      project.write({ [comment.path]: lines.join(newline) });
    }
  }

  accept(comments) {
    PullRequest.apply(this.origin, comments);
    this.push({});
  }

  #expectSuggestionsCompile(comments) {
    if (comments.length === 0) return;
    const head = this.checkOut("head");
    const configs = fs.readdirSync(head.root, { recursive: true }).filter((name) => name.endsWith("tsconfig.json"));
    const known = errorsOf5(head.root, configs);
    for (const accepted of [...comments.map((comment) => [comment]), comments]) {
      PullRequest.apply(head, accepted);
      expect(errorsOf5(head.root, configs)).toEqual(known);
      head.git("checkout", ".");
    }
  }
}
