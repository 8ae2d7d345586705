import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, dies, HELPER, Project, tsconfig } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const DIES = dies("⟦void→never⟧");
const BARE = { "tsconfig.json": undefined, "src/assertNever.ts": undefined, "src/globals.d.ts": undefined };
const breaksOn = (from) => `import { die } from "${from}";\nexport let handler = die;\nhandler = () => {};\n`;
const HALF = dies("void") + dies("⟦void→never⟧", "other");
const raw = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const guarded = (from) =>
  `import { K } from "${from}";\nexport function f(k: K) { switch (k) { case "a": case "b": break;⟦→ default: k satisfies never;⟧ } }`;
const KINDS = 'export type K = "a" | "b";';

describe("older configs mean what they meant", () => {
  const OLD = { lib: ["es2022"], noEmit: true };
  test("an inherited baseUrl, with paths relative to it", () =>
    expectRewrite({
      ...BARE,
      "config/base.json": raw({ ...OLD, baseUrl: "../src", paths: { "~/*": ["lib/*"] }, moduleResolution: "node" }),
      "tsconfig.json": '{ "extends": "./config/base" }',
      "src/lib/kinds.ts": KINDS,
      "src/a.ts": guarded("lib/kinds"),
      "src/b.ts": guarded("~/kinds"),
    }));

  test.each([
    [{ moduleResolution: "node", module: "esnext" }],
    [{ module: "commonjs", target: "es2020" }],
    [{}],
    [{ target: "ES5", module: "umd", moduleResolution: "node", esModuleInterop: false, downlevelIteration: true }],
    [{ target: "es3", module: "none", moduleResolution: "node10", importsNotUsedAsValues: "remove", charset: "utf8" }],
  ])("a package's exports are not consulted under %j", (options) =>
    expectRewrite({
      ...BARE,
      "tsconfig.json": raw({ ...OLD, ...options }),
      "node_modules/kinds/package.json": '{ "name": "kinds", "exports": { ".": "./index.js" } }',
      "node_modules/kinds/deep.d.ts": KINDS,
      "src/a.ts": guarded("kinds/deep"),
    }),
  );

  test("a config that extends a project does not inherit our changes", () =>
    expectRewrite(
      {
        ...BARE,
        "tsconfig.json": raw(OLD, { include: ["src"] }),
        "test/tsconfig.json": raw(
          { module: "nodenext", strict: true },
          { extends: "../tsconfig.json", include: ["."] },
        ),
        "node_modules/kinds/package.json": '{ "name": "kinds", "exports": { "./k": "./deep.js" } }',
        "node_modules/kinds/deep.d.ts": KINDS,
        "src/a.ts": DIES,
        "test/a.ts": guarded("kinds/k"),
      },
      { configs: ["tsconfig.json", "test/tsconfig.json"] },
    ));

  test("the default library is that of ES5", () =>
    expectRewrite({
      ...BARE,
      "tsconfig.json": "{}",
      "src/a.ts": `declare const WeakRef: { fail(): never };\nfunction f()⟦→: never⟧ { WeakRef.fail(); }`,
    }));

  test("TypeScript 7 is strict by default", async () => {
    const code = 'export function f(k: "a"): number { switch (k) { case "a": return 1; } }';
    const reasonFor = async (typescript) => {
      const { root } = new Project({
        "package.json": JSON.stringify({ devDependencies: { typescript } }),
        "tsconfig.json": "{}",
        "a.ts": code,
      });
      return (await analyze({ cwd: root })).findings[0].reason;
    };
    expect([await reasonFor("^5.4.0"), await reasonFor("^6.0.0"), await reasonFor("7.1.2")]).toEqual([
      "guard-added",
      "throw-added",
      "throw-added",
    ]);
  });

  test("noCheck proves nothing, so it is turned off", () =>
    expectRewrite({ "src/a.ts": HALF, "src/b.ts": breaksOn("./a") }, { compilerOptions: { noCheck: true } }));

  test("older syntax is no syntax error", () =>
    expectRewrite({
      "src/x.json": "{}",
      "src/a.ts": `import x from "./x.json" assert { type: "json" };\nmodule Old { export const y = x; }\n${DIES}`,
    }));

  test("a meaning that cannot be kept is named, unless the option is off", async () => {
    const { notes } = await expectRewrite(DIES, {
      compilerOptions: { suppressImplicitAnyIndexErrors: true, suppressExcessPropertyErrors: false },
      proof: "native",
    });
    expect(notes).toEqual([expect.stringMatching(/tsconfig.json.* no "suppressImplicitAnyIndexErrors", so/)]);
  });
});

describe("discovery", () => {
  test("a Vite template, with JSX", () =>
    expectRewrite(
      {
        "tsconfig.json":
          '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.node.json" }] }',
        "tsconfig.app.json": tsconfig(
          { verbatimModuleSyntax: true, erasableSyntaxOnly: true, noUnusedLocals: true },
          { include: ["src"] },
        ),
        "tsconfig.node.json": tsconfig({}, { include: ["vite.config.ts"] }),
        "src/assertNever.ts": undefined,
        "src/jsx.d.ts":
          "declare namespace JSX { interface IntrinsicElements { p: object } interface Element { is: 1 } }",
        "src/App.tsx": `⟦→import { assertNever } from "./assertNever";\n\n⟧export const App = ({ k }: { k: K }) => {\n  switch (k) {\n    case "a": return <p>It's a</p>;\n    case "b": return <p>b</p>;⟦→\n    default: return assertNever(k);⟧\n  }\n};`,
        "vite.config.ts": `export function f(k: "a"): number { switch (k) { case "a": return 1;⟦→ default: throw new Error(\`Unexpected value: \${String(k satisfies never)}\`);⟧ } }`,
      },
      { configs: ["tsconfig.app.json", "tsconfig.node.json"], creates: ["src/assertNever.ts"], with7: true },
    ));

  test("a Next.js template, whose build output is ignored", () =>
    expectRewrite(
      {
        ...BARE,
        ".gitignore": "/.next/\n",
        "tsconfig.json": tsconfig(
          { allowJs: true, plugins: [{ name: "next" }], paths: { "@/*": ["./*"] } },
          { include: ["**/*.ts", "**/*.tsx", ".next/types/**/*.ts"] },
        ),
        ".next/types/page.ts": dies("void"),
        "lib/one.ts": "export const one = 1;",
        "app/page.tsx": `⟦→import { assertNever } from "@/lib/assertNever";\n⟧import { one } from "@/lib/one";\nexport function f(k: "a"): number { switch (k) { case "a": return one;⟦→ default: return assertNever(k);⟧ } }`,
      },
      { creates: ["lib/assertNever.ts"], with7: true },
    ));

  test("a config only for tests is verified, and one that is only a base is no project", () =>
    expectRewrite(
      {
        "tsconfig.base.json": tsconfig(),
        "tsconfig.json": '{ "extends": "./tsconfig.base.json", "include": ["src"] }',
        "tsconfig.test.json": '{ "extends": "./tsconfig.json", "include": ["src", "test"] }',
        "src/a.ts": HALF,
        "test/a.ts": breaksOn("../src/a"),
        "stray/b.ts": dies("void"),
      },
      { configs: ["tsconfig.json", "tsconfig.test.json"], with7: true, proof: "native" },
    ).then(({ notes }) => expect(notes).toEqual([expect.stringContaining("stray/b.ts")])));

  test("a file in two projects is edited once, and has to be valid in both", () =>
    expectRewrite(
      {
        ...BARE,
        "one/tsconfig.json": tsconfig({}, { include: [".", "../shared"] }),
        "two/tsconfig.json": tsconfig({}, { include: [".", "../shared"] }),
        "one/mode.d.ts": 'type Mode = "a";',
        "two/mode.d.ts": 'type Mode = "a" | "b";',
        "shared/a.ts": `${DIES}export function f(m: Mode): void { switch (m) { case "a": } }`,
      },
      { configs: ["one/tsconfig.json", "two/tsconfig.json"], with7: true },
    ));

  test("from a subdirectory, the nearest config above is used and only files below are edited", () =>
    expectRewrite(
      { "src/deep/a.ts": HALF, "src/b.ts": breaksOn("./deep/a") + dies("void", "own") },
      { cwd: "src/deep" },
    ));

  test("--project takes only those configs", () =>
    expectRewrite(
      {
        ...BARE,
        "one/tsconfig.json": tsconfig(),
        "two/tsconfig.json": tsconfig(),
        "one/a.ts": DIES,
        "two/a.ts": dies("void"),
      },
      { project: ["one"], configs: ["one/tsconfig.json"], with7: true },
    ));

  test("two projects in one directory do not both create the helper", async () => {
    const code = 'export function f(k: "a"): number { switch (k) { case "a": return 1; } }';
    const { root } = new Project({
      "tsconfig.a.json": tsconfig({}, { include: ["src/a.ts"] }),
      "tsconfig.b.json": tsconfig({}, { include: ["src/b.ts"] }),
      "src/a.ts": code,
      "src/b.ts": code,
    });
    expect((await analyze({ cwd: root })).changes.map(({ file }) => file)).toEqual([
      "src/a.ts",
      "src/assertNever.ts",
      "src/b.ts",
    ]);
  });

  test("ignored and generated files are read but not edited", () =>
    expectRewrite({
      ".gitignore": "*.made.ts\n",
      "src/.gitignore": "!kept.made.ts\nout/\n",
      "src/x.made.ts": breaksOn("./a") + dies("void", "own"),
      "src/kept.made.ts": DIES,
      "src/out/y.ts": dies("void"),
      "src/z.ts": `/**\n * @generated\n */\n${dies("void")}`,
      "src/w.ts": `// never-codemod-ignore-file\n${dies("void")}`,
      "src/a.ts": HALF,
    }));
});

describe("a fix is verified in the packages that use it", () => {
  const BUILD = { noEmit: false, declaration: true, outDir: "dist", rootDir: "src" };
  const STALE = {
    "packages/core/dist/index.d.ts": "export declare function die(): void;\nexport declare function other(): void;\n",
  };
  const workspace = (core, app, manifest = { types: "dist/index.d.ts" }) => ({
    ...BARE,
    ".gitignore": "dist\n",
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "packages/core/package.json": JSON.stringify({ name: "@acme/core", private: true, ...manifest }),
    "packages/core/tsconfig.json": tsconfig(core, { include: ["src"] }),
    "packages/core/src/index.ts": HALF,
    "packages/app/package.json": '{ "name": "app", "dependencies": { "@acme/core": "*" } }',
    "packages/app/tsconfig.json": tsconfig({}, app),
    "packages/app/main.ts": breaksOn("@acme/core"),
  });
  const NPM = { "node_modules/@acme/core": { link: "../../packages/core" } };
  const PNPM = {
    "package.json": "{}",
    "pnpm-workspace.yaml": "packages: [packages/*]",
    "packages/app/node_modules/@acme/core": { link: "../../../core" },
  };
  const REFERENCE = { references: [{ path: "../core" }] };
  const configs = ["packages/core/tsconfig.json", "packages/app/tsconfig.json"];

  test.each([
    ["references, not built", { ...workspace({ ...BUILD, composite: true }, REFERENCE), ...NPM }],
    ["references, built", { ...workspace({ ...BUILD, composite: true }, REFERENCE), ...NPM, ...STALE }],
    ["npm, built by tsc", { ...workspace(BUILD), ...NPM, ...STALE }],
    ["pnpm, not built", { ...workspace(BUILD), ...PNPM }],
    [
      "pnpm, built by a bundler",
      {
        ...workspace({}, {}, { exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } } }),
        ...PNPM,
        ...STALE,
      },
    ],
    [
      "a bundler that writes .d.mts",
      {
        ...workspace({}, {}, { exports: { types: "./dist/index.d.mts" } }),
        ...PNPM,
        "packages/core/dist/index.d.mts": STALE["packages/core/dist/index.d.ts"],
      },
    ],
    ["source as the entry point", { ...workspace({}, {}, { exports: "./src/index.ts" }), ...NPM }],
    ["not installed", workspace(BUILD)],
  ])("%s", (_, files) => expectRewrite(files, { configs, with7: true, reasons: ["new-error", "never-returns"] }));

  test.each([[{ cwd: "packages/core" }], [{ project: ["packages/core/tsconfig.json"] }]])(
    "even with %j, where they are not edited",
    (options) =>
      expectRewrite({ ...workspace(BUILD), ...PNPM, "packages/app/own.ts": dies("void") }, { configs, ...options }),
  );

  test("and no helper is imported across a package's boundary", () =>
    expectRewrite(
      {
        ...workspace({}, {}, { exports: "./src/index.ts" }),
        ...NPM,
        "packages/core/src/index.ts": `${HELPER}export const one = 1;`,
        "packages/app/main.ts": `import { one } from "@acme/core";⟦→\nimport { assertNever } from "./assertNever";⟧\nexport function f(k: "a"): number { switch (k) { case "a": return one;⟦→ default: return assertNever(k);⟧ } }`,
      },
      { configs, with7: true, creates: ["packages/app/assertNever.ts"] },
    ));
});

test("a broken config is named, and the other projects are still handled", async () => {
  const { root } = new Project({
    ...BASICS,
    "src/a.ts": dies("void"),
    "x/tsconfig.json": '{ "extends": "./gone.json" }',
    "y/tsconfig.json": "{ nonsense",
  });
  const { errors, summary } = await analyze({ cwd: root });
  expect(errors).toMatchObject([
    { file: "x/tsconfig.json", message: expect.stringContaining("gone.json") },
    { file: "y/tsconfig.json", message: expect.stringContaining("line 1") },
  ]);
  expect(summary.fixes).toBe(1);
  expect((await analyze({ cwd: root, exclude: ["x", "y"] })).errors).toEqual([]);
});

test("a file's own project decides how strict it is", () =>
  expectRewrite(
    {
      "tsconfig.json": tsconfig({}, { include: ["src"] }),
      "src/a.ts":
        '⟦→import { assertNever } from "./assertNever";\n\n⟧export function f(k: "a"): number { switch (k) { case "a": return 1;⟦→ default: return assertNever(k);⟧ } }',
      "examples/demo/tsconfig.json": tsconfig({ strict: false }),
      "examples/demo/main.ts": 'import { f } from "../../src/a";\nf("a");',
    },
    { configs: ["tsconfig.json", "examples/demo/tsconfig.json"] },
  ));

test("an entry point beside the sources does not hide them", () =>
  expectRewrite({
    "package.json": '{ "name": "app", "main": "index.js" }',
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "e2e/tsconfig.json": tsconfig(),
    "e2e/login.ts": "export {};",
    "src/index.ts": DIES,
  }));

describe("a fix is verified wherever the user's builds would see it", () => {
  test("through the output folder of a reference", () =>
    expectRewrite(
      {
        ...BARE,
        "core/tsconfig.json": tsconfig(
          { noEmit: false, composite: true, rootDir: "src", outDir: "build" },
          { include: ["src"] },
        ),
        "core/src/index.ts": HALF,
        "app/tsconfig.json": tsconfig({}, { references: [{ path: "../core" }] }),
        "app/main.ts": breaksOn("../core/build"),
      },
      { configs: ["core/tsconfig.json", "app/tsconfig.json"], reasons: ["new-error", "never-returns"] },
    ));

  test.each([
    [
      "extends the main one",
      {
        "tsconfig.build.json": '{ "extends": "./tsconfig.json", "compilerOptions": { "allowUnreachableCode": false } }',
      },
    ],
    [
      "is extended by the main one",
      {
        "tsconfig.build.json": tsconfig({ allowUnreachableCode: false }, { include: ["src"] }),
        "tsconfig.json": '{ "extends": "./tsconfig.build.json", "compilerOptions": { "allowUnreachableCode": true } }',
      },
    ],
  ])("under a stricter config that %s", (_, configs) =>
    expectRewrite(
      { ...configs, "src/a.ts": `${HALF}export function f(): number { die(); return 1; }` },
      { configs: ["tsconfig.json", "tsconfig.build.json"] },
    ),
  );

  test("in a package that compiles another's source under its own options", () =>
    expectRewrite(
      {
        ...BARE,
        "core/package.json": '{ "name": "core", "exports": "./index.ts" }',
        "core/tsconfig.json": tsconfig(),
        "core/index.ts": `${HALF}export function f(): number { die(); return 1; }`,
        "node_modules/core": { link: "../core" },
        "app/package.json": "{}",
        "app/tsconfig.json": tsconfig({ allowUnreachableCode: false }),
        "app/main.ts": 'import "core";',
      },
      { configs: ["core/tsconfig.json", "app/tsconfig.json"] },
    ));
});
