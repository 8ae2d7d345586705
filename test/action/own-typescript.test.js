import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { typeScriptLocator } from "../../src/action/compilers/npm.ts";
import { IS_POSIX, Project, ROOT, temporaryDirectory } from "../support/project.js";
import { PullRequest } from "../support/pull-request.js";
import { anchors, ONE_FIX } from "./samples.js";

const OFFICIAL = path.join(ROOT, "node_modules/typescript-5");
const { version: VERSION } = JSON.parse(fs.readFileSync(path.join(OFFICIAL, "package.json"), "utf8"));
const NATIVE_ALONE = /^TypeScript 7[\d.]+ finds no new error/m;

/** A `typescript` that leaves a file in the workspace if it is loaded, which fails the run's test. */
function boobyTrapped(version) {
  const trap = 'require("node:fs").writeFileSync(`${__dirname}/loaded`, "");';
  return {
    "node_modules/typescript/package.json": JSON.stringify({ name: "typescript", version, main: "lib/typescript.js" }),
    "node_modules/typescript/lib/typescript.js": trap,
  };
}

/** An npm that writes down where and how it is called, and then runs the script. */
function fakeNpm(script) {
  const home = new Project({ calls: "" });
  home.write({ npm: `#!/bin/sh\necho "$PWD $*" >> "${home.path("calls")}"\n${script}\n` });
  fs.chmodSync(home.path("npm"), 0o755);
  return { env: { PATH: `${home.root}:${process.env.PATH}` }, calls: () => home.read("calls").match(/.+/g) ?? [] };
}

function officialArchive() {
  const home = new Project({ package: { link: OFFICIAL } });
  const libraries = fs.readdirSync(home.path("package/lib")).filter((name) => /^(lib\.|typescript\.js)/.test(name));
  const files = ["package/package.json", ...libraries.map((name) => `package/lib/${name}`)];
  execFileSync("tar", ["--use-compress-program=gzip -1", "-cf", "typescript.tgz", ...files], { cwd: home.root });
  return home.path("typescript.tgz");
}

test.runIf(IS_POSIX)(
  "the registry's package of the installed version confirms the result, and the workspace's is not loaded",
  async () => {
    const pull = await PullRequest.open(boobyTrapped(VERSION), ONE_FIX);
    // The head is then analysed too, which must not cost a second download.
    pull.pushToBase({ "src/newer.ts": "export {};\n" });
    const npm = fakeNpm(`cp "${officialArchive()}" .`);
    const workspace = pull.checkOut("merge");
    const run = await pull.run({ workspace, env: npm.env });
    expect(anchors(run)).toEqual(["src/a.ts:1"]);
    for (const text of [run.log, run.summary]) expect(text).toContain(`and ${VERSION} find no new error`);
    expect(npm.calls()).toEqual([expect.stringMatching(`pack typescript@${VERSION} --ignore-scripts .*--cache=`)]);
    expect(npm.calls()[0]).not.toContain(workspace.root);
  },
);

test.runIf(IS_POSIX).each([
  ["the input proof is native", VERSION, { proof: "native" }, /^(?![^]*Note:)/],
  ["the version is an alias", "npm:evil@1", {}, /./],
  ["the version only begins like one", "5.8.3 || npm:evil@1", {}, /Note: .*plain version/],
])("nothing is downloaded or loaded if %s", async (_, version, inputs, note) => {
  const npm = fakeNpm("exit 1");
  const run = await (await PullRequest.open(boobyTrapped(version), ONE_FIX)).run({ inputs, env: npm.env });
  expect([run.status, anchors(run), npm.calls()]).toEqual([0, ["src/a.ts:1"], []]);
  expect(run.log).toMatch(NATIVE_ALONE);
  expect(run.log).toMatch(note);
});

test.runIf(IS_POSIX)("after a failed download the result stands as proved by version 7, with a note", async () => {
  const npm = fakeNpm("echo 'npm error code ECONNREFUSED' >&2; exit 1");
  const run = await (await PullRequest.open(boobyTrapped(VERSION), ONE_FIX)).run({ env: npm.env });
  expect([run.status, anchors(run), npm.calls().length]).toEqual([0, ["src/a.ts:1"], 1]);
  for (const text of [run.log, run.summary]) {
    expect(text).toMatch(NATIVE_ALONE);
    expect(text).toMatch(/npm could not get typescript@.*ECONNREFUSED/);
  }
});

test.each(["npm:evil@1", "../x", "latest", "^5.8.3", "5.8", "5.8.3\n", "5.8.3-beta", "5.8.3/../x", "3.9.10", ""])(
  "the version %j is refused",
  (version) => {
    const directory = temporaryDirectory();
    expect(() => typeScriptLocator(ROOT, directory)(version)).toThrow("only a plain version");
    expect(fs.readdirSync(directory)).toEqual([]);
  },
);
