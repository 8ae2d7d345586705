import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, dies, Project, tsconfig } from "../support/project.js";

const DIES = dies("void");
const SIZE = 'export function size(k: "a" | "b"): number { switch (k) { case "a": return 1; case "b": return 2; } }\n';
const changedIn = async ({ root }, options) =>
  (await analyze({ cwd: root, ...options })).changes.map(({ file }) => file);

describe("another repository", () => {
  function hostWith(files) {
    const library = new Project({});
    library.commit(files);
    const host = new Project({});
    host.commit({ ...BASICS, "src/a.ts": DIES });
    host.git("-c", "protocol.file.allow=always", "submodule", "add", library.root, "src/lib");
    host.git("worktree", "add", "trees/topic");
    return host;
  }

  test("is edited only if the run starts in it or names it, and takes no helper from its host", async () => {
    const host = hostWith({ "size.ts": SIZE });
    const { changes, findings } = await analyze({ cwd: host.root });
    expect(changes.map(({ file }) => file)).toEqual(["src/a.ts"]);
    expect(findings).toContainEqual(expect.objectContaining({ file: "src/lib/size.ts", reason: "other-repository" }));
    expect(await changedIn({ root: host.path("trees/topic") })).toEqual(["src/a.ts"]);
    expect(await changedIn(host, { paths: ["trees/topic"] })).toEqual(["trees/topic/src/a.ts"]);
    expect((await analyze({ cwd: host.root, paths: ["src/lib"] })).changes).toMatchObject([
      { file: "src/lib/size.ts", after: expect.not.stringContaining("import") },
    ]);
  });

  test("still has a say in a fix that would break it", async () => {
    const user = 'import { die } from "../a";\nexport let handler = die;\nhandler = () => {};\n';
    const host = hostWith({ "tsconfig.json": tsconfig(), "user.ts": user });
    host.write({ "tsconfig.json": tsconfig({}, { files: ["src/a.ts"] }) });
    expect((await analyze({ cwd: host.root })).findings).toMatchObject([{ file: "src/a.ts", status: "withheld" }]);
  });

  test("is not what a fixture's empty .git makes of a folder", async () => {
    const project = new Project({ ...BASICS, "src/odd/.git/HEAD": "", "src/odd/a.ts": DIES });
    project.git("init");
    expect(await changedIn(project)).toEqual(["src/odd/a.ts"]);
  });
});

test.each([true, false])("generated and vendored files are not edited (in a repository: %s)", async (isRepository) => {
  const names = [
    "api/a",
    "api/kept",
    "third party/b",
    "sub/c",
    "__generated__/d",
    "e.gen",
    "f.generated",
    "own.gen",
    "general",
  ];
  const project = new Project({
    ...BASICS,
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, DIES])),
    ".gitattributes":
      '[attr]made linguist-generated\r\nsrc/api/** made\r\nkept.ts -linguist-generated\r\n"src/third party/*" linguist-vendored\r\nown.gen.ts linguist-generated=false\r\n',
    "src/sub/.gitattributes": "*.ts linguist-generated=true\n",
  });
  if (isRepository) project.git("init");
  expect(await changedIn(project)).toEqual(["src/api/kept.ts", "src/general.ts", "src/own.gen.ts"]);
  expect(project.cli([], { env: { PATH: "" } }).stdout).toContain(".gitattributes was not read");
});

test("a hook may hand over whatever is staged, and hears what was left", () => {
  const project = new Project({
    ...BASICS,
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "never-codemod.config.json": '{ "exclude": "old.ts" }',
    ...Object.fromEntries(["src/a.ts", "src/old.ts", "vite.config.ts"].map((name) => [name, DIES])),
    "README.md": "",
  });
  const passes = (note) => ({ status: 0, stdout: expect.stringContaining(note) });
  expect(project.cli(["--check", "src/old.ts"])).toMatchObject(passes("as excluded: src/old.ts"));
  expect(project.cli(["--check", "README.md"])).toMatchObject(passes("Nothing to change"));
  expect(project.cli(["--check", "vite.config.ts"])).toMatchObject(passes("any project: vite.config.ts"));
  expect(project.cli(["--write", "src/a.ts", "vite.config.ts"])).toMatchObject(passes("wrote src/a.ts"));
  expect(project.cli(["src/a.ts", "src/gone.ts"]).status).toBe(2);
});

describe("--helper in a sibling library", () => {
  const workspace = (total) =>
    new Project({
      "tsconfig.json": tsconfig({ paths: { "@shop/util": ["./util/index.ts"] } }),
      "util/package.json": "{}",
      "util/index.ts": 'export * from "./never";\nexport const round = Math.round;\n',
      "util/never.ts": "export function unreachable(value: never): never { throw new Error(String(value)); }\n",
      "cart/package.json": "{}",
      "cart/size.ts": SIZE,
      "cart/total.ts": total,
    }).root;
  const helper = "util/never.ts#unreachable";

  test.each(["@shop/util", "../util"])("is imported as the package imports that library: %s", async (specifier) => {
    const cwd = workspace(`import { round } from "${specifier}";\nexport const total = round(1);\n`);
    const { changes, notes } = await analyze({ cwd, helper, proof: "native" });
    expect([changes[0].after.split("\n")[0], notes]).toEqual([`import { unreachable } from "${specifier}";`, []]);
  });

  test("is passed over with a reason if the package does not", async () => {
    const { notes } = await analyze({ cwd: workspace("export {};\n"), helper, proof: "native" });
    expect(notes).toEqual([expect.stringMatching(/not used where the package does not import.*: cart\/size.ts:1/)]);
  });
});
