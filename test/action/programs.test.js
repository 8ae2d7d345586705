import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { isOwnSource } from "../../src/compiler/opening.ts";
import { dies, IS_POSIX, Project, ROOT, temporaryDirectory, withSlashes } from "../support/project.js";
import { BUNDLE, loneBundle, PullRequest } from "../support/pull-request.js";

const PACKAGE = `node_modules/@typescript/typescript-${process.platform}-${process.arch}`;

function withScript(project, name, script) {
  project.write({ [name]: `#!/bin/sh\n${script}\n` });
  fs.chmodSync(project.path(name), 0o755);
  return project;
}

const withNpm = (script) => ({ PATH: `${withScript(new Project({}), "npm", script).root}:${process.env.PATH}` });

test("the compiler is fetched with npm, and then kept in the tool cache", async () => {
  const pull = await PullRequest.open({ ".npmrc": "registry=http://127.0.0.1:1/" }, { "src/a.ts": dies("void") });
  const npmSettings = Object.entries(process.env).filter(([name]) =>
    /^(home|.*_proxy|node_extra_ca_certs|npm_config_(registry|cafile|cache))$/i.test(name),
  );
  const env = {
    ...Object.fromEntries(npmSettings),
    npm_config_prefer_offline: "true",
    RUNNER_TOOL_CACHE: temporaryDirectory(),
  };
  expect((await pull.run({ bundle: loneBundle(), env })).review.comments).toHaveLength(1);
  const spy = new Project({
    "spy.cjs": `const programs = require("node:child_process"), { spawn } = programs;
programs.spawn = (file, ...rest) => (console.log("started " + file), spawn(file, ...rest));`,
  });
  const NODE_OPTIONS = `--require ${JSON.stringify(spy.path("spy.cjs"))}`;
  const run = await pull.run({ bundle: loneBundle(), env: { ...env, PATH: "", NODE_OPTIONS } });
  expect(run).toMatchObject({ status: 0, outputs: { fixes: "1" } });
  // The libraries lie beside the compiler.
  const [, folder] = /^started (.*)tsc/m.exec(run.log);
  expect(isOwnSource(`${withSlashes(folder)}lib.dom.d.ts`)).toBe(false);
});

test.runIf(IS_POSIX).each([
  ["no npm", () => ({ PATH: "" }), /npm is needed .* actions\/setup-node/],
  ["no registry", () => withNpm("echo 'npm error code ECONNREFUSED' >&2; exit 1"), /npm could not get .*ECONNREFUSED/],
  ["another archive", () => withNpm("echo other > x.tgz"), /does not match our integrity hash/],
])("%s gets a clear message", async (_, environment, message) => {
  const pull = await PullRequest.open({}, { "src/a.ts": dies("void") });
  expect(await pull.run({ bundle: loneBundle(), env: environment() })).toMatchObject({
    status: 1,
    log: expect.stringMatching(message),
  });
});

test.runIf(IS_POSIX)("a download that fails for a passing cause is tried again", async () => {
  const pull = await PullRequest.open({}, { "src/a.ts": dies("void") });
  const tried = path.join(temporaryDirectory(), "tried");
  const env = withNpm(
    `test -e "${tried}" && echo other > x.tgz && exit; : > "${tried}"; echo 'npm error code E503' >&2; exit 1`,
  );
  expect((await pull.run({ bundle: loneBundle(), env })).log).toMatch(/Waiting 1 s.*E503[^]*integrity hash/);
});

test.runIf(IS_POSIX)("neither a compiler nor an npm in the workspace is run", async () => {
  const pull = await PullRequest.open({}, { "src/a.ts": dies("void") });
  const workspace = pull.checkOut("merge");
  const manifest = fs.readFileSync(path.join(ROOT, PACKAGE, "package.json"));
  workspace.write({
    "action/index.mjs": fs.readFileSync(BUNDLE),
    "node_modules/typescript/package.json": "{}",
    [`${PACKAGE}/package.json`]: manifest,
  });
  // A run fails the test if it changes the workspace.
  for (const name of [`${PACKAGE}/lib/tsc`, "bin/npm"]) withScript(workspace, name, `: > "${workspace.path("ran")}"`);
  const run = await pull.run({
    workspace,
    bundle: workspace.path("action/index.mjs"),
    env: { PATH: workspace.path("bin") },
  });
  expect(run.log).toContain("npm is needed");
});

test.runIf(IS_POSIX)("a git in the workspace is not run, by the Action or the command line", async () => {
  const pull = await PullRequest.open({}, { "src/a.ts": dies("void") });
  const workspace = pull.checkOut("merge", { depth: 0 });
  withScript(workspace, "git", `: > "${workspace.path("ran")}"`);
  // "." stands in for the rule of Windows, which looks in the working directory first.
  const env = { PATH: `.:${new Project({ git: { link: workspace.path("git") } }).root}:${process.env.PATH}` };
  expect((await pull.run({ workspace, env, inputs: { since: "origin/main" } })).review.comments).toHaveLength(1);
  expect(workspace.cli(["--since", "origin/main"], { env }).stdout).toContain("1 fix");
  expect(fs.existsSync(workspace.path("ran"))).toBe(false);
});
