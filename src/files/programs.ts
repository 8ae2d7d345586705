import fs from "node:fs";
import path from "node:path";
import { isFile, isWithin, realPathIfPossible, resolvePath } from "./paths.ts";

const EXTENSIONS = process.platform === "win32" ? [".exe", ".cmd"] : [""];

function isOutside(workspace: string, location: string): boolean {
  const names = [resolvePath(location), realPathIfPossible(location) ?? resolvePath(location)];
  return !names.some((name) => isWithin(workspace, name));
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return isFile(file);
  } catch {
    return false;
  }
}

/** The directories of PATH, less those that the workspace can fill. */
export function searchPathOutside(workspace: string): string[] {
  return (process.env["PATH"] ?? "")
    .split(path.delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, "$1"))
    .filter((entry) => path.isAbsolute(entry) && isOutside(workspace, entry));
}

/** The full path of a program. Given a bare name, Windows would look in the child's working directory first. */
export function findProgram(name: string, workspace: string): string | undefined {
  return searchPathOutside(workspace)
    .flatMap((directory) => EXTENSIONS.map((extension) => path.join(directory, name + extension)))
    .find((file) => isExecutable(file) && isOutside(workspace, file));
}
