import { describe, expect, test } from "vitest";
import { PullRequest } from "../support/pull-request.js";
import { pets as petsOf, SOUND as DOG_ONLY } from "./samples.js";

const pets = (members) => petsOf(`"cat" | ${members}`);
const SOUND = DOG_ONLY.replace('case "dog"', 'case "cat": case "dog"');
const inputs = { "fail-on": "problem", fixes: "false" };
const list = (more = "") => ({
  "src/all.ts": `import type { Pet } from "./pets";\nexport const ALL: Pet[] = ["cat", "dog"${more}];\n`,
});
const OLD = { "src/b.ts": SOUND, ...pets('"dog"') };
const GROWN = pets('"dog" | "yak"');
const FIXED = { "src/b.ts": SOUND.replace("    default", '    case "yak": return 2;\n    default') };
const boxesIn = (text) => Array.from(text.matchAll(/^- (\[.\]) .*?(src\/\w+)/gm), ([, box, file]) => `${box} ${file}`);

describe("one comment lists the problems and hints of a member, and is kept true", () => {
  const own = (pull) => pull.run({ inputs });
  const relayed = async (pull) => {
    pull.github.permissions.pullRequests = "read";
    const { outputs } = await own(pull);
    pull.github.permissions.pullRequests = "write";
    return pull.relay(outputs["review-file"]);
  };

  test.each([
    ["in the repository", own],
    ["for a fork", relayed],
  ])("%s", async (_, run) => {
    const pull = await PullRequest.open({ ...OLD, ...list() }, GROWN);
    const { review } = await run(pull);
    const { comment } = pull.github.threads[0];
    expect(review.comments).toMatchObject([{ path: "src/pets.ts", line: 1 }]);
    expect(boxesIn(comment.body)).toEqual(["[ ] src/b", "[ ] src/all"]);
    expect(comment.body).toMatch(/has no case for[^]*`ALL` has every other member/);
    expect(review.body).toContain("This is what fails the check");
    expect(review.body).not.toContain("has no case for");

    pull.push(FIXED);
    await run(pull);
    expect(boxesIn(comment.body)).toEqual(["[ ] src/all", "[x] src/b"]);
    pull.push(list(', "yak"'));
    await run(pull);
    expect(boxesIn(comment.body).toSorted()).toEqual(["[x] src/all", "[x] src/b"]);
    expect(review.body).toMatch(/~~.*src\/b.ts:3.*"yak".*~~/);
    expect(pull.github.reviews).toHaveLength(1);
  });
});

test("a hint fails nothing, and the input turns it off", async () => {
  const pull = await PullRequest.open({ ...pets('"dog"'), ...list() }, GROWN);
  expect((await pull.run({ inputs: { ...inputs, hints: "false" } })).review).toBeUndefined();
  expect(await pull.run({ inputs })).toMatchObject({
    status: 0,
    outputs: { problems: "0" },
    summary: expect.stringContaining("### Hints"),
    review: expect.anything(),
  });
});

test("a problem stays the same one when its function is renamed, a member is added, or its switch is edited", async () => {
  const pull = await PullRequest.open(OLD, GROWN);
  await pull.run({ inputs });
  const renamed = SOUND.replace("sound", "noise");
  for (const [files, shown] of [
    [{ "src/b.ts": renamed }, "noise"],
    [pets('"dog" | "yak" | "emu"'), "emu"],
    [{ "src/b.ts": renamed.replace("1", "2") }, "emu"],
  ]) {
    pull.push(files);
    expect((await pull.run({ inputs })).review).toBeUndefined();
    const { body } = pull.github.threads[0].comment;
    expect([boxesIn(body), body]).toEqual([["[ ] src/b"], expect.stringContaining(shown)]);
  }
});

test("a problem that comes back does not go into a resolved thread", async () => {
  const pull = await PullRequest.open(OLD, GROWN);
  pull.github.permissions.contents = "write";
  for (const files of [{}, FIXED, { "src/b.ts": SOUND }, {}]) {
    pull.push(files);
    await pull.run({ inputs });
  }
  expect(pull.github.threads.map(({ comment }) => boxesIn(comment.body))).toEqual([["[x] src/b"], ["[ ] src/b"]]);
  expect(pull.github.reviews.map(({ body }) => boxesIn(body))).toEqual([["[x] src/b"], ["[ ] src/b"]]);
});

test("the place that adds a member is given by the head's line, from the top of the repository", async () => {
  const filler = "// a\n// b\n// c\n// d\n";
  const pull = await PullRequest.open(
    { ...OLD, "src/pets.ts": filler + OLD["src/pets.ts"] },
    { "src/pets.ts": filler + GROWN["src/pets.ts"] },
  );
  pull.pushToBase({ "src/pets.ts": `// more\n// lines\n${filler}${OLD["src/pets.ts"]}` });
  const { review, log } = await pull.run({ inputs: { ...inputs, "working-directory": "src" } });
  expect(review.comments).toMatchObject([{ line: 5, body: expect.stringMatching(/adds it at src\/pets.ts:\W?5\./) }]);
  expect(log).toMatch(/^::error title=never-codemod,file=src\/b.ts,line=3::.*src\/pets.ts:5\./m);
});

test("a merge commit of an earlier head does not pass for the pull request", async () => {
  const pull = await PullRequest.open(OLD, { "src/pets.ts": `// Pets\n${OLD["src/pets.ts"]}` });
  const workspace = pull.checkOut("merge");
  pull.push({ "src/pets.ts": `// Pets\n${GROWN["src/pets.ts"]}` });
  expect(await pull.run({ inputs, workspace })).toMatchObject({
    status: 1,
    log: expect.stringContaining("lacks the pull request's head"),
  });
});

describe("a push", () => {
  const pushed = (pull, before, options) =>
    pull.run({
      inputs,
      checkout: "head",
      event: { before, after: pull.github.head, repository: { default_branch: "main" } },
      ...options,
    });

  test("is compared with what was there before", async () => {
    const pull = await PullRequest.open(OLD, GROWN);
    expect(await pushed(pull, pull.github.tipOf("main"))).toMatchObject({ status: 1, outputs: { problems: "1" } });
    const before = pull.github.head;
    pull.push({ "README.md": "More" });
    expect((await pushed(pull, before)).status).toBe(0);
  });

  test.each([
    ["of a new branch", "0".repeat(40)],
    ["that is forced", "1".repeat(40)],
  ])("%s is compared with the default branch", async (_, before) => {
    const pull = await PullRequest.open(
      { ...OLD, "src/b.ts": SOUND.replace('throw new Error("?")', "return 0") },
      GROWN,
    );
    expect(await pushed(pull, before)).toMatchObject({ status: 1, outputs: { problems: "1" } });
  });

  test("in a checkout that git refuses fails with git's own words", async () => {
    const pull = await PullRequest.open(OLD, GROWN);
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_NOSYSTEM: "1" };
    const { log } = await pushed(pull, pull.github.tipOf("main"), { env, inputs: { ...inputs, token: "" } });
    expect(log).toMatch(/^::error::.*safe\.directory/m);
    expect(log).not.toContain("fetch-depth");
  });
});
