import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { BASICS, CLI, dies, IS_POSIX, Project, ROOT, temporaryDirectory } from "../support/project.js";
import { execute, installTools } from "../support/tools.js";

const pets = (more = "") => `export type Pet = "cat" | "dog"${more};\n`;
const sound = (more = "", name = "sound") =>
  `import type { Pet } from "./pets";\nexport function ${name}(pet: Pet) {\n  switch (pet) { case "cat": case "dog": ${more}return "${name}"; }\n}\n`;
const GROWN = { "src/pets.ts": pets(' | "yak"') };
const FIXED = { "src/sound.ts": sound('case "yak": ') };

/** The manual's recipe that begins with this comment. */
function recipe(file) {
  const blocks = fs.readFileSync(path.join(ROOT, "docs/check.md"), "utf8").split(/^```.*\n/m);
  return blocks.find((block) => block.split("\n")[0].includes(file)).replace(/^\/\/.*\n/, "");
}

function repository({ isEmpty = false, hasHook = true } = {}) {
  const project = new Project({
    ...BASICS,
    ".gitignore": "node_modules\n",
    "src/pets.ts": pets(),
    "src/sound.ts": sound(),
    "node_modules/.bin/never-codemod": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  fs.chmodSync(project.path("node_modules/.bin/never-codemod"), 0o755);
  if (isEmpty) project.git("init", "--initial-branch=main");
  else project.commit();
  if (hasHook) execute("sh", ["-c", recipe("with no other tool")], { cwd: project.root });
  return project;
}

/** Commits through the hook. Gives "accepted", or what the hook has printed. */
function commit(project, ...args) {
  try {
    project.git("commit", "--message=change", ...args);
    return "accepted";
  } catch (error) {
    return error.stderr + error.stdout;
  }
}

function stage(project, files) {
  project.write(files);
  project.git("add", ...Object.keys(files));
}

const REFUSED = /src\/sound.ts:3:3.*"yak"/;

describe.runIf(IS_POSIX)("the hook judges what is committed", () => {
  test("a fix that is not staged, or that the commit leaves out, does not count", () => {
    const project = repository();
    stage(project, GROWN);
    project.write(FIXED);
    expect(commit(project)).toMatch(REFUSED);
    stage(project, FIXED);
    expect(commit(project, "src/pets.ts")).toMatch(REFUSED);
    expect(commit(project)).toBe("accepted");
  });

  test("work that is not staged blocks nothing", () => {
    const project = repository();
    project.write({ ...GROWN, "src/broken.ts": "export const = ;", "src/new.d.ts": "type K = 1;" });
    stage(project, { "notes.txt": "a" });
    expect(commit(project)).toBe("accepted");
    stage(project, { "src/sound.ts": `${sound()}export const a = 1;\n` });
    expect(commit(project)).toBe("accepted");
  });

  test("a file counts although it has gone from the disk, and one that is not tracked does not", () => {
    const project = repository();
    stage(project, GROWN);
    project.remove(["src/sound.ts"]);
    expect(commit(project)).toMatch(REFUSED);
    project.write({ "src/sound.ts": sound() });
    project.git("rm", "--cached", "src/sound.ts");
    expect(commit(project)).toBe("accepted");
  });

  test("the first commit is accepted", () => {
    const project = repository({ isEmpty: true });
    project.git("add", "--all");
    expect(commit(project)).toBe("accepted");
  });

  test.each([
    ["a gap that main had is accepted", GROWN, { "src/a.ts": "export {};\n" }, /^accepted$/],
    ["this branch's own switch is not", { ...GROWN, ...FIXED }, { "src/own.ts": sound("", "own") }, /own.ts:3/],
    ["nor is main's new switch", { "src/own.ts": sound("", "own") }, { ...GROWN, ...FIXED }, /own.ts:3/],
  ])("in a merge, %s", (_, onMain, onBranch, outcome) => {
    const project = repository();
    project.git("branch", "topic");
    stage(project, onMain);
    commit(project, "--no-verify");
    project.git("checkout", "topic");
    stage(project, onBranch);
    commit(project, "--no-verify");
    project.git("merge", "--no-commit", "main");
    expect(commit(project)).toMatch(outcome);
  });

  test.each(["--staged", "--since HEAD"])("%s works from a subfolder of a linked worktree", (flags) => {
    const project = repository();
    project.write({
      ".git/hooks/pre-commit": `#!/bin/sh\ncd src && node "${CLI}" ${flags} --no-fixes --fail-on problem\n`,
    });
    const linked = new Project({}, path.join(temporaryDirectory(), "linked"));
    project.git("worktree", "add", linked.root);
    stage(linked, GROWN);
    expect(commit(linked)).toMatch(/sound.ts:3:3/);
  });

  test("paths narrow the fixes and hide no switch, and nothing is written", () => {
    const project = repository();
    stage(project, { ...GROWN, "src/a.ts": dies("void"), "src/b.ts": dies("void") });
    const before = [project.contents(), project.read(".git/index", "latin1")];
    const { findings } = JSON.parse(project.cli(["--staged", "--format", "json", project.path("src/a.ts")]).stdout);
    expect(findings.map(({ file, status }) => `${file} ${status}`)).toEqual(["src/a.ts fix", "src/sound.ts problem"]);
    expect(project.cli(["--staged", "--write"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("reads the index"),
    });
    expect([project.contents(), project.read(".git/index", "latin1")]).toEqual(before);
  });

  test("whatever git refuses, its own words are shown", () => {
    const { stderr } = repository().cli(["--staged"], {
      env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" },
    });
    expect(stderr).toMatch(/git refuses the repository: .*dubious ownership/);
  });
});

describe.runIf(IS_POSIX)("the manual's recipe works", () => {
  const TOOLS = ["husky@9.1.7", "lint-staged@15.5.2", "lefthook@1.11.13"];

  test.each([
    ["husky", ".husky/pre-commit", ["husky"]],
    ["lint-staged", ".lintstagedrc.json", ["husky"]],
    ["lefthook", "lefthook.yml", ["lefthook", "install"]],
  ])("with %s", (tool, config, [installer, ...args]) => {
    const project = repository({ hasHook: false });
    const modules = installTools("hooks", TOOLS);
    for (const name of fs.readdirSync(modules).filter((entry) => !entry.startsWith("."))) {
      project.write({ [`node_modules/${name}`]: { link: path.join(modules, name) } });
    }
    for (const name of [installer, "lint-staged"]) {
      project.write({ [`node_modules/.bin/${name}`]: { link: path.join(modules, ".bin", name) } });
    }
    project.commit({
      ...(tool === "lint-staged" && { ".husky/pre-commit": "npx --no -- lint-staged\n" }),
      [config]: recipe(config),
    });
    execute(project.path(`node_modules/.bin/${installer}`), args, { cwd: project.root, stdio: "pipe" });

    stage(project, GROWN);
    expect(commit(project)).toMatch(REFUSED);
    stage(project, FIXED);
    expect(commit(project)).toBe("accepted");
  });
});
