import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, write } from "../src/index.ts";
import { applications } from "./support/applications.js";
import { GLOBALS, packages } from "./support/packages.js";
import { OFFLINE_ENV, Project, ROOT, tsconfig } from "./support/project.js";
import { TSC_7 } from "./support/referees.js";

// PACKAGES=20000 SEED=1 npx vitest run run-time
const COUNT = Number(process.env.PACKAGES ?? 150);
const SEED = Number(process.env.SEED ?? 2026);
const BATCH = COUNT > 1000 ? 100 : 25;
const MODES = ["auto", "throw", "preserve"];

const LOADER = path.join(ROOT, "test/support/load-packages.js");

const run = (cwd, program, ...args) =>
  promisify(execFile)(program, args, { cwd, env: OFFLINE_ENV, maxBuffer: Infinity });

/** Compiles, which fails on any type error, leaves out what does not ship, and has a fresh Node load every package. */
async function tracesOf(project, generated, outDir) {
  await run(project.root, TSC_7, "--skipDefaultLibCheck", "--outDir", outDir);
  generated.forEach(({ files, main, ships }, index) => {
    const output = new Project({}, project.path(`${outDir}/p${index}`));
    output.remove(Object.keys(output.contents()).filter((name) => !ships(name)));
    output.write({ "package.json": JSON.stringify({ ...JSON.parse(files["package.json"]), main }) });
  });
  return JSON.parse((await run(project.root, process.execPath, LOADER, project.path(outDir))).stdout);
}

const libraries = packages.map((files) => ({ files, main: "main.js", ships: () => true }));

const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, index) => [
  SEED + index,
  MODES[index % 3],
  index % 2 === 1,
]);

test.each(batches)(
  "results, errors and effects stay for seed %i, --defaults %s, --complete %s",
  async (seed, defaults, complete) => {
    const generated = fc.sample(fc.oneof({ arbitrary: libraries, weight: 3 }, applications), { seed, numRuns: BATCH });
    const project = new Project({
      "tsconfig.json": tsconfig({ module: "nodenext", noEmit: false, rootDir: "src" }, { include: ["src"] }),
      "src/globals.d.ts": GLOBALS,
      ...Object.fromEntries(
        generated.flatMap(({ files }, index) =>
          Object.entries(files).map(([name, text]) => [`src/p${index}/${name}`, text]),
        ),
      ),
    });
    const before = await tracesOf(project, generated, "before");
    const result = await analyze({ cwd: project.root, defaults, complete });
    await write(result);
    const after = await tracesOf(project, generated, "after");

    expect(result.summary.fixes).toBeGreaterThan(BATCH);
    expect(Object.values(before).filter((trace) => trace.some((step) => step.startsWith("gave")))).toHaveLength(BATCH);
    if (defaults !== "preserve") {
      const edits = result.findings.flatMap((finding) => (finding.status === "fix" ? finding.edits : []));
      expect(edits.map(({ adds }) => adds)).toContain("import");
    }
    for (const [name, trace] of Object.entries(before)) {
      const changed = result.changes.filter(({ file }) => file.startsWith(`src/${name}/`));
      expect(after[name], changed.map(({ file, after: text }) => `--- ${file}\n${text}`).join("")).toEqual(trace);
    }
  },
);
