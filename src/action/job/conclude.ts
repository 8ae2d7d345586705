import fs from "node:fs";
import path from "node:path";
import * as core from "@actions/core";
import type { Finding, Status } from "../../engine/result/result.ts";
import { failsRun } from "../../engine/result/subset.ts";
import type { FailOn } from "../../options/schema.ts";
import { formatPatch } from "../../report/patch.ts";
import { listSome, plural } from "../../text/words.ts";
import type { Checkout } from "../change/checkout.ts";
import type { Locate } from "../change/places.ts";
import type { Publication } from "../review/publish.ts";
import { messageOf } from "../review/remarks.ts";
import { addAnnotation, fail, info } from "./log.ts";
import { factsOf, having, notesOf, unjudgedIn, whyNotPosted, type Job, type Report } from "./report.ts";
import { writeSummary } from "./summary.ts";

/** GitHub shows ten annotations of each severity. */
const MOST_ANNOTATIONS = 10;

/** Everything that needs no token: annotations, the summary, the outputs and the exit code. */
export function reportToJob(
  report: Report,
  { inputs: { scratch }, options: { failOn = "never" }, author, checkout }: Job,
): void {
  const { result, publication, reviewFile } = report;
  const [fixes, problems] = [having(report, "fix").length, having(report, "problem").length];
  const withheld = having(report, "withheld").length;
  const headline = `${plural(fixes, "fix", "fixes")}, ${plural(problems, "problem")}, ${withheld} withheld.`;
  for (const line of [headline, ...factsOf(report)]) info(line);
  for (const note of notesOf(report, checkout)) info(`Note: ${note}`);
  const failing = report.isChangeUnknown
    ? []
    : [...having(report, "problem"), ...having(report, "fix")].filter((finding) => failsRun(finding, failOn, result));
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
  const unjudged = [...report.gaps, ...unjudgedIn(result).map(({ file, message }) => `${file}: ${message}`)];
  if (failOn !== "never" && unjudged.length > 0) {
    fail(`fail-on is "${failOn}", and not everything could be judged. ${listSome(unjudged, 3)}`);
  }
}

/** The log names every finding, because it shows an annotation without its place, and GitHub keeps only a few. */
function failWith(failing: readonly Finding[], failOn: FailOn, locate: Locate): void {
  const placeOf = (finding: Finding): string => `${locate(finding).path}:${locate(finding).line}`;
  for (const finding of failing) info(`${placeOf(finding)}: ${messageOf(finding, locate)}`);
  const count = `there ${failing.length === 1 ? "is" : "are"} ${plural(failing.length, "such finding")}`;
  fail(`fail-on is "${failOn}", and ${count}: ${listSome(failing.map(placeOf), 5)}.`);
}

/** A problem is annotated on every run. A fix is if it fails the job, or if there is no review to show it. */
function writeAnnotations(report: Report, failing: readonly Finding[], checkout: Checkout): void {
  const { result, publication, locate } = report;
  const others = report.findings.filter((one) => !failing.includes(one));
  const unreviewed = publication.kind === "not-posted" ? others : [];
  const placed = (findings: readonly Finding[], status: Status) =>
    findings
      .filter((finding) => finding.status === status)
      .map((finding) => {
        const { path: file, line: startLine } = locate(finding);
        return { message: messageOf(finding, locate), place: { file, startLine } };
      });
  const unplaced = (messages: string[]) => messages.map((message) => ({ message, place: undefined }));
  const errors = unjudgedIn(result).map(({ file, message }) => ({
    message: `${file}: ${message}`,
    place: { file: checkout.pathOf(file) },
  }));
  const warnings = [...unplaced(report.gaps), ...errors, ...placed(others, "problem")];
  const hints = (publication.kind === "not-posted" ? result.hints : []).map((hint) => ({
    message: hint.message,
    place: { file: locate(hint).path, startLine: locate(hint).line },
  }));
  const notices = [
    ...placed(failing, "fix"),
    ...unplaced(whyNotPosted(report)),
    ...hints,
    ...placed(unreviewed, "fix"),
  ];
  // Those that GitHub drops still reach the log.
  const most = MOST_ANNOTATIONS + failing.length + having(report, "problem").length;
  for (const { message, place } of placed(failing, "problem")) addAnnotation("error", message, place);
  for (const { message, place } of warnings.slice(0, most)) addAnnotation("warning", message, place);
  for (const { message, place } of notices.slice(0, most)) addAnnotation("notice", message, place);
}

const DEFAULTS = { fixes: 0, problems: 0, withheld: 0, suggestions: 0, "review-url": "", patch: "", "review-file": "" };

export function setOutputs(publication?: Publication, others: Partial<typeof DEFAULTS> = {}): void {
  const posted = publication?.kind === "posted" ? publication : undefined;
  if (posted) info(`Posted ${posted.url}`);
  const review = posted && { suggestions: posted.review.suggestions.length, "review-url": posted.url };
  for (const [name, value] of Object.entries({ ...DEFAULTS, ...review, ...others })) core.setOutput(name, value);
}
