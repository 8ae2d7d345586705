import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { BASICS, CLI, dies, IS_POSIX, Project, ROOT, temporaryDirectory, tsconfig } from "../support/project.js";

const COMPILER = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8")).dependencies.typescript;
const exhaustive = (name) =>
  `export function ${name}(k: K): number {\n  switch (k) {\n    case "a": return 1;\n    case "b": return 2;\n  }\n}\n`;
const numbered = (count) => ({
  ...BASICS,
  "src/a.ts": Array.from({ length: count }, (_, index) => dies("void", `f${index}`)).join(""),
});
/** Two fixes that share a helper file, which is new, and one that does not need it. */
const SHARING = {
  ...BASICS,
  "src/assertNever.ts": undefined,
  "src/a.ts": exhaustive("one"),
  "src/b.ts": exhaustive("two"),
  "src/c.ts": dies("void"),
};

/** A project, and a command for it that runs `body`. That fails by returning what to print. */
class Checked extends Project {
  constructor(files, body) {
    super(files);
    this.found = this.contents();
    this.outside = new Project({
      runs: "",
      "check.cjs": `const fs = require("node:fs");
fs.appendFileSync(__dirname + "/runs", ".");
const run = fs.readFileSync(__dirname + "/runs").length;
const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "latin1").replaceAll("\\0", "") : "");
const isFixed = (name, file = "src/a.ts") => read(file).includes(name + "(): never");
const isClosed = (file) => read(file).includes("assertNever(");
const complaint = (() => { ${body} })();
if (complaint) { console.log(complaint); process.exitCode = 1; }`,
    });
    this.command = `"${process.execPath}" "${this.outside.path("check.cjs")}"`;
  }

  get runs() {
    return this.outside.read("runs").length;
  }

  verify(args = [], command = this.command) {
    return this.cli(["--write", "--verify", command, ...args], {
      env: { FORCE_COLOR: undefined, TMPDIR: temporaryDirectory() },
    });
  }

  report() {
    // The samples have no TypeScript installed, which the full proof would say in a note.
    const { status, stdout, stderr } = this.verify(["--format", "json", "--proof", "native"]);
    expect(status, stderr).toBe(0);
    const { findings, summary } = JSON.parse(stdout);
    const withheld = findings.filter((finding) => finding.status === "withheld");
    return { summary, withheld, reasons: Object.fromEntries(withheld.map(({ label, reason }) => [label, reason])) };
  }
}

describe("the flag", () => {
  test.each([
    ["needs --write", ["--verify", "exit 0"]],
    ["needs a command", ["--write", "--verify", " "]],
    ["takes one command", ["--write", "--verify", "exit 1", "--verify", "exit 0"]],
    ["needs --verify", ["--write", "--verify-timeout", "5"]],
    ['seconds above 0.*"0"', ["--write", "--verify", "exit 0", "--verify-timeout", "0"]],
    ['seconds above 0.*"5m"', ["--write", "--verify", "exit 0", "--verify-timeout", "5m"]],
    ["nowhere.ts", ["--write", "--verify", "exit 0", "nowhere.ts"]],
  ])("a wrong call runs nothing: %s", (named, args) => {
    const { status, stderr } = new Project(numbered(1)).cli(args);
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^error: .*${named}.*\n$`))]);
  });

  test("is no config key", () => {
    const project = new Checked(numbered(1), "");
    project.write({ "never-codemod.config.json": JSON.stringify({ verify: project.command }) });
    expect(project.cli(["--write"]).stderr).toContain('unknown key "verify"');
    expect(project.runs).toBe(0);
  });
});

describe("a command that passes", () => {
  test("runs twice, off stdout, and the files are those of a plain --write", () => {
    const [project, plain] = [new Checked(SHARING, 'console.log("chatter");'), new Project(SHARING)];
    const { status, stdout, stderr } = project.verify();
    plain.cli(["--write"]);
    expect([status, project.runs, project.contents()]).toEqual([0, 2, plain.contents()]);
    expect(stdout).not.toContain("chatter");
    expect(stdout).toContain(`${COMPILER} finds no new error with these fixes, and \`${project.command}\` passes.`);
    expect(stderr).toContain("verify: run 2, with 3 of 3 fixes\nverify: run 2 passed");
  });

  test("runs once if there is no fix", () => {
    const project = new Checked(BASICS, "");
    expect([project.report().summary.written, project.runs]).toEqual([[], 1]);
  });

  test("leaves out a file that cannot be written", () => {
    const project = new Checked(SHARING, "");
    fs.chmodSync(project.path("src/c.ts"), 0o444);
    const { status, stdout, stderr } = project.verify();
    expect([status, stdout]).toEqual([2, expect.stringContaining("Applied 2 fixes")]);
    expect(stderr).toContain("src/c.ts: cannot be written");
  });

  test.runIf(IS_POSIX)("is not waited for in the background", () => {
    const project = new Checked(numbered(1), "");
    expect(project.verify([], "sleep 600 & true").status).toBe(0);
  });
});

test("a command that fails before any edit is shown, and nothing changes", () => {
  const project = new Checked(SHARING, 'return "already broken";');
  const { status, stdout, stderr } = project.verify();
  expect([status, stdout, project.runs, project.contents()]).toEqual([2, "", 1, project.found]);
  expect(stderr).toMatch(/fails before any edit[^]*\| already broken/);
});

describe("the search", () => {
  test.each([[[0]], [[31]], [[5, 20]]])("finds %j among 32 in few runs", (guilty) => {
    const names = guilty.map((index) => `f${index}`);
    const project = new Checked(numbered(32), `return ${JSON.stringify(names)}.find((name) => isFixed(name));`);
    const { withheld, summary } = project.report();
    expect(withheld.map(({ label, message }) => [label, message.split("\n")[1]])).toEqual(
      names.map((name) => [name, name]),
    );
    expect(withheld[0]).not.toHaveProperty("edits");
    expect(summary).toMatchObject({ fixes: 32 - names.length, withheld: names.length, written: ["src/a.ts"] });
    expect(project.read("src/a.ts").match(/\w+(?=\(\): void)/g)).toEqual(names);
    expect(project.runs).toBeLessThanOrEqual(3 + names.length * 7);
  });

  test("needs few runs for each fix when all are guilty", () => {
    const project = new Checked(numbered(12), 'return isFixed("") && "no";');
    expect(project.report().summary).toMatchObject({ fixes: 0, withheld: 12, filesChanged: 0, written: [] });
    expect(project.contents()).toEqual(project.found);
    expect(project.runs).toBeLessThanOrEqual(12 * 4);
  });

  test("two fixes that fail only together cost one", () => {
    const project = new Checked(numbered(6), 'return isFixed("f1") && isFixed("f4") && "both";');
    expect(project.report().reasons).toEqual({ f4: "verify-failed" });
  });

  const CHAIN = {
    ...BASICS,
    "src/a.ts": 'import { middle } from "./b";\nexport function outer(): void {\n  middle();\n}\n',
    "src/b.ts": `import { die } from "./c";\nexport function middle(): void {\n  die();\n}\n${dies("void", "other")}`,
    "src/c.ts": dies("void"),
  };
  test.each([
    ['"die", "src/c.ts"', { outer: "needs-another-fix", middle: "needs-another-fix", die: "verify-failed" }],
    ['"middle", "src/b.ts"', { outer: "needs-another-fix", middle: "verify-failed" }],
    ['"outer"', { outer: "verify-failed" }],
  ])("never writes a wrapper without its callee: %s", (guilty, reasons) => {
    const project = new Checked(
      CHAIN,
      `const made = [isFixed("outer"), isFixed("middle", "src/b.ts"), isFixed("die", "src/c.ts")];
      if (made[0] > made[1] || made[1] > made[2]) process.exit(127);
      return isFixed(${guilty}) && "no";`,
    );
    expect(project.report().reasons).toEqual(reasons);
    expect(
      Object.values(project.contents())
        .join("")
        .match(/\(\): void/g),
    ).toHaveLength(Object.keys(reasons).length);
  });

  test("keeps the new helper while a fix needs it, and no longer", () => {
    const one = new Checked(SHARING, 'return isClosed("src/a.ts") && "no";');
    expect(one.report().summary.written).toEqual(["src/assertNever.ts", "src/b.ts", "src/c.ts"]);
    const both = new Checked(SHARING, 'return read("src/assertNever.ts") && "no";');
    expect(both.report().summary).toMatchObject({ fixes: 1, filesChanged: 1, written: ["src/c.ts"] });
    expect(both.contents()).toEqual({ ...both.found, "src/c.ts": dies("never") });
  });

  test("spans projects that are opened in turn", () => {
    const files = ["x", "y"].flatMap((name) => [
      [`${name}/tsconfig.json`, tsconfig()],
      [`${name}/a.ts`, dies("void", `${name}1`) + dies("void", `${name}2`)],
    ]);
    const project = new Checked(Object.fromEntries(files), 'return isFixed("y1", "y/a.ts") && "no";');
    expect(project.report().reasons).toEqual({ y1: "verify-failed" });
    expect(project.read("y/a.ts")).toBe(dies("void", "y1") + dies("never", "y2"));
  });

  test("keeps every encoding", () => {
    const filesWith = (type) => {
      const text = `// é\n${dies("void", "bad")}${dies(type)}`.replaceAll("\n", "\r\n");
      return {
        ...BASICS,
        "src/a.ts": Buffer.from(text, "latin1"),
        "src/b.ts": Buffer.from(`\ufeff${text}`),
        "src/c.ts": Buffer.from(`\ufeff${text}`, "utf16le"),
        "src/d.ts": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      };
    };
    const project = new Checked(filesWith("void"), 'return [..."abcd"].find((x) => isFixed("bad", `src/${x}.ts`));');
    project.report();
    expect(project.contents()).toEqual(new Project(filesWith("never")).contents());
  });
});

describe("the output of the command", () => {
  const NOISY = String.raw`return isFixed("f0") &&
    "line\n".repeat(1e5) + "😀".repeat(999) + "\n\x1b]0;a title\x07\x1b[31m10%\rbäd\x1b[0m\x08 [x](y)\r\n";`;

  test("is bounded and plain", () => {
    const [{ message }] = new Checked(numbered(2), NOISY).report().withheld;
    expect(message.split("\n").slice(1)).toEqual([
      ...Array(18).fill("line"),
      `${"😀".repeat(100)}…${"😀".repeat(100)}`,
      "bäd\\u0008 [x](y)",
    ]);
  });

  test("shows in every format", () => {
    const [pretty, sarif, patch] = ["pretty", "sarif", "patch"].map((format) =>
      new Checked(numbered(2), NOISY).verify(["--format", format]),
    );
    expect(pretty.stdout).toMatch(/src\/a.ts:1:1 .* verify-failed\n[^]* {4}\| bäd[^]*1 fix in 1 file. 1 withheld/);
    expect(JSON.parse(sarif.stdout).runs[0].results[0]).toMatchObject({
      message: { text: expect.stringContaining("bäd") },
      properties: { status: "withheld", reason: "verify-failed" },
    });
    expect(patch.stdout.match(/^\+e.*/gm)).toEqual(["+export function f1(): never {"]);
    expect(patch.stderr).toMatch(/verify-failed\n[^]*bäd/);
  });
});

describe("a flaky command", () => {
  test.each([2, 3, 5])("costs no fix by failing in run %i", (run) => {
    const project = new Checked(numbered(4), `return (run === ${run} || isFixed("f3")) && "no";`);
    expect(project.report().reasons).toEqual({ f3: "verify-failed" });
  });

  test("is named in a note", () => {
    const { summary } = new Checked(numbered(4), 'return run === 2 && "no";').report();
    expect(summary).toMatchObject({ fixes: 4, notes: [expect.stringContaining("both failed and passed")] });
  });

  test("that stops passing ends the run soon", () => {
    const project = new Checked(numbered(32), 'return run > 1 && "port in use";');
    const { status, stderr } = project.verify();
    expect([status, project.contents()]).toEqual([2, project.found]);
    expect(stderr).toMatch(/fails where it passed before[^]*port in use/);
    expect(project.runs).toBeLessThan(20);
  });
});

describe("a file that changes while the command runs", () => {
  test("by a formatter does not stop the search, and stays formatted", () => {
    const project = new Checked(
      SHARING,
      `for (const name of fs.readdirSync("src")) fs.writeFileSync("src/" + name, read("src/" + name).replace(/;$/gm, ""));
      fs.writeFileSync("src/b.ts", read("src/b.ts").replace(/default:\\s*return/, "default:\\n\\t\\treturn"));
      return isClosed("src/a.ts") && "no";`,
    );
    expect(Object.values(project.report().reasons)).toEqual(["verify-failed"]);
    expect(project.read("src/b.ts")).toContain("default:\n\t\treturn assertNever(");
  });

  test.each([
    ["a blank in a string", '"a b"', '"ab"'],
    ["parentheses that group", "(1 + 2) * 3", "1 + 2 * 3"],
  ])("is no layout if it is %s, even on a line of ours", (_, from, to) => {
    const line = (type, value) => `export function die(): ${type} { throw new Error(String(${value})); }\n`;
    const project = new Checked(
      { ...BASICS, "src/a.ts": line("void", from) },
      `if (run === 2) fs.writeFileSync("src/a.ts", ${JSON.stringify(line("never", to))}); return run === 2 && "no";`,
    );
    expect([project.verify().status, project.read("src/a.ts")]).toEqual([2, line("never", to)]);
  });

  test.each([
    ["src/a.ts", (code) => code],
    ["src/a.vue", (code) => `<script lang="ts">\n${code}</script>\n`],
  ])("is layout in %s if it is other quotes and needless parentheses", (file, wrap) => {
    const project = new Checked(
      { ...BASICS, [file]: wrap('function die(): void { throw new Error("dead"); }\nexport {};\n') },
      `fs.writeFileSync("${file}", read("${file}").replace('never { throw new Error("dead");', "never { throw (new Error('dead'))"));
      return isFixed("die", "${file}") && "no";`,
    );
    expect([project.report().reasons, project.contents()]).toEqual([{ die: "verify-failed" }, project.found]);
  });

  test("is kept with a note if the command passes", () => {
    const project = new Checked(SHARING, 'if (run === 2) fs.appendFileSync("src/a.ts", "// mine");');
    expect(project.report().summary.notes).toEqual([expect.stringContaining("left so: src/a.ts")]);
    expect(project.read("src/a.ts")).toContain("// mine");
  });

  test.each([
    ['read("src/a.ts") + "// mine"', "// mine"],
    ['read("src/a.ts").replace("return 1", "return  1")', "return  1"],
  ])("is never overwritten, and keeps its helper: %s", (edited, mark) => {
    const project = new Checked(SHARING, `if (run === 2) return fs.writeFileSync("src/a.ts", ${edited}), "no";`);
    const { status, stderr } = project.verify();
    expect([status, project.contents()]).toEqual([
      2,
      { ...project.found, "src/a.ts": expect.stringContaining(mark), "src/assertNever.ts": expect.any(String) },
    ]);
    const [, copy] = /src\/a.ts: is left as it is.* before the fixes is (.*)/.exec(stderr);
    expect(fs.readFileSync(copy, "utf8")).toBe(SHARING["src/a.ts"]);
  });

  test("is not overwritten by a later set of fixes", () => {
    const project = new Checked(
      SHARING,
      'if (run === 3) fs.appendFileSync("src/c.ts", "// mine"); return run === 2 && "no";',
    );
    const { status, stderr } = project.verify();
    expect([status, project.contents()]).toEqual([2, { ...project.found, "src/c.ts": `${dies("void")}// mine` }]);
    expect(stderr).toContain("src/c.ts: cannot be written: it has changed");
  });

  test.each(["src/assertNever.ts", "src/c.ts"])("a pass does not count if %s is deleted", (file) => {
    const project = new Checked(SHARING, `if (run === 2) fs.rmSync("${file}");`);
    const { status, stderr } = project.verify();
    expect([status, project.contents()]).toEqual([2, { ...project.found, [file]: undefined }]);
    expect(stderr).toContain(`${file} lost its fixes`);
  });
});

describe.runIf(IS_POSIX)("a run without a verdict restores the files", () => {
  test.each([
    ["was killed by SIGKILL", (command) => `exec ${command}`],
    ["was killed by SIGKILL", (command) => `${command} && true`],
    ["could not start", () => "test ! -f src/assertNever.ts || ./no-such-program"],
  ])("%s (%#)", (named, commandFor) => {
    const project = new Checked(SHARING, 'if (run === 2) process.kill(process.pid, "SIGKILL");');
    const { status, stdout, stderr } = project.verify([], commandFor(project.command));
    expect([status, stdout, project.contents()]).toEqual([2, "", project.found]);
    expect(stderr).toContain(named);
  });

  test.each([
    ["SIGINT", 130, 1, ""],
    ["SIGINT", 130, 2, ""],
    ["SIGHUP", 129, 3, ""],
    ["SIGTERM", 143, 2, 'process.on("SIGTERM", () => {});'],
  ])("%s gives %i in run %i, and ends the command's processes", async (signal, code, run, setUp) => {
    const project = new Checked(
      SHARING,
      `if (run < ${run}) return run > 1 && "no";
      ${setUp}
      setTimeout(() => {}, 100_000);
      fs.writeFileSync(__dirname + "/pid", String(process.pid));`,
    );
    const args = [CLI, "--write", "--verify", `${project.command} && true`];
    const child = spawn(process.execPath, args, { cwd: project.root, stdio: "ignore" });
    const patience = { timeout: 60_000 };
    const pid = await vi.waitUntil(() => Number(project.outside.contents().pid), patience);
    child.kill(signal);
    expect([(await once(child, "close"))[0], project.contents()]).toEqual([code, project.found]);
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow("ESRCH"), patience);
  });
});

describe.runIf(process.platform === "linux")("a command that hangs", () => {
  // A process that has ended stays listed until its parent, here the system's first process, asks for its exit code.
  const isAlive = (pid) => /^State:\s*[^Z\s]/m.test(spawnSync("cat", [`/proc/${pid}/status`]).stdout.toString());

  test.each([
    ["before any edit", "", ""],
    ["with the fixes", "test ! -f src/assertNever.ts && exit;", " No fix was kept."],
  ])("%s is stopped at the time limit, with all that it started", async (_, condition, outcome) => {
    const project = new Checked(SHARING, "");
    const pids = project.outside.path("pids");
    const command = `${condition} sleep 600 & echo $! > "${pids}"; setsid sleep 600 & echo $! >> "${pids}"; echo Watching; wait`;
    const { status, stdout, stderr } = project.verify(["--verify-timeout", "1.5"], command);
    expect([status, stdout, project.contents()]).toEqual([2, "", project.found]);
    expect(stderr).toContain("did not end within 1.5 s, and was stopped.");
    expect(stderr).toMatch(new RegExp(`raise --verify-timeout.${outcome}\n[^]*\\| Watching`));
    const started = project.outside.read("pids").trim().split("\n");
    await vi.waitFor(() => expect(started.map(isAlive)).toEqual([false, false]), { timeout: 60_000 });
  });

  test("is shown to be awaited, and may still pass within a limit that no timer can hold", async () => {
    const project = new Checked(numbered(1), "");
    const command = `until test -f "${project.outside.path("go")}"; do sleep 0.1; done`;
    const args = [CLI, "--write", "--verify", command, "--verify-timeout", "9999999"];
    const child = spawn(process.execPath, args, { cwd: project.root, stdio: ["ignore", "ignore", "pipe"] });
    let log = "";
    child.stderr.on("data", (chunk) => {
      log += chunk;
      if (log.includes("waiting")) project.outside.write({ go: "" });
    });
    expect([(await once(child, "close"))[0], project.read("src/a.ts")]).toEqual([0, dies("never", "f0")]);
    expect(log).toMatch(/verify: waiting for the command \(\d+ s, limit 9999999 s\)/);
  });
});

test.each([
  ["npm run typecheck", { scripts: { test: "vitest run", typecheck: "tsc" } }, {}],
  ["pnpm run test", { scripts: { tsc: "tsc --watch", test: "vitest run" } }, { "pnpm-lock.yaml": "" }],
  ["yarn run build", { scripts: { build: "tsc" }, packageManager: "yarn@4.0.0" }, {}],
  ["COMMAND", { scripts: { test: 'echo "Error: no test specified" && exit 1' } }, {}],
])("a plain --write names the compiler and suggests %s", (command, manifest, files) => {
  const { stdout } = new Project({ ...numbered(1), ...files, "package.json": JSON.stringify(manifest) }).cli([
    "--write",
  ]);
  expect(stdout).toMatch(new RegExp(`\nTypeScript ${COMPILER} finds no new error .*--verify "${command}".\n$`));
});
