import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { BASICS, dies, OFFLINE_ENV, Project, ROOT } from "../support/project.js";
import { errorsOf5 } from "../support/referees.js";

function jscodeshift(project, transform, ...args) {
  const runner = path.join(ROOT, "node_modules/jscodeshift/bin/jscodeshift.js");
  const module = path.join(ROOT, `dist/transforms/${transform}.cjs`);
  return spawnSync(process.execPath, [runner, "-t", module, ...args], {
    cwd: project.root,
    env: { ...OFFLINE_ENV, BABEL_DISABLE_CACHE: "1" },
    encoding: "utf8",
  }).stdout;
}

const size = (branch) =>
  `export function size(k: K): number {\r\n  switch (k) {\r\n    case "a": case "b": return 1;${branch}\r\n  }\r\n}\r\n`;
const MANY = Object.fromEntries(
  Array.from({ length: 12 }, (_, index) => [
    `src/f${index}.ts`,
    `${index % 2 ? "\ufeff" : ""}${dies("void")}${size(index % 3 ? "" : " default: return 0;")}`,
  ]),
);

test.each([[[]], [["--cpus", "1"]], [["--cpus", "3"]], [["--run-in-band"]]])(
  "with %j the bytes are those of the CLI",
  (flags) => {
    const [shifted, written] = [new Project({ ...BASICS, ...MANY }), new Project({ ...BASICS, ...MANY })];
    for (const transform of ["never-return", "assert-never"]) {
      expect(jscodeshift(shifted, transform, ...flags, "src")).toMatch(/0 errors[^]*12 ok/);
    }
    written.cli(["--write"]);
    expect(shifted.contents()).toEqual(written.contents());
  },
);

test("it takes the options, and creates no helper", () => {
  const project = new Project({ ...BASICS, "src/assertNever.ts": undefined, "src/a.ts": size(" default: return 0;") });
  jscodeshift(project, "assert-never", "--defaults=throw", "src");
  expect(project.read("src/a.ts")).toContain(
    "default: throw new Error(`Unexpected value: ${String(k satisfies never)}`);",
  );
  expect(project.contents()).not.toHaveProperty(["src/assertNever.ts"]);
});

test("it edits only what it is handed, and reports what waits or is withheld", () => {
  const wrapper = 'import { die } from "./a";\nexport function wrap(): void { die(); }\n';
  const used = `${dies("void", "used")}export let handler = used;\nhandler = () => {};\n`;
  const project = new Project({ ...BASICS, "src/a.ts": dies("void"), "src/b.ts": wrapper + used });
  const before = project.contents();
  expect(jscodeshift(project, "never-return", "src/b.ts")).toMatch(
    /2:1 withheld: It needs a fix in another file[^]*3:1 withheld: .*TS2322/,
  );
  expect(project.contents()).toEqual(before);
  jscodeshift(project, "never-return", "src/a.ts");
  jscodeshift(project, "never-return", "src/b.ts");
  expect(project.read("src/b.ts")).toBe(wrapper.replace("void", "never") + used);
});

test("several workers do not make fixes that break together", () => {
  const both =
    'import { die as a } from "./a";\nimport { die as b } from "./b";\nexport const all = [a, b];\nall.push(() => {});\n';
  const project = new Project({ ...BASICS, "src/a.ts": dies("void"), "src/b.ts": dies("void"), "src/c.ts": both });
  expect(jscodeshift(project, "never-return", "--cpus", "2", "src/a.ts", "src/b.ts")).toMatch(/1 ok/);
  expect(errorsOf5(project.root)).toEqual([]);
});

test("a file that the runner would damage, or that is broken, is named", () => {
  const project = new Project({
    ...BASICS,
    "src/a.ts": Buffer.from(`// é\n${dies("void")}`, "latin1"),
    "src/b.ts": "let = = 1;",
  });
  const before = project.contents();
  const output = jscodeshift(project, "never-return", "src");
  expect(output).toMatch(/a\.ts skipped: .*UTF-8/);
  expect(output).toMatch(/b\.ts has a syntax error/);
  expect(project.contents()).toEqual(before);
});

test("it works from file.source, not from the disk", async () => {
  const project = new Project({ ...BASICS, "src/a.ts": "export {};" });
  const { default: transform } = await import("../../transforms/never-return.ts");
  expect(transform({ path: project.path("src/a.ts"), source: dies("void") }, {}, {})).toBe(dies("never"));
});

test("--complete and prune are there too", () => {
  const code = `${dies("never")}export function f(k: K): number { switch (k) { case "a": return 1; } die(); return 0; }\n`;
  const [shifted, written] = [0, 1].map(() => new Project({ ...BASICS, "src/a.ts": code }));
  jscodeshift(shifted, "prune", "--run-in-band", "src");
  jscodeshift(shifted, "assert-never", "--run-in-band", "--complete=true", "src");
  written.cli(["--write", "--complete", "--prune"]);
  expect(shifted.read("src/a.ts")).toMatch(/satisfies never; } die\(\); }/);
  expect(shifted.contents()).toEqual(written.contents());
});
