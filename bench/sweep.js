// npm run sweep -- [--keep] [--flag=--complete]... CHECKOUT...
// Migrates each installed checkout as a new user would, lets its own tools judge the result, and puts the files back.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { CLI } from "./install.js";
import { printTable } from "./measure.js";
import { errorsOfComponents, errorsOfTypeScript, rejectedByFormatter, typeScriptIn } from "./own-tools.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: "boolean" }, flag: { type: "string", multiple: true, default: [] } },
});

function run(cwd, ...args) {
  const start = performance.now();
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity, stdio: ["ignore", "pipe", "inherit"] };
  const { status, stdout } = spawnSync(process.execPath, [CLI, "--format", "json", ...values.flag, ...args], options);
  if (!stdout) throw new Error(`The run in ${cwd} gave no report.`);
  return { status, seconds: (performance.now() - start) / 1000, ...JSON.parse(stdout) };
}

/** The errors that have become more. Lines move, so they are told apart by file and code. */
function added(before, after) {
  const known = [...before];
  return after.filter((error) => !known.includes(error) || !known.splice(known.indexOf(error), 1));
}

function sweep(root) {
  const preview = run(root);
  const files = [
    ...new Set(preview.findings.flatMap(({ edits = [] }) => edits.map(({ file }) => path.join(root, file)))),
  ];
  const originals = new Map(files.filter(fs.existsSync).map((file) => [file, fs.readFileSync(file)]));
  const rejectedBefore = rejectedByFormatter(root, [...originals.keys()]);
  const componentErrors = errorsOfComponents(root, files);
  try {
    const written = run(root, "--write");
    const errors = [
      ...errorsOfTypeScript(root, files, originals).flatMap(({ before, after }) => added(before, after)),
      ...added(componentErrors, errorsOfComponents(root, files)),
    ];
    const rejected = rejectedBefore && added(rejectedBefore, rejectedByFormatter(root, files));
    const again = run(root).summary.fixes;
    for (const line of [...errors, ...(rejected ?? [])]) console.error(`${path.basename(root)}: ${line}`);
    if (written.status + errors.length + again > 0) process.exitCode = 1;
    return [
      path.basename(root),
      spawnSync("git", ["rev-parse", "--short=9", "HEAD"], { cwd: root, encoding: "utf8" }).stdout.trim(),
      typeScriptIn(root)?.version ?? "none",
      written.status,
      Math.min(preview.seconds, written.seconds).toFixed(1),
      written.summary.fixes,
      written.summary.withheld,
      written.summary.problems,
      errors.length,
      rejected?.length ?? "no formatter",
      again,
    ];
  } finally {
    for (const file of values.keep ? [] : files) {
      if (originals.has(file)) fs.writeFileSync(file, originals.get(file));
      else fs.rmSync(file, { force: true });
    }
  }
}

if (positionals.length === 0) throw new Error("Name at least one installed checkout.");
printTable(
  [
    "repository",
    "commit",
    "TypeScript",
    "exit",
    "seconds",
    "fixes",
    "withheld",
    "problems",
    "errors added",
    "files unformatted",
    "second run",
  ],
  positionals.map((checkout) => sweep(fs.realpathSync(checkout))),
);
