import path from "node:path";
import picomatch from "picomatch";
import { stringsIn, type JsonObject } from "../basics/json.ts";
import { relativePath, resolvePath } from "../files/paths.ts";
import type { Tsconfig } from "./tsconfig.ts";
/** A test of whether a config takes in a file under one of its names. For files that the compiler cannot find on the disk. */
export function inclusionTest({ file, patterns }: Tsconfig): (...names: string[]) => boolean {
  const directory = path.dirname(file);
  const matcherFor = (globs: readonly string[]): ((name: string) => boolean) => {
    const relative = globs.map(
      (glob) => relativePath(directory, resolvePath(directory, glob.replace("${configDir}", directory))) || "**",
    );
    // Only `*` and `?` are special in a tsconfig.
    const literal = relative.map((glob) => glob.replace(/[()[\]{}!+@]/g, "\\$&"));
    const matches = picomatch(literal.flatMap((glob) => [glob, `${glob}/**`]));
    return (name) => matches(relativePath(directory, name));
  };
  const isIncluded = matcherFor([...includeOf(patterns), ...stringsIn(patterns["files"])]);
  const isExcluded = matcherFor(stringsIn(patterns["exclude"]));
  return (...names) => names.some(isIncluded) && !names.some(isExcluded);
}

export function includeOf({ include, files }: JsonObject): string[] {
  return include === undefined && files === undefined ? ["**/*"] : stringsIn(include);
}
