import { describe, expect, test } from "vitest";
import { dies, HELPER } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { filler, size, suggestions } from "./samples.js";

// Every run also checks that its suggestions compile on the head.

const NO_HELPER = { "src/assertNever.ts": undefined };
const SELF_CONTAINED = [expect.stringContaining("k satisfies never")];
const CALLING = [expect.stringContaining("assertNever(k)")];

describe("a suggestion calls no helper that only the base has", () => {
  test.each([
    ["in a new file", {}, { "src/assertNever.ts": HELPER }],
    ["in an old file", { "src/util.ts": "export {};\n" }, { "src/util.ts": HELPER }],
    ["named as an input", {}, { "src/util.ts": HELPER }, { helper: "src/util.ts#assertNever" }],
  ])("%s", async (_, base, newer, inputs) => {
    const pull = await PullRequest.open({ ...NO_HELPER, ...base }, { "src/a.ts": size() });
    pull.pushToBase(newer);
    expect(suggestions(await pull.run({ inputs }))).toEqual(SELF_CONTAINED);
  });

  test("in scope by an import that the base has added", async () => {
    const old = `export {};\n${filler(60)}`;
    const pull = await PullRequest.open({ "src/a.ts": old }, { "src/a.ts": old + size() });
    pull.pushToBase({ "src/a.ts": `import { assertNever } from "./assertNever";\n${old}` });
    expect(suggestions(await pull.run())).toEqual(SELF_CONTAINED);
  });

  test("under a new path", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": size() });
    pull.origin.git("mv", "src/assertNever.ts", "src/never.ts");
    pull.pushToBase({});
    expect(suggestions(await pull.run())).toEqual(SELF_CONTAINED);
  });

  test("or may have, where GitHub does not say what the base has changed", async () => {
    const pull = await PullRequest.open(NO_HELPER, { "src/a.ts": size() });
    pull.pushToBase({ "src/assertNever.ts": HELPER });
    pull.github.lacking = ["repos/compare-commits"];
    expect(suggestions(await pull.run())).toEqual(SELF_CONTAINED);
  });
});

test.each([1, 0])(
  "a helper that both have is called, though the base has changed its file (depth %i)",
  async (depth) => {
    const pull = await PullRequest.open({ "src/gone.ts": "export const gone = 1;\n" }, { "src/a.ts": size() });
    pull.origin.git("rm", "src/gone.ts");
    pull.pushToBase({ "src/assertNever.ts": `${filler(3)}${HELPER}`, "src/new.ts": "export {};\n" });
    expect(suggestions(await pull.run({ workspace: pull.checkOut("merge", { depth }) }))).toEqual(CALLING);
    expect(pull.github.calls).not.toContain("repos/get-content");
  },
);

test("a fix that rests on the base's code is listed, and says so", async () => {
  const wrapper = 'import { die } from "./b";\nexport function wrap(): void {\n  die();\n}\n';
  const pull = await PullRequest.open({ "src/b.ts": dies("void") }, { "src/a.ts": wrapper + dies("void", "own") });
  pull.pushToBase({ "src/b.ts": dies("never") });
  const run = await pull.run();
  expect(suggestions(run)).toEqual(["export function own(): never {"]);
  expect(run.review.body).toMatch(/src\/a.ts:2.*`wrap`.*caught up with its base/);
});
