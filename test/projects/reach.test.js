import { expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { dies, Project, tsconfig } from "../support/project.js";

const breaking = (from) => `import { die } from "${from}";\nexport let handler = die;\nhandler = () => {};\n`;
const packageOf = (name, options, rest) => ({
  [`${name}/package.json`]: JSON.stringify({ name, main: "index.ts" }),
  [`${name}/tsconfig.json`]: tsconfig(options, rest),
});

async function runOnOneFile(files, options, rest) {
  const { root } = new Project({
    ...packageOf("lib"),
    ...packageOf("app", options, rest),
    ...packageOf("bystander"),
    "lib/index.ts": dies("void"),
    "bystander/index.ts": "export const unrelated = 1;\n",
    ...files,
  });
  const steps = [];
  const result = await analyze({ cwd: root, paths: ["lib/index.ts"], onProgress: (step) => steps.push(step) });
  return { ...result, opened: steps.findLast((step) => step.startsWith("opening")) };
}

test("a run on one file opens no project to which no quoted path leads from it", async () => {
  const { opened, summary } = await runOnOneFile({ "app/index.ts": "export const lib = 1;\n" });
  expect([opened, summary.fixes]).toEqual(["opening 1 project", 1]);
});

const LINK = { "node_modules/other-name": { link: "../lib" } };

test.each([
  ["a relative path", { "app/index.ts": breaking("../lib") }],
  ["a link under another name", { ...LINK, "app/index.ts": breaking("other-name") }],
  ["an alias", { "app/index.ts": breaking("@/lib") }, { paths: { "@/*": ["../*"] } }],
  [
    "a link to a folder",
    { "app/shared": { link: "../lib" }, "app/index.ts": breaking("./shared") },
    {},
    { files: ["index.ts"] },
  ],
  [
    "the imports of package.json",
    { ...LINK, "app/package.json": '{ "imports": { "#lib": "other-name" } }', "app/index.ts": breaking("#lib") },
  ],
  [
    "a file that git ignores and no config lists",
    { ".gitignore": "made\n", "app/made/all.ts": 'export * from "../../lib";', "app/index.ts": breaking("./made/all") },
    {},
    { files: ["index.ts"] },
  ],
  [
    "a dependency",
    {
      "node_modules/lib": { link: "../lib" },
      "node_modules/plugin/package.json": '{ "peerDependencies": { "lib": "*" } }',
      "node_modules/plugin/index.d.ts": 'export * from "lib";',
      "app/index.ts": breaking("plugin"),
    },
  ],
])("a project that gets to it through %s has its say", async (_, files, options, rest) => {
  const { opened, findings } = await runOnOneFile(files, options, rest);
  expect([opened, findings[0].reason]).toEqual(["opening 2 projects", "new-error"]);
});

test("code that combines an enum's members counts, although its project cannot hold the file", async () => {
  const { findings } = await runOnOneFile({
    "bystander/index.ts": "export enum Mode { Read, Write }\n",
    "app/index.ts": 'import { Mode } from "../bystander";\nexport const both: Mode = Mode.Read | Mode.Write;\n',
    "lib/index.ts": `import { Mode } from "../bystander";
export function f(m: Mode): number { switch (m) { case Mode.Read: return 1; case Mode.Write: return 2; } }`,
  });
  expect(findings).toMatchObject([{ reason: "needs-throw" }]);
});

test("a quoted path that names a pipe or a device is no import", () => {
  const project = new Project({
    ...packageOf("lib"),
    ...packageOf("app"),
    "lib/index.ts": dies("void"),
    "app/index.ts": 'export const logs = ["/dev/stdout", "/dev/null/x"];\n',
  });
  const { stdout, stderr } = project.cli(["lib/index.ts", "--format", "json"]);
  expect([stderr, JSON.parse(stdout).summary.fixes]).toEqual(["", 1]);
});
