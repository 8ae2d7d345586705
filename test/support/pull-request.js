import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { FORK, GitHubServer, isSuggestion } from "./github-server.js";
import { BASICS, Project, ROOT, temporaryDirectory } from "./project.js";
import { errorsOf5 } from "./referees.js";

/** `.ci/run` sets this to the Node that runners use. */
const NODE = process.env.ACTION_NODE ?? process.execPath;

const QUICK_RUNS = path.join(ROOT, "test/action/quick-runs.cjs");
/** Where Node 22 and later keep the compiled bundle from run to run. */
const COMPILE_CACHE = path.join(ROOT, "node_modules/.cache/action-tests");

export const BUNDLE = path.join(ROOT, "dist/action/index.mjs");

/** The bundle with no node_modules beside it, as on a runner. */
export function loneBundle() {
  const directory = temporaryDirectory();
  fs.cpSync(path.dirname(BUNDLE), directory, { recursive: true });
  return path.join(directory, "index.mjs");
}

export const suggestionOf = ({ body }) => /^(`{3,})suggestion\n([^]*?)\n\1$/m.exec(body)[2];

export class PullRequest {
  #checkouts = new Map();
  /** The files that the runner has for the latest run. */
  #runner;

  static async open(base, change) {
    const pull = new PullRequest();
    pull.origin = new Project({});
    pull.origin.git("init", "--initial-branch=feature");
    pull.push({ ...BASICS, ...base });
    pull.origin.git("branch", "main");
    pull.push(change);
    pull.github = await new GitHubServer(pull.origin).start();
    return pull;
  }

  push(files) {
    this.origin.write(files);
    this.origin.git("add", "--all");
    this.origin.git("commit", "--allow-empty", "--message=change");
  }

  pushToBase(files) {
    this.origin.git("checkout", "main");
    this.push(files);
    this.origin.git("checkout", "feature");
  }

  /** A shallow clone, as actions/checkout makes. A depth of 0 is the whole history. */
  checkOut(kind, { depth = 1, autocrlf = false } = {}) {
    if (kind === "merge") this.#merge();
    const clone = new Project({});
    const options = [`--branch=${kind === "head" ? "feature" : kind}`, ...(depth > 0 ? [`--depth=${depth}`] : [])];
    clone.git("-c", `core.autocrlf=${autocrlf}`, "clone", ...options, pathToFileURL(this.origin.root).href, ".");
    return clone;
  }

  /** Makes the commit that GitHub keeps for a pull request, on the branch `merge`. */
  #merge() {
    const tree = this.origin.git("merge-tree", "--write-tree", "main", "feature").trim();
    const commit = this.origin.git("commit-tree", tree, "-p", "main", "-p", "feature", "-m", "merge");
    this.origin.write({ ".git/refs/heads/merge": commit });
  }

  /** The Action never changes its workspace, so runs on the same commits share one. */
  #sharedCheckout(kind) {
    const key = [kind, this.github.tipOf("main"), this.github.head].join();
    if (!this.#checkouts.has(key)) this.#checkouts.set(key, this.checkOut(kind));
    return this.#checkouts.get(key);
  }

  /** How long the latest run has meant to wait so far. */
  get secondsWaited() {
    const waits = this.#runner.read("waits").split("\n");
    return waits.reduce((sum, milliseconds) => sum + Number(milliseconds), 0) / 1000;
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
    workspace = this.#sharedCheckout(checkout),
  } = {}) {
    const runner = new Project({
      "event.json": JSON.stringify(event ?? { pull_request: this.github.pull }),
      output: "",
      summary: "",
      waits: "",
    });
    this.#runner = runner;
    const before = workspace.contents();
    const [earlierReviews, variables] = [[...this.github.reviews], Object.entries({ token: "secret", ...inputs })];
    const environment = {
      PATH: process.env.PATH,
      // Without it, Windows gives a process no network.
      SystemRoot: process.env.SystemRoot,
      NODE_COMPILE_CACHE: bundle === BUNDLE ? COMPILE_CACHE : undefined,
      GOGC: process.env.GOGC,
      GITHUB_API_URL: this.github.url,
      GITHUB_SERVER_URL: "https://github.invalid",
      GITHUB_SHA: this.github.tipOf(fs.existsSync(this.origin.path(".git/refs/heads/merge")) ? "merge" : "feature"),
      GITHUB_REPOSITORY: "o/r",
      GITHUB_WORKSPACE: workspace.root,
      GITHUB_EVENT_PATH: runner.path("event.json"),
      GITHUB_OUTPUT: runner.path("output"),
      GITHUB_STEP_SUMMARY: runner.path("summary"),
      GITHUB_ACTION_REPOSITORY: "tools/never-codemod",
      GITHUB_ACTION_REF: "v1",
      WAITS_FILE: runner.path("waits"),
      RUNNER_TEMP: temporaryDirectory(),
      ...Object.fromEntries(variables.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
      ...env,
    };
    const { status, log } = await new Promise((resolve) => {
      execFile(
        NODE,
        ["--require", QUICK_RUNS, bundle],
        { cwd: workspace.root, env: environment },
        (error, stdout, stderr) => resolve({ status: error?.code ?? 0, log: stdout + stderr }),
      );
    });
    expect(workspace.contents()).toEqual(before);
    const posted = this.github.reviews.filter(
      (review) => !earlierReviews.includes(review) && review.state !== "PENDING",
    );
    expect(posted.length).toBeLessThan(2);
    const outputs = Object.fromEntries(
      [...runner.read("output").matchAll(/^(.+)<<(.+)\n(.*)\n\2$/gm)].map(([, name, , value]) => [name, value]),
    );
    const [review] = posted;
    if (review) this.#expectSuggestionsCompile(review.comments.filter(isSuggestion));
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

  /** On the head, which is what the origin has checked out: each suggestion alone, and all together. */
  #expectSuggestionsCompile(comments) {
    if (comments.length === 0) return;
    const head = this.origin;
    const known = errorsIn(head);
    for (const accepted of [...comments.map((comment) => [comment]), comments]) {
      const originals = Object.fromEntries(accepted.map(({ path: file }) => [file, head.read(file)]));
      PullRequest.apply(head, accepted);
      const errors = errorsIn(head);
      head.write(originals);
      expect(errors).toEqual(known);
    }
  }
}

/** Many tests arrive at the same files, so each tree is compiled once. */
const errorsByTree = new Map();

function errorsIn(project) {
  const files = project.contents();
  const key = JSON.stringify(files);
  const configs = Object.keys(files).filter((name) => name.endsWith("tsconfig.json"));
  if (!errorsByTree.has(key)) errorsByTree.set(key, errorsOf5(project.root, configs));
  return errorsByTree.get(key);
}
