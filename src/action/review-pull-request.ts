import type { Finding } from "../index.ts";
import { findingsCausedBy } from "./change/caused-findings.ts";
import type { Change } from "./change/change.ts";
import { locateFindings } from "./change/places.ts";
import type { Versions } from "./change/versions.ts";
import { reviewFileText } from "./fork/review-file.ts";
import type { PullRequest } from "./github/pull-request.ts";
import type { Job } from "./job/job.ts";
import type { Report } from "./job/report.ts";
import { planReview } from "./plan-review.ts";
import { hash } from "./review/markers.ts";
import { CLOSED, notPosted, publish } from "./review/publish.ts";
import { remarker } from "./review/remarks.ts";
import { mapEntries, type Remark, suggestedIn } from "./review/review.ts";
import { editThreads, resolveThreads } from "./review/stale-threads.ts";
import { idOf, offerOf, type Verdict } from "./review/verdict.ts";

const NEEDS_BASE = "It can be made once this branch has caught up with its base.";

/** Judges the checkout, posts what has not been said, and withdraws what no longer holds. */
export async function reviewPullRequest(
  job: Job,
  pull: PullRequest,
  change: Change,
  versions: Versions,
): Promise<Report> {
  const { author, options, checkout } = job;
  const { result, plan, needBase, present, history: past, failure } = await planReview(job, pull, change, versions);
  const findings = await findingsCausedBy(change, result, options, checkout.top);
  const locate = await locateFindings(findings, checkout, versions, change);
  const report = { result, findings, locate, waiting: plan.waiting, notes: change.notes() };

  const plainRemarkOf = remarker(result, locate);
  const remarkOf = (finding: Finding): Remark => {
    const remark = plainRemarkOf(finding);
    return needBase.includes(finding) ? { ...remark, markdown: `${remark.markdown} ${NEEDS_BASE}` } : remark;
  };
  const problems = findings.filter(({ status }) => status === "problem");
  const whole = mapEntries({ ...plan, author, problems, waiting: plan.waiting.length }, remarkOf);
  const fixes = result.findings.filter(({ status }) => status === "fix").map(remarkOf);
  const unjudged = [...result.errors.map(({ file }) => checkout.pathOf(file)), ...change.unread];
  const verdict: Verdict = {
    offers: whole.suggestions.map(offerOf),
    fixes: fixes.map(idOf),
    // A broken config can hide any file.
    unjudged: unjudged.some((path) => path.endsWith(".json")) ? past.suggestedFiles() : unjudged.map(hash),
  };
  const history = past.judgedBy(verdict);
  const review = history.newsIn(whole);

  // Without knowing what was said before, nothing may be posted.
  const publication = failure ?? (await publish(pull, review, history, present).catch(notPosted));
  if (publication.kind === "head-moved" || publication === CLOSED) return { ...report, publication };

  const edits = await editThreads(pull, history);
  const isDenied = edits.isDenied || (publication.kind === "not-posted" && publication.isDenied);
  const suggested = publication.kind === "posted" ? suggestedIn(publication.review) : [];
  await resolveThreads(pull, history, suggested);
  return { ...report, publication, reviewFile: isDenied ? reviewFileText(review, verdict, versions.event) : undefined };
}
