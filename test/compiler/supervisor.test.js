import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, CLI, dies, Project, tsconfig } from "../support/project.js";

const THREE = Object.fromEntries(
  ["one", "two", "three"].flatMap((name) => [
    [`${name}/tsconfig.json`, tsconfig()],
    [`${name}/a.ts`, dies("void")],
  ]),
);
const compilerOf = (pid) =>
  Number(fs.readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").trim().split(" ").at(-1));

describe.runIf(process.platform === "linux")("a compiler that dies", () => {
  const killingWhen = (isDue) => (activity) => isDue(activity) && process.kill(compilerOf(process.pid), "SIGKILL");

  test.each(["opening", "never-return: searching", "never-return: proving"])(
    "once, at %s, is started again and nothing is lost",
    async (moment) => {
      let kills = 0;
      const onProgress = killingWhen((activity) => activity.startsWith(moment) && kills++ === 0);
      const { errors, summary } = await analyze({ cwd: new Project(THREE).root, onProgress });
      expect([kills > 0, errors, summary.fixes]).toEqual([true, [], 3]);
    },
  );

  test("twice over one project costs only that project", async () => {
    const { root } = new Project({ ...THREE, "three/a.ts": dies("void") + dies("void", "other") });
    // Any group that holds the third project has an even number of fixes.
    const onProgress = killingWhen((activity) => /proving [24] fixes/.test(activity));
    const { errors, changes } = await analyze({ cwd: root, onProgress });
    expect(errors).toEqual([{ file: "three/tsconfig.json", message: expect.stringContaining("stopped unexpectedly") }]);
    expect(changes.map(({ file }) => file)).toEqual(["one/a.ts", "two/a.ts"]);
  });

  test("every time ends the command with exit 2, and nothing is written", async () => {
    const many = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`src/f${index}.ts`, dies("void")]));
    const project = new Project({ ...BASICS, ...many });
    const before = project.contents();
    const child = spawn(process.execPath, [CLI, "--write"], { cwd: project.root });
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    const closed = once(child, "close");
    for (; child.exitCode === null; await sleep(2)) {
      const compiler = compilerOf(child.pid);
      if (compiler) spawn("kill", ["-KILL", String(compiler)]);
    }
    expect((await closed)[0]).toBe(2);
    expect(stderr).toMatch(/^error: .*TypeScript compiler stopped unexpectedly.*\n$/);
    expect(project.contents()).toEqual(before);
  });
});
