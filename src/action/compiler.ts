import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { getExecOutput } from "@actions/exec";
import { parseTar } from "nanotar";
import { describeError, UsageError } from "../basics/errors.ts";
import { COMPILER_PACKAGE, executableIn, installedCompiler } from "../compiler/process.ts";
import { isFile, isWithin, realPath } from "../files/paths.ts";
import { findProgram } from "../files/programs.ts";

interface Pin {
  version: string;
  integrity: string;
}

/** The build takes these from our lockfile. */
declare const PINNED_COMPILERS: Record<string, Pin>;

/** The pinned native compiler, from a place that the pull request cannot write. `directory` is ours to fill. */
export async function provideCompiler(workspace: string, directory: string): Promise<string> {
  const pin = PINNED_COMPILERS[COMPILER_PACKAGE];
  if (!pin) throw new UsageError(`TypeScript has no native compiler for ${process.platform} on ${process.arch}.`);
  const installed = installedCompiler();
  if (installed?.version === pin.version && !isWithin(workspace, realPath(installed.directory))) {
    return executableIn(installed.directory);
  }

  // The cache keeps the archive and not its contents, so that every run can check the hash.
  const toolCache = process.env["RUNNER_TOOL_CACHE"] || directory;
  const cached = path.join(toolCache, "never-codemod", pin.version, `${path.basename(COMPILER_PACKAGE)}.tgz`);
  const kept = isFile(cached) ? fs.readFileSync(cached) : undefined;
  const archive = kept && matches(kept, pin) ? kept : await download(pin, workspace, directory);
  if (archive !== kept) keep(archive, cached);

  for (const { name, data } of parseTar(gunzipSync(archive))) {
    if (!data) continue;
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), data, { mode: 0o755 });
  }
  return executableIn(path.join(directory, "package"));
}

function matches(archive: Buffer, { integrity }: Pin): boolean {
  return integrity === `sha512-${createHash("sha512").update(archive).digest("base64")}`;
}

async function download(pin: Pin, workspace: string, directory: string): Promise<Buffer> {
  const wanted = `${COMPILER_PACKAGE}@${pin.version}`;
  // With a package.json here, npm reads no project settings from further up.
  fs.writeFileSync(path.join(directory, "package.json"), "{}");
  const args = [
    "pack",
    wanted,
    "--ignore-scripts",
    "--fetch-retries=1",
    "--fetch-retry-mintimeout=1000",
    "--loglevel=error",
  ];
  const cannotRun = (cause: string): never => {
    throw new UsageError(`npm is needed to get ${wanted}, but ${cause}. Add actions/setup-node before this step.`);
  };
  const npm = findProgram("npm", workspace) ?? cannotRun("PATH has none outside the workspace");
  const { exitCode, stderr } = await getExecOutput(`"${npm}"`, args, {
    cwd: directory,
    silent: true,
    ignoreReturnCode: true,
  }).catch((error: unknown) => cannotRun(`could not be run (${describeError(error).split(". ")[0]})`));
  const name = fs.readdirSync(directory).find((file) => file.endsWith(".tgz"));
  if (exitCode !== 0 || name === undefined) {
    const cause = stderr.trim().split("\n").slice(0, 4).join(" ");
    throw new UsageError(
      `npm could not get ${wanted} from its registry. Check the runner's network. For a mirror, set npm_config_registry on this step: the repository's .npmrc is not read. ${cause}`,
    );
  }
  const archive = fs.readFileSync(path.join(directory, name));
  if (!matches(archive, pin)) {
    throw new UsageError(`The registry's ${wanted} does not match our integrity hash, so it was not used.`);
  }
  return archive;
}

function keep(archive: Buffer, file: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, archive);
  } catch {
    // A cache that cannot be written only costs the next run a download.
  }
}
