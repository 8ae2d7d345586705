import path from "node:path";
import { isAnalysedPath } from "../../files/components.ts";

/** The code before a change, as far as it differs. All paths are absolute. */
export interface Base {
  /** The earlier bytes of each compared file. Undefined for a file that the change adds. */
  contents: ReadonlyMap<string, Buffer | undefined>;
  /** The changed files whose earlier bytes cannot be had. */
  unreadable: readonly string[];
  /** The changed lockfiles and submodules. */
  dependencies: readonly string[];
  /** The source files that a sparse checkout leaves out. */
  hidden?: readonly string[];
}

/** What a run is to say of a change. Without `since` or `base` it is about all files, and both are undefined. */
export interface RunScope {
  /** Fixes are looked for in these files only. */
  changedFiles?: ReadonlySet<string>;
  base?: Base;
  /** In a merge, `base` is only the first parent. */
  otherParents?: readonly Base[];
  /** Where what is staged differs from the disk: the files with other bytes, and those that it lacks. */
  index?: { contents: ReadonlyMap<string, Buffer>; absent: ReadonlySet<string> };
  /** Why there is no base, although there is a change. */
  whyNoBase?: string;
}

const LOCKFILE = /^(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|(?:yarn|bun|deno)\.lock|bun\.lockb)$/;

/** A change to one of these may bring other versions of packages, whose earlier types cannot be known. */
export const isLockfile = (file: string): boolean => LOCKFILE.test(path.basename(file));

export const isSchemaPath = (file: string): boolean => /\.(?:prisma|graphqls?|gql|proto)$/.test(file);

/** Whether a change to a file can change a type: it is source code, a component, a schema, or JSON that may be imported. */
export const isComparedPath = (file: string): boolean =>
  isAnalysedPath(file) || isSchemaPath(file) || (file.endsWith(".json") && !isLockfile(file));
