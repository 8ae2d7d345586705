import { stringsIn, type JsonObject } from "../basics/json.ts";
import { isComponentPath, pathOnDisk } from "../files/components.ts";
import { isJavaScript } from "../files/paths.ts";
import { includeOf, inclusionTest } from "./patterns.ts";
import type { Tsconfig } from "./tsconfig.ts";

/** The stand-ins of the components that a config takes in, as `vue-tsc`, `svelte-check` and `astro check` read it. */
export function componentsOf(config: Tsconfig, standIns: readonly string[]): string[] {
  const { options } = config;
  if (standIns.length === 0) return [];
  const isIncluded = inclusionTest(config);
  const takesJavaScript = Boolean(options["allowJs"] ?? options["checkJs"]);
  return standIns.filter(
    (standIn) => (takesJavaScript || !isJavaScript(standIn)) && isIncluded(standIn, pathOnDisk(standIn)),
  );
}

/** What a config says that lists these stand-ins too. */
export function patternsWith(components: readonly string[], { patterns }: Tsconfig): JsonObject {
  if (components.length === 0) return {};
  const files = stringsIn(patterns["files"]).filter((file) => !isComponentPath(file));
  return { files: [...files, ...components], include: includeOf(patterns) };
}
