import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { analyze, write } from "../../src/index.ts";
import { BASICS, CLI, dies, IS_POSIX, Project, tsconfig } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const source = (type, branch, head) =>
  `${head}// café\nexport function die(): ${type} {\n\tthrow new Error("déjà vu");\n}\nexport function size(k: K): number {\n\tswitch (k) {\n\t\tcase "a":\n\t\tcase "b":\n\t\t\treturn 1;${branch}\n\t}\n}\n`;
const BEFORE = source("void", "", "");
const AFTER = source(
  "never",
  "\n\t\tdefault:\n\t\t\treturn assertNever(k);",
  'import { assertNever } from "./assertNever";\n\n',
);
const NEEDS_HELPER = { ...BASICS, "src/assertNever.ts": undefined, "src/a.ts": BEFORE };

const FORMS = {
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("café", "café \x80\x85\x93"), "latin1"),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};

describe.each(Object.entries(FORMS))("files saved with %s", (_, save) => {
  const files = {
    ...BASICS,
    "tsconfig.json": save(`// café\n${tsconfig({}, { include: ["src"] })}\n`),
    "never-codemod.config.json": save('{\n  "exclude": ["b.ts", "café"]\n}\n'),
    "src/a.ts": save(BEFORE),
    "src/b.ts": dies("void"),
  };

  test("keep every other byte", () => {
    const project = new Project(files);
    expect(project.cli(["--write"]).status).toBe(0);
    expect(project.read("src/a.ts", "hex")).toBe(save(AFTER).toString("hex"));
    expect(project.read("src/b.ts")).toBe(dies("void"));
  });

  test("get a patch that git applies", () => {
    const project = new Project(files);
    project.commit();
    fs.writeFileSync(project.path("x.patch"), project.cli(["--format", "patch"], { encoding: "buffer" }).stdout);
    project.git("apply", "x.patch");
    expect(project.read("src/a.ts", "hex")).toBe(save(AFTER).toString("hex"));
  });
});

test("with mixed endings, a new line ends like its neighbour", () =>
  expectRewrite(
    'export function f(k: K) {\n  switch (k) {\r\n    case "a":\r\n    case "b":\r\n      break;⟦→\r\n    default:\r\n      k satisfies never;⟧\r\n  }\n}\n',
  ));

test("odd characters in paths", () => {
  const name = `src/ü 😀 [id] #%$'"&/a b.ts`;
  const project = new Project({
    ...NEEDS_HELPER,
    "src/a.ts": undefined,
    [name]: BEFORE,
    [name.replace("a b", "b")]: 'import "./a b";',
  });
  project.commit();
  fs.writeFileSync(project.path("x.patch"), project.cli(["--format", "patch", name]).stdout);
  project.git("apply", "x.patch");
  expect(project.read(name)).toBe(AFTER);
  expect(project.read(name.replace("a b", "assertNever"))).toContain("\tthrow new Error");
});

describe("writing", () => {
  test.runIf(IS_POSIX)("keeps the mode and links, and edits a file once under all its names", () => {
    const project = new Project({
      ...BASICS,
      "tsconfig.json": tsconfig({}, { include: ["src"] }),
      "real/a.ts": dies("void"),
      "src/a.ts": { link: "../real/a.ts" },
      "src/b.ts": dies("void"),
      "src/c.ts": { link: "b.ts" },
    });
    fs.chmodSync(project.path("real/a.ts"), 0o751);
    expect(project.cli(["--write"]).status).toBe(0);
    expect([project.read("real/a.ts"), project.read("src/b.ts")]).toEqual([dies("never"), dies("never")]);
    expect(fs.statSync(project.path("real/a.ts")).mode & 0o777).toBe(0o751);
    expect(["src/a.ts", "src/c.ts"].map((name) => fs.lstatSync(project.path(name)).isSymbolicLink())).toEqual([
      true,
      true,
    ]);
  });

  test("refuses a file that has changed since it was read", async () => {
    const project = new Project({ ...NEEDS_HELPER, "src/z.ts": dies("void") });
    const result = await analyze({ cwd: project.root });
    project.write({ "src/z.ts": `// newer\n${dies("void")}` });
    const before = project.contents();
    expect(await write(result)).toEqual({
      written: [],
      errors: [{ file: "src/z.ts", message: expect.stringContaining("has changed") }],
    });
    expect(project.contents()).toEqual(before);
  });

  test("names a read-only file, and writes only what compiles without it", () => {
    const wrapper = 'import { die } from "./a";\nexport function wrap(): void { die(); }\n';
    const project = new Project({ ...NEEDS_HELPER, "src/b.ts": wrapper, "src/c.ts": dies("void") });
    const before = project.contents();
    fs.chmodSync(project.path("src/a.ts"), 0o444);
    const { status, stdout, stderr } = project.cli(["--write"]);
    expect([status, stderr]).toEqual([2, "error: src/a.ts: cannot be written: it is read-only\n"]);
    expect(stdout).toContain("wrote src/c.ts");
    expect(project.contents()).toEqual({ ...before, "src/c.ts": dies("never") });
  });

  test.runIf(IS_POSIX)("leaves nothing behind when space runs out", () => {
    const project = new Project({ ...NEEDS_HELPER, "src/z.ts": dies("void") + "// padding\n".repeat(2000) });
    const before = project.contents();
    const script = `trap '' XFSZ; ulimit -f 8; exec "$0" "$1" --write`;
    const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI], {
      cwd: project.root,
      encoding: "utf8",
    });
    expect(status).toBe(2);
    expect(stderr).toMatch(/src\/z\.ts: cannot be written: .* No file was written/);
    expect(project.contents()).toEqual(before);
  });

  test.runIf(IS_POSIX)("finishes when it is interrupted", async () => {
    const many = Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`src/f${index}.ts`, BEFORE]));
    const project = new Project({ ...NEEDS_HELPER, ...many });
    const child = spawn(process.execPath, [CLI, "--write"], { cwd: project.root, stdio: "ignore" });
    const watcher = fs.watch(project.path("src"), () => {
      watcher.close();
      child.kill("SIGINT");
    });
    await once(child, "exit");
    const contents = project.contents();
    expect(Object.keys(contents).filter((name) => name.endsWith(".tmp"))).toEqual([]);
    expect(Object.keys(many).filter((name) => project.read(name) !== AFTER)).toEqual([]);
    expect(contents).toHaveProperty(["src/assertNever.ts"]);
  });
});

describe("limits", () => {
  test.each([
    ["larger than the limit of 16 MiB", `// ${"x".repeat(17 * 2 ** 20)}`],
    ["nested deeper than the limit of 500", `export const x = ${"[".repeat(50_000)}${"]".repeat(50_000)};`],
    ["odd number of bytes", Buffer.from([0xff, 0xfe, 0x61])],
  ])("a file is refused by name: %s", (cause, content) => {
    const project = new Project({ ...BASICS, "src/huge.ts": content, "src/a.ts": dies("void") });
    const { status, stderr } = project.cli(["--write"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`^error: src/huge.ts: .*${cause}`));
    expect(project.read("src/a.ts")).toBe(dies("never"));
  });

  test("a refused file that is not selected is still mentioned", async () => {
    const { root } = new Project({
      ...BASICS,
      "src/deep.ts": `${"(".repeat(600)}1${")".repeat(600)}`,
      "src/a.ts": dies("void"),
    });
    expect((await analyze({ cwd: root, paths: ["src/a.ts"], proof: "native" })).notes).toEqual([
      expect.stringMatching(/^src\/deep.ts is nested.*not verified/),
    ]);
  });

  test("brackets in strings are no nesting, and a long chain is none either", () => {
    const chain = Array.from({ length: 1500 }, (_, index) => `if (n === ${index}) throw 1;\nelse `).join("");
    const project = new Project({
      ...BASICS,
      "src/a.ts": `export const s = ["${"(".repeat(900)}", \`${"[".repeat(900)}\`, /${"\\{".repeat(900)}/];\nexport function f(n: number): void {\n${chain}throw 2;\n}\n`,
    });
    expect(project.cli(["--write"]).status).toBe(0);
    expect(project.read("src/a.ts")).toContain("f(n: number): never");
  });
});
