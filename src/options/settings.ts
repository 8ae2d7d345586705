import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../basics/errors.ts";
import { isFile, realPath, relativePath, resolvePath } from "../files/paths.ts";
import { findConfigFile } from "./config-file.ts";
import type { Options } from "./options.ts";
import { readConfig, type Config, type DefaultsMode } from "./schema.ts";

/** The options with the config file laid under them, and every path absolute. */
export interface Settings extends Omit<Options, "exclude" | "contents" | "base"> {
  root: string;
  paths: readonly string[];
  /** Where a change is checked. The paths that a hook appends hide no switch, so for `staged` only the config file's count. */
  checkedPaths: readonly string[];
  project: readonly string[];
  exclude: readonly { directory: string; glob: string }[];
  defaults: DefaultsMode;
  /** What a relative `helper` is relative to. */
  helperDirectory: string;
  /** Whether problems come with edits that fix them, for an editor to offer. */
  wantsRemedies?: boolean;
  contents: ReadonlyMap<string, Buffer>;
  base: ReadonlyMap<string, Buffer | undefined> | undefined;
}

export function resolveSettings(options: Options): Settings {
  const cwd = resolvePath(options.cwd ?? ".");
  if (!fs.existsSync(cwd) || isFile(cwd)) throw new UsageError(`${options.cwd}: no such directory.`);
  const root = realPath(cwd);
  const given = readConfig(options, (name) => `The option "${name}"`);
  const stored = findConfigFile(root);
  const merged = { ...options, ...stored.config, ...given };
  const baseOf = (key: keyof Config): string => (given[key] === undefined ? stored.directory : root);
  const located = (names: readonly string[] = [], directory: string): string[] =>
    // A staged file may have gone from the disk.
    names
      .map((name) => resolvePath(directory, name))
      .map((file) => (options.staged && !fs.existsSync(file) ? file : existing(file, root)));
  const paths = located(merged.paths, baseOf("paths"));

  return {
    ...merged,
    root,
    paths,
    checkedPaths: options.staged ? located(stored.config.paths, stored.directory) : paths,
    project: (merged.project ?? []).map((name) => existing(resolvePath(baseOf("project"), name), root)),
    exclude: [
      ...(stored.config.exclude ?? []).map((glob) => ({ directory: stored.directory, glob })),
      ...(given.exclude ?? []).map((glob) => ({ directory: root, glob })),
    ],
    defaults: merged.defaults ?? "auto",
    prune: merged.prune === true || merged.only === "prune",
    complete: merged.complete === true && merged.fixes !== false,
    helperDirectory: baseOf("helper"),
    contents: new Map(
      [...(options.contents ?? [])].map(([name, bytes]) => [resolvePath(root, name), Buffer.from(bytes)]),
    ),
    base:
      options.base &&
      new Map([...options.base].map(([name, bytes]) => [resolvePath(root, name), bytes && Buffer.from(bytes)])),
  };
}

/** Links among the directories are resolved, as they are for the root. A linked file keeps its name. */
function existing(location: string, root: string): string {
  if (!fs.existsSync(location)) throw new UsageError(`${relativePath(root, location)}: no such file or directory.`);
  return isFile(location) ? resolvePath(realPath(path.dirname(location)), path.basename(location)) : realPath(location);
}

/** As a commit hook does, which hands over whatever is staged. */
export const namesOnlyFiles = ({ paths }: Settings): boolean => paths.length > 0 && paths.every(isFile);
