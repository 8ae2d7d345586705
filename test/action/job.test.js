import fs from "node:fs";
import { expect, test } from "vitest";
import { IS_POSIX } from "../support/project.js";
import { PullRequest, suggestionOf } from "../support/pull-request.js";
import { ONE_FIX } from "./samples.js";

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

test("the config file counts, since action.yml has no defaults", async () => {
  const pull = await PullRequest.open({ "never-codemod.config.json": '{ "only": "assert-never" }' }, ONE_FIX);
  expect((await pull.run()).review).toBeUndefined();
});

test.runIf(IS_POSIX)("code, names and messages stay text", async () => {
  const name = "src/@team ##[error]x `y` (z)\n::error::.ts";
  const code = `export function die() { throw "\`\` @team"; }\nexport function f(x: "a" | "@team <b> #1 ##[error] [x](y) \`") { switch (x) { case "a": return; default: throw x; } }\n`;
  const pull = await PullRequest.open({}, { [name]: code });
  const { review, summary } = await pull.run();
  expect(suggestionOf(review.comments[0])).toBe('export function die(): never { throw "`` @team"; }');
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

test.each([0, 1])("nothing is posted if the pull request is closed at look %i", async (look) => {
  const pull = await PullRequest.open({}, ONE_FIX);
  const closed = (handle) => ({ body: { ...handle().body, state: "closed" } });
  pull.github.mishaps["pulls/get"] = [...Array.from({ length: look }, () => (handle) => handle()), closed];
  const run = await pull.run();
  expect(run).toMatchObject({ status: 0, review: undefined, outputs: { fixes: "1", "review-file": "" } });
  expect(run.log).toContain("is closed");
});
