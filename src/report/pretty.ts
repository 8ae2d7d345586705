import type { StructuredPatchHunk } from "diff";
import type { Colors } from "picocolors/types.ts";
import { groupBy } from "../basics/collections.ts";
import type { Finding, Result } from "../engine/result/result.ts";
import type { FileChange } from "../files/file-change.ts";
import { locator } from "../text/lines.ts";
import { plural, printable } from "../text/words.ts";
import { checklistOf } from "./checklist.ts";
import { claimOfProof, describeCoverage, pinsForgottenCase } from "./coverage.ts";
import { hunkHeader, hunksBetween } from "./patch.ts";

export interface PrettyOptions {
  colors: Colors;
  explain: boolean;
  /** Given after `--write`. */
  written: readonly string[] | undefined;
  /** The command that would apply the preview. */
  writeCommand: string;
  /** The user's own check: the one that has passed, or one to suggest. */
  check: { command: string | undefined; hasPassed: boolean };
}

export function formatPretty(result: Result, options: PrettyOptions): string {
  const { colors, explain, written } = options;
  const list = (title: string, isListed: (finding: Finding) => boolean): string[] => {
    const lines = result.findings.filter(isListed).map((finding) => describeFinding(finding, colors));
    return lines.length > 0 ? [colors.bold(title), ...lines] : [];
  };
  const changing = groupBy(
    result.findings.filter(({ changesBehavior }) => changesBehavior),
    ({ file }) => file,
  );
  const sections = [
    ...(written
      ? [written.map((file) => `${colors.green("wrote")} ${printable(file)}`)]
      : result.changes.map((change) => diffOf(change, changing.get(change.file) ?? [], colors))),
    list("Skipped", ({ status }) => explain && status === "skipped"),
    list(colors.yellow("Withheld"), ({ status }) => status === "withheld"),
    list(colors.yellow("Pinned, but possibly forgotten"), pinsForgottenCase),
    list(
      result.comparison ? "Problems that this change does not cause" : colors.red("Problems"),
      ({ status, causedByChange }) => status === "problem" && !causedByChange,
    ),
    list(
      colors.red("Problems that this change causes"),
      ({ causedByChange, members }) => causedByChange === true && !members,
    ),
    ...checklistOf(result, colors, explain),
    [
      ...(result.problemsOnly ? [] : summaryOf(result, options)),
      ...answerOfCheck(result).map(colors.bold),
      ...result.notes.map((note) => `${colors.yellow("Note:")} ${printable(note)}`),
      ...nextSteps(result, options),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function diffOf({ file, before, after }: FileChange, changing: readonly Finding[], colors: Colors): string[] {
  const locate = locator(before ?? "");
  const marksOf = ({ oldStart, oldLines }: StructuredPatchHunk): string[] =>
    changing.flatMap(({ edits = [], label, message }) => {
      const { line } = locate(edits.find(({ adds }) => !adds)?.start ?? 0);
      const mark = `! ${label} changes behaviour: ${message.slice(message.lastIndexOf(". ") + 1).trim()}`;
      return oldStart <= line && line < oldStart + oldLines ? colors.yellow(printable(mark)) : [];
    });
  const paint = (line: string): string =>
    line.startsWith("+") ? colors.green(line) : line.startsWith("-") ? colors.red(line) : line;
  const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");
  return [
    colors.bold(printable(file)) + (before === undefined ? " (new file)" : ""),
    ...hunksBetween(withLineFeeds(before ?? ""), withLineFeeds(after)).flatMap((hunk) => [
      colors.cyan(hunkHeader(hunk)),
      ...marksOf(hunk),
      ...hunk.lines.map((line) => paint(printable(line))),
    ]),
  ];
}

export function describeFinding(finding: Finding, colors: Colors): string {
  const { file, line, column, status, message, reason, completable } = finding;
  // A problem's message names no flag, because the Action shows it to people who have no command line.
  const advice = status === "problem" && completable ? " --complete does that for you." : "";
  const [first, ...rest] = (message + advice).split("\n");
  const head = `  ${printable(`${file}:${line}:${column}  ${first}`)} ${colors.dim(reason)}`;
  return [head, ...quotedLines(rest)].join("\n");
}

/** The bar keeps another program's lines from passing for ours, with a reader or a CI runner. */
export function quotedLines(lines: readonly string[]): string[] {
  return lines.map((line) => `    | ${printable(line)}`);
}

function summaryOf({ summary, findings }: Result, { colors, explain, written }: PrettyOptions): string[] {
  const { fixes, filesChanged, filesExamined, withheld, problems, skipped, fallbacksKept, completable } = summary;
  const count = `${plural(fixes, "fix", "fixes")} in ${plural(filesChanged, "file")}`;
  const isWritten = written?.length === filesChanged;
  const headline =
    fixes === 0
      ? `Nothing to change in ${plural(filesExamined, "file")}`
      : isWritten
        ? `Applied ${count}`
        : `${count}, not written`;
  const changing = findings.filter(({ changesBehavior }) => changesBehavior).length;
  const pinned = findings.filter(pinsForgottenCase).length;
  const lines = [
    colors.bold(`${headline}. ${withheld} withheld, ${plural(problems, "problem")}, ${skipped} skipped.`),
    describeCoverage(summary.switches),
    withheld > 0 && "Withheld: a fix that was not made, because it would break a check.",
    problems > 0 && "Problem: a case that looks forgotten, or code that never runs. Only you can fix it.",
    pinned > 0 && `--complete declares ${plural(pinned, "throw")} deliberate where a case looks forgotten. See above.`,
    changing > 0 &&
      `${plural(changing, "fix changes", "fixes change")} what happens to a value outside its type${written ? "" : ", marked with ! above"}.`,
    fallbacksKept > 0 &&
      `${plural(fallbacksKept, "fallback")} kept behind a guard. --defaults throw replaces fallbacks with a throw.`,
    completable > 0 && `--complete would close ${plural(completable, "more switch", "more switches")}.`,
    skipped > 0 && !explain && "--explain lists what was skipped, and why.",
  ];
  return lines.filter((line) => typeof line === "string");
}

/** The answer of a gate. */
function answerOfCheck({ findings, hints, summary, errors, comparison, problemsOnly }: Result): string[] {
  if (!comparison) {
    return problemsOnly ? [`${plural(summary.problems, "problem")} in ${plural(summary.filesExamined, "file")}.`] : [];
  }
  const caused = findings.filter(({ causedByChange }) => causedByChange).length;
  const { unjudged, uncompared, filesCompared } = comparison;
  const verdict =
    caused > 0
      ? `This change causes ${plural(caused, "problem")}.`
      : unjudged.length + errors.length > 0
        ? "Part of this change could not be judged. The rest causes no problem."
        : uncompared.length > 0
          ? "Part of this change was not compared. The rest causes no problem."
          : "This change causes no problem.";
  const scope =
    filesCompared > 0
      ? `Compared: ${plural(filesCompared, "changed file")}, and the code that uses ${filesCompared === 1 ? "it" : "them"}.`
      : "";
  return [
    [verdict, hints.length > 0 ? `It has ${plural(hints.length, "hint")}, and hints fail nobody.` : "", scope]
      .filter(Boolean)
      .join(" "),
  ];
}

function nextSteps({ summary }: Result, { colors, written, writeCommand, check }: PrettyOptions): string[] {
  if (summary.fixes === 0) return [];
  if (!written) return [`${claimOfProof(summary)}.`, `To apply: ${colors.bold(printable(writeCommand))}`];
  return written.length === summary.filesChanged ? [closingLine(claimOfProof(summary), check)] : [];
}

function closingLine(proved: string, { command = "COMMAND", hasPassed }: PrettyOptions["check"]): string {
  return hasPassed
    ? `${proved}, and \`${printable(command)}\` passes.`
    : `${proved}. Your own checks have not run: run them now, or next time add --verify "${command}".`;
}
