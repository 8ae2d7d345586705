import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { loneBundle, PullRequest } from "../support/pull-request.js";
import { anchors, ONE_FIX, pets, SOUND } from "./samples.js";

const inputs = { "fail-on": "problem" };
const OLD = { "src/b.ts": SOUND, ...pets('"dog"') };
const GROWN = pets('"dog" | "yak"');
const FIXED = { "src/b.ts": SOUND.replace("    default", '    case "yak": return 2;\n    default') };

describe("a change that could not be judged fails with fail-on, and warns without", () => {
  const DEPENDENT = { "package.json": '{ "dependencies": { "zoo": "^1.0.0" } }' };

  test.each([
    [
      "dependencies that are not installed",
      DEPENDENT,
      { "src/pets.ts": 'export type { Pet } from "zoo";\n' },
      /Install the dependencies/,
    ],
    [
      "a tsconfig that does not load",
      { "tsconfig.json": '{ "extends": "./gone.json" }' },
      GROWN,
      /tsconfig.json: .*gone.json/,
    ],
    ["a changed file that does not parse", {}, { "src/pets.ts": "export type Pet = ;" }, /syntax error/],
  ])("%s", async (_, base, change, cause) => {
    const pull = await PullRequest.open({ ...OLD, ...base }, change);
    const [strict, lenient] = [await pull.run({ inputs }), await pull.run()];
    expect([strict.status, lenient.status]).toEqual([1, 0]);
    expect(/^::error::.*/m.exec(strict.log)[0]).toMatch(cause);
    expect(lenient.log.match(/^::warning.*/gm).join()).toMatch(cause);
  });

  test("an empty list of files is not believed", async () => {
    const pull = await PullRequest.open(OLD, GROWN);
    pull.github.mishaps["pulls/list-files"] = Array(2).fill(() => ({ body: [] }));
    expect(await pull.run({ inputs })).toMatchObject({ status: 1, outputs: { problems: "1" } });
    pull.github.lacking = ["repos/compare-commits"];
    expect(await pull.run({ inputs })).toMatchObject({
      status: 1,
      log: expect.stringMatching(/^::error::.*fetch-depth: 0/m),
    });
  });

  test("but an import that fails elsewhere blocks nobody", async () => {
    const elsewhere = { "src/c.ts": SOUND.replace("./pets", "./gone") };
    const pull = await PullRequest.open({ ...OLD, ...elsewhere }, { ...GROWN, ...FIXED });
    expect((await pull.run({ inputs })).status).toBe(0);
  });
});

test.each([
  ["changes only docs", { "README.md": "More" }, {}],
  ["leaves no file selected", ONE_FIX, { exclude: "src" }],
])("a pull request that %s is green, with no download", async (_, change, selection) => {
  const pull = await PullRequest.open(OLD, change);
  const run = await pull.run({ inputs: { ...inputs, ...selection }, bundle: loneBundle(), env: { PATH: "" } });
  expect(run).toMatchObject({ status: 0, review: undefined, outputs: { problems: "0" } });
});

test("one pull request through six pushes: grow, fix, undo, docs only, rebase, accept", async () => {
  const pull = await PullRequest.open(OLD, { ...GROWN, ...ONE_FIX });
  const { github, origin } = pull;
  const next = async () => {
    const run = await pull.run({ inputs });
    const isNamed = (text) => /^(?!- \[x).*b\.ts.*"yak"/m.test(text);
    const shown = [github.reviews[0].body, github.threads[1].comment.body, run.log.match(/^::error .*/gm)?.join()];
    return { status: run.status, shown: shown.map(isNamed), suggested: anchors(run) };
  };
  const [STANDS, GONE] = [
    { status: 1, shown: [true, true, true] },
    { status: 0, shown: [false, false, false] },
  ];

  expect(await next()).toEqual({ ...STANDS, suggested: ["src/a.ts:1"] });
  const first = github.reviews[0].body;

  pull.push(FIXED);
  expect(await next()).toEqual({ ...GONE, suggested: ["src/b.ts:6"] });
  expect(github.reviews[0].body).toMatch(/\*\*1 suggestion[^]*1 finding that this review listed is settled/);

  pull.push({ "src/b.ts": SOUND });
  expect(await next()).toEqual(STANDS);
  expect(github.reviews[0].body.replace(/blob\/\w+/g, "")).toBe(first.replace(/blob\/\w+/g, ""));

  pull.push({ "README.md": "More" });
  github.calls.length = 0;
  expect(await next()).toEqual(STANDS);
  expect(github.calls.filter((call) => /update|create/.test(call))).toEqual([]);

  pull.pushToBase({ "src/other.ts": "export {};\n" });
  origin.git("rebase", "main");
  expect(await next()).toEqual(STANDS);

  pull.accept(github.applicable.filter(({ comment }) => comment.path === "src/a.ts").map(({ comment }) => comment));
  expect(await next()).toEqual(STANDS);
  expect([origin.read("src/a.ts"), github.applicable, github.reviews.length]).toEqual([dies("never"), [], 2]);
});

test("a run that cannot judge does not call a problem fixed", async () => {
  const pull = await PullRequest.open(OLD, GROWN);
  await pull.run();
  pull.push({ "tsconfig.json": "{" });
  await pull.run();
  expect(pull.github.reviews[0].body).toContain('"yak"');
});

test("a fork's problem is commented on, and struck out once it is fixed", async () => {
  const pull = await PullRequest.open(OLD, GROWN);
  const relayed = async () => {
    pull.github.permissions.pullRequests = "read";
    const { outputs } = await pull.run({ inputs: { fixes: "false" } });
    pull.github.permissions.pullRequests = "write";
    return pull.relay(outputs["review-file"]);
  };
  const { review } = await relayed();
  expect(review.comments).toMatchObject([
    { path: "src/pets.ts", line: 1, body: expect.stringContaining("src/b.ts#L3") },
  ]);
  pull.push(FIXED);
  await relayed();
  expect(review.body).toMatch(/contributor's own workflow[^]*settled/);
  expect(pull.github.threads[0].comment.body).toMatch(/~~.*yak.*~~/);
});
