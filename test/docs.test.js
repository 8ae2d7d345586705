import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { CLI, ROOT, temporaryDirectory, withSlashes } from "./support/project.js";
import { expectRewrite } from "./support/rewrites.js";

const { validateAction, validateWorkflow } = createRequire(import.meta.url)("@action-validator/core");
const read = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");
const filesIn = (directory, extension) =>
  fs
    .readdirSync(path.join(ROOT, directory), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${directory}/${withSlashes(name)}`);
const PAGES = ["README.md", ...["docs", "src", "transforms"].flatMap((folder) => filesIn(folder, ".md"))];
const blocksOf = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}(?: --(\\w+))?\n([^]*?)^\`\`\``, "gm"))].map(
      ([, flag, block], index) => [page, index + 1, block, flag],
    ),
  );

test.each(blocksOf("diff"))("%s: example %i is what the product does", (_page, _index, block, flag) => {
  const marked = block.replace(
    /^([-+ ])(.*\n)/gm,
    (_, sign, line) => ({ "-": `⟦${line}→⟧`, "+": `⟦→${line}⟧`, " ": line })[sign],
  );
  return expectRewrite(marked, flag && { [flag]: true });
});

test("the README's first command shows fixes and a problem", () => {
  const { status, stdout } = spawnSync(process.execPath, [CLI, "examples/shop"], { cwd: ROOT, encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toContain("3 fixes in 3 files, not written. 0 withheld, 1 problem");
});

test("the picture of a run shows what that command prints today", () => {
  const picture = path.join(temporaryDirectory(), "terminal.svg");
  spawnSync(process.execPath, ["scripts/picture.js", picture], { cwd: ROOT });
  expect(fs.readFileSync(picture, "utf8")).toBe(read("docs/terminal.svg"));
});

test("every reason id is documented", () => {
  const source = [...filesIn("src", ".ts"), ...filesIn("transforms", ".ts")].map(read).join("\n");
  const ids = [
    ...source.matchAll(
      /(?:\b(?:skipped|withheld|same|changed)\(\s*|reason: |FALLBACK_KEPT = )"([\w-]+)"|const reason = (.*)/g,
    ),
  ].flatMap(([, id, choice]) => id ?? choice.match(/(?<=")[\w-]+(?=")/g));
  const manual = read("docs/reference.md");
  expect(ids.length).toBeGreaterThan(40);
  expect(ids.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    read(file)
      .match(/^#+ .*/gm)
      .map((heading) => heading.replace(/^#+ /, "").toLowerCase().replaceAll(" ", "-"));
  const isBroken = ([, file, anchor]) => {
    const target = path.join(path.dirname(page), file);
    return !fs.existsSync(path.join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect([...read(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)].filter(isBroken).map(([link]) => link)).toEqual(
    [],
  );
});

describe("the Action", () => {
  const action = parse(read("action.yml"));

  test("has a valid action.yml, and all of it is documented", () => {
    expect(action.runs).toEqual({ using: "node24", main: "dist/action/index.mjs" });
    // The validator's schema is older than node24.
    expect(validateAction(read("action.yml").replace("node24", "node20")).errors).toEqual([]);
    expect(
      Object.keys({ ...action.inputs, ...action.outputs }).filter(
        (name) => !read("docs/reference.md").includes(`\`${name}\``),
      ),
    ).toEqual([]);
  });

  test.each(blocksOf("yaml").filter(([, , block]) => !block.startsWith("# lefthook")))(
    "%s: workflow %i is valid, and asks for the least",
    (_page, _index, block) => {
      expect(validateWorkflow(block).errors).toEqual([]);
      expect(parse(block).permissions).toEqual({ contents: "read", "pull-requests": "write" });
    },
  );

  test("our own workflow is valid", () => {
    expect(validateWorkflow(read(".github/workflows/ci.yml")).errors).toEqual([]);
  });
});
