import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { CLI, HOME, install, realProject, ROOT } from "./install.js";
import { medians, printRatios } from "./measure.js";
import { oxlintJob, PEERS } from "./peers.js";

const NO_OUTPUT = ["--noEmit", "--incremental", "false", "--composite", "false", "--emitDeclarationOnly", "false"];
const ERRORS_OR_NOTHING = /^$|error TS\d+/;
const ours = (name, cli, args, check = /\d+ withheld/) => ({ name, command: [process.execPath, cli, ...args], check });

/** The command line as it was at one of our commits. */
function releaseAt(commit) {
  const directory = path.join(HOME, "releases", commit);
  fs.rmSync(directory, { recursive: true, force: true });
  fs.mkdirSync(directory, { recursive: true });
  const archive = execFileSync("git", ["archive", commit, "dist", "package.json"], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", directory], { input: archive });
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(directory, "node_modules"));
  return path.join(directory, "dist/cli.js");
}

/** Each checkout is `DIRECTORY`, or `DIRECTORY#FILE` to also run on that file alone. */
export async function measureRepositories(checkouts, against, rounds) {
  for (const [cwd, file] of checkouts.map((checkout) => checkout.split("#"))) {
    const jobsOf = (name, cli) => [
      ours(`${name}--proof native`, cli, ["--proof", "native"]),
      ours(`${name}no flags`, cli, []),
    ];
    const jobs = [
      { name: "oxlint", ...oxlintJob(".") },
      ...jobsOf("", CLI),
      ...(file ? [ours(file, CLI, [file])] : []),
      ...(against ? jobsOf(`${against}, `, releaseAt(against)) : []),
    ];
    printRatios(
      path.basename(cwd),
      await medians(
        jobs.map((job) => ({ ...job, cwd })),
        rounds,
      ),
    );
  }
}

/** The default proof of effect and of each directory, against the `tsc` of the TypeScript that is installed there. */
export async function measureFullProof(directories, rounds) {
  const effect = realProject("effect");
  fs.symlinkSync(path.join(install("peers", PEERS), "typescript"), path.join(effect, "node_modules/typescript"));
  for (const cwd of [effect, ...directories]) {
    const load = createRequire(path.join(path.resolve(cwd), "index.js"));
    const { version } = load("typescript/package.json");
    const tsc = [process.execPath, "--max-old-space-size=8192", load.resolve("typescript/lib/tsc.js"), ...NO_OUTPUT];
    const jobs = [
      { name: `tsc ${version}`, command: tsc, check: ERRORS_OR_NOTHING },
      ours("never-codemod", CLI, ["--format", "json"], new RegExp(`"provedBy": \\[[^\\]]*"${version}"`)),
      ours("--proof native", CLI, ["--proof", "native"]),
    ];
    printRatios(
      path.basename(cwd),
      await medians(
        jobs.map((job) => ({ ...job, cwd })),
        rounds,
      ),
    );
  }
}
