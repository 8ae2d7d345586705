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
const ONE_PENDING = "User can only have one pending review per pull request";
export const FORK = { id: 7, owner: { login: "fork" } };
export const unprocessable = (cause) => ({ status: 422, body: { message: "Unprocessable Entity", errors: [cause] } });

/** Also refuses properties that the description does not know, which GitHub would silently drop. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.properties ? { ...value, additionalProperties: false } : value,
  );

for (const operation of operations) {
  operation.pattern = new RegExp(`^${operation.route.replace("{path}", ".+").replace(/\{\w+\}/g, "[^/]+")}$`);
  operation.body &&= closed(operation.body);
}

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
  /** What git has answered about commits, which never change. */
  #answers = new Map();

  constructor(origin) {
    this.origin = origin;
  }

  async start() {
    const server = http.createServer(
      (request, response) =>
        void this.#serve(request, response).catch((error) => {
          this.violations.push(String(error));
          response.writeHead(400).end();
        }),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${server.address().port}`;
    onTestFinished(() => {
      server.close();
      expect(this.violations).toEqual([]);
    });
    return this;
  }

  get head() {
    return this.tipOf("feature");
  }

  tipOf(branch) {
    return this.origin.read(`.git/refs/heads/${branch}`).trim();
  }

  get pull() {
    const head = { sha: this.head, label: "fork:feature", repo: { id: FORK.id } };
    return {
      number: 1,
      state: this.state,
      head,
      base: { ref: "main", sha: this.tipOf("main") },
    };
  }

  /** The threads whose suggestion can be applied. */
  get applicable() {
    return this.threads.filter(
      (thread) => !thread.isResolved && thread.comment.body.includes("```suggestion") && this.#linesNow(thread),
    );
  }

  #git(...args) {
    const key = args.join("\0");
    if (!this.#answers.has(key)) this.#answers.set(key, this.origin.git(...args));
    return this.#answers.get(key);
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
    const operation = operations.find((found) => found.method === method && found.pattern.test(url.pathname));
    if (!operation) return this.#refuse(`No such operation: ${method} ${url.pathname}`);
    for (const [name, value] of url.searchParams) {
      const parameter = operation.parameters.find((found) => found.name === name && found.in === "query");
      const typed = parameter?.schema.type === "integer" ? Number(value) : value;
      if (!parameter || !ajv.validate(parameter.schema, typed)) return this.#refuse(`Bad parameter: ${name}`);
    }
    if (operation.body && !ajv.validate(operation.body, body)) return this.#refuse(ajv.errorsText());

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
      "pulls/delete-pending-review": () => this.#deletePending(Number(path.basename(url.pathname))),
      "pulls/update-review": () => this.#editReview(Number(path.basename(url.pathname)), body),
      "pulls/update-review-comment": () => this.#editComment(path.basename(url.pathname), body),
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
    const isKnown = (name) => this.#git("rev-list", "--ignore-missing", "-1", name) !== "";
    if (!range.split("...").every(isKnown)) return NOT_FOUND;
    const sha = this.#git("merge-base", ...range.split("...")).trim();
    return { body: { merge_base_commit: { sha }, files: this.#files(range).slice(0, 300) } };
  }

  #content(commit, file) {
    const [, , sha, size] = this.#git("ls-tree", "--long", commit, "--", file).split(/\s+/);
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

  #files(range = `${this.tipOf("main")}...${this.head}`) {
    const output = this.#git("diff", "--find-renames", "--raw", "--patch", "--no-abbrev", "-z", range);
    const [listing, patches = ""] = output.split("\0\0");
    const fields = listing.split("\0");
    const diffs = patches.split(/^diff --git .*\n/m).slice(1);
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
    if (this.reviews.some(({ state }) => state === "PENDING")) return unprocessable(ONE_PENDING);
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
        comment: { ...comment },
        author: this.login.replace("[bot]", ""),
      });
    }
    return { body: review };
  }

  #deletePending(id) {
    const review = this.reviews.find((found) => found.id === id);
    if (review?.state !== "PENDING") return this.#refuse("Only a pending review can be deleted");
    this.reviews = this.reviews.filter((other) => other !== review);
    return { body: review };
  }

  #editReview(id, { body }) {
    if (this.permissions.pullRequests !== "write") return FORBIDDEN;
    const review = this.reviews.find((found) => found.id === id);
    if (review?.user.login !== this.login) return this.#refuse("Another user's review was edited");
    if (body.length > 65_536) return this.#refuse("Body is too long");
    return { body: Object.assign(review, { body }) };
  }

  #editComment(id, { body }) {
    if (this.permissions.pullRequests !== "write") return FORBIDDEN;
    const thread = this.threads.find((found) => commentIdOf(found) === id);
    if (!thread) return NOT_FOUND;
    if (thread.author !== this.login.replace("[bot]", "")) return this.#refuse("Another user's comment was edited");
    thread.comment.body = body;
    return { body: thread.comment };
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
    const nodes = this.threads.slice(start, start + 2).map((thread) => {
      const { id, isResolved, resolvedBy, comment, author, state = "SUBMITTED" } = thread;
      const lines = this.#linesNow(thread);
      return {
        id,
        isResolved,
        resolvedBy,
        isOutdated: !lines,
        path: comment.path,
        line: lines?.last ?? null,
        startLine: lines && comment.start_line ? lines.first : null,
        comments: {
          nodes: [{ fullDatabaseId: commentIdOf(thread), state, body: comment.body, author: { login: author } }],
        },
      };
    });
    return { body: { data: { repository: { pullRequest: { reviewThreads: { pageInfo, nodes } } } } } };
  }

  /** Where the commented lines stand at the head. Undefined if a push has changed them. */
  #linesNow({ commit, comment: { path: file, line, start_line: start = line } }) {
    const diff =
      commit === this.head ? "" : this.#git("diff", "--unified=0", commit, this.head, "--", `:(literal)${file}`);
    let shift = 0;
    for (const [, ...numbers] of diff.matchAll(/^@@ -(\d+)(?:,(\d+))? \+\d+(?:,(\d+))?/gm)) {
      const [from, removed, added] = numbers.map((number = "1") => Number(number));
      if (removed === 0 ? start <= from && from < line : from <= line && start < from + removed) return undefined;
      if (from < start) shift += added - removed;
    }
    return { first: start + shift, last: line + shift };
  }
}

/** Beyond 32 bits, as on GitHub. */
const commentIdOf = ({ id }) => String(2 ** 32 + Number(id.slice(1)));

export const isSuggestion = ({ body }) => /^`{3,}suggestion$/m.test(body);

/** Why a comment could not be posted, or its suggestion not applied. */
function faultOf(comment, files, all) {
  const { path: file, line, start_line: start = line } = comment;
  if (comment.side !== "RIGHT" || comment.start_line >= line) return "Bad range";
  if (
    isSuggestion(comment) &&
    all
      .filter(isSuggestion)
      .some((other) => other !== comment && other.path === file && other.line >= start && other.line <= line)
  ) {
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
