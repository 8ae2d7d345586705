import { describe, expect, test } from "vitest";
import { dies } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const STAYS = dies("void") + dies("⟦void→never⟧", "other");
const withheld = ({ findings }) => findings.filter(({ status }) => status === "withheld");

describe("a fix is withheld if it breaks code that it reaches", () => {
  const reassign = (value) => `export let handler = ${value};\nhandler = () => {};\n`;
  test.each([
    ["a named import", { "src/b.ts": `import { die as d } from "./a";\n${reassign("d")}` }],
    ["a namespace import", { "src/b.ts": `import * as a from "./a";\n${reassign("a.die")}` }],
    [
      "a destructured namespace",
      { "src/b.ts": `import * as a from "./a";\nconst { ["d" + "ie" as "die"]: d } = a;\n${reassign("d")}` },
    ],
    [
      "code after a template that opens a comment",
      { "src/b.ts": `export const head = \`\n/**\n\`;\nimport { die } from "./a";\n${reassign("die")}/* End. */` },
    ],
    ["an import after a stray quote", { "src/b.ts": `/* from " */ import { die } from "./a";\n${reassign("die")}` }],
    ["escapes", { "src/b.ts": `import { \\u0064ie as d } from "./\\x61";\n${reassign("d")}` }],
    [
      "export =",
      {
        "src/x.ts": 'import { die } from "./a";\nconst all = { die };\nexport = all;',
        "src/b.ts": `import all = require("./x");\n${reassign("all.die")}`,
      },
    ],
    ...[
      ["an assignment in a declaration", "const unused = (held = die);"],
      ["a function that is called on the spot", "const unused = ((): void => { held = die; })();"],
      ["a static block", "class Unused { static { held = die; } }"],
    ].map(([name, statement]) => [
      name,
      {
        "src/x.ts": `import { die } from "./a";\nlet held;\n${statement}\nexport const d = held;`,
        "src/b.ts": `import { d } from "./x";\n${reassign("d")}`,
      },
    ]),
    [
      "a UMD global",
      {
        "src/x.d.ts": 'export * from "./a";\nexport as namespace Library;',
        "src/b.ts": "const fake: typeof Library.die = () => {};",
      },
    ],
    [
      "a dependency that imports it by its path",
      {
        "node_modules/plugin/index.d.ts": 'export { die } from "../../src/a";',
        "src/b.ts": `import { die } from "plugin";\n${reassign("die")}`,
      },
    ],
    [
      "a dependency that imports its package",
      {
        "package.json": '{ "name": "app", "types": "src/a.ts" }',
        "node_modules/app": { link: ".." },
        "node_modules/plugin/index.d.ts": 'export { die } from "app";',
        "src/b.ts": `import { die } from "plugin";\n${reassign("die")}`,
      },
    ],
    ["an import type", { "src/b.ts": 'export const fake: Pick<typeof import("./a"), "die"> = { die() {} };' }],
    ["a dynamic import", { "src/b.ts": `const a = await import(/* lazy */ "./a");\n${reassign("a.die")}` }],
    [
      "a renamed re-export",
      {
        "src/x/index.ts": 'export { die as default } from "../a";',
        "src/b.ts": `import d from "./x";\n${reassign("d")}`,
      },
    ],
    [
      "a re-exported namespace",
      {
        "src/x.ts": 'export * as all from "./a";',
        "src/b.ts": `import { all } from "./x.js";\n${reassign("all.die")}`,
      },
    ],
    [
      "two stars",
      {
        "src/x.ts": 'export * from "./a";',
        "src/y.ts": 'export * from "./x";',
        "src/b.ts": `import { die } from "./y";\n${reassign("die")}`,
      },
    ],
    [
      "inferred types",
      {
        "src/x.ts":
          'import { die } from "./a";\nconst table = { die };\nfunction get() { return table; }\nexport { get };',
        "src/b.ts": `import { get } from "./x";\nconst [only] = Object.values(get());\n${reassign("only")}`,
      },
    ],
    [
      "a global",
      {
        "src/x.ts": 'import { die } from "./a";\ndeclare global { var quit: typeof die; }',
        "src/b.ts": reassign("quit"),
      },
    ],
    ["JSDoc", { "src/b.js": '/** @type {typeof import("./a").die} */\nexport const fake = () => {};' }],
    [
      "a JSDoc import",
      { "src/b.js": '/** @import { die } from "./a" */\n/** @type {typeof die} */\nexport const fake = () => {};' },
    ],
    [
      "a `var` in a block",
      {
        "src/x.ts": 'import { die } from "./a";\n{\n  var held = die;\n}\nexport { held };',
        "src/b.ts": `import { held } from "./x";\n${reassign("held")}`,
      },
    ],
    [
      "require",
      {
        "src/b.cjs":
          'const { die } = require("./a");\nlet handler = die;\nhandler = () => {};\nmodule.exports = handler;',
      },
    ],
  ])("through %s", async (_, files) => {
    const result = await expectRewrite(
      { "src/a.ts": STAYS, ...files },
      { compilerOptions: { allowJs: true, checkJs: true } },
    );
    expect(withheld(result)).toMatchObject([
      { label: "die", message: expect.stringMatching(/src\/b\.\w+:\d+: TS\d+/) },
    ]);
  });

  test("through a type that JSDoc declares", async () => {
    // Each route has a function to itself, which it calls NAME.
    const routes = [
      'import { NAME } from "./a";\n/** @typedef {typeof NAME} F */',
      'import * as a from "./a";\n/** @typedef {typeof a.NAME} F */',
      '/** @import { NAME } from "./a" */\n/** @typedef {typeof NAME} F */',
      '/** @import * as a from "./a" */\n/** @typedef {typeof a.NAME} F */',
      '/** @typedef {typeof import("./a").NAME} F */',
      'import { NAME } from "./a";\n/**\n * @callback F\n * @returns {ReturnType<typeof NAME>}\n */',
      'import { NAME } from "./a";\n/**\n * @typedef {object} O\n * @property {typeof NAME} f\n */\n/** @typedef {O["f"]} F */',
    ];
    const names = routes.map((_, index) => `die${index}`);
    const files = names.flatMap((name, index) => [
      [`src/${name}.js`, `${routes[index].replaceAll("NAME", name)}\nexport const unrelated = 1;\n`],
      index % 2 === 0
        ? [`src/use${index}.ts`, `import type { F } from "./${name}";\nexport const fake: F = () => {};`]
        : [`src/use${index}.js`, `/** @type {import("./${name}").F} */\nexport const fake = () => {};`],
    ]);
    const result = await expectRewrite(
      { "src/a.ts": names.map((name) => dies("void", name)).join(""), ...Object.fromEntries(files) },
      { compilerOptions: { allowJs: true, checkJs: true } },
    );
    expect(withheld(result).map(({ label }) => label)).toEqual(names);
  });

  test("in a script", () =>
    expectRewrite(
      { "src/a.ts": STAYS.replaceAll("export ", ""), "src/b.ts": reassign("die") },
      { reasons: ["new-error", "never-returns"] },
    ));

  test("by making an expected error go away", () =>
    expectRewrite({
      "src/a.ts": STAYS,
      "src/b.ts": 'import { die } from "./a";\n// @ts-expect-error\nexport const n: number = die();',
    }));
});

describe("a new default keeps the types that other files see", () => {
  const added = (statement) => `⟦→ default: ${statement};⟧`;
  const assigning = (target) =>
    `switch (k) { case "a": ${target} = "x"; break; case "b": ${target} = "y"; break;${added("assertNever(k)")} }`;
  const throwing = `switch (k) { case "a": throw 1; case "b": throw 2;${added("assertNever(k)")} }`;
  const start = "export function f(k: K) { let r: string | undefined;";
  test.each([
    ["an arrow function that is inferred as never", `export const f = (k: K)⟦→: never⟧ => { ${throwing} };`, 'f("a")'],
    ["such a method of an object", `export const f = { m(k: K) { ${throwing} } };`, 'f.m("a")'],
    ["a function that is called on the spot", `${start} (() => { ${assigning("r")} })(); return r; }`, 'f("a")'],
    [
      "one at the top level",
      `declare const k: K; let r: string | undefined; ((): void => { ${assigning("r")} })(); export const f = r;`,
      "f",
    ],
    ["a local class", `${start} ${assigning("r")} const z = r; class C { d = z } return new C(); }`, 'f("a").d'],
    [
      "a local type",
      `${start} ${assigning("r")} const d = r; type T = { d: typeof d }; const t: T = { d }; return t; }`,
      'f("a").d',
    ],
    ["a static block", `${start} class C { static d; static { ${assigning("this.d")} } } return C; }`, 'f("a").d'],
  ])("through %s", (_, code, value) =>
    expectRewrite({
      "src/a.ts": `import { assertNever } from "./assertNever";\n${code}\n`,
      "src/b.ts": `import { f } from "./a";\nexport const text: string = ${value};\n`,
    }),
  );

  test("through an inferred type predicate, which a second return would end", () =>
    expectRewrite(`
      export function isText(value: string | number, k: K) {
        switch (k) {
          case "a":
          case "b":
            return typeof value === "string";
          default:⟦→
            k satisfies never;⟧
            throw new Error("unknown");
        }
      }
    `));
});

test("a ruler of slashes does not stall the search for imports", () =>
  expectRewrite({
    "src/a.ts": dies("⟦void→never⟧"),
    "src/b.ts": `// About this module\n${"/".repeat(120)}\nexport {};`,
  }));

test("its wrappers are withheld with it", () =>
  expectRewrite(
    `${dies("void")}export function wrap(): void { die(); }\nexport let handler = die;\nhandler = () => {};`,
    { reasons: ["new-error", "needs-another-fix"] },
  ));

test("each of many guilty fixes is found, and no innocent one is blamed", async () => {
  const indices = Array.from({ length: 60 }, (_, index) => index);
  const isGuilty = (index) => index % 3 === 0 || index === 59;
  const result = await expectRewrite({
    "src/a.ts": indices.map((index) => dies(isGuilty(index) ? "void" : "⟦void→never⟧", `f${index}`)).join(""),
    "src/b.ts": `import * as a from "./a";\n${indices
      .filter(isGuilty)
      .map((index) => `let h${index} = a.f${index}; h${index} = () => {};`)
      .join("\n")}`,
  });
  expect(withheld(result)).toHaveLength(21);
});

test("of two fixes that break only together, one is kept", () =>
  expectRewrite(`${dies("⟦void→never⟧", "a")}${dies("void", "b")}export const all = [a, b];\nall.push(() => {});`));

test("two fixes that each cause the same error are both withheld", () =>
  expectRewrite(
    `${dies("void", "a")}${dies("void", "b")}${dies("⟦void→never⟧", "c")}export let both: typeof a & typeof b = () => {};`,
  ));

test("errors from before do not block, although edits move them", () =>
  expectRewrite(`export function a()⟦→: never⟧ { throw missing; }\nexport const wrong: number = "text";`));

test("in a check that is large enough for several cores, old and new errors are told apart in each part", async () => {
  const padding = `// ${"x".repeat(96)}\n`.repeat(2000);
  const user = (name) =>
    `import { ${name}, other } from "./a";\nexport let handler = ${name};\nhandler = () => {};\n${padding}export const wrong: string = [other].length;\n`;
  const result = await expectRewrite(
    {
      "src/a.ts": STAYS + dies("void", "quit"),
      "src/b.ts": user("die"),
      // Its error lies at the very end of the text.
      "src/c.ts": `${user("quit")}export function unclosed() {`,
    },
    { paths: ["src/a.ts"] },
  );
  expect(withheld(result)).toMatchObject([
    { label: "die", message: expect.stringContaining("src/b.ts:3") },
    { label: "quit", message: expect.stringContaining("src/c.ts:3") },
  ]);
});

test("an error from before does not hide a new one of its kind", () =>
  expectRewrite(`${dies("void")}export let handler = die;\nhandler = 1;\nhandler = () => {};`, {
    reasons: ["new-error"],
  }));

test("a fix that the other transform makes possible follows in the same run", () =>
  expectRewrite(`
    ⟦→import { assertNever } from "./assertNever";

    ⟧function die(): ⟦void→never⟧ { throw 1; }
    export function size(k: K | undefined) {
      if (!k) die();
      switch (k) {
        case "a": return 1;
        case "b": return 2;⟦→
        default: return assertNever(k);⟧
      }
    }
  `));

test("a fallback that is replaced in a later turn takes the fixes inside it along", () =>
  expectRewrite(
    `
    import { assertNever } from "./assertNever";
    export function f(k: K, s: Shape, other: K): void {
      switch (k) {
        case "a":
        case "b":
          switch (s.kind) { case "circle": case "square": return; default: ⟦log(0);→assertNever(s);⟧ }
        default:
          ⟦switch (other) { case "a": case "b": return; }→assertNever(k);⟧
      }
    }
  `,
    { defaults: "throw", reasons: ["fallback-replaced", "fallback-replaced"] },
  ));

test("a function whose last way out is closed gets never in the same run", () =>
  expectRewrite(`
    import { assertNever } from "./assertNever";
    export async function quit(k: K)⟦→: Promise<never>⟧ {
      switch (k) {
        case "a": return process.exit(1);
        case "b": throw 2;⟦→
        default: return assertNever(k);⟧
      }
    }
  `));

test("a guard does not hold up a fix that narrows the same function's type", () =>
  expectRewrite(
    `
    import { assertNever } from "./assertNever";
    export function f(k: K, other: K) {
      if (k === "a") {
        switch (true) {
          case other === "a": return "x";
          case other === "b": return "y";⟦→
          default: other satisfies never;⟧
        }
        return "z";
      } else if (k === "b") return "b";
      else ⟦return 0;→return assertNever(k);⟧
    }
  `,
    { defaults: "throw", compilerOptions: { allowUnreachableCode: false } },
  ));

test("a function that a new throw leaves without a way out gets never in the same run", () =>
  expectRewrite(
    `
    import { assertNever } from "./assertNever";
    export function fail(k: K): ⟦void→never⟧ {
      switch (k) {
        case "a": throw 1;
        case "b": throw 2;⟦→
        default: assertNever(k);⟧
      }
    }
  `,
    { defaults: "throw" },
  ));

describe("a use that an error from before would hide is unproved", () => {
  const OLD = { compilerOptions: { module: "commonjs", moduleResolution: "node", allowJs: true, checkJs: true } };
  const STORE = {
    "node_modules/store/index.d.ts":
      "declare function make<T>(first: T): { set(next: T): void };\ndeclare namespace make {}\nexport = make;",
  };
  test.each([
    [
      "an argument of a callee with an error",
      {
        ...STORE,
        "src/b.ts": 'import * as make from "store";\nimport { die } from "./a";\nmake({ die }).set({ die() {} });',
      },
      OLD,
    ],
    [
      "an argument of what such a call has made",
      { "src/b.ts": 'import { store } from "missing";\nimport { die } from "./a";\nconst { add } = store;\nadd(die);' },
      OLD,
    ],
    [
      "an object that holds the function, two modules on",
      {
        "src/b.ts": 'import * as a from "./a";\nexport const tools = { stop: a.die };',
        "src/c.ts": 'import { add } from "missing";\nimport { tools as all } from "./b";\nadd(all);',
      },
      OLD,
    ],
    [
      "an import that only classic resolution finds",
      { "src/deep/b.ts": 'import { die } from "a";\nexport let handler = die;\nhandler = () => {};' },
      { compilerOptions: { module: "es2015", moduleResolution: "classic" } },
    ],
  ])("%s", async (_, files, options) => {
    const result = await expectRewrite({ "src/a.ts": STAYS, ...files }, options);
    expect(withheld(result)).toMatchObject([{ label: "die", reason: "unproved-use" }]);
  });

  test("a module that is passed whole", async () => {
    const user = 'import { add } from "missing";\nimport * as a from "./a";\nadd(a);';
    const result = await expectRewrite({ "src/a.ts": dies("void"), "src/b.ts": user }, OLD);
    expect(withheld(result)).toMatchObject([{ label: "die", reason: "unproved-use" }]);
  });

  test("but not a plain call beside such an error", () =>
    expectRewrite(`import { x } from "missing";\n${dies("⟦void→never⟧")}export function f() { if (x) die(); }`));

  test("nor a caller of the function", () =>
    expectRewrite({
      "src/a.ts": `${dies("⟦void→never⟧")}export function half(n: number) { if (n < 0) die(); return n / 2; }`,
      "src/b.ts": 'import { add } from "missing";\nimport { half } from "./a";\nadd(half);',
    }));

  test("nor a function in a file that exports nothing", () =>
    expectRewrite({
      "package.json": '{ "name": "own" }',
      "src/a.ts": `import "./b";\n[1].forEach(() => { function die(): ⟦void→never⟧ { throw new Error(); } die(); });`,
      "src/b.ts": 'import { x } from "own/unbuilt";\nx();',
    }));
});

test("a changed name is followed through the default export of CommonJS", () =>
  expectRewrite(
    {
      "src/a.cts": dies("void"),
      "src/index.mts": 'export { default as lib } from "./a.cjs";',
      "src/b.mts": 'import { lib } from "./index.mjs";\nexport let handler = lib.die;\nhandler = () => {};',
    },
    { compilerOptions: { module: "nodenext" }, reasons: ["new-error"] },
  ));

test("a callback that passes the result on is a hidden use too", () =>
  expectRewrite(`import { make } from "missing";\n${dies("void")}make({ onError: () => die() });`, {
    reasons: ["unproved-use", "callback"],
  }));

test("a file is checked whole, so what only another function uses is not unused", () =>
  expectRewrite(
    `
    let count: number;
    function size(k: K): number { switch (k) { case "a": case "b": return count; default: ⟦→k satisfies never; ⟧return 0; } }
    export function load(k: K): number {
      count = 1;
      log("${"A long body, which no check may skip. ".repeat(8)}");
      return size(k);
    }
  `,
    { compilerOptions: { noUnusedLocals: true } },
  ));

test("a statement at the top level narrows what is exported after it", () =>
  expectRewrite(
    {
      "src/a.ts": dies("void"),
      "src/b.ts":
        'import { die } from "./a";\ndeclare const port: number | undefined;\nif (!port) die();\nexport let chosen = [port];',
      "src/c.ts": 'import { chosen } from "./b";\nchosen.push(undefined);',
    },
    { reasons: ["new-error"] },
  ));
