import { expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, Project, tsconfig } from "../support/project.js";

test.each([
  ["./generated/kinds", {}, '"src/generated/kinds" does not exist'],
  ["@/kinds", { "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }) }, '"@/kinds" does not exist'],
  ["@acme/kinds/deep", {}, '"@acme/kinds" is not installed'],
  ["kinds", { ".pnp.cjs": "" }, "Yarn Plug'n'Play"],
  ["kinds", { "node_modules/kinds/package.json": "{}" }, '"kinds" is installed, but has no types'],
  ["kinds", { "node_modules/kinds/index.d.ts": "export {};" }, '"kinds" has no export `Kind`'],
  [
    "kinds",
    { "lib/package.json": '{ "types": "out/a.d.ts" }', "node_modules/kinds": { link: "../lib" } },
    "is not built",
  ],
])("a type from %s with %j names its cause", async (specifier, files, cause) => {
  const { root } = new Project({
    ...BASICS,
    ...files,
    "src/types.ts": `import type { Kind } from "${specifier}";\nexport interface Props { kind: Kind }`,
    "src/a.ts":
      'import "./other";\nimport type { Props } from "./types";\nexport function f({ kind }: Props) { switch (kind) { case "a": } }',
  });
  const { findings, notes } = await analyze({ cwd: root });
  expect(findings).toMatchObject([{ reason: "unresolved-type", message: expect.stringContaining(cause) }]);
  expect(notes).toEqual([expect.stringContaining(cause)]);
});
