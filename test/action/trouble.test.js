import { describe, expect, test } from "vitest";
import { unprocessable } from "../support/github-server.js";
import { dies, Project } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, dying, filler, ONE_FIX } from "./samples.js";

const limited = (status, headers) => () => ({ status, headers, body: { message: "Slow down" } });
test.each([
  [
    "a 5xx after which the review exists",
    "pulls/create-review",
    (handle) => ({ ...handle(), status: 502, body: undefined }),
  ],
  ["a 5xx after which it does not", "pulls/create-review", () => ({ status: 502 })],
  ["retry-after on posting", "pulls/create-review", limited(403, { "retry-after": "1" })],
  [
    "a used-up quota on reading",
    "pulls/list-files",
    limited(429, { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "1" }),
  ],
  ["posting too quickly", "pulls/create-review", () => unprocessable("was submitted too quickly")],
  ["a 5xx on reading", "pulls/list-reviews", () => ({ status: 500 })],
])("%s ends in one review", async (_, operation, mishap) => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.mishaps[operation] = [mishap];
  const { review, outputs } = await pull.run();
  expect([review.comments.length, outputs["review-url"]]).toEqual([1, review.html_url]);
});

test("after a bad anchor the fix is listed, and the next run suggests it", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.mishaps["pulls/create-review"] = [
    () => ({ status: 422, body: { message: "Line could not be resolved" } }),
  ];
  expect((await pull.run()).review).toMatchObject({ comments: [], body: expect.stringContaining("src/a.ts:1") });
  expect(anchors(await pull.run())).toEqual(["src/a.ts:1"]);
});

test.each([
  ["is named as too large", "src/big.ts", "Diff entry src/big.ts diff is too large"],
  ["is too large, unnamed", "src/big.ts", "The diff is too large"],
  ["has a bad anchor", "src/c.ts", "Line could not be resolved"],
])("a file that %s costs only its own suggestions", async (_, culprit, cause) => {
  const files = { ...ONE_FIX, "src/big.ts": dies("void") + filler(50), "src/c.ts": dies("void") };
  const pull = await PullRequest.open({}, files);
  pull.github.refusedFiles = { [culprit]: cause };
  const { review } = await pull.run();
  expect(review.comments.map(({ path }) => path)).toEqual(Object.keys(files).filter((name) => name !== culprit));
  expect(review.body).toContain(`${culprit}:1`);
  expect(await pull.run()).toMatchObject({ status: 0, review: undefined });
});

test("a 422 that is not about the comments drops none", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.mishaps["pulls/create-review"] = [
    () => unprocessable("User can only have one pending review per pull request"),
  ];
  expect(await pull.run()).toMatchObject({
    status: 0,
    review: undefined,
    log: expect.stringContaining("one pending review"),
  });
});

describe("a pending review", () => {
  const draft = (body) => ({ id: 99, body, state: "PENDING", user: { login: "github-actions[bot]" } });

  test("that a failed attempt has left is discarded", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    const left = draft("<!-- never-codemod:2 a b suggested= mentioned= -->");
    pull.github.mishaps["pulls/create-review"] = [() => (pull.github.reviews.push(left), { status: 502 })];
    expect(anchors(await pull.run())).toEqual(["src/a.ts:1"]);
    expect(pull.github.reviews).not.toContain(left);
  });

  test("that an earlier run has left does not count as said", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": dying("a", "b") });
    const inputs = { "max-suggestions": "1" };
    await pull.run({ inputs });
    (await pull.run({ inputs })).review.state = "PENDING";
    pull.github.threads[1].state = "PENDING";
    expect(anchors(await pull.run({ inputs }))).toEqual(["src/a.ts:4"]);
  });

  test("that is not ours stays, and the hint says what to do", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.reviews.push(draft("My own thoughts"));
    const run = await pull.run();
    expect(run).toMatchObject({ status: 0, review: undefined, log: expect.stringContaining("Submit or discard") });
    expect(run.log).toContain("file=src/a.ts");
    expect(pull.github.reviews).toHaveLength(1);
  });
});

test("a review that shows only 25 seconds after its 5xx is not posted again", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  const { mishaps } = pull.github;
  mishaps["pulls/create-review"] = [(handle) => ({ ...handle(), status: 504, body: undefined })];
  mishaps["pulls/list-reviews"] = Array(20).fill((handle) => (pull.secondsWaited < 25 ? { body: [] } : handle()));
  const { review, outputs } = await pull.run();
  expect(outputs["review-url"]).toBe(review.html_url);
});

test("a rate limit is waited out for as long as GitHub says", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.mishaps["pulls/create-review"] = [limited(403, { "retry-after": "77" })];
  expect([anchors(await pull.run()), pull.secondsWaited]).toEqual([["src/a.ts:1"], 77]);
});

test("without such a word, the waits start at a minute, double, and are logged", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.mishaps["pulls/list-files"] = Array(3).fill(() => ({
    status: 403,
    body: { message: "You have exceeded a secondary rate limit" },
  }));
  const { log, review } = await pull.run();
  expect([log.match(/(?<=^Waiting )\d+/gm), review.comments.length]).toEqual([["60", "120", "240"], 1]);
});

test("a 403 that is not about the token's permissions is quoted", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.mishaps["pulls/create-review"] = [() => ({ status: 403, body: { message: "Repository was archived" } })];
  const { log, outputs } = await pull.run();
  expect([/archived/.test(log), /read-only/.test(log), outputs["review-file"]]).toEqual([true, false, ""]);
});

test("a failure to clean up does not fail the job", async () => {
  const locked = new Project({
    "locked.cjs": 'require("node:fs").rmSync = () => { throw Object.assign(new Error(), { code: "EPERM" }); };',
  });
  const pull = await PullRequest.open({}, ONE_FIX);
  const run = await pull.run({ env: { NODE_OPTIONS: `--require ${locked.path("locked.cjs")}` } });
  expect(run).toMatchObject({ status: 0, log: expect.stringMatching(/could not be removed.*permission denied/) });
});

test("a failed attempt to replace a suggestion is not taken for the review that it replaces", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  await pull.run();
  pull.push({ "src/a.ts": dies("void").replace("die()", "die( )") });
  pull.github.mishaps["pulls/create-review"] = [() => ({ status: 502 })];
  expect(anchors(await pull.run())).toEqual(["src/a.ts:1"]);
});

describe("with an App's token", () => {
  const graphqlLimit = () => ({
    headers: { "retry-after": "0" },
    body: { errors: [{ type: "RATE_LIMITED", message: "Slow down" }] },
  });
  test.each([
    [
      "a GraphQL rate limit that passes",
      { mishaps: { viewer: [graphqlLimit], threads: [graphqlLimit] } },
      ["src/a.ts:1"],
    ],
    ["one that lasts", { mishaps: { viewer: Array.from({ length: 4 }, () => graphqlLimit) } }, undefined],
    ["a server that does not name the token", { lacking: ["viewer"] }, ["src/a.ts:1"]],
  ])("%s repeats nothing", async (_, trouble, expected) => {
    const pull = await PullRequest.open({}, { "src/a.ts": dying("a", "b") });
    pull.github.login = "codemod-app[bot]";
    await pull.run();
    pull.push({ "src/a.ts": dying("a", "b").replace("a()", "a( )") });
    Object.assign(pull.github, trouble);
    const run = await pull.run();
    expect([run.status, anchors(run)]).toEqual([0, expected]);
  });
});
