// npm run sweep -- [--flags= --flags="--complete --prune"]... [--build COMMAND] [--reports DIRECTORY] [--keep] CHECKOUT...
// Migrates each installed checkout as a new user would, once for each set of flags. The plain proof and the checkout's
// own tools judge the result. The files are put back, unless --keep leaves the fixes of the last set.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { nativeCompiler } from "../test/support/plain-proof/compilers.js";
import { check, PlainProof } from "../test/support/plain-proof/plain-proof.js";
import { CLI } from "./install.js";
import { printTable } from "./measure.js";
import { judgeBuild } from "./own-build.js";
import {
  COMPONENT_CHECKERS,
  configsIn,
  execute,
  LINTERS,
  newlyUnformatted,
  ownCompiler,
  OwnTools,
} from "./own-tools.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    flags: { type: "string", multiple: true, default: [""] },
    build: { type: "string" },
    reports: { type: "string" },
    keep: { type: "boolean" },
  },
});

function git(root, ...args) {
  const { status, stdout, stderr } = execute(root, "git", ["--literal-pathspecs", ...args]);
  if (status !== 0) throw new Error(`git ${args[0]} failed in ${root}:\n${stderr}`);
  return stdout.trim();
}

function run(root, ...args) {
  const start = performance.now();
  const { status, stdout, stderr } = execute(root, process.execPath, [CLI, "--format", "json", ...args]);
  if (!stdout) throw new Error(`The run in ${root} gave no report:\n${stderr}`);
  return { status, seconds: (performance.now() - start) / 1000, ...JSON.parse(stdout) };
}

/** Runs with `--write`, and then once more on the result. Gives the bytes that were written, and takes them back. */
function migrate(root, flags) {
  const report = run(root, "--write", ...flags);
  const { written } = report.summary;
  try {
    const files = written.map((name) => path.join(root, name));
    const bytes = new Map(files.map((file) => [file, fs.readFileSync(file)]));
    return { report, bytes, fixesLeft: written.length > 0 ? run(root, ...flags).summary.fixes : 0 };
  } finally {
    const tracked = git(root, "ls-files", "-z").split("\0");
    for (const name of written) {
      if (tracked.includes(name)) git(root, "checkout", "--", name);
      else fs.rmSync(path.join(root, name));
    }
  }
}

/** Version 7 ignores `baseUrl`, so it cannot judge a project whose `paths` rely on it. */
const needsBaseUrl = (config) =>
  check({ config, compiler: nativeCompiler }, () => []).errors.some(({ code }) => code === "TS5090");

/** They remember what they found without the fixes, so one set serves all flags. */
function judgesOf(root) {
  const projects = configsIn(root).flatMap((config) => {
    const own = ownCompiler(root, path.dirname(config));
    const compilers = !own ? [nativeCompiler] : needsBaseUrl(config) ? [own] : [nativeCompiler, own];
    return compilers.map((compiler) => ({ config, compiler }));
  });
  if (projects.every(({ compiler }) => compiler === nativeCompiler)) {
    throw new Error(`${root} has no TypeScript of its own. Install its dependencies first.`);
  }
  return {
    proof: new PlainProof(root, projects),
    componentCheckers: new OwnTools(root, COMPONENT_CHECKERS),
    linters: new OwnTools(root, LINTERS),
  };
}

/** Each kind of fault with a line for every case of it, or undefined where the checkout has no tool to judge it. */
function faultsOf(root, { proof, componentCheckers, linters }, { report, bytes }) {
  const edited = proof.fixedFiles(report.findings);
  const { added, unchecked, withoutCause } = proof.judge(report.findings);
  const nameOf = (file) => path.relative(root, file);
  const describe = (found) => {
    const judge = found.tool ?? `TypeScript ${found.version}, ${nameOf(found.config)}`;
    const line = edited.bytesOf(found.file)?.toString().split("\n")[found.line - 1].trim();
    return `${nameOf(found.file)}:${found.line}: ${found.code}: ${found.text} (${judge})${line ? `\n    ${line}` : ""}`;
  };
  const componentErrors = componentCheckers.newReports(edited);
  const isComponent = (file) => /\.(vue|svelte)$/.test(file);
  const isAsReported = (file) => bytes.has(file) && edited.bytesOf(file)?.equals(bytes.get(file));
  return {
    "not handled": report.summary.errors.map(({ file, message }) => `${file}: ${message}`),
    "written otherwise than reported": [...new Set([...bytes.keys(), ...edited.names])]
      .filter((file) => !isAsReported(file))
      .map(nameOf),
    "errors added": [...added, ...(componentErrors ?? [])].map(describe),
    "withheld without cause": withoutCause.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    "lint findings added": linters.newReports(edited)?.map(describe),
    "files unformatted": newlyUnformatted(root, edited)?.map(nameOf),
    "checked by no compiler": unchecked.filter((file) => !(componentErrors && isComponent(file))).map(nameOf),
  };
}

const share = (count, whole) => (whole > 0 ? `${Math.round((100 * count) / whole)}%` : "-");

/** Gives a row for each set of flags. */
function sweep(root) {
  if (git(root, "status", "--porcelain") !== "") throw new Error(`${root} has changes. Commit or stash them first.`);
  const name = path.basename(root);
  const judges = judgesOf(root);
  return values.flags.map((flagSet, index) => {
    const flags = flagSet.split(" ").filter(Boolean);
    const native = run(root, "--proof", "native", ...flags);
    const migration = migrate(root, flags);
    const { report, fixesLeft } = migration;
    if (values.reports) {
      fs.writeFileSync(path.join(values.reports, `${name}${flags.join("")}.json`), JSON.stringify(report));
    }

    const build =
      values.build && judgeBuild(root, values.build, judges.proof.fixedFiles(report.findings), report.findings);
    const faults = { ...faultsOf(root, judges, migration), "build broken": build?.faults };
    for (const [kind, lines = []] of Object.entries(faults)) {
      for (const line of lines) console.error(`${[name, ...flags].join(" ")}: ${kind}: ${line}`);
    }
    const count = (kind) => faults[kind]?.length ?? "-";
    const broken = ["written otherwise than reported", "errors added", "withheld without cause", "build broken"].some(
      (kind) => count(kind) > 0,
    );
    if (broken || report.status !== 0 || fixesLeft > 0) process.exitCode = 1;
    if (values.keep && index === values.flags.length - 1) judges.proof.fixedFiles(report.findings).write();

    const { fixes, withheld, problems, switches } = report.summary;
    const { finite, checkedBefore, checkedAfter } = switches;
    return {
      repository: name,
      commit: git(root, "rev-parse", "--short=9", "HEAD"),
      TypeScript: ownCompiler(root, root)?.version ?? "-",
      flags: flags.join(" ") || "none",
      exit: report.status,
      seconds: report.seconds.toFixed(1),
      "with `--proof native`": native.seconds.toFixed(1),
      fixes,
      withheld,
      problems,
      "switches checked": `${share(checkedBefore, finite)} → ${share(checkedAfter, finite)} of ${finite}`,
      "errors added": count("errors added"),
      "withheld without cause": count("withheld without cause"),
      "lint findings added": count("lint findings added"),
      "files unformatted": count("files unformatted"),
      "build broken": count("build broken"),
      "added imports in the output": build?.imports ?? "-",
      "second run": fixesLeft,
    };
  });
}

if (positionals.length === 0) throw new Error("Name at least one installed checkout.");
if (values.reports) fs.mkdirSync(values.reports, { recursive: true });
// One checkout that cannot be judged should not cost the results of the others.
const rows = positionals.flatMap((checkout) => {
  try {
    return sweep(fs.realpathSync(checkout));
  } catch (error) {
    console.error(`${checkout}:`, error);
    process.exitCode = 1;
    return [];
  }
});
if (rows.length > 0) printTable(Object.keys(rows[0]), rows.map(Object.values));
