import { describe, expect, test } from "vitest";
import { dies, tsconfig } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, dying, filler, ONE_FIX, resolve, size, suggestions } from "./samples.js";

describe("later runs", () => {
  test("repeat nothing after lines shift, a rename or a dismissal", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": size() });
    await pull.run();
    expect((await pull.run()).review).toBeUndefined();
    pull.github.threads = [];
    pull.origin.git("mv", "src/a.ts", "src/b.ts");
    pull.push({ "src/b.ts": `export {};\n${filler(50)}${size("newer")}${size()}` });
    expect((await pull.run()).review.comments).toMatchObject([{ path: "src/b.ts", line: 55 }]);
  });

  test("follow a renamed file's changes only", async () => {
    const pull = await PullRequest.open({ "src/a.ts": dies("void") + filler(20) }, {});
    pull.origin.git("mv", "src/a.ts", "src/b.ts");
    pull.push({});
    expect((await pull.run()).review).toBeUndefined();
    pull.push({ "src/b.ts": dies("void") + filler(20) + dies("void", "added") });
    expect(suggestions(await pull.run())).toEqual(["export function added(): never {"]);
  });

  test("do not trust a marker that someone else has pasted", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    (await pull.run()).review.user.login = "github-actions";
    expect((await pull.run()).review.comments).toHaveLength(1);
  });

  test.each(["read", "write"])("resolve stale threads where contents: %s allows", async (contents) => {
    const pull = await PullRequest.open({}, { "src/a.ts": dying("a", "b", "c") });
    pull.github.permissions.contents = contents;
    pull.accept((await pull.run()).review.comments.slice(0, 1));
    expect((await pull.run()).status).toBe(0);
    expect(pull.github.threads.map(({ isResolved }) => isResolved)).toEqual([contents === "write", false, false]);
  });
});

const reworded = (comment) => ({ "src/a.ts": dies("void").replace("{\n", `{ // ${comment}\n`) });

describe("a fix has one suggestion that can be applied", () => {
  test.each(["read", "write"])("after its suggestion is outdated, with contents: %s", async (contents) => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.permissions.contents = contents;
    await pull.run();
    pull.push(reworded("why"));
    expect(suggestions(await pull.run())).toEqual(["export function die(): never { // why"]);
    expect((await pull.run()).review).toBeUndefined();
    expect(pull.github.applicable).toHaveLength(1);
    expect(pull.github.threads[0].isResolved).toBe(contents === "write");
  });

  test("after it was over the cap", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": dying("a", "b", "c") });
    const next = async () => anchors(await pull.run({ inputs: { "max-suggestions": "2" } }));
    expect([await next(), await next(), await next()]).toEqual([
      ["src/a.ts:4", "src/a.ts:1"],
      ["src/a.ts:7"],
      undefined,
    ]);
  });

  test("after it went, we resolved its thread, and it came back", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.permissions.contents = "write";
    await pull.run();
    pull.push({ "src/a.ts": dies("void").replace("throw", "log").replace("new Error", "") });
    await pull.run();
    expect(pull.github.applicable).toEqual([]);
    pull.push(ONE_FIX);
    expect(anchors(await pull.run())).toEqual(["src/a.ts:1"]);
  });

  test("after its file has moved", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    await pull.run();
    pull.origin.git("mv", "src/a.ts", "src/b.ts");
    pull.push({});
    expect(anchors(await pull.run())).toEqual(["src/b.ts:1"]);
  });

  test.each([
    ["resolved", ({ threads }) => resolve(threads[0])],
    ["deleted", ({ threads }) => threads.pop()],
  ])("unless a person has %s it", async (_, act) => {
    const pull = await PullRequest.open({}, ONE_FIX);
    await pull.run();
    act(pull.github);
    pull.push(reworded("why"));
    expect(await pull.run()).toMatchObject({ review: undefined, outputs: { fixes: "1" } });
  });

  test("and no second one if the threads cannot be read", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    await pull.run();
    pull.github.lacking = ["threads"];
    const warning = expect.stringMatching(/^::warning.*may no longer apply/m);
    expect(await pull.run()).toMatchObject({ status: 0, review: undefined, log: warning });
  });
});

describe("markers", () => {
  test.each([true, false])("keep the jobs of a matrix apart (named: %s)", async (isNamed) => {
    const projects = { "tsconfig.json": undefined, "one/tsconfig.json": tsconfig(), "two/tsconfig.json": tsconfig() };
    const pull = await PullRequest.open(projects, { "one/a.ts": dying("die", "first"), "two/a.ts": dying("die") });
    pull.github.permissions.contents = "write";
    const job = async (name) =>
      anchors(await pull.run({ inputs: { name: isNamed ? name : "", "working-directory": name } }));
    expect([await job("one"), await job("two"), await job("one")]).toEqual([
      ["one/a.ts:4", "one/a.ts:1"],
      ["two/a.ts:1"],
      undefined,
    ]);
    expect(pull.github.applicable).toHaveLength(3);
  });

  test("of a deleted file do not silence a namesake", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    await pull.run();
    resolve(pull.github.threads[0]);
    pull.origin.git("rm", "src/a.ts");
    pull.push({ "src/b.ts": dies("void").replace("dead", "other") });
    expect(anchors(await pull.run())).toEqual(["src/b.ts:1"]);
  });

  /** As version 1 posted them for `a`, `b` and `c` with a cap of 2. */
  function postVersion1({ reviews, threads, head }) {
    const ids = ["072fc23b94.3a3fdd15ce", "072fc23b94.6026b1019d", "072fc23b94.4cfbc64e32"];
    const marker = (some) => `<!-- never-codemod:1 e3b0c44298 ${some.join(",")} -->`;
    const body = `### never-codemod\n\n**1 fix** could not be posted as a suggestion:\n\n${marker(ids)}`;
    const others = Array.from({ length: 100 }, () => ({ body: "Nice", state: "APPROVED", user: { login: "someone" } }));
    reviews.push(...others, { body, state: "COMMENTED", user: { login: "github-actions[bot]" } });
    for (const [index, line] of [1, 4].entries()) {
      const comment = { path: "src/a.ts", line, body: marker([ids[index]]) };
      threads.push({ id: `V${index}`, isResolved: false, commit: head, comment, author: "github-actions" });
    }
  }

  test("of version 1 are read: what stands is not repeated, and what was only listed is suggested", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": dying("a", "b", "c") });
    postVersion1(pull.github);
    pull.github.threads.pop();
    expect(anchors(await pull.run())).toEqual(["src/a.ts:7"]);
  });

  test("of version 1 let a thread be resolved, but only by a job that examines its file", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": dying("a", "b", "c"), "lib/x.ts": "export {};\n" });
    postVersion1(pull.github);
    pull.github.permissions.contents = "write";
    pull.push({ "src/a.ts": dies("never", "a") + dying("b") });
    const resolved = () => pull.github.threads.map(({ isResolved }) => isResolved);
    await pull.run({ inputs: { "working-directory": "lib" } });
    expect(resolved()).toEqual([false, false]);
    await pull.run();
    expect(resolved()).toEqual([true, false]);
  });
});
