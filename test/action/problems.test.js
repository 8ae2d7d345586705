import { describe, expect, test } from "vitest";
import { dies, tsconfig } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, dying, pets, size, SOUND, suggestions } from "./samples.js";

const STRICT = { "fail-on": "problem" };
const FORGOTTEN = 'has no case for "yak", so the default throws. This change adds it at src/pets.ts';

describe("a forgotten case stays a problem", () => {
  const OLD = { "src/b.ts": SOUND, ...pets('"dog"') };
  const CONFIG = { "never-codemod.config.json": '{ "complete": true, "completeLimit": "all" }' };

  test.each([
    ["with no option", OLD, {}, {}],
    ["with complete as an input", OLD, {}, { complete: "true" }],
    ["with complete in the config file", { ...OLD, ...CONFIG }, {}, {}],
    ["in a switch that the pull request edits", OLD, { "src/b.ts": SOUND.replace("1", "2") }, { complete: "true" }],
    ["with no fixes", OLD, {}, { fixes: "false" }],
  ])("%s", async (_, base, change, inputs) => {
    const pull = await PullRequest.open(base, { ...pets('"dog" | "yak"'), ...change });
    const run = await pull.run({ inputs: { ...STRICT, ...inputs } });
    expect(run).toMatchObject({ status: 1, outputs: { problems: "1", fixes: "0" } });
    expect(run.review.comments[0].body).toContain(`\`sound: switch (pet)\` ${FORGOTTEN}`);
    expect(run.review.body + run.summary + run.log).not.toMatch(/--[a-z]/);
  });

  test("where there is no pull request", async () => {
    const pull = await PullRequest.open({ ...OLD, ...CONFIG }, pets('"dog" | "yak"'));
    expect(await pull.run({ inputs: STRICT, event: {} })).toMatchObject({ status: 1, outputs: { problems: "1" } });
  });
});

test("complete, its limit and prune reach the suggestions, and the command", async () => {
  const many = Array.from({ length: 14 }, (_, index) => `"m${index}"`).join(" | ");
  const pull = await PullRequest.open(
    {},
    {
      "src/a.ts": `export function legs(pet: ${many}): number {\n  switch (pet) {\n    case "m0": return 0;\n    default:\n      return 4;\n  }\n}\n`,
      "src/b.ts": `${dies("never")}export function need(): string | undefined {\n  die();\n  return undefined;\n}\n`,
      "src/c.ts": "export function last() { throw 1; }",
    },
  );
  const run = await pull.run({ inputs: { complete: "true", "complete-limit": "all", prune: "true", proof: "native" } });
  expect(suggestions(run).join("\n")).toMatch(/pet satisfies\s+(\| )?"m1"[^]*"m13"[^]*\n {2}die\(\);$/m);
  expect(run.review.body).toContain("--write --proof native --complete-limit all --complete --prune src/c.ts");
});

test("dead code elsewhere is a problem of the pull request that causes it, and of no other", async () => {
  const calling = (name) =>
    `import { ${name} } from "./a";\nexport function f(): void {\n  ${name}();\n  log("after");\n}\n`;
  const old = dies("void", "old");
  const pull = await PullRequest.open(
    { "src/a.ts": `${old}export function die(): void {}\n`, "src/b.ts": calling("die"), "src/c.ts": calling("old") },
    { "src/a.ts": old.replace("dead", "gone") + dies("never") },
  );
  const run = await pull.run({ inputs: { ...STRICT, prune: "true" } });
  expect(run).toMatchObject({ status: 1, outputs: { problems: "1" } });
  expect(run.review.body).toMatch(/src\/b.ts:3.*never runs/);
});

test("a component gets suggestions, and its problems count", async () => {
  const component = (script) => `<template>\n  <p>Hi</p>\n</template>\n<script lang="ts">\n${script}</script>\n`;
  const pull = await PullRequest.open(
    {
      "tsconfig.json": tsconfig({}, { include: ["src", "src/**/*.vue"] }),
      "src/Old.vue": component(SOUND),
      ...pets('"dog"'),
    },
    { "src/New.vue": component(dies("void")), ...pets('"dog" | "yak"') },
  );
  const run = await pull.run({ inputs: STRICT });
  expect([run.status, anchors(run)]).toEqual([1, ["src/New.vue:5"]]);
  expect(run.review.body).toMatch(/src\/Old.vue:7.*"yak"/);
});

test("every run that fails annotates and logs each finding that fails it", async () => {
  const names = Array.from({ length: 12 }, (_, index) => `die${index}`);
  const pull = await PullRequest.open(
    { "src/b.ts": SOUND, ...pets('"dog"') },
    { "src/a.ts": dying(...names), ...pets('"dog" | "yak"') },
  );
  const inputs = { "max-suggestions": "0" };
  const first = await pull.run({ inputs: { ...inputs, ...STRICT } });
  const second = await pull.run({ inputs: { ...inputs, "fail-on": "any" } });
  expect([first.review, second.review]).toEqual([expect.anything(), undefined]);
  for (const { status, log } of [first, second]) {
    expect(status).toBe(1);
    expect(log).toMatch(/^::error title=never-codemod,file=src\/b.ts,line=3::.*"yak"/m);
    expect(log).toMatch(/^src\/b.ts:3: .*"yak"/m);
    expect(log).toMatch(/^::error::fail-on .*src\/b.ts:3/m);
  }
  expect(first.log).not.toContain("src/a.ts");
  expect(second.log.match(/^src\/a.ts:\d+: `die\d+` never returns/gm)).toHaveLength(12);
  expect(second.log.match(/^::notice .*file=src\/a.ts/gm)).toHaveLength(12);
});

const OLD = { "src/b.ts": SOUND, ...pets('"dog"') };
const GROWN = pets('"dog" | "yak"');
const IDLE = SOUND.replace(/ +default.*\n/, "");

test("any switch that falls behind fails the check, and the input since hides none", async () => {
  const pull = await PullRequest.open({ ...OLD, "src/b.ts": IDLE }, GROWN);
  const run = await pull.run({
    inputs: { ...STRICT, since: "origin/main" },
    workspace: pull.checkOut("merge", { depth: 0 }),
  });
  expect(run).toMatchObject({ status: 1, summary: expect.stringMatching(/src\/b.ts:3.*nothing runs for it/) });
});

test("a gap that the change does not cause is shown, and fails nobody", async () => {
  const pull = await PullRequest.open({ ...OLD, ...GROWN }, { "src/b.ts": SOUND.replace("1", "2") });
  expect(await pull.run({ inputs: STRICT })).toMatchObject({
    status: 0,
    log: expect.stringMatching(/^::warning.*"yak"/m),
  });
});

test("the comment stands on the line that adds the member", async () => {
  const pull = await PullRequest.open(
    { ...OLD, "src/c.ts": IDLE, "src/d.ts": SOUND },
    { "src/pets.ts": '// Pets\nexport type Pet = "dog" | "yak";\n', "src/d.ts": SOUND.replace("1", "2") },
  );
  const { comments } = (await pull.run()).review;
  const linksIn = (body) => body.match(/(?<=blob\/\w+\/)[^)]+/g);
  expect(comments.map(({ path, line, body }) => [`${path}:${line}`, linksIn(body)])).toEqual([
    ["src/pets.ts:2", ["src/b.ts#L3", "src/c.ts#L3", "src/d.ts#L3"]],
  ]);
});

test("comments on problems and suggestions share the limit of a review", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `die${index}`);
  const run = await (await PullRequest.open(OLD, { ...GROWN, "src/a.ts": dying(...names) })).run();
  expect([run.review.comments.length, run.outputs.suggestions]).toEqual([30, "29"]);
});

test("a throw after a switch is not called its default", async () => {
  const pull = await PullRequest.open(
    { ...OLD, "src/b.ts": IDLE.replace(/\}\n$/, '  throw new Error("?");\n}\n') },
    GROWN,
  );
  pull.github.permissions.pullRequests = "read";
  const { log, outputs } = await pull.run();
  pull.github.permissions.pullRequests = "write";
  for (const text of [log, (await pull.relay(outputs["review-file"])).review.comments[0].body]) {
    expect(text).toContain("so the code that follows throws");
  }
});

test("the command that a review prints pins no forgotten case", async () => {
  const fallback = SOUND.replace('throw new Error("?")', "return 0");
  const pull = await PullRequest.open(
    { ...OLD, "src/b.ts": fallback, "never-codemod.config.json": '{ "complete": true }' },
    { ...GROWN, "src/b.ts": fallback + dies("void") },
  );
  const { review } = await pull.run({ inputs: { "max-suggestions": "0" } });
  pull.origin.cli(/(?<=never-codemod )--write.*/.exec(review.body)[0].split(" "));
  expect(pull.origin.read("src/b.ts")).toBe(fallback + dies("never"));
});

test("a listed fix has its function's name, its code, and why it is no suggestion", async () => {
  const pull = await PullRequest.open({}, { "src/a.ts": size(), "src/b.ts": `\ufeff${dies("void")}` });
  const { body } = (await pull.run({ inputs: { "max-suggestions": "0" } })).review;
  expect(body).toMatch(/In `size: switch \(k\)`: .*as many suggestions as it may._\n {2}```diff\n[^]*\+ +default:/);
  expect(body).toMatch(/`die` .*encoding.*\n {2}```diff\n {2}-export function die\(\): void \{\n {2}\+.*never \{\n/);
});
