import { describe, expect, test } from "vitest";
import { dies, tsconfig } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, dying, pets, SOUND, suggestions } from "./samples.js";

const STRICT = { "fail-on": "problem" };
const FORGOTTEN = 'has no case for "yak", so the default throws. Add the missing case. If the throw is deliberate';

describe("a forgotten case stays a problem", () => {
  const OLD = { "src/b.ts": SOUND, ...pets('"dog"') };
  const CONFIG = { "never-codemod.config.json": '{ "complete": true, "completeLimit": "all" }' };

  test.each([
    ["with no option", OLD, {}, {}],
    ["with complete as an input", OLD, {}, { complete: "true" }],
    ["with complete in the config file", { ...OLD, ...CONFIG }, {}, {}],
    ["in the pull request's own switch", pets('"dog"'), { "src/b.ts": SOUND }, { complete: "true" }],
  ])("%s", async (_, base, change, inputs) => {
    const pull = await PullRequest.open(base, { ...pets('"dog" | "yak"'), ...change });
    const run = await pull.run({ inputs: { ...STRICT, ...inputs } });
    expect(run).toMatchObject({ status: 1, review: { comments: [] }, outputs: { problems: "1", fixes: "0" } });
    expect(run.review.body).toContain(`\`sound: switch (pet)\` ${FORGOTTEN}`);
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
    expect(log).toMatch(/^::warning title=never-codemod,file=src\/b.ts,line=3::.*"yak"/m);
    expect(log).toMatch(/^src\/b.ts:3: .*"yak"/m);
    expect(log).toMatch(/^::error::fail-on .*src\/b.ts:3/m);
  }
  expect(first.log).not.toContain("src/a.ts");
  expect(second.log.match(/^src\/a.ts:\d+: `die\d+` never returns/gm)).toHaveLength(12);
  expect(second.log.match(/^::notice .*file=src\/a.ts/gm)).toHaveLength(12);
});
