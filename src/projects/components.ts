import path from "node:path";
import picomatch from "picomatch";
import { type JsonObject, stringsIn } from "../basics/json.ts";
import { isComponentPath, pathOnDisk } from "../files/components.ts";
import { isJavaScript, relativePath, resolvePath } from "../files/paths.ts";
import type { Tsconfig } from "./tsconfig.ts";

/** The stand-ins of the components that a config takes in, as `vue-tsc`, `svelte-check` and `astro check` read it. */
export function componentsOf({ file, patterns, options }: Tsconfig, standIns: readonly string[]): string[] {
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
  if (standIns.length === 0) return [];
  const isIncluded = matcherFor([...includeOf(patterns), ...stringsIn(patterns["files"])]);
  const isExcluded = matcherFor(stringsIn(patterns["exclude"]));
  const takesJavaScript = Boolean(options["allowJs"] ?? options["checkJs"]);
  return standIns.filter((standIn) => {
    const names = [standIn, pathOnDisk(standIn)];
    return (takesJavaScript || !isJavaScript(standIn)) && names.some(isIncluded) && !names.some(isExcluded);
  });
}

/** What a config says that lists these stand-ins too. */
export function patternsWith(components: readonly string[], { patterns }: Tsconfig): JsonObject {
  if (components.length === 0) return {};
  const files = stringsIn(patterns["files"]).filter((file) => !isComponentPath(file));
  return { files: [...files, ...components], include: includeOf(patterns) };
}

function includeOf({ include, files }: JsonObject): string[] {
  return include === undefined && files === undefined ? ["**/*"] : stringsIn(include);
}
