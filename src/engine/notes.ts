import { isDeclarationPath, isJavaScript, isSourcePath, relativePath } from "../text/paths.ts";
import { listSome, plural } from "../text/words.ts";
import type { Finding } from "./result.ts";
import { UNRESOLVED } from "./transform.ts";

export function unresolvedNote(findings: readonly Finding[]): string[] {
  const count = findings.filter(({ reason }) => reason === UNRESOLVED.reason).length;
  if (count === 0) return [];
  return [`Types could not be resolved in ${plural(count, "place")}, so dependencies seem not to be installed.`];
}

export function refusedNote(file: string, refusal: string | undefined): string {
  return `${file} ${refusal}, so it counts as an empty module, and callers in it are not verified.`;
}

export function componentNote(files: readonly string[]): string[] {
  const kinds = Object.entries({ Vue: ".vue", Svelte: ".svelte", Astro: ".astro" })
    .filter(([, extension]) => files.some((file) => file.endsWith(extension)))
    .map(([kind]) => kind);
  if (kinds.length === 0) return [];
  return [
    `${kinds.join(" and ")} files are not analysed, so callers in them are not verified. Run your own type check.`,
  ];
}

/** Scripts and declarations outside every project are the rule, and not worth a word. */
export function strayNote(strays: readonly string[], root: string): string[] {
  const names = strays
    .filter((file) => isSourcePath(file) && !isJavaScript(file) && !isDeclarationPath(file))
    .map((file) => relativePath(root, file));
  if (names.length === 0) return [];
  return [`No tsconfig takes in ${listSome(names, 3)}, which ${names.length === 1 ? "was" : "were"} not examined.`];
}
