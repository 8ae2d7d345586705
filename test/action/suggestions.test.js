import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { dies, Project, ROOT } from "../support/project.js";
import { BUNDLE, PullRequest } from "../support/pull-request.js";
import { anchors, dying, filler, ONE_FIX, pets, size, SOUND, suggestions } from "./samples.js";

const SELF_CONTAINED = "String(k satisfies never)";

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
    for (const text of [run.summary, run.log]) {
      expect(text).toMatch(/^TypeScript 7\.\d+\.\d+ finds no new error/m);
      expect(text).toContain("The compiler checks 1 of 1 switch over unions and enums.");
    }
    pull.origin.git("apply", run.outputs.patch);
    expect(pull.origin.read("src/b.ts")).toBe(dies("never"));
  });

  test("the helper is called if it is in scope, and not if its import is out of the suggestion's reach", async () => {
    const change = {
      "src/backticks-between.ts": `export const fence = "\`\`\`";\n${size()}`,
      "src/in-another-hunk.ts": `export {};\n${filler(10)}${size()}`,
      "src/in-scope.ts": `import { assertNever } from "./assertNever";\n${filler(60)}${size()}`,
      "src/over-40-lines.ts": `export {};\n${filler(60)}${size()}`,
    };
    const run = await (await PullRequest.open({ "src/in-another-hunk.ts": `export {};\n${filler(10)}` }, change)).run();
    const endings = [SELF_CONTAINED, SELF_CONTAINED, "return assertNever(k)", SELF_CONTAINED];
    expect(suggestions(run)).toEqual(endings.map((ending) => expect.stringContaining(ending)));
    expect(run.review.comments.filter((comment) => comment.start_line)).toEqual([]);
  });

  test("a helper that is not there yet is not created", async () => {
    const run = await (await PullRequest.open({ "src/assertNever.ts": undefined }, { "src/a.ts": size() })).run();
    expect(suggestions(run)).toEqual([expect.stringContaining(SELF_CONTAINED)]);
    expect(run.review.comments[0].start_line).toBeUndefined();
  });

  test("fixes that share a line or an import become one", async () => {
    const line = "export function a() { throw 1; } export function b() { throw 2; }\n";
    const run = await (await PullRequest.open({}, { "src/a.ts": line, "src/b.ts": size("a") + size("b") })).run();
    expect(suggestions(run).map((text) => text.match(/: never|assertNever\(k/g).length)).toEqual([2, 2]);
    const [functions, switches] = run.review.comments.map(({ body }) => body);
    expect(functions).toMatch(/^- Line 1: `a` never returns.*\n- Line 1: `b` never returns/);
    expect(switches).toMatch(/^- Line 2, `a: switch \(k\)`: .*now throws.*\n- Line 8, `b: switch \(k\)`: .*now throws/);
    expect(run.review.body).toContain(
      "**2 suggestions.** Each compiles when accepted alone, and all compile together.",
    );
  });

  test("a wrapper waits for the next push", async () => {
    const pull = await PullRequest.open(
      {},
      { "src/a.ts": `${dies("void")}export function wrap(): void {\n  die();\n}\n` },
    );
    const first = await pull.run();
    expect(suggestions(first)).toEqual(["export function die(): never {"]);
    expect(first.review.body).toContain("**1 suggestion.** It compiles when accepted.");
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

  test("an insertion borrows no line with three backticks", async () => {
    const run = await (await PullRequest.open({}, { "src/a.ts": size().replace("2;", "2; // ```") })).run();
    expect(suggestions(run)).toEqual([expect.stringMatching(/^ {4}default: .*\n {2}\}$/)]);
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
  test("names a default elsewhere that a changed union leaves behind", async () => {
    const pull = await PullRequest.open({ "src/b.ts": SOUND, ...pets('"dog"') }, pets('"dog" | "iguana"'));
    const run = await pull.run({ inputs: { "fail-on": "problem" } });
    expect(run.review.body).toMatch(new RegExp(`/blob/${pull.github.head}/src/b.ts#L3\\): .*"iguana"`));
    expect(run).toMatchObject({ status: 1, outputs: { problems: "1" } });
    expect((await pull.run()).review).toBeUndefined();
    pull.push(pets('"dog" | "iguana" | "yak"'));
    expect((await pull.run()).review).toBeUndefined();
    expect(run.review.body).toContain("yak");
  });

  test("lists the fixes that cannot be suggested, with their command", async () => {
    const long = (word) => dies("void").replace("{\n", `{\n${filler(10)}  log("${word}");\n`);
    const change = {
      "src/backticks.ts": 'export function die() { throw "```"; }\n',
      "src/byte-order-mark.ts": `\ufeff${dies("void")}`,
      "src/mixed-endings.ts": `// one\r\n${dies("void")}`,
      "src/outside-the-diff.ts": long("new"),
      "src/unended-line.ts": "export function die() { throw 1; }",
      "src/without-patch.ts": dies("void"),
    };
    const pull = await PullRequest.open({ "src/outside-the-diff.ts": long("old") }, change);
    pull.github.withoutPatch = ["src/without-patch.ts"];
    const { review } = await pull.run({ inputs: { defaults: "throw" } });
    expect(review.comments).toEqual([]);
    expect(review.body.match(/(?<=^- \[`).*(?=:\d+`\])/gm)).toEqual(Object.keys(change));
    expect(review.body).toContain(`never-codemod --write --defaults throw ${Object.keys(change).join(" ")}\n`);
  });

  test("has a command that runs this very version, or else an installed one", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    const command = async (options) => /```sh\n(.*)/.exec((await pull.run({ event: {}, ...options })).summary)[1];
    const fromGit = (version) =>
      `npx --yes --allow-git=all --package 'git+https://github.invalid/tools/never-codemod.git#${version}' never-codemod --write src/a.ts`;
    expect(await command()).toBe(fromGit("v1"));
    expect(await command({ env: { GITHUB_ACTION_REF: "" } })).toBe("npx --no -- never-codemod --write src/a.ts");

    // A runner unpacks an archive of the Action's repository.
    const action = new Project({ ".gitattributes": fs.readFileSync(path.join(ROOT, ".gitattributes")) });
    const commit = action.commit({ "dist/action/index.mjs": fs.readFileSync(BUNDLE) });
    action.git("archive", "--prefix=unpacked/", "--output=action.tar", commit);
    execFileSync("tar", ["-xf", "action.tar"], { cwd: action.root });
    fs.symlinkSync(path.join(ROOT, "node_modules"), action.path("node_modules"));
    expect(await command({ bundle: action.path("unpacked/dist/action/index.mjs") })).toBe(fromGit(commit));
  });

  test("lists what exceeds the cap, across pages of files", async () => {
    const notes = Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`docs/${index}.md`, `${index}`]));
    const pull = await PullRequest.open({}, { ...notes, "src/a.ts": dying("a", "b", "c") });
    const { review } = await pull.run({ inputs: { "max-suggestions": "2" } });
    expect(review.comments).toHaveLength(2);
    expect(review.body).toContain("src/a.ts:7");
  });
});
