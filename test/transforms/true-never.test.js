import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, dies, Project } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const library = (code) => ({
  "node_modules/exhaust/index.d.ts": "export declare function exhaust(value: never, quietly?: boolean): never;",
  "node_modules/exhaust/index.js": code,
});
const QUIET = library("exports.exhaust = (value, quietly) => { if (quietly) return value; throw new Error(); };");
const IMPORT = 'import { exhaust } from "exhaust";\n';
const reasonsOf = async (files, options) =>
  (await analyze({ cwd: new Project({ ...BASICS, ...files }).root, ...options })).findings.map(({ reason }) => reason);

test.each([
  ["a library", IMPORT, "exhaust"],
  ["a wrapper of one", `${IMPORT}function stop(v: never, q: boolean): never { return exhaust(v, q); }`, "stop"],
  ["a function that gives its argument back", "function stop(v: never, _: boolean): never { return v; }", "stop"],
  ["a declaration", "declare const stop: (v: never, q: boolean) => never;", "stop"],
])("what follows the never of %s stays", async (_, head, callee) => {
  const code = `${head}\nexport function f(n: number, v: never): number {\n  if (n) return 1;\n  ${callee}(v, true);\n  return n;\n}\n`;
  expect(await reasonsOf({ ...QUIET, "src/a.ts": code }, { only: "prune" })).toEqual(["may-return"]);
});

describe("a helper is called only if it throws", () => {
  const SIZE = 'export function size(k: K): number { switch (k) { case "a": case "b": return 1; } }\n';
  const helperIn = async (head, files) => {
    const { root } = new Project({ ...BASICS, "src/assertNever.ts": undefined, ...files, "src/a.ts": head + SIZE });
    const { findings } = await analyze({ cwd: root, only: "assert-never" });
    return /return (\w+)\(k\)/.exec(findings[0].edits.map(({ text }) => text).join())[1];
  };
  const passingOn = (body) =>
    `const inner = (v: never): never => ${body};\nexport function outer(v: never): never { return inner(v); }\n`;

  test.each([
    ["assertNever", passingOn("v"), {}],
    ["inner", passingOn("{ throw new Error(v); }"), {}],
    ["inner", passingOn("process.exit(v)"), {}],
    ["assertNever", `${IMPORT}log(exhaust);\n`, library("exports.exhaust = (value) => value;")],
    [
      "assertNever",
      'import { stop } from "./stop";\nlog(stop);\n',
      {
        "src/stop.ts": "export function stop(v: never): never { throw v; }",
        "src/stop.web.js": "export const stop = (v) => v;",
      },
    ],
    ["exhaust", `${IMPORT}log(exhaust);\n`, QUIET],
  ])("%s, beside %s", async (name, head, files) => expect(await helperIn(head, files)).toBe(name));
});

describe("a function whose file a bundler may replace", () => {
  const OPENS = "export function die(): void {}\n";
  const manifest = (fields) => ({ "package.json": JSON.stringify({ private: true, ...fields }) });
  const CALLER = 'import { die } from "./camera";\nexport function f(): number {\n  die();\n  return 1;\n}\n';

  test.each([
    ["a suffix", { "src/camera.ios.tsx": OPENS }],
    ["a suffix, and a re-export", { "src/camera.native.js": 'export * from "./elsewhere";' }],
    ["the browser field", manifest({ browser: { "./dist/camera.js": "./dist/webcam.js" } })],
    ["an empty module", manifest({ browser: { "./src/camera.ts": false } })],
    ["a condition", manifest({ imports: { "#camera": { deno: "./src/other.ts", default: "./src/camera.ts" } } })],
    ["its barrel", { "src/index.ts": 'export * from "./camera";', "src/index.web.ts": OPENS }],
  ])("by %s gets no never, and is not trusted with one", async (_, files) => {
    const given = (type) => ({ ...files, "src/camera.ts": dies(type), "src/screen.ts": CALLER });
    expect(await reasonsOf(given("void"), { prune: true })).toEqual(["platform-file"]);
    expect(await reasonsOf(given("never"), { only: "prune" })).toEqual(["platform-file"]);
  });

  test("is not one with a test, a neighbour that uses it, or a second format", () =>
    expectRewrite({
      ...manifest({ exports: { import: "./dist/camera.mjs", require: "./dist/bundle.cjs" } }),
      "src/camera.ts": dies("⟦void→never⟧"),
      "src/camera.test.ts": "export const die = 1;",
      "src/camera.service.ts": 'import { die } from "./camera";\nlog(die);',
    }));
});

test.each([
  ["may-return", "function stop(): never { return null as never; }", {}],
  ["may-return", "const stop: () => never = () => null as never;", {}],
  ["may-return", "function fake(): never { return null as never; }\nfunction stop(): never { fake(); }", {}],
  [
    "platform-file",
    'import { stop } from "./stop";',
    { "src/stop.ts": dies("never", "stop"), "src/stop.web.ts": "export function stop(): void {}" },
  ],
])("a wrapper is only as true as what it calls: %s for %s", async (reason, head, files) => {
  const wrappers = "export function inner(): void { stop(); }\nexport function outer(): void { inner(); }\n";
  await expectRewrite({ ...files, "src/a.ts": `${head}\n${wrappers}` }, { reasons: [reason] });
});
