import type { Config, Finding } from "../index.ts";
import { plural } from "../text/words.ts";
import type { ReviewComment } from "./github.ts";
import { codeBlock, codeSpan, prose, within } from "./markdown.ts";
import type { Markers } from "./markers.ts";
import type { Places } from "./places.ts";
import type { Plan, Suggestion } from "./suggestions.ts";

/** Twice this, the marker and the command stay below GitHub's 65,536 characters. */
const LIST_LIMIT = 12_000;

export interface Review extends Plan {
  problems: Finding[];
}

export interface Voice {
  name: string;
  config: Config;
  places: Places;
  markers: Markers;
}

export function title(name: string): string {
  return name ? `never-codemod (${codeSpan(name)})` : "never-codemod";
}

export function bullet(finding: Finding, places: Places): string {
  return `- ${places.link(finding)}: ${prose(finding.message)}`;
}

export function commentFor({ file, first, last, lines, fixes }: Suggestion, { places, markers }: Voice): ReviewComment {
  const reasons = within(
    3000,
    [...new Set(fixes.map(({ message }) => prose(message)))],
    (count) => `And ${count} more of the kind.`,
  );
  return {
    path: places.inRepository(file),
    body: [...reasons, codeBlock(lines.join("\n"), "suggestion"), markers.write(fixes)].join("\n\n"),
    ...(first < last && { start_line: first, start_side: "RIGHT" }),
    line: last,
    side: "RIGHT",
  };
}

/** The body's marker names all that the review says, because a comment can be deleted and a review cannot. */
export function bodyFor(
  { suggestions, listed, waiting, problems }: Review,
  { name, config, places, markers }: Voice,
): string {
  const list = (findings: readonly Finding[]): string =>
    within(
      LIST_LIMIT,
      findings.map((finding) => bullet(finding, places)),
      (count) => `- ${count} more in the job summary`,
    ).join("\n");
  const sections: [shown: number, ...blocks: string[]][] = [
    [1, `### ${title(name)}`],
    [problems.length, "**Unhandled cases.** These compile, but a valid value reaches a throw:", list(problems)],
    [
      suggestions.length,
      `**${plural(suggestions.length, "suggestion")}.** Each compiles when accepted alone, and all compile together.`,
    ],
    [
      listed.length,
      `**${plural(listed.length, "fix", "fixes")}** could not be posted as ${listed.length === 1 ? "a suggestion" : "suggestions"}:`,
      list(listed),
      "To apply, with any other fixes in those files:",
      codeBlock(places.command(listed, config), "sh"),
    ],
    [
      waiting.length,
      `${plural(waiting.length, "more fix needs", "more fixes need")} one of these first, and will follow on the next push.`,
    ],
    [1, markers.write([...suggestions.flatMap(({ fixes }) => fixes), ...problems, ...listed])],
  ];
  return sections.flatMap(([shown, ...blocks]) => (shown > 0 ? blocks : [])).join("\n\n");
}
