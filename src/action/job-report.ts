import fs from "node:fs";
import path from "node:path";
import * as core from "@actions/core";
import type { Finding, Status } from "../index.ts";
import { findConfigFile } from "../options/config-file.ts";
import { formatPatch, hunkHeader, hunksBetween } from "../report/patch.ts";
import { plural } from "../text/words.ts";
import type { Inputs } from "./inputs.ts";
import { annotate, fail, info } from "./log.ts";
import { codeBlock, codeSpan, prose, within } from "./markdown.ts";
import type { Places } from "./places.ts";
import type { Report } from "./review.ts";
import { bullet, title } from "./review-text.ts";

/** GitHub drops a summary over 1 MiB. */
const SUMMARY_LIMIT = 1_000_000;
/** GitHub shows ten annotations of each severity. */
const MOST_ANNOTATIONS = 10;

const having = ({ findings }: Report, status: Status): Finding[] =>
  findings.filter((finding) => finding.status === status);

/** Everything that needs no token: annotations, the summary, the outputs and the exit code. */
export function reportToJob(report: Report, inputs: Inputs, places: Places): void {
  const { result, publication } = report;
  const [fixes, problems] = [having(report, "fix").length, having(report, "problem").length];
  const withheld = having(report, "withheld").length;
  const headline = `${plural(fixes, "fix", "fixes")}, ${plural(problems, "problem")}, ${withheld} withheld.`;
  info(headline);
  for (const note of result.notes) info(`Note: ${note}`);
  writeAnnotations(report, places);
  writeSummary(report, headline, inputs, places);

  const posted = publication.kind === "posted" ? publication : undefined;
  if (posted) info(`Posted ${posted.url}`);
  setOutputs({
    fixes,
    problems,
    withheld,
    suggestions: posted?.suggestions,
    "review-url": posted?.url,
    patch: writePatch(report, inputs),
  });
  const failing = { never: 0, problem: problems, fix: fixes, any: problems + fixes }[inputs.failOn];
  if (failing > 0) {
    fail(
      `fail-on is "${inputs.failOn}", and there ${failing === 1 ? "is" : "are"} ${plural(failing, "such finding")}.`,
    );
  }
}

export function setOutputs(given: Record<string, string | number | undefined> = {}): void {
  const defaults = { fixes: 0, problems: 0, withheld: 0, suggestions: 0, "review-url": "", patch: "" };
  for (const [name, value] of Object.entries(defaults)) core.setOutput(name, given[name] ?? value);
}

function writeAnnotations(report: Report, places: Places): void {
  const { result, publication } = report;
  const shown = (status: Status) =>
    (publication.kind === "not-posted" ? having(report, status) : []).map(({ message, file, line }) => ({
      message,
      place: { file: places.inRepository(file), startLine: line },
    }));
  const hints =
    publication.kind === "not-posted" && publication.hint ? [{ message: publication.hint, place: undefined }] : [];
  const errors = result.errors.map(({ file, message }) => ({
    message: `${file}: ${message}`,
    place: { file: places.inRepository(file) },
  }));
  for (const { message, place } of [...errors, ...shown("problem")].slice(0, MOST_ANNOTATIONS)) {
    annotate("warning", message, place);
  }
  for (const { message, place } of [...hints, ...shown("fix")].slice(0, MOST_ANNOTATIONS)) {
    annotate("notice", message, place);
  }
}

function writeSummary(report: Report, headline: string, { name, config }: Inputs, places: Places): void {
  const file = process.env["GITHUB_STEP_SUMMARY"];
  if (!file) return;
  const { result, waiting, publication } = report;
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`\n### ${heading}\n`, ...lines] : [];
  const bullets = (findings: readonly Finding[]): string[] => findings.map((finding) => bullet(finding, places));
  const fixes = having(report, "fix");
  const explains = config.explain ?? findConfigFile(places.root).config.explain;
  const diffs = result.changes.map(({ file: changed, before = "", after }) => {
    const lines = hunksBetween(before, after).flatMap((hunk) => [hunkHeader(hunk), ...hunk.lines]);
    return `${codeSpan(places.inRepository(changed))}\n\n${codeBlock(lines.join("\n").replaceAll("\r", ""), "diff")}\n`;
  });
  const blocks = [
    `## ${title(name)}\n`,
    headline,
    ...(publication.kind === "not-posted" && publication.hint ? [`\n${prose(publication.hint)}`] : []),
    ...section("Unhandled cases", bullets(having(report, "problem"))),
    ...section(
      "Files that could not be handled",
      result.errors.map((error) => `- ${codeSpan(error.file)}: ${prose(error.message)}`),
    ),
    ...section(
      "Notes",
      result.notes.map((note) => `- ${prose(note)}`),
    ),
    ...section("To apply the fixes", fixes.length > 0 ? [codeBlock(places.command(fixes, config), "sh")] : []),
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

function writePatch({ result }: Report, { scratch }: Inputs): string | undefined {
  if (result.changes.length === 0) return undefined;
  const file = path.join(fs.mkdtempSync(path.join(scratch, "never-codemod-")), "never-codemod.patch");
  fs.writeFileSync(file, formatPatch(result));
  return file;
}
