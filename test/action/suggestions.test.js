import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, dying, filler, ONE_FIX, pets, size, SOUND, suggestions } from "./samples.js";

describe("suggestions", () => {
  test("one review, with reasons, outputs, a summary and a patch", async () => {
    const pull = await PullRequest.open({}, { "src/a.ts": size(), "src/b.ts": dies("void") });
    const run = await pull.run();
    expect(suggestions(run)).toEqual([
      `import { assertNever } from "./assertNever";\n\n${size().split("\n").slice(0, 4).join("\n")}\n    default: return assertNever(k);`,
      "export function die(): never {",
    ]);
    expect(run.review.comments[0].body).toContain("A value outside the type now throws");
    expect(run).toMatchObject({
      status: 0,
      outputs: { fixes: "2", problems: "0", suggestions: "2", "review-url": run.review.html_url },
    });
    expect(run.summary).toContain(`[\`src/b.ts:1\`](https://github.invalid/o/r/blob/${pull.github.head}/src/b.ts#L1)`);
    pull.origin.git("apply", run.outputs.patch);
    expect(pull.origin.read("src/b.ts")).toBe(dies("never"));
  });

  test.each([
    [
      "in scope",
      { "src/a.ts": `import { assertNever } from "./assertNever";\n${filler(60)}${size()}` },
      {},
      "return assertNever(k)",
    ],
    [
      "more than 40 lines from its import",
      { "src/a.ts": `export {};\n${filler(60)}${size()}` },
      {},
      "String(k satisfies never)",
    ],
    [
      "in another hunk",
      { "src/a.ts": `export {};\n${filler(10)}${size()}` },
      { "src/a.ts": `export {};\n${filler(10)}` },
      "String(k satisfies never)",
    ],
    ["not there yet", { "src/a.ts": size() }, { "src/assertNever.ts": undefined }, "String(k satisfies never)"],
  ])("the helper is %s", async (_, change, base, ending) => {
    const run = await (await PullRequest.open(base, change)).run();
    expect(suggestions(run)).toEqual([expect.stringContaining(ending)]);
    expect(run.review.comments[0].start_line).toBeUndefined();
  });

  test("fixes that share a line or an import become one", async () => {
    const line = "export function a() { throw 1; } export function b() { throw 2; }\n";
    const run = await (await PullRequest.open({}, { "src/a.ts": line, "src/b.ts": size("a") + size("b") })).run();
    expect(suggestions(run).map((text) => text.match(/: never|assertNever\(k/g).length)).toEqual([2, 2]);
  });

  test("a wrapper waits for the next push", async () => {
    const pull = await PullRequest.open(
      {},
      { "src/a.ts": `${dies("void")}export function wrap(): void {\n  die();\n}\n` },
    );
    const first = await pull.run();
    expect(suggestions(first)).toEqual(["export function die(): never {"]);
    expect(first.summary).toMatch(/need another first\n\n.*wrap/);
    pull.accept(first.review.comments);
    expect(suggestions(await pull.run())).toEqual(["export function wrap(): never {"]);
  });

  test("old code is not nagged about, and with nothing to say nothing is posted", async () => {
    const old = { "src/a.ts": dies("void"), "src/b.ts": SOUND, ...pets('"dog" | "cat"') };
    const run = await (
      await PullRequest.open(old, { "src/a.ts": `${dies("void")}export const one = 1;\n`, ...pets('"cat" | "dog"') })
    ).run();
    expect(run).toMatchObject({
      status: 0,
      review: undefined,
      outputs: { fixes: "0", problems: "0", "review-url": "" },
    });
  });

  test("a deletion touches a function", async () => {
    const pull = await PullRequest.open(
      { "src/a.ts": dies("void").replace("{\n", "{\n  if (log.length) return;\n") },
      ONE_FIX,
    );
    expect(suggestions(await pull.run())).toEqual(["export function die(): never {"]);
  });

  test("each file's are posted from the bottom up", async () => {
    const run = await (await PullRequest.open({}, { "src/a.ts": dying("a", "b"), "src/b.ts": dying("c", "d") })).run();
    expect(anchors(run)).toEqual(["src/a.ts:4", "src/a.ts:1", "src/b.ts:4", "src/b.ts:1"]);
  });

  test("a CRLF file gets suggestions with LF", async () => {
    const run = await (await PullRequest.open({}, { "src/a.ts": size().replaceAll("\n", "\r\n") })).run();
    expect(suggestions(run)[0]).toMatch(/^[^\r]*assertNever\(k\);$/);
  });

  test.each(["merge", "head"])("a %s checkout counts the head's lines", async (checkout) => {
    const pull = await PullRequest.open({ "src/a.ts": filler(20) }, { "src/a.ts": filler(20) + dies("void") });
    pull.pushToBase({ "src/a.ts": filler(5, "newer") + filler(20) });
    expect((await pull.run({ checkout })).review.comments).toMatchObject([{ line: 21 }]);
    expect(pull.github.calls.includes("git/get-blob")).toBe(checkout === "merge");
  });
});

describe("the review's body", () => {
  test("names a default elsewhere that a changed union leaves short", async () => {
    const pull = await PullRequest.open({ "src/b.ts": SOUND, ...pets('"dog"') }, pets('"dog" | "iguana"'));
    const run = await pull.run({ inputs: { "fail-on": "problem" } });
    expect(run.review.body).toMatch(new RegExp(`/blob/${pull.github.head}/src/b.ts#L3\\): .*"iguana"`));
    expect(run).toMatchObject({ status: 1, outputs: { problems: "1" } });
    expect((await pull.run()).review).toBeUndefined();
    pull.push(pets('"dog" | "iguana" | "yak"'));
    expect((await pull.run()).review.body).toContain("yak");
  });

  const long = (word) => dies("void").replace("{\n", `{\n${filler(10)}  log("${word}");\n`);
  test.each([
    ["outside the diff", { "src/a.ts": long("old") }, { "src/a.ts": long("new") }],
    ["in a file with mixed endings", {}, { "src/a.ts": `// one\r\n${dies("void")}` }],
    ["beside a byte-order mark", {}, { "src/a.ts": `\ufeff${dies("void")}` }],
    ["on a last line without an ending", {}, { "src/a.ts": "export function die() { throw 1; }" }],
    ["in a file without a patch", {}, ONE_FIX, ["src/a.ts"]],
  ])("lists a fix %s, with its command", async (_, base, change, withoutPatch = []) => {
    const pull = await PullRequest.open(base, change);
    pull.github.withoutPatch = withoutPatch;
    const { review } = await pull.run({ inputs: { defaults: "throw" } });
    expect(review.comments).toEqual([]);
    expect(review.body).toMatch(/src\/a.ts:\d[^]*npx never-codemod --write --defaults throw src\/a.ts/);
  });

  test("lists what exceeds the cap, across pages of files", async () => {
    const notes = Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`docs/${index}.md`, `${index}`]));
    const pull = await PullRequest.open({}, { ...notes, "src/a.ts": dying("a", "b", "c") });
    const { review } = await pull.run({ inputs: { "max-suggestions": "2" } });
    expect(review.comments).toHaveLength(2);
    expect(review.body).toContain("src/a.ts:7");
  });
});
