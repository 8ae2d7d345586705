import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import Ajv from "ajv";
import { expect, onTestFinished } from "vitest";

const { operations } = JSON.parse(
  fs.readFileSync(path.join(import.meta.dirname, "../fixtures/github-openapi.json"), "utf8"),
);
const ajv = new Ajv({ strict: false });
const STATUSES = { A: "added", D: "removed", M: "modified", R: "renamed" };
const FORBIDDEN = { status: 403, body: { message: "Resource not accessible by integration" } };
const NOT_FOUND = { status: 404, body: { message: "Not Found" } };
export const FORK = { id: 7, owner: { login: "fork" } };
export const unprocessable = (cause) => ({ status: 422, body: { message: "Unprocessable Entity", errors: [cause] } });

/** Also refuses properties that the description does not know, which GitHub would silently drop. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.properties ? { ...value, additionalProperties: false } : value,
  );

/** One pull request, from `feature` into `main` of a real repository, served on loopback as GitHub would. */
export class GitHubServer {
  reviews = [];
  threads = [];
  /** The ids of the operations that were called. */
  calls = [];
  /** Requests that break the OpenAPI description, or that GitHub would refuse. Any fails the test. */
  violations = [];
  permissions = { pullRequests: "write", contents: "read" };
  withoutPatch = [];
  /** By path: the cause of the 422 that a comment on it gets. */
  refusedFiles = {};
  state = "open";
  /** Whose the token is. */
  login = "github-actions[bot]";
  /** The ids of operations that this server does not offer. */
  lacking = [];
  /** Further open pull requests, as the list gives them. */
  otherPulls = [];
  /** By operation: functions that each take over one call. They get the normal handler. */
  mishaps = {};

  constructor(origin) {
    this.origin = origin;
  }

  async start() {
    const server = http.createServer((request, response) => void this.#serve(request, response));
    await once(server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${server.address().port}`;
    onTestFinished(() => {
      server.close();
      expect(this.violations).toEqual([]);
    });
    return this;
  }

  get head() {
    return this.origin.git("rev-parse", "feature").trim();
  }

  get pull() {
    const head = { sha: this.head, label: "fork:feature", repo: { id: FORK.id } };
    return {
      number: 1,
      state: this.state,
      head,
      base: { ref: "main", sha: this.origin.git("rev-parse", "main").trim() },
    };
  }

  /** The threads whose suggestion can be applied. */
  get applicable() {
    return this.threads.filter((thread) => !thread.isResolved && !this.#isOutdated(thread));
  }

  async #serve(request, response) {
    const chunks = [];
    for await (const chunk of request) chunks.push(chunk);
    const body = chunks.length > 0 ? JSON.parse(Buffer.concat(chunks)) : undefined;
    const url = new URL(request.url, this.url);
    const answer = url.pathname === "/graphql" ? this.#graphql(body) : this.#rest(request.method, url, body);
    response.writeHead(answer.status ?? 200, { "content-type": "application/json", ...answer.headers });
    response.end(JSON.stringify(answer.body ?? { message: "Trouble" }));
  }

  #rest(method, url, body) {
    const operation = operations.find(
      (found) =>
        found.method === method &&
        new RegExp(`^${found.route.replace("{path}", ".+").replace(/\{\w+\}/g, "[^/]+")}$`).test(url.pathname),
    );
    if (!operation) return this.#refuse(`No such operation: ${method} ${url.pathname}`);
    for (const [name, value] of url.searchParams) {
      const parameter = operation.parameters.find((found) => found.name === name && found.in === "query");
      const typed = parameter?.schema.type === "integer" ? Number(value) : value;
      if (!parameter || !ajv.validate(parameter.schema, typed)) return this.#refuse(`Bad parameter: ${name}`);
    }
    if (operation.body && !ajv.validate(closed(operation.body), body)) return this.#refuse(ajv.errorsText());

    const [, number = "1"] = /\/pulls\/(\d+)/.exec(url.pathname) ?? [];
    if (number !== "1") return this.#refuse("Another pull request was addressed");

    const handle = {
      "pulls/get": () => ({ body: this.pull }),
      "pulls/list": () =>
        this.#page(
          url,
          [...this.otherPulls, this.pull].filter(
            ({ state, head }) => state === url.searchParams.get("state") && head.label === url.searchParams.get("head"),
          ),
        ),
      "repos/compare-commits": () => this.#compare(path.basename(url.pathname)),
      "repos/get-content": () =>
        this.#content(url.searchParams.get("ref"), decodeURIComponent(url.pathname.split("/contents/")[1])),
      "pulls/list-files": () => this.#page(url, this.#files().slice(0, 3000)),
      "pulls/list-reviews": () => this.#page(url, this.reviews),
      "pulls/create-review": () => this.#createReview(body),
      "git/get-blob": () => ({ body: this.#blob(path.basename(url.pathname)) }),
    }[operation.operationId];
    return this.#call(operation.operationId, handle);
  }

  #call(id, handle) {
    this.calls.push(id);
    if (this.lacking.includes(id)) return NOT_FOUND;
    const mishap = this.mishaps[id]?.shift();
    return mishap ? mishap(handle) : handle();
  }

  #compare(range) {
    const sha = this.origin.git("merge-base", ...range.split("...")).trim();
    return { body: { merge_base_commit: { sha }, files: this.#files(range).slice(0, 300) } };
  }

  #content(commit, file) {
    const [, , sha, size] = this.origin.git("ls-tree", "--long", commit, "--", file).split(/\s+/);
    if (!sha) return NOT_FOUND;
    if (size > 2 ** 20) return { body: { type: "file", sha, encoding: "none", content: "" } };
    return { body: { type: "file", sha, ...this.#blob(sha) } };
  }

  #blob(sha) {
    return {
      encoding: "base64",
      content: execFileSync("git", ["cat-file", "blob", sha], { cwd: this.origin.root, maxBuffer: Infinity }).toString(
        "base64",
      ),
    };
  }

  #refuse(cause) {
    this.violations.push(cause);
    return unprocessable(cause);
  }

  #page(url, items) {
    const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
    const page = Number(url.searchParams.get("page") ?? 1);
    url.searchParams.set("page", page + 1);
    return {
      body: items.slice((page - 1) * size, page * size),
      headers: page * size < items.length ? { link: `<${url}>; rel="next"` } : {},
    };
  }

  #files(range = "main...feature") {
    const options = ["diff", "--find-renames", range];
    const fields = this.origin
      .git(...options, "--raw", "--no-abbrev", "-z")
      .split("\0")
      .slice(0, -1);
    const diffs = this.origin
      .git(...options)
      .split(/^diff --git .*\n/m)
      .slice(1);
    return diffs.map((diff) => {
      const [, , before, after, [code]] = fields.shift().split(" ");
      const previous = code === "R" ? fields.shift() : undefined;
      const filename = fields.shift();
      const patch = /^@@[^]*/m.exec(diff)?.[0].replace(/\n$/, "");
      return {
        filename,
        previous_filename: previous,
        status: STATUSES[code],
        sha: code === "D" ? before : after,
        changes: patch?.match(/^[+-]/gm).length ?? 0,
        patch: this.withoutPatch.includes(filename) ? undefined : patch,
      };
    });
  }

  #createReview({ commit_id: commit, event, body, comments = [] }) {
    if (this.permissions.pullRequests !== "write") return FORBIDDEN;
    if (commit !== this.head) return unprocessable("The commit is not part of the pull request");
    if (event !== "COMMENT") return this.#refuse("The review would stay a draft");
    if ([body, ...comments.map((comment) => comment.body)].some((text) => text.length > 65_536)) {
      return this.#refuse("Body is too long");
    }
    if (comments.length > 30) return this.#refuse("Too many comments");
    const refusal = comments.map((comment) => this.refusedFiles[comment.path]).find(Boolean);
    if (refusal) return unprocessable(refusal);
    const files = this.#files();
    const fault = comments.map((comment) => faultOf(comment, files, comments)).find(Boolean);
    if (fault) return this.#refuse(fault);

    const id = this.reviews.length + 1;
    const review = {
      id,
      body,
      comments,
      state: "COMMENTED",
      user: { login: this.login },
      html_url: `https://github.invalid/o/r/pull/1#review-${id}`,
    };
    this.reviews.push(review);
    for (const comment of comments) {
      this.threads.push({
        id: `T${this.threads.length}`,
        isResolved: false,
        resolvedBy: null,
        commit,
        comment,
        author: this.login.replace("[bot]", ""),
      });
    }
    return { body: review };
  }

  #graphql({ query, variables }) {
    if (query.includes("viewer")) {
      return this.#call("viewer", () => ({ body: { data: { viewer: { login: this.login } } } }));
    }
    if (query.includes("resolveReviewThread")) return this.#call("resolve", () => this.#resolve(variables.threadId));
    return this.#call("threads", () => this.#threadPage(Number(variables.cursor ?? 0)));
  }

  #resolve(id) {
    if (this.permissions.contents !== "write") {
      return { body: { data: null, errors: [{ type: "FORBIDDEN", ...FORBIDDEN.body }] } };
    }
    const thread = this.threads.find((found) => found.id === id);
    Object.assign(thread, { isResolved: true, resolvedBy: { login: this.login } });
    return { body: { data: { resolveReviewThread: { thread: { id } } } } };
  }

  /** Two to a page, so that every test with threads pages. */
  #threadPage(start) {
    const pageInfo = { hasNextPage: start + 2 < this.threads.length, endCursor: String(start + 2) };
    const nodes = this.threads.slice(start, start + 2).map((thread) => ({
      id: thread.id,
      isResolved: thread.isResolved,
      resolvedBy: thread.resolvedBy,
      isOutdated: this.#isOutdated(thread),
      comments: { nodes: [{ body: thread.comment.body, author: { login: thread.author } }] },
    }));
    return { body: { data: { repository: { pullRequest: { reviewThreads: { pageInfo, nodes } } } } } };
  }

  /** Whether a push has changed the commented lines. */
  #isOutdated({ commit, comment: { path: file, line, start_line: start = line } }) {
    const diff = this.origin.git("diff", "--unified=0", commit, "feature", "--", `:(literal)${file}`);
    return [...diff.matchAll(/^@@ -(\d+)(?:,(\d+))?/gm)].some(([, from, count = "1"]) =>
      count === "0" ? start <= from && from < line : from <= line && start < Number(from) + Number(count),
    );
  }
}

/** Why a comment could not be posted, or its suggestion not applied. */
function faultOf(comment, files, all) {
  const { path: file, line, start_line: start = line } = comment;
  if (comment.side !== "RIGHT" || comment.start_line >= line) return "Bad range";
  if (all.some((other) => other !== comment && other.path === file && other.line >= start && other.line <= line)) {
    return "Two suggestions share a line";
  }
  for (const hunk of files.find(({ filename }) => filename === file)?.patch?.split(/^(?=@@ )/m) ?? []) {
    const [header, ...rows] = hunk.replace(/\n$/, "").split("\n");
    let number = Number(/\+(\d+)/.exec(header)[1]);
    const numbers = rows.map((row) => (/^[+ ]/.test(row) ? number++ : undefined));
    const [from, to] = [numbers.indexOf(start), numbers.indexOf(line)];
    if (from < 0 || to < 0) continue;
    if (to - from !== line - start) return "A deleted row lies inside the range";
    return [rows[from], rows[to]].some((row) => !row.slice(1).trim()) ? "The range has a blank end" : undefined;
  }
  return "Line could not be resolved";
}
