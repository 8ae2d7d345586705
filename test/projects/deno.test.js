import { spawnSync } from "node:child_process";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { analyze, write } from "../../src/index.ts";
import { BASICS, dies, Project, temporaryDirectory, tsconfig } from "../support/project.js";
import { installTools } from "../support/tools.js";

const PACKAGE = `@deno/${process.platform}-${process.arch}${process.platform === "linux" ? "-glibc" : ""}`;
let deno;
beforeAll(() => {
  deno = path.join(installTools("deno", [`${PACKAGE}@2.9.6`]), PACKAGE, "deno");
}, 300_000);

/** Writes the fixes, and has the real `deno check` judge some files. */
async function migrate(files, cwd, checked) {
  const project = new Project(files);
  const result = await analyze({ cwd: project.root });
  await write(result);
  const env = { NO_COLOR: "1", DENO_DIR: temporaryDirectory(), DENO_NO_UPDATE_CHECK: "1" };
  const { status, stderr } = spawnSync(deno, ["check", "--quiet", "--no-remote", ...checked], {
    cwd: project.path(cwd),
    env,
    encoding: "utf8",
  });
  expect([status, stderr, result.errors]).toEqual([0, "", []]);
  return { ...result, project, reasons: Object.fromEntries(result.findings.map(({ file, reason }) => [file, reason])) };
}

const sizeOf = (head) =>
  `${head}\nexport function size(k: Kind): number { switch (k) { case "a": return 1; case "b": return 2; } }\n`;
const KIND = 'export type Kind = "a" | "b";\n';

test("a Deno project is read with its options, import map and workspace, and remote modules are named", async () => {
  const { reasons, findings, notes } = await migrate(
    {
      "deno.jsonc": `{
        // The whole workspace
        "workspace": ["./lib"],
        "compilerOptions": { "allowUnreachableCode": false, "lib": ["deno.window"], "jsx": "precompile" },
        "imports": { "@/": "./src/", "far": "jsr:@far/away@1" },
        "exclude": ["old"],
      }`,
      "lib/deno.json": '{ "name": "@app/lib", "exports": "./mod.ts" }',
      "lib/mod.ts": KIND + dies("void") + "export function one(): number {\n  die();\n  return 1;\n}\n",
      "src/kind.ts": KIND,
      "src/mapped.ts": `${sizeOf('import type { Kind } from "@/kind.ts";')}Deno.cwd();\n`,
      "src/member.ts": sizeOf('import type { Kind } from "@app/lib";'),
      "src/remote.ts": sizeOf('import type { Kind } from "far";'),
      "old/a.ts": dies("void"),
    },
    ".",
    ["src/mapped.ts", "src/member.ts", "lib/mod.ts"],
  );
  expect(reasons).toEqual({
    "lib/mod.ts": "new-error",
    "src/mapped.ts": "throw-added",
    "src/member.ts": "throw-added",
    "src/remote.ts": "unresolved-type",
  });
  expect(findings.at(-1).message).toContain('"far" is a remote module');
  expect(notes.join()).not.toContain("not installed");
});

test.each([
  ["that takes it in", {}],
  ["that leaves it out", { exclude: ["src/edge"] }],
])("a folder for Deno inside a Node project %s imports only what Deno can load", async (_, rest) => {
  const files = {
    ...BASICS,
    "tsconfig.json": tsconfig({}, rest),
    "src/edge/deno.json": "{}",
    "src/edge/a.ts": sizeOf(KIND),
  };
  const { reasons, project } = await migrate(files, "src/edge", ["a.ts"]);
  expect(reasons).toEqual({ "src/edge/a.ts": "throw-added" });
  expect(project.read("src/edge/a.ts")).not.toContain("../");
});
