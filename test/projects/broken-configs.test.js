import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, dies, Project, tsconfig } from "../support/project.js";

const BROKEN = '{ "extends": "./gone.json" }';
const APP = { ...BASICS, "tsconfig.json": tsconfig({}, { include: ["src"] }), "src/a.ts": dies("void") };
const WORKSPACE = {
  "package.json": '{ "workspaces": ["packages/*"] }',
  "packages/core/package.json": '{ "name": "core", "exports": "./index.ts" }',
  "packages/core/tsconfig.json": tsconfig(),
  "packages/core/index.ts": dies("void"),
  "packages/site/package.json": '{ "name": "site", "dependencies": { "core": "*" } }',
  "packages/site/tsconfig.json": BROKEN,
};
const INSTALLED = { ...WORKSPACE, "node_modules/core": { link: "../packages/core" } };
const run = (files, options) => analyze({ proof: "native", cwd: new Project(files).root, ...options });

describe("a config that cannot be read", () => {
  test.each([
    ["a fixture", { ...APP, "test/__fixtures__/bad/tsconfig.json": "{ nonsense" }, "line 1"],
    ["a template", { ...APP, "template-react/tsconfig.json": BROKEN }, "gone.json"],
    [
      "an example",
      { ...APP, "examples/kit/tsconfig.json": '{ "extends": "./.svelte-kit/tsconfig.json" }' },
      "`svelte-kit sync`",
    ],
    [
      "what an example refers to",
      {
        ...APP,
        "examples/a/tsconfig.json": '{ "files": [], "references": [{ "path": "./.nuxt/tsconfig.app.json" }] }',
      },
      "`nuxt prepare`",
    ],
    ["a site that is not installed", { ...APP, "docs/tsconfig.json": '{ "extends": "@site/tsconfig" }' }, "install"],
    ["a workspace package that is not installed", WORKSPACE, "gone.json"],
    [
      "an installed package that uses nothing of ours",
      { ...INSTALLED, "packages/site/package.json": "{}" },
      "gone.json",
    ],
  ])("is a note for %s", async (_, files, cause) => {
    const { errors, notes, summary } = await run(files);
    expect([errors, notes, summary.fixes]).toEqual([[], [expect.stringContaining(cause)], 1]);
  });

  test.each([
    ["the root", { ...INSTALLED, "packages/site/tsconfig.json": undefined, "tsconfig.json": BROKEN }, {}],
    ["a named one", { ...APP, "examples/tsconfig.json": BROKEN }, { project: [".", "examples"] }],
    ["that of a named path", { ...APP, "examples/tsconfig.json": BROKEN }, { paths: ["src", "examples"] }],
    [
      "a referenced one",
      {
        ...APP,
        "tsconfig.json": tsconfig({}, { references: [{ path: "examples" }] }),
        "examples/tsconfig.json": BROKEN,
      },
      {},
    ],
    ["an installed package that depends on edited code", INSTALLED, {}],
    [
      "one that imports edited code by its path",
      { ...INSTALLED, "packages/site/package.json": "{}", "packages/site/a.ts": 'import "../core/index";' },
      {},
    ],
    ["the only one", { "examples/tsconfig.json": BROKEN }, {}],
  ])("is an error for %s", async (_, files, options) => {
    expect((await run(files, options)).errors).toMatchObject([{ message: expect.stringContaining("gone.json") }]);
  });
});

test("a syntax error in a fixture is a note, unless the file is named", async () => {
  const files = { ...APP, "src/fixtures/bad.ts": "let = = 1;" };
  expect(await run(files)).toMatchObject({ errors: [], notes: [expect.stringContaining("src/fixtures/bad.ts")] });
  expect((await run(files, { paths: ["src/fixtures/bad.ts"] })).errors).toHaveLength(1);
});

test("a listed file that does not exist is named with its config, and the rest of the project is examined", async () => {
  const { errors, notes, summary } = await run({
    "tsconfig.json": tsconfig({}, { files: ["gone.ts", "a.ts"] }),
    "a.ts": dies("void"),
    "fixtures/tsconfig.json": tsconfig({}, { files: ["*.ts"] }),
  });
  expect([errors, notes, summary.fixes]).toEqual([[], ["tsconfig.json lists what does not exist: gone.ts."], 1]);
});

test("a reference among the configs of a package that nobody installs is only a note", async () => {
  const { root } = new Project({
    ...BASICS,
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "src/a.ts": dies("void"),
    "e2e/package.json": '{ "devDependencies": { "preset": "^1.0.0" } }',
    "e2e/tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "e2e/tsconfig.app.json": '{ "extends": "preset/tsconfig.json" }',
  });
  const { errors, notes } = await analyze({ cwd: root, proof: "native" });
  expect([errors, notes]).toEqual([[], [expect.stringContaining("e2e/tsconfig.app.json cannot be read")]]);
});
