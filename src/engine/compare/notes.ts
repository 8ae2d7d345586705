import { relativePath } from "../../files/paths.ts";
import { listSome } from "../../text/words.ts";
import type { RunScope } from "./base.ts";
import type { Comparison } from "./compare.ts";

/** What a comparison cannot know, or why none was made. */
export function comparisonNotes(
  { base, whyNoBase }: RunScope,
  comparison: Comparison | undefined,
  root: string,
): string[] {
  const dependencies = listSome(base?.dependencies.map((file) => relativePath(root, file)) ?? [], 2);
  const withoutPast = listSome([...new Set(comparison?.withoutPast)], 3);
  return [
    whyNoBase ?? "",
    dependencies &&
      `${dependencies} changed. Unions from packages were not compared, because their earlier types cannot be known. A switch that is closed with a check for never would catch them.`,
    withoutPast && `Some switches in ${withoutPast} were not compared, because their earlier types cannot be resolved.`,
  ].filter(Boolean);
}
