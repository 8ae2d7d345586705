import fs from "node:fs";
import path from "node:path";
import type { Finding, Result, Status } from "../../index.ts";
import { findConfigFile } from "../../options/config-file.ts";
import { describeCoverage, describeProof } from "../../report/coverage.ts";
import { codeBlock, codeSpan, prose, within } from "../../report/markdown-text.ts";
import { formatPatch, hunkHeader, hunksBetween } from "../../report/patch.ts";
import { listSome, plural } from "../../text/words.ts";
import type { Checkout } from "../change/checkout.ts";
import type { Locate } from "../change/places.ts";
import type { Inputs } from "../inputs.ts";
import { commandFor } from "../review/command.ts";
import type { Publication } from "../review/publish.ts";
import type { Author } from "../review/review.ts";
import { bullet, title } from "../review/review-text.ts";
import { messageOf } from "../review/wording.ts";
import { annotate, fail, info } from "./log.ts";
import { setOutputs } from "./outputs.ts";

/** GitHub drops a summary over 1 MiB. */
const SUMMARY_LIMIT = 1_000_000;
/** GitHub shows ten annotations of each severity. */
const MOST_ANNOTATIONS = 10;

const FAILING_STATUSES: Record<Inputs["failOn"], Status[]> = {
  never: [],
  problem: ["problem"],
  fix: ["fix"],
  any: ["problem", "fix"],
};

const CHANGE_UNKNOWN =
  "The changed files could not be listed, so this report covers the whole project, and fail-on does not apply. With fetch-depth: 0, the checkout can list them.";

export interface Report {
  result: Result;
  /** The findings that concern this run. */
  findings: Finding[];
  locate: Locate;
  waiting: readonly Finding[];
  publication: Publication;
  /** The parts of the change that could not be judged. */
  notes: string[];
  /** New code cannot then be told from old. */
  isChangeUnknown?: boolean;
  /** The review that the token could not post, as the text of its file. */
  reviewFile?: string;
}

const having = ({ findings }: Report, status: Status): Finding[] =>
  findings.filter((finding) => finding.status === status);

const gapsOf = ({ isChangeUnknown, notes }: Report): string[] => (isChangeUnknown ? [CHANGE_UNKNOWN] : notes);

const hintsOf = ({ publication }: Report): string[] =>
  publication.kind === "not-posted" && publication.hint ? [publication.hint] : [];

/** Which compilers proved the fixes, and how many switches of the whole project the compiler checks. */
const factsOf = ({ result: { summary } }: Report): string[] =>
  [describeProof(summary), describeCoverage(summary.switches)].filter((fact) => fact !== undefined);

/** Everything that needs no token: annotations, the summary, the outputs and the exit code. */
export function reportToJob(report: Report, { scratch, failOn }: Inputs, author: Author, checkout: Checkout): void {
  const { result, publication, reviewFile } = report;
  const [fixes, problems] = [having(report, "fix").length, having(report, "problem").length];
  const withheld = having(report, "withheld").length;
  const headline = `${plural(fixes, "fix", "fixes")}, ${plural(problems, "problem")}, ${withheld} withheld.`;
  for (const line of [headline, ...factsOf(report)]) info(line);
  for (const note of result.notes) info(`Note: ${note}`);
  const failing = report.isChangeUnknown ? [] : FAILING_STATUSES[failOn].flatMap((status) => having(report, status));
  writeAnnotations(report, failing, checkout);
  writeSummary(report, headline, author, checkout);

  const save = (name: string, content: string | Buffer): string => {
    const file = path.join(fs.mkdtempSync(path.join(scratch, "never-codemod-")), name);
    fs.writeFileSync(file, content);
    return file;
  };
  setOutputs(publication, {
    fixes,
    problems,
    withheld,
    patch: result.changes.length > 0 ? save("never-codemod.patch", formatPatch(result)) : "",
    "review-file": reviewFile ? save("review.json", reviewFile) : "",
  });
  if (failing.length > 0) failWith(failing, failOn, report.locate);
}

/** The log names every finding, because it shows an annotation without its place, and GitHub keeps only a few. */
function failWith(failing: readonly Finding[], failOn: Inputs["failOn"], locate: Locate): void {
  const placeOf = (finding: Finding): string => `${locate(finding).path}:${locate(finding).line}`;
  for (const finding of failing) info(`${placeOf(finding)}: ${messageOf(finding)}`);
  const count = `there ${failing.length === 1 ? "is" : "are"} ${plural(failing.length, "such finding")}`;
  fail(`fail-on is "${failOn}", and ${count}: ${listSome(failing.map(placeOf), 5)}.`);
}

/** A finding is annotated if it fails the job, or if there is no review to show it. */
function writeAnnotations(report: Report, failing: readonly Finding[], checkout: Checkout): void {
  const { result, publication, locate } = report;
  const unreviewed = publication.kind === "not-posted" ? report.findings.filter((one) => !failing.includes(one)) : [];
  const placed = (findings: readonly Finding[], status: Status) =>
    findings
      .filter((finding) => finding.status === status)
      .map((finding) => {
        const { path: file, line: startLine } = locate(finding);
        return { message: messageOf(finding), place: { file, startLine } };
      });
  const unplaced = (messages: string[]) => messages.map((message) => ({ message, place: undefined }));
  const errors = result.errors.map(({ file, message }) => ({
    message: `${file}: ${message}`,
    place: { file: checkout.pathOf(file) },
  }));
  const warnings = [
    ...placed(failing, "problem"),
    ...unplaced(gapsOf(report)),
    ...errors,
    ...placed(unreviewed, "problem"),
  ];
  const notices = [...placed(failing, "fix"), ...unplaced(hintsOf(report)), ...placed(unreviewed, "fix")];
  // Those that GitHub drops still reach the log.
  const most = MOST_ANNOTATIONS + failing.length;
  for (const { message, place } of warnings.slice(0, most)) annotate("warning", message, place);
  for (const { message, place } of notices.slice(0, most)) annotate("notice", message, place);
}

function writeSummary(report: Report, headline: string, author: Author, checkout: Checkout): void {
  const file = process.env["GITHUB_STEP_SUMMARY"];
  if (!file) return;
  const { result, waiting, locate } = report;
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`\n### ${heading}\n`, ...lines] : [];
  const bullets = (findings: readonly Finding[]): string[] =>
    findings.map((finding) => bullet(locate(finding), prose(messageOf(finding))));
  const fixes = having(report, "fix");
  const fixedPaths = fixes.map((fix) => checkout.pathOf(fix.file));
  const explains = author.config.explain ?? findConfigFile(checkout.root).config.explain;
  const diffs = result.changes.map(({ file: changed, before = "", after }) => {
    const lines = hunksBetween(before, after).flatMap((hunk) => [hunkHeader(hunk), ...hunk.lines]);
    return `${codeSpan(checkout.pathOf(changed))}\n\n${codeBlock(lines.join("\n").replaceAll("\r", ""), "diff")}\n`;
  });
  const blocks = [
    `## ${title(author.name)}\n`,
    headline,
    ...factsOf(report).map((fact) => `\n${prose(fact)}`),
    ...hintsOf(report).map((hint) => `\n${prose(hint)}`),
    ...section("Problems", bullets(having(report, "problem"))),
    ...section(
      "Files that could not be handled",
      result.errors.map((error) => `- ${codeSpan(error.file)}: ${prose(error.message)}`),
    ),
    ...section(
      "Notes",
      [...gapsOf(report), ...result.notes].map((note) => `- ${prose(note)}`),
    ),
    ...section("To apply the fixes", fixes.length > 0 ? [codeBlock(commandFor(author, fixedPaths), "sh")] : []),
    ...section("Fixes", bullets(fixes.filter((fix) => !waiting.includes(fix)))),
    ...section("Fixes that need another first", bullets(waiting)),
    ...section("Withheld", bullets(having(report, "withheld"))),
    ...section("Skipped", explains ? bullets(having(report, "skipped")) : []),
    ...section("Diff", diffs),
  ];
  fs.appendFileSync(
    file,
    `${within(SUMMARY_LIMIT, blocks, (count) => `\n${count} more entries do not fit. The patch file has every fix.`).join("\n")}\n`,
  );
}
