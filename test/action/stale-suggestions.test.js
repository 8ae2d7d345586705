import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { PullRequest, suggestionOf } from "../support/pull-request.js";
import { anchors, dying, filler, ONE_FIX, resolve, size, suggestions } from "./samples.js";

const RETURNING = dies("void").replace("{\n", "{\n  if (log.length) return;\n");
const open = ({ github }) => github.applicable.map(({ comment }) => suggestionOf(comment));

/** A pull request after the run that has posted its suggestions. */
async function reviewed(change = ONE_FIX, base = {}) {
  const pull = await PullRequest.open(base, change);
  await pull.run();
  return pull;
}

describe("a suggestion that has become wrong is withdrawn", () => {
  test("once, and the fix is suggested again if it comes back", async () => {
    const pull = await reviewed();
    const [thread] = pull.github.threads;
    pull.push({ "src/a.ts": RETURNING });
    const { status, log } = await pull.run();
    expect([status, open(pull), thread.isResolved]).toEqual([0, [], false]);
    expect(thread.comment.body).toContain("no longer applies");
    expect(log).toMatch(/contents: write.*Resource not accessible/);
    expect(log).not.toContain("\\u000a");

    // To resolve what has been withdrawn is only to tidy up.
    resolve(thread);
    pull.push(ONE_FIX);
    expect(anchors(await pull.run())).toEqual(["src/a.ts:1"]);
    expect(pull.github.calls.filter((call) => call === "pulls/update-review-comment")).toHaveLength(1);
  });

  test("if one of its merged fixes has gone, and the other is suggested alone", async () => {
    const pull = await reviewed({
      "src/a.ts": `export function a() { throw 1; } export function b() {\n  throw 2;\n}\n`,
    });
    pull.push({ "src/a.ts": `export function a() { throw 1; } export function b() {\n  log(2);\n}\n` });
    await pull.run();
    expect(open(pull)).toEqual(["export function a(): never { throw 1; } export function b() {"]);
  });

  test("if its fix now takes another form", async () => {
    const pull = await reviewed({ "src/a.ts": size() });
    expect(open(pull)).toEqual([expect.stringContaining("assertNever(k)")]);
    pull.origin.git("rm", "src/assertNever.ts");
    pull.push({});
    await pull.run();
    expect(open(pull)).toEqual([expect.stringContaining("k satisfies never")]);
  });

  test("if its fix now belongs on other lines", async () => {
    const file = (...members) => ({
      "src/a.ts": `export function f(k: ${members.join(" | ")}): void {\n  switch (k) {\n${members.map((member) => `    case ${member}:\n      log(${member});\n      break;\n`).join("")}  }\n  log();\n}\n`,
    });
    const pull = await reviewed(file("1", "2"));
    pull.push(file("1", "2", "3"));
    await pull.run();
    expect(pull.github.applicable.map(({ comment }) => comment.line)).toEqual([11]);
  });

  test("if a new suggestion overlaps it", async () => {
    const pull = await reviewed({ "src/a.ts": size("a") });
    pull.push({ "src/a.ts": size("a") + size("b") });
    await pull.run();
    expect(open(pull).map((text) => text.match(/assertNever\(k/g).length)).toEqual([2]);
    expect((await pull.run()).review).toBeUndefined();
  });

  test("or else a warning names it, and the job stays green", async () => {
    const pull = await reviewed();
    pull.push({ "src/a.ts": filler(2) + RETURNING });
    pull.github.mishaps["pulls/update-review-comment"] = [() => ({ status: 403, body: { message: "Forbidden" } })];
    const { status, log } = await pull.run();
    expect([status, log]).toEqual([0, expect.stringMatching(/^::warning.*file=src\/a.ts,line=3::.*Do not accept/m)]);
  });

  test("on a fork's pull request, by the second workflow", async () => {
    const pull = await reviewed({ "src/a.ts": dying("die", "other") });
    pull.push({ "src/a.ts": RETURNING + dying("other") });
    pull.github.permissions = { pullRequests: "read", contents: "read" };
    const { outputs } = await pull.run();
    pull.github.permissions = { pullRequests: "write", contents: "write" };
    expect(await pull.relay(outputs["review-file"])).toMatchObject({ status: 0, review: undefined });
    expect(open(pull)).toEqual(["export function other(): never {"]);
    expect(pull.github.calls.slice(pull.github.calls.indexOf("pulls/list"))).not.toContain("resolve");
  });
});

test.each([
  ["its lines have only shifted", { "src/a.ts": filler(3) + dies("void") }],
  ["a broken config hides its file", { "tsconfig.json": "{" }],
])("a suggestion stays if %s", async (_, push) => {
  const pull = await reviewed();
  pull.push(push);
  expect((await pull.run()).review).toBeUndefined();
  expect(open(pull)).toEqual(["export function die(): never {"]);
});

test("an accepted suggestion that a force-push has undone is made again, and a dismissed one is not", async () => {
  const pull = await reviewed({ "src/a.ts": dying("a", "b") });
  const [accepted] = pull.github.threads;
  const before = pull.github.head;
  for (const thread of pull.github.threads) resolve(thread);
  pull.accept([accepted.comment]);
  pull.push({ "src/a.ts": dies("never", "b") });
  await pull.run();
  expect(suggestionOf(accepted.comment)).toBe("export function b(): never {");

  pull.origin.git("reset", "--hard", before);
  expect(suggestions(await pull.run())).toEqual(["export function b(): never {"]);
});
