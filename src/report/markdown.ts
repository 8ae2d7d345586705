import { groupBy } from "../basics/collections.ts";
import type { Finding, Result } from "../engine/result/result.ts";
import { relativePath, repositoryRoot, resolvePath } from "../files/paths.ts";
import { plural } from "../text/words.ts";
import { claimOfProof, describeCoverage, pinsForgottenCase } from "./coverage.ts";
import { codeSpan, prose, within } from "./markdown-text.ts";

/** A body holds 65,536 characters. The rest is left for the headings, and for text that a workflow adds. */
const LISTS_LIMIT = 60_000;
/** What each list may take, however long those before it are. */
const RESERVED = 2000;

interface Section {
  heading: string;
  count: number;
  lead?: string;
  entries: string[];
}

/** The body of a pull request that applies the fixes. What a reviewer has to think about comes first. */
export function formatMarkdown(result: Result, withSkipped: boolean): string {
  const { fixes, filesChanged, filesExamined, problems } = result.summary;
  const headline =
    fixes === 0
      ? `never-codemod found ${result.problemsOnly ? plural(problems, "problem") : `nothing to change in ${plural(filesExamined, "file")}`}.`
      : `**${plural(fixes, "fix", "fixes")} in ${plural(filesChanged, "file")}**, by never-codemod. ${claimOfProof(result.summary)}. Line numbers are from before the change.`;
  const sections = sectionsOf(result, withSkipped).filter(({ count }) => count > 0);

  let left = LISTS_LIMIT;
  const blocks = sections.flatMap(({ heading, count, lead, entries }, index) => {
    const share = left - RESERVED * (sections.length - index - 1);
    // The first two lists both matter most, so the first may not crowd out the second.
    const limit = index === 0 && sections.length > 1 ? share - Math.min(share / 2, sizeOf(sections[1])) : share;
    const list = within(limit, entries, (rest) => `- and ${rest} more, which \`--format json\` lists`).join("\n");
    left -= Buffer.byteLength(list);
    return [`### ${heading} (${count})`, ...(lead ? [lead] : []), list];
  });
  const coverage = describeCoverage(result.summary.switches);
  return `${[headline, ...(coverage === undefined ? [] : [coverage]), ...blocks].join("\n\n")}\n`;
}

function sizeOf(section: Section | undefined): number {
  return Buffer.byteLength(section?.entries.join("\n\n") ?? "");
}

function sectionsOf(
  { root, findings, hints, changes, errors, notes, comparison }: Result,
  withSkipped: boolean,
): Section[] {
  const top = repositoryRoot(root) ?? root;
  const pathOf = (file: string): string => relativePath(top, resolvePath(root, file));
  const counted = (entries: string[]): Pick<Section, "count" | "entries"> => ({ count: entries.length, entries });
  const listOf = (isWanted: (finding: Finding) => boolean | undefined): Pick<Section, "count" | "entries"> =>
    counted(
      findings
        .filter(isWanted)
        .map(({ file, line, message }) => `- ${codeSpan(`${pathOf(file)}:${line}`)}: ${prose(message)}`),
    );
  const quiet = findings.filter(({ status, changesBehavior }) => status === "fix" && !changesBehavior);
  return [
    {
      heading: "Behaviour changes",
      lead: "Check that each is wanted. Data from outside the program can hold values that its type does not allow.",
      ...listOf(({ status, changesBehavior }) => status === "fix" && changesBehavior),
    },
    {
      heading: "Problems",
      lead: "These compile, but look like mistakes. They are not fixed here.",
      ...listOf(({ status }) => status === "problem"),
    },
    {
      heading: "Hints",
      lead: "These places may lack a member on purpose.",
      ...counted(hints.map(({ file, line, message }) => `- ${codeSpan(`${pathOf(file)}:${line}`)}: ${prose(message)}`)),
    },
    {
      heading: "Pinned, but possibly forgotten",
      lead: "These members have no case and reach a throw. The fix declares that deliberate, so check that it is.",
      ...listOf(pinsForgottenCase),
    },
    {
      heading: "Files that could not be handled",
      ...counted(
        [...errors, ...(comparison?.unjudged ?? [])].map(
          ({ file, message }) => `- ${codeSpan(pathOf(file))}: ${prose(message)}`,
        ),
      ),
    },
    { heading: "Notes", ...counted(notes.map((note) => `- ${prose(note)}`)) },
    {
      heading: "New files",
      ...counted(changes.filter(({ before }) => before === undefined).map(({ file }) => `- ${codeSpan(pathOf(file))}`)),
    },
    {
      heading: "Fixes that keep behaviour",
      count: quiet.length,
      entries: Array.from(
        groupBy(quiet, ({ file }) => file),
        ([file, own]) => `- ${codeSpan(pathOf(file))}: ${tally(own)}`,
      ),
    },
    { heading: "Withheld", ...listOf(({ status }) => status === "withheld") },
    { heading: "Skipped", ...listOf(({ status }) => withSkipped && status === "skipped") },
  ];
}

function tally(fixes: readonly Finding[]): string {
  const byReason = groupBy(fixes, ({ reason }) => reason);
  return Array.from(byReason, ([reason, { length }]) => `${length} ${codeSpan(reason)}`).join(", ");
}
