import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { BASICS, CLI, dies, IS_POSIX, Project, ROOT } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { ONE_FIX, pets, SOUND } from "./samples.js";

const { validateWorkflow } = createRequire(import.meta.url)("@action-validator/core");
const read = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");
const workflow = (name) => parse(read(`examples/workflows/${name}`));
const stepsOf = (name) => Object.values(workflow(name).jobs).flatMap(({ steps }) => steps);
const stepUsing = (name, action) => stepsOf(name).find(({ uses }) => uses?.includes(action));

const WORKFLOWS = fs.readdirSync(path.join(ROOT, "examples/workflows"));
const REVIEWING = { contents: "read", "pull-requests": "write" };
const PERMISSIONS = {
  "fork-post.yml": { ...REVIEWING, actions: "read" },
  "migrate.yml": { ...REVIEWING, contents: "write" },
};

test.each(WORKFLOWS)("%s is valid, and asks for the least", (name) => {
  expect(validateWorkflow(read(`examples/workflows/${name}`)).errors).toEqual([]);
  expect(workflow(name).permissions).toEqual(PERMISSIONS[name] ?? REVIEWING);
  const given = Object.keys(stepUsing(name, "never-codemod")?.with ?? {});
  expect(Object.keys(parse(read("action.yml")).inputs)).toEqual(expect.arrayContaining(given));
  expect(read("docs/action.md")).toContain(`examples/workflows/${name}`);
});

test("the two workflows for forks fit together, and the second runs nothing of the fork's", async () => {
  const pull = await PullRequest.open({}, ONE_FIX);
  pull.github.permissions.pullRequests = "read";
  const written = path.basename((await pull.run()).outputs["review-file"]);
  const download = stepUsing("fork-post.yml", "download-artifact").with;
  expect(workflow("fork-post.yml").on.workflow_run.workflows).toEqual([workflow("fork-review.yml").name]);
  expect(download.name).toBe(stepUsing("fork-review.yml", "upload-artifact").with.name);
  expect(stepUsing("fork-post.yml", "never-codemod").with["review-file"]).toBe(`${download.path}/${written}`);
  expect(stepsOf("fork-post.yml").filter(({ run, uses }) => run ?? uses.includes("checkout"))).toEqual([]);
});

test("no step that installs the pull request's dependencies has a secret", () => {
  const installs = WORKFLOWS.flatMap(stepsOf).filter(({ run = "" }) => /npm ci|install/.test(run));
  expect(installs.length).toBeGreaterThan(5);
  expect(installs.filter((step) => JSON.stringify(step).includes("secrets."))).toEqual([]);
  expect(installs.filter(({ run }) => !/--ignore-scripts|--mode=skip-build/.test(run))).toEqual([]);
});

test("every setup-node names a version, without which it installs nothing", () => {
  const steps = WORKFLOWS.flatMap((name) => stepUsing(name, "setup-node") ?? []);
  expect(steps.length).toBeGreaterThan(0);
  expect(steps.filter((step) => !step.with["node-version"])).toEqual([]);
});

/** Runs the migration's command as a runner would, and reads the body from where the next step looks. */
function migrate(files) {
  const project = new Project({
    ...BASICS,
    ...files,
    "node_modules/.bin/never-codemod": `#!/bin/sh\nexec node "${CLI}" "$@"\n`,
  });
  fs.chmodSync(project.path("node_modules/.bin/never-codemod"), 0o755);
  const { root: temp } = new Project({});
  const { run } = stepsOf("migrate.yml").find((step) => step.run?.includes("never-codemod"));
  const env = { ...process.env, RUNNER_TEMP: temp, npm_config_offline: "true" };
  const { status, stdout } = spawnSync("bash", ["-e", "-c", run], { cwd: project.root, env, encoding: "utf8" });
  const body = stepUsing("migrate.yml", "create-pull-request").with["body-path"].replace("${{ runner.temp }}", temp);
  return { project, status, log: stdout, body: fs.readFileSync(body, "utf8") };
}

test.runIf(IS_POSIX)("the migration writes the fixes and the body, and pins no forgotten case", () => {
  const forgotten = { "src/b.ts": SOUND, ...pets('"dog" | "yak"'), "never-codemod.config.json": '{"complete":true}' };
  const { project, status, log, body } = migrate({ ...ONE_FIX, ...forgotten });
  expect([status, log]).toEqual([0, ""]);
  expect([project.read("src/a.ts"), project.read("src/b.ts")]).toEqual([dies("never"), SOUND]);
  expect(body).toMatch(/1 fix in 1 file[^]*Problems[^]*src\/b.ts:3/);
});

test.runIf(IS_POSIX)("the migration goes on past a file that cannot be handled, and names it", () => {
  const { project, status, log, body } = migrate({ ...ONE_FIX, "src/broken.ts": "export function f( { throw 1;" });
  expect([status, project.read("src/a.ts")]).toEqual([0, dies("never")]);
  expect(body).toMatch(/could not be handled[^]*src\/broken.ts/);
  expect(log).toMatch(/^::warning::/);
});

test.runIf(IS_POSIX)("the migration stops if nothing could be done", () => {
  expect(migrate({ ...ONE_FIX, "never-codemod.config.json": "{" }).status).toBe(1);
});
