import { groupBy } from "../../basics/collections.ts";
import { codeBlock, codeSpan, within } from "../../report/markdown-text.ts";
import { plural, printable } from "../../text/words.ts";
import type { ReviewComment } from "../github/pull-request.ts";
import { LISTING_REASONS, suggestionBlock } from "./anchor.ts";
import { bullet, openLine } from "./checklist.ts";
import { commandFor } from "./command.ts";
import type { Markers } from "./markers.ts";
import { pathOfSuggestion, suggestedIn, type Remark, type Review } from "./review.ts";
import type { Suggestion } from "./suggestions.ts";

// Two lists, the ids and the command stay below GitHub's 65,536 characters. So do a comment's code, reasons and ids.
const LIST_LIMIT = 12_000;
const MOST_IDS_IN_BODY = 1000;
const REASONS_LIMIT = 3000;
const MOST_IDS_IN_COMMENT = 200;
/** The body lists every problem, and the suggestions need room too. */
const MOST_PROBLEM_COMMENTS = 10;

export function title(name: string): string {
  return name ? `never-codemod (${codeSpan(name)})` : "never-codemod";
}

/** Each file's from the bottom up, so that applying one shifts none of those that follow. */
export function suggestionComments({ suggestions }: Review, markers: Markers): ReviewComment[] {
  return [...groupBy(suggestions, pathOfSuggestion).values()]
    .flatMap((ofFile) => ofFile.toSorted((one, other) => other.first - one.first))
    .map((suggestion) => commentFor(suggestion, markers));
}

/** One comment on each line that has left something behind. */
export function problemComments(problems: readonly Remark[], markers: Markers): ReviewComment[] {
  const byLine = [...groupBy(problems, ({ anchor }) => JSON.stringify(anchor)).values()];
  const comments = byLine.flatMap((some): ReviewComment[] => {
    const anchor = some[0]?.anchor;
    return anchor
      ? [{ ...anchor, side: "RIGHT", body: problemComment(some, [], markers.write([], some, MOST_IDS_IN_COMMENT)) }]
      : [];
  });
  return comments.slice(0, MOST_PROBLEM_COMMENTS);
}

export function problemComment(entries: readonly Remark[], ticked: readonly string[], marker: string): string {
  const [problems, hints] = [entries.filter((entry) => !isHint(entry)), entries.filter(isHint)];
  return [
    ...(entries.length === 0 ? ["This has been fixed."] : []),
    ...(problems.length > 0 ? ["This change leaves something behind:", checklist(problems.map(fullLine))] : []),
    ...(hints.length > 0 ? [HINTS_LEAD, checklist(hints.map(fullLine))] : []),
    ...(ticked.length > 0 ? [checklist(ticked)] : []),
    marker,
  ].join("\n\n");
}

const HINTS_LEAD = "**Hints.** These places may lack a member on purpose, and fail nothing:";
const isHint = ({ severity }: Remark): boolean => severity === "hint";
const checklist = (lines: readonly string[]): string =>
  within(LIST_LIMIT / 2, lines, (count) => `- ${count} more in the job summary`).join("\n");

function fullLine(remark: Remark): string {
  const name =
    lacksName(remark) && !remark.markdown.includes(codeSpan(remark.label.split(".").at(-1) ?? ""))
      ? `In ${codeSpan(remark.label)}: `
      : "";
  return openLine(remark, name + remark.markdown);
}

/** The body only points to what a comment spells out. */
function problemSections(entries: readonly Remark[], { commented, ticked = [] }: BodyFacts): string[] {
  const problems = entries.filter((entry) => !isHint(entry));
  const pointer = (remark: Remark): string =>
    openLine(
      remark,
      `${[remark.label, ...remark.members.slice(0, 8)]
        .filter((name) => name.trim())
        .map(codeSpan)
        .join(", ")}. See the comment.`,
    );
  const lines = problems.map((problem) => (commented.includes(problem) ? pointer(problem) : fullLine(problem)));
  const lead = problems.some(({ severity }) => severity === "failure")
    ? "**Problems.** This is what fails the check:"
    : "**Problems.** These compile, but look like mistakes:";
  const hints = entries.filter((entry) => isHint(entry) && !commented.includes(entry));
  const inComments = entries.length - problems.length - hints.length;
  return [
    ...(lines.length > 0 ? [lead, checklist(lines)] : []),
    ...(hints.length > 0 ? [HINTS_LEAD, checklist(hints.map(fullLine))] : []),
    inComments > 0 ? `**${plural(inComments, "hint")}** beside the code that adds the member. Hints fail nothing.` : "",
    ...(ticked.length > 0 ? ["**Fixed since:**", checklist(ticked)] : []),
  ];
}

export interface BodyFacts {
  /** The problems and hints that have a comment. */
  commented: readonly Remark[];
  /** The lines of those that are gone. */
  ticked?: readonly string[];
  caveat?: string;
}

function commentFor(suggestion: Suggestion<Remark>, markers: Markers): ReviewComment {
  const { first, last, lines, fixes } = suggestion;
  return {
    path: pathOfSuggestion(suggestion),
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
    .map((fix) => `- Line ${fix.line}${lacksName(fix) ? `, ${codeSpan(fix.label)}` : ""}: ${fix.markdown}`);
  return within(REASONS_LIMIT, reasons, (count) => `- ${count} more in the job summary`).join("\n");
}

const lacksName = ({ label, markdown }: Remark): boolean =>
  label.trim() !== "" && !markdown.startsWith(codeSpan(label));

function listOf(remarks: readonly Remark[]): string {
  const entries = remarks.map((remark) => {
    const { label, markdown, diff = [], listedFor } = remark;
    const name = lacksName(remark) ? `In ${codeSpan(label)}: ` : "";
    const why = listedFor ? ` _${LISTING_REASONS[listedFor]}_` : "";
    const code = diff.length > 0 ? codeBlock(diff.map(printable).join("\n"), "diff").split("\n") : [];
    return [bullet(remark, name + markdown + why), ...code].join("\n  ");
  });
  return within(LIST_LIMIT, entries, (count) => `- ${count} more in the job summary`).join("\n");
}

/** The body's marker names all that the review says, because a comment can be deleted and a review cannot. */
export function bodyFor(review: Review, markers: Markers, facts: BodyFacts): string {
  const { suggestions, listed, waiting, problems } = review;
  const count =
    suggestions.length === 1
      ? "**1 suggestion.** It compiles when accepted."
      : `**${suggestions.length} suggestions.** Each compiles when accepted alone, and all compile together.`;
  const later = `${plural(waiting, "more fix needs", "more fixes need")} one of these first, and will follow on the next push.`;
  const marker = markers.write(suggestedIn(review), [...problems, ...listed], MOST_IDS_IN_BODY);
  return composeBody(review, facts, suggestions.length > 0 ? count : "", [waiting > 0 ? later : "", marker]);
}

/** An earlier body that lists just these. `gone` is how many of its entries no longer stand. */
export function revisedBody(earlier: string, standing: Review, gone: number, marker: string, facts: BodyFacts): string {
  const kept = (line: RegExp): string => line.exec(earlier)?.[0].trim() ?? "";
  const settled =
    gone > 0
      ? `${plural(gone, "finding that this review listed is", "findings that this review listed are")} settled.`
      : "";
  const ending = [kept(/^\d+ more fix(?: needs|es need) one of these.*$/m), settled, marker];
  return composeBody(standing, facts, kept(/^\*\*\d+ suggestions?\.\*\*.*$/m), ending);
}

function composeBody(
  { author, problems, listed }: Review,
  facts: BodyFacts,
  suggestions: string,
  ending: readonly string[],
): string {
  const ofFixes = [
    `**${plural(listed.length, "fix", "fixes")}** could not be posted as ${listed.length === 1 ? "a suggestion" : "suggestions"}:`,
    listOf(listed),
    "To apply, with any other fixes in those files:",
    codeBlock(
      commandFor(
        author,
        listed.map(({ path }) => path),
      ),
      "sh",
    ),
  ];
  return [
    `### ${title(author.name)}`,
    facts.caveat,
    ...problemSections(problems, facts),
    suggestions,
    ...(listed.length > 0 ? ofFixes : []),
    ...ending,
  ]
    .filter(Boolean)
    .join("\n\n");
}
