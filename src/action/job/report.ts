import fs from "node:fs";
import path from "node:path";
import type { Finding, Result, Status } from "../../index.ts";
import { findConfigFile } from "../../options/config-file.ts";
import { codeBlock, codeSpan, prose, within } from "../../report/markdown-text.ts";
import { formatPatch, hunkHeader, hunksBetween } from "../../report/patch.ts";
import { plural } from "../../text/words.ts";
import type { Checkout } from "../change/checkout.ts";
import type { Locate } from "../change/places.ts";
import type { Inputs } from "../inputs.ts";
import { commandFor } from "../review/command.ts";
import type { Publication } from "../review/publish.ts";
import type { Author } from "../review/review.ts";
import { bullet, title } from "../review/review-text.ts";
import { annotate, fail, info } from "./log.ts";
import { setOutputs } from "./outputs.ts";

/** GitHub drops a summary over 1 MiB. */
const SUMMARY_LIMIT = 1_000_000;
/** GitHub shows ten annotations of each severity. */
const MOST_ANNOTATIONS = 10;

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

/** Everything that needs no token: annotations, the summary, the outputs and the exit code. */
export function reportToJob(report: Report, { scratch, failOn }: Inputs, author: Author, checkout: Checkout): void {
  const { result, publication, reviewFile } = report;
  const [fixes, problems] = [having(report, "fix").length, having(report, "problem").length];
  const withheld = having(report, "withheld").length;
  const headline = `${plural(fixes, "fix", "fixes")}, ${plural(problems, "problem")}, ${withheld} withheld.`;
  info(headline);
  for (const note of result.notes) info(`Note: ${note}`);
  writeAnnotations(report, checkout);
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
  const failing = { never: 0, problem: problems, fix: fixes, any: problems + fixes }[failOn];
  if (failing > 0 && !report.isChangeUnknown) {
    fail(`fail-on is "${failOn}", and there ${failing === 1 ? "is" : "are"} ${plural(failing, "such finding")}.`);
  }
}

function writeAnnotations(report: Report, checkout: Checkout): void {
  const { result, publication, locate } = report;
  const shown = (status: Status) =>
    (publication.kind === "not-posted" ? having(report, status) : []).map((finding) => {
      const { path: file, line: startLine } = locate(finding);
      return { message: finding.message, place: { file, startLine } };
    });
  const unplaced = (messages: string[]) => messages.map((message) => ({ message, place: undefined }));
  const errors = result.errors.map(({ file, message }) => ({
    message: `${file}: ${message}`,
    place: { file: checkout.pathOf(file) },
  }));
  const warnings = [...unplaced(gapsOf(report)), ...errors, ...shown("problem")];
  const notices = [...unplaced(hintsOf(report)), ...shown("fix")];
  for (const { message, place } of warnings.slice(0, MOST_ANNOTATIONS)) annotate("warning", message, place);
  for (const { message, place } of notices.slice(0, MOST_ANNOTATIONS)) annotate("notice", message, place);
}

function writeSummary(report: Report, headline: string, author: Author, checkout: Checkout): void {
  const file = process.env["GITHUB_STEP_SUMMARY"];
  if (!file) return;
  const { result, waiting, locate } = report;
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`\n### ${heading}\n`, ...lines] : [];
  const bullets = (findings: readonly Finding[]): string[] =>
    findings.map((finding) => bullet(locate(finding), prose(finding.message)));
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
