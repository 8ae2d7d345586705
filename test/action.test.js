import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { dies, tsconfig } from "./support/project.js";
import { PullRequest, suggestionOf } from "./support/pull-request.js";

const size = (name = "size") =>
  `export function ${name}(k: K): number {\n  switch (k) {\n    case "a": return 1;\n    case "b": return 2;\n  }\n}\n`;
const filler = (count, word = "filler") =>
  Array.from({ length: count }, (_, index) => `// ${word} ${index}\n`).join("");
const ONE_FIX = { "src/a.ts": dies("void") };
const suggestions = ({ review }) => review.comments.map(suggestionOf);
const SOUND =
  'import type { Pet } from "./pets";\nexport function sound(pet: Pet) {\n  switch (pet) {\n    case "dog": return 1;\n    default: throw new Error("?");\n  }\n}\n';
const pets = (members) => ({ "src/pets.ts": `export type Pet = ${members};\n` });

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
    const pull = await PullRequest.open(
      {},
      { ...notes, "src/a.ts": ["a", "b", "c"].map((name) => dies("void", name)).join("") },
    );
    const { review } = await pull.run({ inputs: { "max-suggestions": "2" } });
    expect(review.comments).toHaveLength(2);
    expect(review.body).toContain("src/a.ts:7");
    expect((await pull.run()).review).toBeUndefined();
  });
});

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

  test("read the first format of the marker", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    const body = "<!-- never-codemod:1 e3b0c44298 072fc23b94.b7f2ac16dc -->";
    const others = Array.from({ length: 100 }, () => ({ body: "Nice", state: "APPROVED", user: { login: "someone" } }));
    pull.github.reviews.push(...others, { body, state: "COMMENTED", user: { login: "github-actions[bot]" } });
    expect((await pull.run()).review).toBeUndefined();
  });

  test.each(["read", "write"])("resolve stale threads where contents: %s allows", async (contents) => {
    const pull = await PullRequest.open({}, { "src/a.ts": ["a", "b", "c"].map((name) => dies("void", name)).join("") });
    pull.github.permissions.contents = contents;
    pull.accept((await pull.run()).review.comments.slice(2));
    expect((await pull.run()).status).toBe(0);
    expect(pull.github.threads.map(({ isResolved }) => isResolved)).toEqual([false, false, contents === "write"]);
  });

  test("of a matrix leave each other's comments alone", async () => {
    const projects = { "tsconfig.json": undefined, "one/tsconfig.json": tsconfig(), "two/tsconfig.json": tsconfig() };
    const pull = await PullRequest.open(projects, { "one/a.ts": dies("void"), "two/a.ts": dies("void") });
    pull.github.permissions.contents = "write";
    const job = async (name) =>
      (await pull.run({ inputs: { name, "working-directory": name } })).review?.comments[0].path;
    expect([await job("one"), await job("two"), await job("one")]).toEqual(["one/a.ts", "two/a.ts", undefined]);
    expect(pull.github.threads.map(({ isResolved }) => isResolved)).toEqual([false, false]);
  });
});

describe("without a review", () => {
  const ANNOTATION = "::notice title=never-codemod,file=src/a.ts,line=1::`die` never returns";

  test("a read-only token gets annotations, a hint and a green job", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.permissions.pullRequests = "read";
    const { status, log, summary } = await pull.run();
    expect(status).toBe(0);
    expect(log).toContain(ANNOTATION);
    expect(summary).toMatch(/pull-requests: write[^]*\+export function die\(\): never/);
  });

  test("an event with no pull request covers the whole project", async () => {
    const pull = await PullRequest.open(ONE_FIX, {});
    const { status, log } = await pull.run({ event: {}, inputs: { "fail-on": "fix" } });
    expect([status, pull.github.calls]).toEqual([1, []]);
    expect(log).toContain(ANNOTATION);
  });

  test.each([0, 1])("it stops if the head has moved at look %i", async (look) => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.mishaps["pulls/get"] = [
      ...Array.from({ length: look }, () => (handle) => handle()),
      () => ({ body: { head: { sha: "0".repeat(40) } } }),
    ];
    expect(await pull.run()).toMatchObject({
      status: 0,
      review: undefined,
      log: expect.stringContaining("head has moved"),
    });
  });

  test("a server that stays down costs no finding", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.mishaps["pulls/create-review"] = Array.from({ length: 4 }, () => () => ({ status: 503 }));
    expect(await pull.run()).toMatchObject({ status: 0, review: undefined, log: expect.stringContaining(ANNOTATION) });
  });

  test.each([
    [{ defaults: "always" }, 'The input "defaults" must be'],
    [{ "max-suggestions": "many" }, 'The input "max-suggestions" must be'],
    [{ "working-directory": "nowhere" }, "nowhere: no such directory"],
  ])("%j fails the job", async (inputs, message) => {
    expect(await (await PullRequest.open({}, ONE_FIX)).run({ inputs })).toMatchObject({
      status: 1,
      log: expect.stringContaining(message),
    });
  });
});

describe("trouble on GitHub's side", () => {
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
    ["a 5xx on reading", "pulls/list-reviews", () => ({ status: 500 })],
  ])("%s ends in one review", async (_, operation, mishap) => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.mishaps[operation] = [mishap];
    const { review, outputs } = await pull.run();
    expect([review.comments.length, outputs["review-url"]]).toEqual([1, review.html_url]);
  });

  test("after a 422 the fixes are listed in the body", async () => {
    const pull = await PullRequest.open({}, ONE_FIX);
    pull.github.mishaps["pulls/create-review"] = [
      () => ({ status: 422, body: { message: "Line could not be resolved" } }),
    ];
    expect((await pull.run()).review).toMatchObject({ comments: [], body: expect.stringContaining("src/a.ts:1") });
  });
});

test("the config file counts, since action.yml has no defaults", async () => {
  const pull = await PullRequest.open({ "never-codemod.config.json": '{ "only": "assert-never" }' }, ONE_FIX);
  expect((await pull.run()).review).toBeUndefined();
});

test("code, names and messages stay text", async () => {
  const name = "src/@team ##[error]x `y` (z)\n::error::.ts";
  const code = `export function die() { throw "\`\`\`\` @team"; }\nexport function f(x: "a" | "@team <b> #1 ##[error] [x](y) \`") { switch (x) { case "a": return; default: throw x; } }\n`;
  const pull = await PullRequest.open({}, { [name]: code });
  const { review, summary } = await pull.run();
  expect(suggestionOf(review.comments[0])).toBe('export function die(): never { throw "```` @team"; }');
  for (const text of [review.body, summary]) {
    const outsideCode = text
      .replace(/(?<![`\\])(`+)(?!`)[^]*?(?<!`)\1(?!`)/g, "")
      .replace(/\(https:\S*\)|<!--.*-->/g, "");
    expect(outsideCode).not.toMatch(/@team|<b>| #1|\[x\]\(/);
  }

  const { log, outputs } = await pull.run({ event: {} });
  expect(log).not.toMatch(/##\[|^::error/m);
  expect(fs.existsSync(outputs.patch)).toBe(true);
});
