import path from "node:path";
import { isAnalysedPath } from "../../files/components.ts";

const LOCKFILE = /^(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|(?:yarn|bun|deno)\.lock|bun\.lockb)$/;

/** A change to one of these may bring other versions of packages, whose earlier types cannot be known. */
export const isLockfile = (file: string): boolean => LOCKFILE.test(path.basename(file));

/** Whether a change to a file can change a type: it is source code, a component, or JSON that may be imported. */
export const isComparedPath = (file: string): boolean =>
  isAnalysedPath(file) || (file.endsWith(".json") && !isLockfile(file));
