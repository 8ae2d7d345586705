import type { StructuredPatchHunk } from "diff";
import type { Colors } from "picocolors/types.ts";
import { groupBy } from "../basics/collections.ts";
import type { Finding, Result, Status } from "../engine/result/result.ts";
import type { FileChange } from "../files/file-change.ts";
import { locator } from "../text/lines.ts";
import { plural, printable } from "../text/words.ts";
import { COMPILER_VERSION } from "../version.ts";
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
  const list = (status: Status, title: string): string[] => {
    const lines = result.findings
      .filter((finding) => finding.status === status)
      .map((finding) => describeFinding(finding, colors));
    return lines.length > 0 ? [title, ...lines] : [];
  };
  const changing = groupBy(
    result.findings.filter(({ changesBehavior }) => changesBehavior),
    ({ file }) => file,
  );
  const sections = [
    ...(written
      ? [written.map((file) => `${colors.green("wrote")} ${printable(file)}`)]
      : result.changes.map((change) => diffOf(change, changing.get(change.file) ?? [], colors))),
    explain ? list("skipped", colors.bold("Skipped")) : [],
    list("withheld", colors.bold(colors.yellow("Withheld"))),
    list("problem", colors.bold(colors.red("Problems"))),
    summaryOf(result, options),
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

export function describeFinding({ file, line, column, message, reason }: Finding, colors: Colors): string {
  const [first, ...rest] = message.split("\n");
  const head = `  ${printable(`${file}:${line}:${column}  ${first}`)} ${colors.dim(reason)}`;
  return [head, ...quotedLines(rest)].join("\n");
}

/** The bar keeps another program's lines from passing for ours, with a reader or a CI runner. */
export function quotedLines(lines: readonly string[]): string[] {
  return lines.map((line) => `    | ${printable(line)}`);
}

function summaryOf(
  { summary, findings, notes }: Result,
  { colors, explain, written, writeCommand, check }: PrettyOptions,
): string[] {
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
  const lines = [
    [true, colors.bold(`${headline}. ${withheld} withheld, ${plural(problems, "problem")}, ${skipped} skipped.`)],
    [withheld > 0, "Withheld: a fix that was not made, because it would break a check."],
    [problems > 0, "Problem: a case that looks forgotten, or code that never runs. Only you can mend it."],
    [
      changing > 0,
      `${plural(changing, "fix changes", "fixes change")} what happens to a value outside its type${written ? "" : ", marked with ! above"}.`,
    ],
    [
      fallbacksKept > 0,
      `${plural(fallbacksKept, "fallback")} kept behind a guard. --defaults throw replaces fallbacks with a throw.`,
    ],
    [completable > 0, `--complete would close ${plural(completable, "more switch", "more switches")}.`],
    [skipped > 0 && !explain, "--explain lists what was skipped, and why."],
    ...notes.map((note) => [true, `${colors.yellow("Note:")} ${printable(note)}`] as const),
    [fixes > 0 && !written, `To apply: ${colors.bold(printable(writeCommand))}`],
    [fixes > 0 && isWritten, closingLine(check)],
  ] as const;
  return lines.filter(([isShown]) => isShown).map(([, line]) => line);
}

function closingLine({ command = "COMMAND", hasPassed }: PrettyOptions["check"]): string {
  const proved = `TypeScript ${COMPILER_VERSION} finds no new error with these fixes`;
  return hasPassed
    ? `${proved}, and \`${printable(command)}\` passes.`
    : `${proved}. Your own checks have not run: run them now, or next time add --verify "${command}".`;
}
