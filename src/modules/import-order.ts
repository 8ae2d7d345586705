import { isBuiltin } from "node:module";

/** One of the imports at the top of a file. */
export interface ImportLine {
  specifier: string;
  /** Whether it names one of the package's own files by an alias. */
  isAlias: boolean;
  /** Whether a blank line stands before it. */
  opensBlock: boolean;
}

/** Node's modules, packages, aliases, and then relative paths, the farthest first. Sorters agree on this. */
function rankOf({ specifier, isAlias }: Omit<ImportLine, "opensBlock">): number {
  if (specifier.startsWith(".")) return 100 - specifier.split("../").length;
  if (isAlias || /^(?:[@~]\/|[#$~]|src\/)/.test(specifier)) return 2;
  return isBuiltin(specifier) ? 0 : 1;
}

/** Letter by letter, a capital before its small letter, as Biome sorts. */
function compareNames(one: string, other: string): number {
  const at = one.split("").findIndex((letter, index) => letter !== other[index]);
  return at < 0 ? -1 : one.charAt(at).localeCompare(other.charAt(at), "en", { caseFirst: "upper" });
}

/** Where a new import goes: among its own group, by rank and then by name, or last if the file keeps no order. */
export function placeAmong<Line extends ImportLine>(
  lines: readonly Line[],
  added: Omit<ImportLine, "opensBlock">,
): { neighbour: Line | undefined; side: "before" | "after"; standsApart: boolean } {
  const groupOf = (line: typeof added): number => Math.min(rankOf(line), 3);
  const precedes = (one: typeof added, other: typeof added): boolean =>
    (rankOf(one) - rankOf(other) || compareNames(one.specifier, other.specifier)) <= 0;
  const alike = lines.filter((line) => groupOf(line) === groupOf(added));
  const peers = alike.length > 0 ? alike : lines;
  const isSorted = alike.filter((line, index) => !precedes(alike[index - 1] ?? line, line)).length * 4 < alike.length;
  const previous = peers.findLast((line) => precedes(line, added) || (alike.length > 1 && !isSorted));
  // The first of its group gets a blank line if the other groups have one.
  const borders = lines.filter((line, index) => groupOf(line) !== groupOf(lines[index - 1] ?? line));
  const standsApart = alike.length === 0 && borders.length > 0 && borders.every(({ opensBlock }) => opensBlock);
  return { neighbour: previous ?? peers[0], side: previous ? "after" : "before", standsApart };
}
