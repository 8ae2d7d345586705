import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { parseTar } from "nanotar";
import { memoize } from "../../basics/collections.ts";
import { describeError, UsageError } from "../../basics/errors.ts";
import { isWithin, resolvePath } from "../../files/paths.ts";
import { findProgram } from "../../files/programs.ts";
import { info } from "../job/log.ts";

const PACK_FLAGS = ["--ignore-scripts", "--fetch-retries=1", "--fetch-retry-mintimeout=1000", "--loglevel=error"];
const SECONDS_BETWEEN_ATTEMPTS = [1, 4, 10];
const PASSING_CAUSE =
  /\bE(?:408|429|5\d\d|CONNRESET|(?:SOCKET|IDLE)?TIMED?OUT|AI_AGAIN|PIPE)\b|\b50[234]\b|socket hang up/;

/**
 * The archive of `NAME@VERSION`, from an npm that the workspace neither supplies nor configures.
 * `directory` is ours to fill. Windows passes `wanted` and `flags` through a shell, so they must be plain words.
 */
export function downloadPackage(
  wanted: string,
  workspace: string,
  directory: string,
  flags: readonly string[] = [],
): Buffer {
  const npm = findProgram("npm", workspace);
  if (npm === undefined) throw npmIsMissing(wanted, "PATH has none outside the workspace");
  const cwd = fs.mkdtempSync(path.join(directory, "download-"));
  // With a package.json here, npm reads no project settings from further up.
  fs.writeFileSync(path.join(cwd, "package.json"), "{}");
  const args = ["pack", wanted, ...PACK_FLAGS, ...flags];
  const options = { cwd, encoding: "utf8" } as const;
  const { error, status, stderr } = withPatience(wanted, () =>
    // Only a shell can start the npm.cmd of Windows.
    npm.endsWith(".cmd")
      ? spawnSync([`"${npm}"`, ...args].join(" "), { ...options, shell: true })
      : spawnSync(npm, args, options),
  );
  if (error) throw npmIsMissing(wanted, `could not be run (${describeError(error)})`);

  const name = fs.readdirSync(cwd).find((file) => file.endsWith(".tgz"));
  if (status !== 0 || name === undefined) {
    const cause = stderr.trim().split(/\r?\n/).slice(0, 4).join(" ");
    throw new UsageError(
      `npm could not get ${wanted} from its registry. Check the runner's network. For a mirror, set npm_config_registry on this step: the repository's .npmrc is not read. ${cause}`,
    );
  }
  return fs.readFileSync(path.join(cwd, name));
}

/** npm tries a request again by itself, but only once, and not if its answer breaks off. */
function withPatience(wanted: string, download: () => SpawnSyncReturns<string>): SpawnSyncReturns<string> {
  for (const seconds of SECONDS_BETWEEN_ATTEMPTS) {
    const outcome = download();
    const cause = outcome.status === 0 ? undefined : PASSING_CAUSE.exec(outcome.stderr ?? "")?.[0];
    if (cause === undefined) return outcome;
    info(`Waiting ${seconds} s to try again, because the download of ${wanted} failed with ${cause}.`);
    // The engine, which asks for the compilers, is synchronous.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);
  }
  return download();
}

function npmIsMissing(wanted: string, cause: string): UsageError {
  return new UsageError(
    `npm is needed to get ${wanted}, but ${cause}. Add actions/setup-node with a node-version before this step.`,
  );
}

/** Returns the directory of the package. */
export function unpack(archive: Buffer, directory: string): string {
  const home = resolvePath(directory, "package");
  for (const { name, data } of parseTar(gunzipSync(archive))) {
    const file = resolvePath(directory, name);
    if (!data || !isWithin(home, file)) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, data, { mode: 0o755 });
  }
  return home;
}

/** npm would take anything else for a tag, a range, a path or another package. */
const PLAIN_VERSION = /^[4-6]\.(?:0|[1-9]\d{0,3})\.(?:0|[1-9]\d{0,3})$/;

/**
 * A pull request can put any code into the workspace's `typescript`, so the registry's package of the same version is
 * loaded in its place. `directory` is ours to fill.
 */
export function typeScriptLocator(workspace: string, directory: string): (version: string) => string {
  // A run analyses several times, and a download that has failed is not worth waiting for again.
  const attempt = memoize((version: string): string | Error => {
    try {
      return provideTypeScript(version, workspace, directory);
    } catch (error) {
      return new Error(describeError(error));
    }
  });
  return (version) => {
    const outcome = attempt(version);
    if (outcome instanceof Error) throw outcome;
    return outcome;
  };
}

function provideTypeScript(version: string, workspace: string, directory: string): string {
  if (!PLAIN_VERSION.test(version)) {
    const shown = JSON.stringify(version.slice(0, 100));
    throw new Error(`The Action downloads only a plain version of TypeScript, such as 5.8.3, and not ${shown}.`);
  }
  const home = fs.mkdtempSync(path.join(directory, "typescript-"));
  // We have no hash by which to check a kept copy, so npm gets an empty cache that no earlier step or job has written.
  return unpack(downloadPackage(`typescript@${version}`, workspace, home, ["--cache=npm-cache"]), home);
}
