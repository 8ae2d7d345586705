import path from "node:path";
import { resolvePath } from "../files/paths.ts";

/** `@scope/name/deep` belongs to `@scope/name`. */
export function packageNameOf(specifier: string): string {
  return specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
}

/** A quoted path that leads upward, as in `from "../core/index"`. */
const UPWARD_PATH = /["'](\.\.\/[^"'\n]*)["']/g;

/** Where a file that no compiler has opened may import from, by paths that leave its directory. */
export function relativeTargetsIn(file: string, text: string): string[] {
  return Array.from(text.matchAll(UPWARD_PATH), ([, target = ""]) => resolvePath(path.dirname(file), target));
}
