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
const unprocessable = (cause) => ({ status: 422, body: { message: "Unprocessable Entity", errors: [cause] } });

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
        found.method === method && new RegExp(`^${found.route.replace(/\{\w+\}/g, "[^/]+")}$`).test(url.pathname),
    );
    if (!operation) return this.#refuse(`No such operation: ${method} ${url.pathname}`);
    for (const [name, value] of url.searchParams) {
      const parameter = operation.parameters.find((found) => found.name === name && found.in === "query");
      if (!parameter || !ajv.validate(parameter.schema, Number(value))) return this.#refuse(`Bad parameter: ${name}`);
    }
    if (operation.body && !ajv.validate(closed(operation.body), body)) return this.#refuse(ajv.errorsText());

    const handle = {
      "pulls/get": () => ({ body: { number: 1, head: { sha: this.head } } }),
      "pulls/list-files": () => this.#page(url, this.#files().slice(0, 3000)),
      "pulls/list-reviews": () => this.#page(url, this.reviews),
      "pulls/create-review": () => this.#createReview(body),
      "git/get-blob": () => ({
        body: {
          encoding: "base64",
          content: Buffer.from(this.origin.git("cat-file", "blob", path.basename(url.pathname))).toString("base64"),
        },
      }),
    }[operation.operationId];
    this.calls.push(operation.operationId);
    const mishap = this.mishaps[operation.operationId]?.shift();
    return mishap ? mishap(handle) : handle();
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

  #files() {
    const options = ["diff", "--find-renames", "main...feature"];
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
    const files = this.#files();
    const fault = comments.map((comment) => faultOf(comment, files, comments)).find(Boolean);
    if (fault) return this.#refuse(fault);

    const id = this.reviews.length + 1;
    const review = {
      id,
      body,
      comments,
      state: "COMMENTED",
      user: { login: "github-actions[bot]" },
      html_url: `https://github.invalid/o/r/pull/1#review-${id}`,
    };
    this.reviews.push(review);
    for (const comment of comments) {
      this.threads.push({
        id: `T${this.threads.length}`,
        isResolved: false,
        comments: { nodes: [{ body: comment.body, author: { login: "github-actions" } }] },
      });
    }
    return { body: review };
  }

  #graphql({ query, variables }) {
    if (query.includes("viewer")) return { body: { data: { viewer: { login: "github-actions[bot]" } } } };
    if (query.includes("resolveReviewThread")) {
      if (this.permissions.contents !== "write") {
        return { body: { data: null, errors: [{ type: "FORBIDDEN", ...FORBIDDEN.body }] } };
      }
      this.threads.find(({ id }) => id === variables.threadId).isResolved = true;
      return { body: { data: { resolveReviewThread: { thread: { id: variables.threadId } } } } };
    }
    // Two to a page, so that every test with threads pages.
    const start = Number(variables.cursor ?? 0);
    const pageInfo = { hasNextPage: start + 2 < this.threads.length, endCursor: String(start + 2) };
    return {
      body: {
        data: {
          repository: { pullRequest: { reviewThreads: { pageInfo, nodes: this.threads.slice(start, start + 2) } } },
        },
      },
    };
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
