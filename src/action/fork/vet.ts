import { memoize } from "../../basics/collections.ts";
import { isAnalysedPath } from "../../files/components.ts";
import { linesOf } from "../../text/line-map.ts";
import { Patch } from "../change/patch.ts";
import type { ListedFile, Repository } from "../github/repository.ts";
import { info } from "../job/log.ts";
import { canPost } from "../review/anchor.ts";
import { MOST_HINTS_IN_REVIEW } from "../review/remarks.ts";
import { pathOfSuggestion, suggestedIn, type FindingData } from "../review/review.ts";
import type { ReviewFile } from "./schema.ts";

const MOST_LOOKUPS = 20 + MOST_HINTS_IN_REVIEW;

const isPlainPath = (path: string): boolean => path.split("/").every((part) => !/^\.{0,2}$/.test(part));

/** Why a review file cannot be for this diff, if there is a reason. */
export function misfitOf(file: ReviewFile, changed: readonly ListedFile[]): string | undefined {
  const { author, suggestions, listed, problems } = file;
  const patches = new Map(
    changed.filter(({ status }) => status !== "removed").map(({ filename, patch = "" }) => [filename, patch]),
  );
  if (author.directory && !isPlainPath(author.directory)) return "names a directory outside the repository";
  const fixes = [...suggestedIn(file), ...listed];
  const odd = [...fixes, ...problems].find(({ path }) => !isPlainPath(path) || !isAnalysedPath(path));
  if (odd) return `names ${JSON.stringify(odd.path)}, which is no source file of the repository`;
  const stray = fixes.find(({ path }) => !patches.has(path));
  if (stray) return `names ${JSON.stringify(stray.path)}, which the pull request does not change`;

  const patchOf = memoize((path: string) => new Patch(patches.get(path) ?? ""));
  for (const [index, suggestion] of suggestions.entries()) {
    const [path, { first, last }] = [pathOfSuggestion(suggestion), suggestion];
    const which = `has a suggestion for lines ${first} to ${last} of ${JSON.stringify(path)}`;
    if (suggestion.fixes.some((fix) => fix.path !== path)) return `${which}, with a fix from another file`;
    if (!canPost(suggestion, patchOf(path))) return `${which}, which is outside the diff or too long`;
    const others = suggestions.slice(0, index).filter((other) => pathOfSuggestion(other) === path);
    if (others.some((other) => other.first <= last && first <= other.last)) return `${which}, which overlaps another`;
  }
  return undefined;
}

/** Leaves out the lines of the body that the head does not have. A problem outside the diff has to be confirmed. */
export async function withRealLines(
  file: ReviewFile,
  changed: readonly ListedFile[],
  repository: Repository,
): Promise<ReviewFile> {
  const lengths = new Map(changed.map(({ filename, status }) => [filename, status === "removed" ? 0 : Infinity]));
  const entries = [...file.problems, ...file.listed];
  for (const path of [...new Set(entries.map((entry) => entry.path))].slice(0, MOST_LOOKUPS)) {
    const bytes = await repository.fileAt(file.head, path).catch(() => undefined);
    if (bytes) lengths.set(path, linesOf(bytes).length);
  }
  const isReal = ({ path, line }: FindingData): boolean => line <= (lengths.get(path) ?? 0);
  if (!entries.every(isReal)) info("Findings whose lines could not be found at the head are left out.");
  const isInDiff = ({ path, line }: { path: string; line: number }): boolean =>
    new Patch(changed.find(({ filename }) => filename === path)?.patch ?? "").canHold({ first: line, last: line });
  const problems = file.problems.filter(isReal).map((problem) => ({
    ...problem,
    anchor: problem.anchor && isInDiff(problem.anchor) ? problem.anchor : undefined,
  }));
  return { ...file, problems, listed: file.listed.filter(isReal), isWhole: file.isWhole && entries.every(isReal) };
}
