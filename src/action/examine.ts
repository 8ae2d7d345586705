import { analyze } from "../index.ts";
import { Change, DEEPEN } from "./change/change.ts";
import { locateFindings } from "./change/places.ts";
import { FileVersions } from "./change/versions.ts";
import { changeEvent, pushEvent } from "./github/event.ts";
import { PullRequest } from "./github/pull-request.ts";
import { Repository, type ListedFile } from "./github/repository.ts";
import type { Job, Report } from "./job/report.ts";
import { reviewPullRequest } from "./review-pull-request.ts";
import { CLOSED, notPosted, type NotPosted } from "./review/publish.ts";

const CHANGE_UNKNOWN = "The changed files could not be listed, so this report covers the whole project.";
const NEW_BRANCH =
  "The branch is new, and there is nothing to compare it with, so this report covers the whole project.";
const NO_REVIEW: NotPosted = { kind: "not-posted" };
const NO_TOKEN: NotPosted = { kind: "not-posted", hint: "The token is empty, so no review was posted." };

/** Finds out what the event asks to have judged, and judges it. Undefined if the head has moved. */
export async function judgeEvent(job: Job): Promise<Report | undefined> {
  const event = changeEvent() ?? (job.options.since === undefined ? pushEvent() : undefined);
  if (!event) return withoutReview(job, NO_REVIEW);

  const { token } = job.inputs;
  const repository = token ? new Repository(token) : undefined;
  const versions = new FileVersions(event, job.checkout, repository);
  const pull = repository && event.pull && new PullRequest(repository, event.pull.number, event.headSha);
  let obstacle = event.pull && !repository ? NO_TOKEN : undefined;
  let listed: ListedFile[] | undefined;
  try {
    const state = await pull?.state();
    if (state === "head-moved") return undefined;
    if (state === "closed") obstacle = CLOSED;
    listed = await pull?.files();
  } catch (error) {
    obstacle = notPosted(error);
  }
  const listing = await versions.listing(listed);
  if (!listing) {
    const report = await withoutReview(job, obstacle ?? NO_REVIEW, versions);
    if (event.push && event.baseSha === undefined) return { ...report, notes: [NEW_BRANCH], isChangeUnknown: true };
    return { ...report, gaps: [`${CHANGE_UNKNOWN} ${job.checkout.refusal() ?? DEEPEN}`], isChangeUnknown: true };
  }

  const change = await Change.read(listing, job.checkout, versions);
  const narrowed = { ...job, options: { ...job.options, base: change.base(), shouldFix: change.touches.bind(change) } };
  if (!pull || obstacle) return withoutReview(narrowed, obstacle ?? NO_REVIEW, versions, change);
  const report = await reviewPullRequest(narrowed, pull, change, versions);
  return report.publication.kind === "head-moved" ? undefined : report;
}

/** Judges a change, or the whole project if there is none. */
async function withoutReview(
  { options, checkout }: Job,
  publication: NotPosted,
  versions?: FileVersions,
  change?: Change,
): Promise<Report> {
  const result = await analyze(options);
  const findings = change?.findingsIn(result) ?? result.findings;
  const locate = await locateFindings([...findings, ...result.hints], checkout, versions, change);
  return {
    result,
    findings,
    locate,
    publication,
    waiting: [],
    gaps: change?.gaps() ?? [],
    notes: change?.notes() ?? [],
  };
}
