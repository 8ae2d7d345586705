import { failsRun } from "../engine/result/subset.ts";
import type { Change } from "./change/change.ts";
import { locateFindings } from "./change/places.ts";
import type { FileVersions } from "./change/versions.ts";
import { reviewFileText } from "./fork/review-file.ts";
import type { PullRequest } from "./github/pull-request.ts";
import { unjudgedIn, type Job, type Report } from "./job/report.ts";
import { planReview } from "./plan-review.ts";
import { hash } from "./review/markers.ts";
import { CLOSED, notPosted, publish } from "./review/publish.ts";
import { hintRemarks, remarker } from "./review/remarks.ts";
import { suggestedIn, type Remark, type Review } from "./review/review.ts";
import { reviseLists } from "./review/revise.ts";
import { editThreads, resolveThreads } from "./review/stale-threads.ts";
import { idOf, offerOf, type StandingFixes } from "./review/standing-fixes.ts";

/** Judges the checkout, posts what has not been said, and withdraws what no longer holds. */
export async function reviewPullRequest(
  job: Job,
  pull: PullRequest,
  change: Change,
  versions: FileVersions,
): Promise<Report> {
  const { author, checkout } = job;
  const { result, plan, present, history: past, failure } = await planReview(job, pull, change, versions);
  const findings = change.findingsIn(result);
  const locate = await locateFindings([...findings, ...result.hints], checkout, versions, change);
  const report = { result, findings, locate, waiting: plan.waiting, gaps: change.gaps(), notes: change.notes() };

  const remarkOf = remarker(result, locate, change);
  const current: Review = {
    author,
    suggestions: plan.suggestions.map((suggestion) => ({ ...suggestion, fixes: suggestion.fixes.map(remarkOf) })),
    listed: [...plan.listed].map(([fix, listedFor]) => ({ ...remarkOf(fix), listedFor })),
    problems: [
      ...findings
        .filter(({ status }) => status === "problem")
        .map((problem): Remark => ({
          ...remarkOf(problem),
          severity: failsRun(problem, job.options.failOn ?? "never", result) ? "failure" : undefined,
        })),
      ...hintRemarks(result, locate, change),
    ],
    waiting: plan.waiting.length,
  };
  const fixes = result.findings.filter(({ status }) => status === "fix").map(remarkOf);
  const unjudged = [...result.errors.map(({ file }) => checkout.pathOf(file)), ...change.unread];
  const standingFixes: StandingFixes = {
    offers: current.suggestions.map(offerOf),
    fixes: fixes.map(idOf),
    // A broken config can hide any file.
    unjudged: unjudged.some((path) => path.endsWith(".json")) ? past.suggestedFiles() : unjudged.map(hash),
  };
  const history = past.comparedWith(standingFixes);
  const review = history.newsIn(current);

  // Without knowing what was said before, nothing may be posted.
  const publication = failure ?? (await publish(pull, review, history, present).catch(notPosted));
  if (publication.kind === "head-moved" || publication === CLOSED) return { ...report, publication };

  const edits = await editThreads(pull, history);
  // What could not be judged has not been fixed.
  const isAllJudged = report.gaps.length + unjudgedIn(result).length === 0;
  const lists = isAllJudged ? await reviseLists(pull, history, current, publication) : undefined;
  const isDenied = edits.isDenied || lists?.isDenied || (publication.kind === "not-posted" && publication.isDenied);
  const suggested = publication.kind === "posted" ? suggestedIn(publication.review) : [];
  await resolveThreads(pull, history, suggested);
  // The relay tells for itself which problems and listed fixes are new, and needs the others to edit earlier reviews.
  const relayed = {
    ...review,
    problems: current.problems,
    listed: [...new Set([...review.listed, ...current.listed])],
  };
  return {
    ...report,
    publication,
    reviewFile: isDenied ? reviewFileText(relayed, standingFixes, isAllJudged, versions.event) : undefined,
  };
}
