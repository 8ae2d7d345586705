import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { dying, filler, ONE_FIX, pets, size, SOUND, suggestions } from "./samples.js";

const sound = (members) =>
  `import type { Pet } from "./pets";\nexport function sound(pet: Pet) {\n${filler(8)}  switch (pet) {\n${members.map((member) => `    case "${member}": return 1;\n`).join("")}    default: throw new Error("?");\n  }\n}\n`;
const STRICT = { inputs: { "fail-on": "problem" } };

describe("when the base has moved", () => {
  test("a member and its case from the base are judged together", async () => {
    const pull = await PullRequest.open(
      { "src/b.ts": sound(["dog", "yak"]), ...pets('"dog" | "yak"') },
      { "src/b.ts": sound(["dog", "yak"]).replace("switch (pet) {", "switch (pet) { // edited") },
    );
    pull.pushToBase({ "src/b.ts": sound(["dog", "yak", "cat"]), ...pets('"dog" | "yak" | "cat"') });
    expect(await pull.run(STRICT)).toMatchObject({ status: 0, outputs: { problems: "0", fixes: "1" } });
  });

  test("a problem that the base has brought is not blamed on the pull request", async () => {
    const pull = await PullRequest.open(
      { "src/b.ts": sound(["dog"]), "src/pets.ts": `export type Pet = "dog";\n${filler(9)}` },
      { "src/pets.ts": `export type Pet = "dog";\n${filler(9)}// more\n` },
    );
    pull.pushToBase({ "src/pets.ts": `export type Pet = "dog" | "cat";\n${filler(9)}` });
    expect(await pull.run(STRICT)).toMatchObject({ status: 0, outputs: { problems: "0" } });
  });

  test("annotations name the head's lines, and the patch applies to the checkout", async () => {
    const pull = await PullRequest.open(
      { "src/a.ts": filler(2), "src/b.ts": SOUND, ...pets('"dog"') },
      { "src/a.ts": filler(2) + dies("void"), ...pets('"dog" | "cat"') },
    );
    pull.pushToBase({ "src/a.ts": filler(5, "newer") + filler(2), "src/b.ts": filler(7) + SOUND });
    pull.github.permissions.pullRequests = "read";
    const workspace = pull.checkOut("merge");
    const { log, summary, outputs } = await pull.run({ workspace });
    expect(log.match(/file=.*?(?=::)/g)).toEqual(["file=src/b.ts,line=3", "file=src/a.ts,line=3"]);
    expect(summary).toContain(`/blob/${pull.github.head}/src/b.ts#L3`);
    workspace.git("apply", outputs.patch);
    expect(workspace.read("src/a.ts")).toBe(filler(5, "newer") + filler(2) + dies("never"));
  });

  test("a suggestion that would conflict with the base is listed", async () => {
    const file = (above, body) => ({ "src/a.ts": `// ${above}\n${dies("void").replace("dead", body)}` });
    const pull = await PullRequest.open(file("old", "old"), file("old", "new"));
    pull.pushToBase(file("new", "old"));
    expect((await pull.run()).review).toMatchObject({ comments: [], body: expect.stringContaining("src/a.ts:2") });
  });

  test("a checkout that lacks the change says so", async () => {
    const pull = await PullRequest.open({ "src/b.ts": filler(3) }, { ...ONE_FIX, "src/b.ts": filler(3) + dying("b") });
    const { status, log } = await pull.run({ checkout: "main" });
    expect([status, log]).toEqual([0, expect.stringMatching(/^::warning.*Not judged.*src\/a.ts, src\/b.ts/m)]);
  });
});

describe("a file without a patch", () => {
  test.each([
    ["a shallow merge", "merge", 1, []],
    ["a shallow head", "head", 1, []],
    ["a full clone, with no help from GitHub", "head", 0, ["repos/get-content", "repos/compare-commits"]],
  ])("has its diff worked out in %s", async (_, kind, depth, lacking) => {
    const text = (first) => `${dies("void", "old").replace("dead", first)}${filler(20)}`;
    const pull = await PullRequest.open({ "src/a.ts": text("one") }, { "src/a.ts": text("one") + dying("added") });
    pull.pushToBase({ "src/a.ts": text("two") });
    Object.assign(pull.github, { withoutPatch: ["src/a.ts"], lacking });
    const { outputs, review } = await pull.run({ workspace: pull.checkOut(kind, { depth }) });
    expect([outputs.fixes, review.body]).toEqual(["1", expect.stringContaining("`added` never returns")]);
  });

  test("is compared even beyond the 1 MB that GitHub sends as content", async () => {
    const old = dying("old") + filler(70_000);
    const pull = await PullRequest.open({ "src/a.ts": old }, { "src/a.ts": old + dying("added") });
    pull.github.withoutPatch = ["src/a.ts"];
    expect((await pull.run()).outputs.fixes).toBe("1");
  });

  test("is blamed for the members that it adds, and for no others", async () => {
    const pull = await PullRequest.open(
      { "src/b.ts": sound(["dog", "cat"]), ...pets('"dog" | "cat"') },
      pets('"cat" | "dog"'),
    );
    pull.github.withoutPatch = ["src/pets.ts"];
    expect((await pull.run()).outputs.problems).toBe("0");
    pull.push(pets('"cat" | "dog" | "yak"'));
    expect((await pull.run()).outputs.problems).toBe("1");
  });

  test("is not judged if its earlier version cannot be had", async () => {
    const pull = await PullRequest.open(ONE_FIX, { "src/a.ts": `${dies("void")}// more\n` });
    Object.assign(pull.github, { withoutPatch: ["src/a.ts"], lacking: ["repos/get-content"] });
    const run = await pull.run({ inputs: { "fail-on": "any" } });
    expect(run).toMatchObject({ status: 1, summary: expect.stringContaining("Not judged") });
  });
});

test("autocrlf costs no blob, and the patch still applies", async () => {
  const others = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`src/${index}.ts`, "export {};\n"]));
  const pull = await PullRequest.open({}, { ...others, "src/a.ts": size() });
  const workspace = pull.checkOut("merge", { autocrlf: true });
  expect(workspace.read("src/a.ts")).toContain("\r\n");
  const run = await pull.run({ workspace });
  expect(suggestions(run)).toEqual([expect.stringMatching(/^[^\r]*assertNever\(k\);$/)]);
  expect(pull.github.calls).not.toContain("git/get-blob");
  workspace.git("-c", "core.autocrlf=true", "apply", run.outputs.patch);
  expect(workspace.read("src/a.ts")).toContain("assertNever(k);\r\n");
});

describe("fail-on judges only the change", () => {
  const OLD = {
    "src/a.ts": dying("old") + filler(9),
    "src/b.ts": SOUND,
    "src/whole.ts": sound(["dog", "cat"]),
    ...pets('"dog" | "cat"'),
  };
  const inputs = { "fail-on": "any" };

  test.each([1, 0])("in a merge queue, at depth %i", async (depth) => {
    const pull = await PullRequest.open(OLD, { "src/a.ts": `${OLD["src/a.ts"]}// more\n` });
    const queue = () => {
      const workspace = pull.checkOut("merge", { depth });
      const group = { base_sha: pull.github.pull.base.sha, head_sha: workspace.git("rev-parse", "HEAD").trim() };
      return pull.run({ inputs, workspace, event: { merge_group: group } });
    };
    expect(await queue()).toMatchObject({ status: 0, outputs: { fixes: "0", problems: "0" } });
    pull.push({ "src/a.ts": OLD["src/a.ts"] + dying("added"), ...pets('"dog" | "cat" | "yak"') });
    expect(await queue()).toMatchObject({ status: 1, review: undefined, outputs: { fixes: "1", problems: "1" } });
    expect(pull.github.calls.length > 0).toBe(depth === 1);
  });

  test.each([
    ["by comparing commits", 1, []],
    ["from a clone that has the merge's parents", 2, ["repos/compare-commits"]],
  ])("when the files are not listed, %s", async (_, depth, lacking) => {
    const pull = await PullRequest.open(OLD, { "src/c.ts": dying("added") });
    pull.github.lacking = ["pulls/list-files", ...lacking];
    const run = await pull.run({ inputs, workspace: pull.checkOut("merge", { depth }) });
    expect(run).toMatchObject({ status: 1, review: undefined, outputs: { fixes: "1", problems: "0" } });
  });

  test("and fails if the change cannot be known", async () => {
    const pull = await PullRequest.open(OLD, { "src/c.ts": "export {};\n" });
    pull.github.lacking = ["pulls/list-files", "repos/compare-commits"];
    const run = await pull.run({ inputs });
    expect(run).toMatchObject({ status: 1, log: expect.stringMatching(/^::error.*could not be listed/m) });
  });
});
