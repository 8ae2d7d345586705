import fs from "node:fs";
import path from "node:path";
import { memoize } from "../../basics/collections.ts";
import { describeError } from "../../basics/errors.ts";
import { downloadPackage, unpack } from "./npm.ts";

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
