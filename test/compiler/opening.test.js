import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { dies, Project, tsconfig } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const BARE = { "tsconfig.json": undefined, "src/assertNever.ts": undefined, "src/globals.d.ts": undefined };
const ALIKE = { ...BARE, "one/tsconfig.json": tsconfig(), "two/tsconfig.json": tsconfig() };
const configs = ["one/tsconfig.json", "two/tsconfig.json"];
const breaksOn = (from) => `import { die } from "${from}";\nexport let handler = die;\nhandler = () => {};\n`;

describe("projects with the same options keep their own globals", () => {
  const SHARED =
    'export interface Modes { a: 1 }\nexport function f(m: keyof Modes): void { switch (m) { case "a": } }';
  test.each([
    [
      "a file of their own",
      { "two/more.ts": 'import "../one/a";\ndeclare module "../one/a" { interface Modes { b: 1 } }' },
    ],
    [
      "a dependency",
      {
        "two/b.ts": 'import "../one/a";\nimport "plugin";',
        "node_modules/plugin/index.d.ts": 'export {};\ndeclare module "../../one/a" { interface Modes { b: 1 } }',
      },
    ],
  ])("from %s", (_, files) =>
    expectRewrite({ ...ALIKE, "one/a.ts": SHARED, ...files }, { configs, reasons: ["new-error"] }),
  );

  test("which do not leak into the others", () =>
    expectRewrite(
      {
        ...ALIKE,
        "one/a.ts": 'import "stop";',
        "node_modules/stop/index.d.ts": "export {};\ndeclare global { function exit(): never; }",
        "two/b.ts": "export function f() { exit(); }",
      },
      { configs },
    ));
});

describe("a project that is not selected still verifies the files that it reaches", () => {
  test.each([
    ["by a relative path", { "two/b.ts": breaksOn("../one/a") }],
    ["by an alias", { "two/tsconfig.json": tsconfig({ paths: { "~/*": ["../one/*"] } }), "two/b.ts": breaksOn("~/a") }],
    [
      "through a folder that no project lists",
      { "loose/x.ts": 'export * from "../one/a";', "two/b.ts": breaksOn("../loose/x") },
    ],
    ["through a linked folder", { "two/linked": { link: "../one" }, "two/b.ts": breaksOn("./linked/a") }],
    [
      "through a dependency",
      {
        "one/package.json": '{ "name": "one", "types": "a.ts" }',
        "node_modules/one": { link: "../one" },
        "node_modules/plugin/package.json": '{ "peerDependencies": { "one": "*" } }',
        "node_modules/plugin/index.d.ts": 'export { die } from "one";',
        "two/b.ts": breaksOn("plugin"),
      },
    ],
  ])("%s", (_, files) =>
    expectRewrite(
      { ...ALIKE, "one/a.ts": dies("void"), ...files },
      { configs, paths: ["one/a.ts"], reasons: ["new-error"] },
    ),
  );
});

test.each([
  ["only its own project if it has no fix", dies("never"), ["opening 1 project"]],
  ["all that may use it if it has one", dies("void"), ["opening 1 project", "opening 3 projects"]],
])("one file opens %s", async (_, code, expected) => {
  const { root } = new Project({
    ...ALIKE,
    "one/a.ts": code,
    "two/b.ts": 'import "../one/a";',
    "three/tsconfig.json": tsconfig(),
    "three/c.ts": dies("void"),
  });
  const steps = [];
  await analyze({ cwd: root, paths: ["one/a.ts"], onProgress: (step) => steps.push(step) });
  expect(steps.filter((step) => step.startsWith("opening"))).toEqual(expected);
});

test("a file that two projects parse under other options is followed from both", () =>
  expectRewrite(
    {
      ...BARE,
      "one/tsconfig.json": tsconfig({ moduleDetection: "force" }),
      "one/a.ts": `export enum E { A, B }\n${dies("⟦void→never⟧")}`,
      "two/tsconfig.json": tsconfig({ moduleDetection: "legacy" }),
      "two/b.ts": `import { die, E } from "../one/a";
export function wrap(): ⟦void→never⟧ { die(); }
export function f(e: E): number { switch (e) { case E.A: case E.B: return 1;⟦→ default: throw new Error(\`Unexpected value: \${String(e satisfies never)}\`);⟧ } }
export function g(): number { die();⟦ return 0;→⟧ }`,
    },
    { configs, helper: "none", prune: true },
  ));

test("an enum is read from a file whose tree nothing else has asked for", () =>
  expectRewrite(
    {
      "src/e.ts": "export enum E { A, B }",
      "src/a.ts":
        'import { E } from "./e";\nexport function f(e: E): number { switch (e) { case E.A: case E.B: return 1;⟦→ default: throw new Error(`Unexpected value: ${String(e satisfies never)}`);⟧ } }',
    },
    { helper: "none" },
  ));

describe("a user of a built package checks its own files", () => {
  const BUILD = { noEmit: false, declaration: true, rootDir: "src", outDir: "dist" };
  const workspace = (sources, manifests = {}) =>
    Object.assign(
      { ...BARE, "package.json": '{ "workspaces": ["*"] }' },
      ...Object.entries(sources).map(([name, source]) => ({
        [`${name}/package.json`]: JSON.stringify({ name, exports: manifests[name] ?? "./dist/index.js" }),
        [`${name}/tsconfig.json`]: tsconfig(BUILD, { include: ["src"] }),
        [`${name}/src/index.ts`]: source,
        [`node_modules/${name}`]: { link: `../${name}` },
      })),
    );

  test("although it is merged, and that package could import it in turn", () =>
    expectRewrite(
      {
        ...workspace({ core: dies("void"), app: breaksOn("core"), tool: 'import "app";' }),
        "core/src/self.ts": 'import "core";',
      },
      { configs: ["core/tsconfig.json"], reasons: ["new-error"] },
    ));

  const SOURCE = 'export function f(m: Mode): void { switch (m) { case "a": } }';
  const MODES = { "core/src/mode.d.ts": 'type Mode = "a";', "app/src/mode.d.ts": 'type Mode = "a" | "b";' };
  test.each([
    [
      "an entry point",
      workspace({ core: SOURCE, app: 'import "core";' }, { core: { ".": "./src/index.ts", "./x": "./dist/index.js" } }),
    ],
    ["an alias", { "app/tsconfig.json": tsconfig({ paths: { core: ["../core/src/index.ts"] } }) }],
    ["its list of files", { "app/tsconfig.json": tsconfig({}, { include: ["src", "../core/src/index.ts"] }) }],
  ])("and those of the package that it takes in by %s", (_, files) =>
    expectRewrite(
      { ...workspace({ core: SOURCE, app: 'import "core";' }), ...MODES, ...files },
      { configs: ["core/tsconfig.json", "app/tsconfig.json"], reasons: ["new-error"] },
    ),
  );
});

test("projects that are too many to be open together are still asked about the files that they use", async () => {
  const unlike = Array.from({ length: 70 }, (_, index) => [
    [`p${index}/tsconfig.json`, tsconfig({ noLib: true, lib: undefined, maxNodeModuleJsDepth: index })],
    [`p${index}/a.ts`, index === 69 ? breaksOn("../p0/a") : index < 2 ? dies("void") : "export {};"],
  ]);
  const { findings } = await analyze({ cwd: new Project(Object.fromEntries(unlike.flat())).root });
  expect(findings.map(({ file, status }) => [file, status])).toEqual([
    ["p0/a.ts", "withheld"],
    ["p1/a.ts", "fix"],
  ]);
});
