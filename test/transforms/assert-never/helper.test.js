import ts from "typescript-5";
import { describe, expect, test } from "vitest";
import { analyze } from "../../../src/index.ts";
import { BASICS, HELPER, Project, tsconfig } from "../../support/project.js";
import { expectRewrite } from "../../support/rewrites.js";

const SELF_CONTAINED = "throw new Error(`Unexpected value: ${String(k satisfies never)}`)";
const size = (ending = "return assertNever(k)", head = "export ") =>
  `${head}function size(k: K): number {\n  switch (k) {\n    case "a": case "b": return 1;⟦→\n    default: ${ending};⟧\n  }\n}\n`;
const importing = (from, what = "{ assertNever }") => `⟦→import ${what} from "${from}";\n\n⟧`;
const NO_HELPER = { "src/assertNever.ts": undefined };
const unreachable = HELPER.replace("assertNever", "unreachable");

const EARLIER_HELPER = `/** The properties that tell objects apart. Errors show nothing else of one. */
const TAGS = ["kind", "type"];

/** Fails to compile until every case is handled, and throws if reached. */
export function assertNever(value: never, message?: string): never {
  throw new Error(message ?? \`Unexpected value: \${show(value)}\`);
}

function show(value: unknown): string {
  if (Object(value) !== value) return String(value);
  let text = "an object";
  TAGS.forEach((key: string) => {
    try {
      const tag = (value as Record<string, unknown>)[key];
      if (tag === undefined || Object(tag) === tag) return;
      text += \`, \${key}: \${String(tag)}\`;
    } catch {
      // A getter has thrown, which must not hide the real error.
    }
  });
  return text;
}
`;

describe("which helper", () => {
  test.each([
    ["a local function", unreachable.replace("export ", "") + size("return unreachable(k)")],
    ["an alias", `import { assertNever as no } from "./assertNever";\n${size("return no(k)")}`],
    ["a namespace", `import * as util from "./assertNever";\n${size("return util.assertNever(k)")}`],
    [
      "a static method",
      `class Debug { static stop(x: never): never { throw x; } }\nexport function use(k: K) { switch (k) { case "a": case "b": break; default: Debug.stop(k); } }\n${size("return Debug.stop(k)")}`,
    ],
    [
      "a constant that renames it",
      `import * as util from "./assertNever";\nconst no: typeof util.assertNever = util.assertNever;\n${size("return no(k)")}`,
    ],
  ])("in scope: %s", (_, code) => expectRewrite(code));

  test("the project's default export", () =>
    expectRewrite({
      ...NO_HELPER,
      "src/util.ts": unreachable.replace("export", "export default"),
      "src/a.ts": importing("./util", "unreachable") + size("return unreachable(k)"),
    }));

  test("one that the project imports from a dependency", () =>
    expectRewrite({
      ...NO_HELPER,
      "node_modules/absurd/index.d.ts": "export declare function absurd(x: never): never;",
      "src/b.ts": 'import { absurd } from "absurd";\nexport const use = absurd;',
      "src/a.ts": importing("absurd", "{ absurd }") + size("return absurd(k)"),
    }));

  test.each([
    ["returns", { "src/util.ts": "export const unreachable = (x: never): never => x;" }],
    ["belongs to a test", { "src/util.test.ts": unreachable }],
    ["would run a program", { "src/main.ts": `${unreachable}log("started");` }],
    [
      "would load a program",
      {
        "src/main.ts": "log(1); export const one = 1;",
        "src/util.ts": `import { one } from "./main";\nexport { one };\n${unreachable}`,
      },
    ],
  ])("not one that %s", (_, files) =>
    expectRewrite(
      { ...NO_HELPER, ...files, "src/a.ts": importing("./assertNever") + size() },
      { creates: ["src/assertNever.ts"] },
    ),
  );

  test("one that tells nothing does not replace a message", () =>
    expectRewrite({
      "src/assertNever.ts": "export function assertNever(_: never): never { throw new Error(); }",
      "src/a.ts":
        'export function f(k: K) { switch (k) { case "a": case "b": return; default: ⟦→k satisfies never; ⟧throw new Error(`Unknown ${k}`); } }',
    }));

  test("a constant whose call does not end control flow is returned, unless the function is void", () =>
    expectRewrite(
      {
        "src/assertNever.ts": "export const assertNever = (x: never): never => { throw x; };",
        "src/a.ts": `${importing("./assertNever")}export function f(k: K): number { let n: number; switch (k) { case "a": case "b": n = 1; break;⟦→ default: return assertNever(k);⟧ } return n; }
export function g(k: K): void { let n: number; switch (k) { case "a": case "b": n = 1; break;⟦→ default: ${SELF_CONTAINED};⟧ } log(n); }`,
      },
      { only: "assert-never" },
    ));

  test.each(["src/util.ts", "./src/util", "./src/util.js"])("--helper %s#unreachable", (module) =>
    expectRewrite(
      {
        "src/util.ts": unreachable,
        "src/a.ts": importing("./util", "{ unreachable }") + size("return unreachable(k)"),
      },
      { helper: `${module}#unreachable` },
    ),
  );

  test("--helper from a package", () =>
    expectRewrite(
      {
        "node_modules/absurd/index.d.ts": "export declare function absurd(x: never): never;",
        "src/a.ts": importing("absurd", "{ absurd }") + size("return absurd(k)"),
      },
      { helper: "absurd#absurd" },
    ));

  test.each([
    ["nowhere#x", "cannot be imported"],
    ["src/a.ts#size", "is not a function (value: never) => never"],
  ])("--helper %s is refused", async (helper, cause) => {
    const { root } = new Project({ ...BASICS, "src/a.ts": size().replace(/⟦[^⟧]*⟧/, "") });
    await expect(analyze({ cwd: root, helper })).rejects.toThrow(cause);
  });
});

describe("the fix is self-contained", () => {
  test("in a script", () => expectRewrite(size(SELF_CONTAINED, "")));

  test("where a directive makes worklets of all functions of a file", () =>
    expectRewrite(`"use strict";\n"worklet";\n${size(SELF_CONTAINED)}`));

  test.each([
    ["a renaming barrel", 'export { size as measure } from "./a";', 'import { measure } from "./b";'],
    ["a default export", 'import { size } from "./a";\nexport default size;', 'import measure from "./b";'],
  ])("where the function becomes text beyond %s", (_, barrel, taken) =>
    expectRewrite({
      "src/a.ts": size(SELF_CONTAINED),
      "src/b.ts": barrel,
      "src/c.ts": `${taken}\nexport const source = String(measure);`,
    }),
  );

  test("where a default export without a name becomes text", () =>
    expectRewrite({
      "src/a.ts": size(SELF_CONTAINED, "export default ").replace("function size", "function "),
      "src/b.ts": 'import measure from "./a";\nexport const source = String(measure);',
    }));

  test("but not where only another variable of its name does", () =>
    expectRewrite(`${importing("./assertNever")}${size()}export const show = (size: number) => String(size);`));

  test("where the import would close a cycle", () =>
    expectRewrite({
      "src/assertNever.ts": `import { size } from "./a";\nexport const twice = (k: K) => size(k) * 2;\n${HELPER}`,
      "src/a.ts": size(SELF_CONTAINED),
    }));

  test.each([
    ["in no project", { helper: "lib/util.ts#unreachable" }, {}, {}],
    ["outside rootDir", { helper: "lib/util.ts#unreachable" }, { rootDir: "src" }, {}],
    [
      "that only a like project imports",
      { helper: "lib/util.ts#unreachable" },
      { rootDir: "src" },
      {
        "web/tsconfig.json": tsconfig({ noEmit: false, outDir: "out", rootDir: ".." }),
        "web/main.ts": 'export { unreachable } from "../lib/util";',
      },
    ],
  ])("where a helper %s would move the output", (_, options, own, others) =>
    expectRewrite(
      {
        "tsconfig.json": tsconfig({ noEmit: false, outDir: "out", ...own }, { include: ["src"] }),
        "lib/util.ts": unreachable,
        "src/a.ts": size(SELF_CONTAINED),
        ...others,
      },
      options,
    ),
  );

  test("where the new file's name is taken", () =>
    expectRewrite({ "src/assertNever.ts": "export const other = 1;", "src/a.ts": size(SELF_CONTAINED) }));

  test("where a composite project would not list the new file", () =>
    expectRewrite({
      ...NO_HELPER,
      "tsconfig.json":
        '{ "compilerOptions": { "strict": true, "composite": true, "types": [], "lib": ["es2022"] }, "files": ["src/a.ts", "src/globals.d.ts"] }',
      "src/a.ts": size(SELF_CONTAINED),
    }));
});

describe("imports", () => {
  const others = { "src/a1.ts": "export const a = 1;", "src/z.ts": "export const z = 1;" };
  const NEW = 'import { assertNever } from "./assertNever";';
  test.each([
    `#!/usr/bin/env node\n/* Copyright someone. */\n"use strict";\n⟦→${NEW}\n\n⟧`,
    `/// <reference path="./globals.d.ts" />\n// @ts-check\n⟦→${NEW}\n\n⟧/** Documents size. */\n`,
    `// About this file.\n\n⟦→${NEW}\n\n⟧// About size.\n`,
    `/**\n * About this module.\n */\n⟦→${NEW}\n⟧import { z } from "./z";\n`,
    `import { a } from "./a1"; // first⟦→\n${NEW}⟧\nimport { z } from "./z";\n`,
    `import { z } from "./z";\nimport { a } from "./a1";⟦→\n${NEW}⟧\n`,
    `⟦→import {assertNever} from './assertNever.js';\n⟧import {z} from './z.js';\n`,
    `⟦→${NEW}\n⟧// eslint-disable-next-line license/header\n\nimport { z } from "./z";\n`,
    `import type { assertNever as Type } from "./assertNever";⟦→\n${NEW}⟧\n`,
  ])("%s", (head) => expectRewrite({ ...others, "src/a.ts": head + size() }));

  test.each([
    'import { a, ⟦→assertNever, ⟧z } from "./assertNever";\n',
    'import { z, a⟦→, assertNever⟧ } from "./assertNever";\n',
    'import {\n  ⟦→assertNever,\n  ⟧// eslint-disable-next-line camelcase\n  z,\n} from "./assertNever";\n',
    'import {\n  a, // one⟦→\n  assertNever,⟧\n} from "./assertNever";\n',
  ])("joins %s", (head) =>
    expectRewrite({ "src/assertNever.ts": `export const a = 1, z = 2;\n${HELPER}`, "src/a.ts": head + size() }),
  );

  test("follows the file's alias", () =>
    expectRewrite(
      {
        "src/lib/z.ts": "export const z = 1;",
        "src/deep/a.ts": `⟦→import { assertNever } from "@/assertNever";\n⟧import { z } from "@/lib/z";\n${size()}`,
      },
      { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    ));

  test("follows the project's extension where the file has no import", () =>
    expectRewrite(
      { ...others, "src/b.ts": 'export * from "./z.ts";', "src/a.ts": importing("./assertNever.ts") + size() },
      { compilerOptions: { allowImportingTsExtensions: true } },
    ));

  test("avoids a name that is taken", () =>
    expectRewrite(
      `${importing("./assertNever", "{ assertNever as assertUnreachable }")}export const assertNever = 1;\n${size("return assertUnreachable(k)")}`,
    ));
});

describe("a helper that the package takes through a barrel", () => {
  const user = (from) => `import { assertNever } from "${from}";\nexport const checks = [assertNever];\n`;
  const files = {
    ...NO_HELPER,
    "src/utils/assert.ts": HELPER,
    "src/utils/index.ts": 'export * from "./assert";\nexport const z = 1;\n',
    "src/b.ts": user("./utils"),
  };
  const withEffect = { ...files, "src/utils/index.ts": `${files["src/utils/index.ts"]}log("loaded");\n` };

  test("is not taken from behind the barrel, nor from a barrel that the file does not load", () =>
    expectRewrite({ ...files, "src/a.ts": size(SELF_CONTAINED) }));

  test("a barrel with an effect is used only where it is loaded already", () =>
    expectRewrite({
      ...withEffect,
      "src/a.ts": size(SELF_CONTAINED),
      "src/c.ts": `import { ⟦→assertNever, ⟧z } from "./utils";\nlog(z);\n${size()}`,
    }));

  test("is not called if a test mocks the module behind the barrel", () =>
    expectRewrite({
      ...files,
      "src/a.test.ts": 'declare const vi: { mock(name: string): void };\nvi.mock("./utils/assert");\nexport {};\n',
      "src/a.ts": `import { z } from "./utils";\nlog(z);\n${size(SELF_CONTAINED)}`,
    }));

  test("comes from its own module behind the barrel", () =>
    expectRewrite({ ...withEffect, "src/utils/a.ts": importing("./assert") + size() }));

  test("or where another file takes it from there", () =>
    expectRewrite({
      ...withEffect,
      "src/c.ts": user("./utils/assert"),
      "src/a.ts": importing("./utils/assert") + size(),
    }));
});

describe("a new helper", () => {
  test.each([
    ["mts", "./assertNever.mjs"],
    ["cts", "./assertNever.cjs"],
  ])("for a .%s file", (extension, specifier) =>
    expectRewrite(
      { ...NO_HELPER, [`src/a.${extension}`]: importing(specifier) + size() },
      { compilerOptions: { module: "nodenext" }, creates: [`src/assertNever.${extension}`] },
    ),
  );

  test.each([
    ["assert-never", ["sea-state", "wind-rose", "tideTable"]],
    ["assert_never", ["sea_state", "Harbour"]],
    ["assertNever", ["sea-state", "windRose", "tideTable"]],
  ])("is named %s beside %j", (name, neighbours) =>
    expectRewrite(
      {
        ...NO_HELPER,
        ...Object.fromEntries(neighbours.map((neighbour) => [`src/${neighbour}.ts`, "export const one = 1;"])),
        "src/a.ts": importing(`./${name}`) + size(),
      },
      { creates: [`src/${name}.ts`] },
    ),
  );

  const licence = (year) => `/**\n * @license\n * Copyright ${year} Acme\n */\n\n`;
  test.each([
    ["the licence of all its neighbours", licence(2025), `#!/usr/bin/env node\n${licence(2026)}`, licence(2026)],
    ["a licence in line comments", "// Acme\n// SPDX: MIT\n\n", "// Acme\n// SPDX: MIT\n", "// Acme\n// SPDX: MIT\n\n"],
    ["no header that describes its own file", "// a: MIT licence\n\n", "// b: MIT licence\n\n", ""],
    ["no licence that only some have", licence(2025), "", ""],
  ])("begins with %s", async (_, own, other, expected) => {
    const { project } = await expectRewrite(
      { ...NO_HELPER, "src/a.ts": own + importing("./assertNever") + size(), "src/b.ts": `${other}export {};` },
      { creates: ["src/assertNever.ts"] },
    );
    expect(project.read("src/assertNever.ts").split("// Fails")[0]).toBe(expected);
  });

  test("has a space before its parameters if its neighbours' functions do", async () => {
    const spaced = importing("./assertNever") + size().replace("size(", "size (");
    const { project } = await expectRewrite({ ...NO_HELPER, "src/a.ts": spaced }, { creates: ["src/assertNever.ts"] });
    expect(project.read("src/assertNever.ts")).toContain("function assertNever (value");
  });

  test.each([
    ["ts", "export function f(s: Shape): number", ""],
    ["js", "/** @param {Shape} s */\nexport function f(s)", ".js"],
  ])("in %s is short, and a later run trusts it with objects and messages", async (language, head, ending) => {
    const cases = `switch (s.kind) { case "circle": case "square": return 1;`;
    const options = { compilerOptions: { allowJs: true, checkJs: true } };
    const files = { ...NO_HELPER, "package.json": '{ "type": "module" }' };
    const imports = importing(`./assertNever${ending}`);
    const helper = `src/assertNever.${language}`;
    const { project } = await expectRewrite(
      { ...files, [`src/a.${language}`]: `${imports}${head} { ${cases}⟦→ default: return assertNever(s);⟧ } }` },
      { ...options, creates: [helper] },
    );
    expect(project.read(helper).split("export ")[1].trimEnd().split("\n")).toHaveLength(6);
    const later = `${imports}${head} { ${cases} default: ⟦throw new Error(→return assertNever(s, ⟧"Odd"); } }`;
    const { findings } = await expectRewrite(
      { ...files, [helper]: project.read(helper), [`src/a.${language}`]: later },
      options,
    );
    expect(findings).toMatchObject([{ reason: "throw-replaced", changesBehavior: false }]);
  });

  test("follows the licence of most neighbours, in its commonest form", async () => {
    const heads = [licence(2024), "// Copyright Other\n", ""];
    const neighbours = Object.fromEntries(heads.map((head, index) => [`src/${index}.ts`, `${head}export {};`]));
    const { project } = await expectRewrite(
      { ...NO_HELPER, ...neighbours, "src/a.ts": licence(2025) + importing("./assertNever") + size() },
      { creates: ["src/assertNever.ts"] },
    );
    expect(project.read("src/assertNever.ts").split("// Fails")[0]).toBe(licence(2025));
  });

  test("is named in the config of a composite project, unless that would not list it", async () => {
    const composite = (rest) => ({
      ...NO_HELPER,
      "tsconfig.json": tsconfig({ composite: true, noEmit: false, outDir: "out" }, rest),
    });
    await expectRewrite(
      { ...composite({ include: ["src"] }), "src/a.ts": importing("./assertNever") + size() },
      { creates: ["src/assertNever.ts"] },
    );
    const { root } = new Project({
      ...BASICS,
      ...composite({ files: ["src/a.ts", "src/globals.d.ts"] }),
      "src/a.ts": size().replace(/⟦→[^⟧]*⟧/g, ""),
    });
    expect((await analyze({ cwd: root })).changes.map(({ file }) => file)).toEqual(["src/a.ts"]);
  });

  const HELPER_WITH_TAGS = `export function assertNever(value: never, message?: string): never {
  const tags = ["kind", "method", "type"].map((key: string) => {
    const own = Object.getOwnPropertyDescriptor(Object(value), key);
    const tag: unknown = own?.value ?? {};
    return Object(tag) === tag ? "" : \`, \${key}: \${String(tag)}\`;
  });
  const text = Object(value) === value ? "an object" : String(value);
  throw new Error(message ?? \`Unexpected value: \${text}\${tags.join("")}\`);
}
`;

  test.each([EARLIER_HELPER, HELPER_WITH_TAGS])(
    "is not needed beside one that an earlier release created (%#)",
    (helper) =>
      expectRewrite({
        "src/assertNever.ts": helper,
        "src/a.ts": `${importing("./assertNever")}export function f(s: Shape): number { switch (s.kind) { case "circle": case "square": return 1; default: ⟦throw new Error(→return assertNever(s, ⟧"Odd"); } }`,
      }),
  );

  test("for JavaScript", () =>
    expectRewrite(
      {
        ...NO_HELPER,
        "package.json": '{ "type": "module" }',
        "src/a.js": `${importing("./assertNever.js")}/** @param {K} k */\n${size().replace("(k: K): number", "(k)")}`,
      },
      { compilerOptions: { allowJs: true, checkJs: true }, creates: ["src/assertNever.js"] },
    ));

  test("compiles with the ES5 library, and cannot fail in another way", async () => {
    const { project } = await expectRewrite(
      { ...NO_HELPER, "src/a.ts": importing("./assertNever") + size() },
      { compilerOptions: { lib: ["es5"] }, with7: true, creates: ["src/assertNever.ts"] },
    );
    const script = ts.transpile(project.read("src/assertNever.ts"), { module: "esnext", target: "es2022" });
    const { assertNever } = await import(`data:text/javascript;base64,${Buffer.from(script).toString("base64")}`);
    const cyclic = {};
    cyclic.self = cyclic;
    for (const value of [
      1n,
      Symbol("s"),
      cyclic,
      { big: 1n },
      Object.create(null),
      undefined,
      {
        get kind() {
          throw new Error("getter");
        },
      },
    ]) {
      expect(() => assertNever(value)).toThrow(/^Unexpected value: /);
    }
    expect(() => assertNever({ kind: "c", password: "secret" })).toThrow(/^Unexpected value: an object$/);
    expect(() => assertNever(() => "secret")).toThrow(/^Unexpected value: an object$/);
    expect(() => assertNever(1, "own")).toThrow(/^own$/);
  });
});

test.each([
  [
    "a comment before its parameter",
    "export function bottom(\n  // lint-disable (all)\n  x: never,\n): never { throw x; }",
  ],
  ["a comment after its parameter", "export function bottom(\n  x: never // The value.\n): never { throw x; }"],
  ["comments around its type", "export function bottom(x: /* no */ never /* value */): never { throw x; }"],
  ["a type parameter", "export function bottom<T extends never = never>(x: T): never { throw x; }"],
  ["a name of its own", "export const bottom = function named(x: never): never { throw x; };"],
  ["a renamed export", "function inner(x: never): never { throw x; }\nexport { inner as bottom };"],
  ["an alias for its type", "type Bottom = (x: never) => never;\nexport const bottom: Bottom = (x) => { throw x; };"],
])("a helper with %s is used, and no second one is created", (_, helper) =>
  expectRewrite({
    "src/assertNever.ts": undefined,
    "src/util.ts": helper,
    "src/a.ts": `
      ⟦→import { bottom } from "./util";

      ⟧export function size(k: K): number {
        switch (k) {
          case "a": return 1;
          case "b": return 2;⟦→
          default: return bottom(k);⟧
        }
      }
    `,
  }),
);
