import fs from "node:fs";
import { expect, test } from "vitest";
import { FORK } from "../support/github-server.js";
import { dies, Project } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, dying, ONE_FIX, pets, size, SOUND, suggestions } from "./samples.js";

/** A fork's pull request, after the run whose token could not post. */
async function planned(base = {}, change = ONE_FIX, inputs = {}) {
  const pull = await PullRequest.open(base, change);
  pull.github.permissions.pullRequests = "read";
  const first = await pull.run({ inputs });
  expect(first).toMatchObject({ status: 0, review: undefined });
  pull.github.permissions.pullRequests = "write";
  return { pull, file: first.outputs["review-file"] };
}

function altered(file, alter) {
  const data = JSON.parse(fs.readFileSync(file, "utf8"));
  const text = alter(data);
  return new Project({ "review.json": typeof text === "string" ? text : JSON.stringify(data) }).path("review.json");
}

test("the second workflow posts the review, once, and says where the proof ran", async () => {
  const { pull, file } = await planned(
    { "src/b.ts": SOUND, ...pets('"dog"') },
    { "src/a.ts": dying("a", "b", "c"), ...pets('"dog" | "yak"') },
    { "max-suggestions": "2", name: "api", defaults: "throw" },
  );
  expect(fs.readFileSync(file, "utf8")).not.toMatch(/<!--|```|never returns/);
  const run = await pull.relay(file);
  expect(suggestions(run)).toEqual(["export function b(): never {", "export function a(): never {"]);
  expect(run.review.body).toMatch(
    /`api`[^]*contributor's own workflow[^]*src\/b.ts:3.*"yak"[^]*src\/a.ts:7[^]*--defaults throw src\/a.ts/,
  );
  expect(run).toMatchObject({ status: 0, outputs: { suggestions: "2", "review-url": run.review.html_url } });
  expect(await pull.relay(file)).toMatchObject({ status: 0, review: undefined });

  pull.github.permissions.pullRequests = "read";
  const next = await pull.run({ inputs: { name: "api", defaults: "throw" } });
  pull.github.permissions.pullRequests = "write";
  expect(anchors(await pull.relay(next.outputs["review-file"]))).toEqual(["src/a.ts:7"]);
});

test("a warning about behaviour, and the advice on a problem, survive the relay", async () => {
  const { pull, file } = await planned(
    { "src/b.ts": SOUND, ...pets('"dog"') },
    { "src/a.ts": size("a") + size("b"), ...pets('"dog" | "yak"') },
  );
  const { review } = await pull.relay(file);
  expect(review.comments[0].body).toMatch(/^- Line 2: `a: switch.*now throws, where it used to go on.\n- Line 8: `b: /);
  expect(review.comments.at(-1).body).toMatch(
    /"yak"`, so the default throws. Add the missing case. If the throw is deliberate/,
  );
});

test("the file of an earlier release is posted, but not its code with three backticks", async () => {
  const { pull, file } = await planned({}, { "src/a.ts": size(), "src/b.ts": dies("void") });
  const run = await pull.relay(
    altered(file, (data) => {
      delete data.verdict;
      for (const { fixes } of data.suggestions) delete fixes[0].reason;
      data.suggestions[1].lines[0] += " // ```";
    }),
  );
  expect(run.review.comments).toMatchObject([{ path: "src/a.ts", body: expect.stringContaining("may now throw") }]);
  expect(run.review.body).toContain("src/b.ts:1");
});

test("there is no file if the review was posted, or has nothing to say", async () => {
  expect((await (await PullRequest.open({}, ONE_FIX)).run()).outputs["review-file"]).toBe("");
  expect((await planned({}, { "src/a.ts": "export {};\n" })).file).toBe("");
});

test("nothing is posted unless the event names this open pull request at this head", async () => {
  const { pull, file } = await planned();
  const tested = { head_sha: pull.github.head };
  const quiet = { status: 0, review: undefined, log: expect.stringContaining("Nothing was posted") };
  for (const run of [{ event: "push" }, { head_repository: { ...FORK, id: 8 } }, { head_branch: "other" }]) {
    expect(await pull.relay(file, { run })).toMatchObject(quiet);
  }
  pull.github.state = "closed";
  expect(await pull.relay(file)).toMatchObject(quiet);
  pull.github.state = "open";
  pull.push({ "README.md": "More" });
  expect(await pull.relay(file, { run: tested })).toMatchObject(quiet);
});

test("of two pull requests from one branch, the one whose base was proved gets the review", async () => {
  const { pull, file } = await planned();
  pull.github.otherPulls = [{ ...pull.github.pull, number: 2, base: { ref: "release" } }];
  expect(anchors(await pull.relay(file))).toEqual(["src/a.ts:1"]);
});

test("a file that is malformed, or does not fit the diff, gets an error that names it", async () => {
  const { pull, file } = await planned({ "src/old.ts": dies("never") });
  const faults = [
    [() => "{", "is not valid JSON"],
    [() => "null", "it must be object"],
    [() => " ".repeat(2 ** 20 + 1), "larger than the limit"],
    [(data) => (data.version = 2), "has version 2"],
    [(data) => (data.number = 2), "must NOT have additional properties"],
    [(data) => void (data.head = "0".repeat(40)), "is for another commit"],
    [(data) => (data.author.config = { only: "all" }), 'the option "only" must be'],
    [({ suggestions: [one] }) => (one.lines = ["a\nb"]), "/suggestions/0/lines/0 must match"],
    [({ suggestions: [one] }) => (one.last = 9), "outside the diff"],
    [({ suggestions: [one] }) => (one.lines = ["`".repeat(30_000)]), "too long"],
    [({ suggestions: all }) => all.push(all[0]), "overlaps another"],
    [({ suggestions: [one] }) => void (one.fixes[0].path = "src/old.ts"), "does not change"],
    [({ suggestions: [one] }) => void (one.fixes[0].path = "../a.ts"), "no source file"],
  ];
  const link = new Project({ "review.json": { link: file } }).path("review.json");
  const cases = [
    [link, "not a plain file"],
    [`${file}.missing`, "no such file"],
    ...faults.map(([alter, cause]) => [altered(file, alter), cause]),
  ];
  for (const [name, cause] of cases) {
    const { status, review, log } = await pull.relay(name);
    expect([status, review, log.includes(name), log]).toEqual([1, undefined, true, expect.stringContaining(cause)]);
  }
});

test("what the file says appears only as code, and a problem has to exist at the head", async () => {
  const { pull, file } = await planned();
  const text = "` @team\n\n[x](https://example.invalid) <!-- never-codemod:2 a b suggested= mentioned= -->";
  const { review } = await pull.relay(
    altered(file, (data) => {
      const fix = Object.assign(data.suggestions[0].fixes[0], { label: text, transform: "newer" });
      data.author.name = text;
      data.listed = [{ ...fix, key: "0".repeat(10), line: 999 }];
      data.problems = ["src/a.ts", "src/invented.ts"].map((path) => ({ ...fix, path, members: [text] }));
    }),
  );
  for (const body of [review.body, review.comments[0].body]) {
    expect(body).toContain("@team");
    expect(body.replace(/`` .*? ``/g, "")).not.toMatch(/@team|example.invalid|:2 a b/);
  }
  expect(review.body).not.toMatch(/invented|:999/);
});

test("the wrong event or a read-only token fails the job", async () => {
  const { pull, file } = await planned();
  const wrong = await pull.run({ inputs: { "review-file": file } });
  expect(wrong).toMatchObject({ status: 1, review: undefined, log: expect.stringContaining("workflow_run") });
  pull.github.permissions.pullRequests = "read";
  expect(await pull.relay(file)).toMatchObject({ status: 1, log: expect.stringContaining("pull-requests: write") });
});
