import { groupBy } from "../../basics/collections.ts";
import { codeBlock, codeSpan, link, within } from "../../report/markdown-text.ts";
import { plural } from "../../text/words.ts";
import type { Place } from "../change/places.ts";
import type { ReviewComment } from "../github/pull-request.ts";
import { urlOfLine } from "../github/repository.ts";
import { suggestionBlock } from "./anchor.ts";
import { commandFor } from "./command.ts";
import type { Markers } from "./markers.ts";
import { pathOf, type Remark, type Review, suggestedIn } from "./review.ts";
import type { Suggestion } from "./suggestions.ts";

// Two lists, the ids and the command stay below GitHub's 65,536 characters. So do a comment's code, reasons and ids.
const LIST_LIMIT = 12_000;
const MOST_IDS_IN_BODY = 1000;
const REASONS_LIMIT = 3000;
const MOST_IDS_IN_COMMENT = 200;

export function title(name: string): string {
  return name ? `never-codemod (${codeSpan(name)})` : "never-codemod";
}

export function bullet({ path, line, commit }: Place, markdown: string): string {
  return `- ${link(`${path}:${line}`, urlOfLine(commit, path, line))}: ${markdown}`;
}

/** Each file's from the bottom up, so that applying one shifts none of those that follow. */
export function commentsFor({ suggestions }: Review, markers: Markers): ReviewComment[] {
  return [...groupBy(suggestions, pathOf).values()]
    .flatMap((ofFile) => ofFile.toSorted((one, other) => other.first - one.first))
    .map((suggestion) => commentFor(suggestion, markers));
}

function commentFor(suggestion: Suggestion<Remark>, markers: Markers): ReviewComment {
  const { first, last, lines, fixes } = suggestion;
  return {
    path: pathOf(suggestion),
    body: [reasonsFor(fixes), suggestionBlock(lines), markers.write(fixes, [], MOST_IDS_IN_COMMENT)].join("\n\n"),
    ...(first < last && { start_line: first, start_side: "RIGHT" }),
    line: last,
    side: "RIGHT",
  };
}

/** Where fixes share a suggestion, each says which place it is about. */
function reasonsFor(fixes: readonly Remark[]): string {
  const [only, another] = fixes;
  if (only && !another) return within(REASONS_LIMIT, [only.markdown], () => "The job summary has the reason.").join("");
  // If not all fit, the warnings about behaviour are the last to go.
  const reasons = fixes
    .toSorted((one, other) => Number(other.changesBehavior) - Number(one.changesBehavior) || one.line - other.line)
    .map(({ line, label, markdown }) => {
      const isNamed = !label.trim() || markdown.startsWith(codeSpan(label));
      return `- Line ${line}${isNamed ? "" : `, ${codeSpan(label)}`}: ${markdown}`;
    });
  return within(REASONS_LIMIT, reasons, (count) => `- ${count} more in the job summary`).join("\n");
}

/** The body's marker names all that the review says, because a comment can be deleted and a review cannot. */
export function bodyFor(review: Review, markers: Markers, caveat = ""): string {
  const { author, suggestions, listed, waiting, problems } = review;
  const list = (remarks: readonly Remark[]): string =>
    within(
      LIST_LIMIT,
      remarks.map((remark) => bullet(remark, remark.markdown)),
      (count) => `- ${count} more in the job summary`,
    ).join("\n");
  const listedPaths = listed.map(({ path }) => path);
  const sections: [shown: number, ...blocks: string[]][] = [
    [1, `### ${title(author.name)}`],
    [caveat.length, caveat],
    [problems.length, "**Problems.** These compile, but look like mistakes:", list(problems)],
    [
      suggestions.length,
      suggestions.length === 1
        ? "**1 suggestion.** It compiles when accepted."
        : `**${suggestions.length} suggestions.** Each compiles when accepted alone, and all compile together.`,
    ],
    [
      listed.length,
      `**${plural(listed.length, "fix", "fixes")}** could not be posted as ${listed.length === 1 ? "a suggestion" : "suggestions"}:`,
      list(listed),
      "To apply, with any other fixes in those files:",
      codeBlock(commandFor(author, listedPaths), "sh"),
    ],
    [
      waiting,
      `${plural(waiting, "more fix needs", "more fixes need")} one of these first, and will follow on the next push.`,
    ],
    [1, markers.write(suggestedIn(review), [...problems, ...listed], MOST_IDS_IN_BODY)],
  ];
  return sections.flatMap(([shown, ...blocks]) => (shown > 0 ? blocks : [])).join("\n\n");
}
