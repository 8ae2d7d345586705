import fs from "node:fs";
import type { Finding } from "../../engine/result/result.ts";
import { findConfigFile } from "../../options/config-file.ts";
import { codeBlock, codeSpan, prose, within } from "../../report/markdown-text.ts";
import { hunkHeader, hunksBetween } from "../../report/patch.ts";
import type { Checkout } from "../change/checkout.ts";
import { bullet } from "../review/checklist.ts";
import { commandFor } from "../review/command.ts";
import { messageOf } from "../review/remarks.ts";
import { title } from "../review/review-text.ts";
import type { Author } from "../review/review.ts";
import { factsOf, having, notesOf, unjudgedIn, whyNotPosted, type Report } from "./report.ts";

/** GitHub drops a summary over 1 MiB. */
const SUMMARY_LIMIT = 1_000_000;

export function writeSummary(report: Report, headline: string, author: Author, checkout: Checkout): void {
  const file = process.env["GITHUB_STEP_SUMMARY"];
  if (!file) return;
  const { result, waiting, locate } = report;
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`\n### ${heading}\n`, ...lines] : [];
  const bullets = (findings: readonly Finding[]): string[] =>
    findings.map((finding) => bullet(locate(finding), prose(messageOf(finding, locate))));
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
    ...whyNotPosted(report).map((why) => `\n${prose(why)}`),
    ...section("Problems", bullets(having(report, "problem"))),
    ...section(
      "Hints",
      result.hints.map((hint) => bullet(locate(hint), prose(hint.message))),
    ),
    ...section(
      "Files that could not be handled",
      unjudgedIn(result).map((error) => `- ${codeSpan(error.file)}: ${prose(error.message)}`),
    ),
    ...section(
      "Notes",
      [...report.gaps, ...notesOf(report, checkout)].map((note) => `- ${prose(note)}`),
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
