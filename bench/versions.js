// node bench/versions.js [VERSION]...
// Whether what version 7 alone has proved also compiles with older versions of TypeScript.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { analyze, write } from "../dist/index.js";
import { install, TSC, writeProject } from "./install.js";
import { printTable } from "./measure.js";
import { sampleFiles } from "./version-samples.js";

const VERSIONS = ["4.9.5", "5.0.4", "5.4.5", "5.5.4", "5.9.3", "6.0.3", "7.1.2"];
const OPTIONS = { strict: true, noEmit: true, target: "es2022", lib: ["es2022"], types: [] };

function commandFor(version) {
  if (version.startsWith("7.")) return [TSC];
  const modules = install(`typescript-${version}`, [`typescript@${version}`]);
  return [process.execPath, path.join(modules, "typescript/lib/tsc.js")];
}

/** By the description of each sample that does not compile, its first error. */
function errorsIn(cwd, [program, ...args]) {
  const { stdout } = spawnSync(program, [...args, "--pretty", "false"], { cwd, encoding: "utf8", maxBuffer: Infinity });
  const lines = new Map();
  const errors = [...stdout.matchAll(/^(.+?)\((\d+),\d+\): error (.*)/gm)].map(([, file, line, message]) => {
    if (!lines.has(file)) lines.set(file, fs.readFileSync(path.join(cwd, file), "utf8").split("\n"));
    const [, sample = `${file}:${line}`] = lines.get(file)[line - 1].split(" // ");
    return [sample, message];
  });
  return new Map(errors.toReversed());
}

async function judge(version) {
  const manifest = JSON.stringify({ private: true, devDependencies: { typescript: version } });
  const cwd = writeProject(`versions-${version}`, { ...sampleFiles(), "package.json": manifest }, OPTIONS);
  const command = commandFor(version);
  const before = errorsIn(cwd, command);
  const result = await analyze({ cwd, only: "assert-never", proof: "native", helper: "none", complete: true });
  if (result.errors.length > 0) throw new Error(JSON.stringify(result.errors));
  await write(result);
  // A sample that did not compile before is not code that a user of this version would have.
  const broken = [...errorsIn(cwd, command)].filter(([sample]) => !before.has(sample));
  return { version, result, broken };
}

const outcomes = [];
for (const version of process.argv.length > 2 ? process.argv.slice(2) : VERSIONS) outcomes.push(await judge(version));
printTable(
  ["TypeScript", "places", "fixed", "broken"],
  outcomes.map(({ version, result, broken }) => [version, result.findings.length, result.summary.fixes, broken.length]),
);
const faults = outcomes.flatMap(({ version, broken }) => broken.map((fault) => [version, ...fault]));
if (faults.length > 0) printTable(["TypeScript", "sample", "new error"], faults);
process.exitCode = faults.length > 0 ? 1 : 0;
