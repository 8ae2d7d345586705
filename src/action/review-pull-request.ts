import { memoize } from "../basics/collections.ts";
import { type Edit, type Finding, type Options, withSession } from "../index.ts";
import { findingsCausedBy } from "./change/caused-findings.ts";
import type { Change } from "./change/change.ts";
import type { Checkout } from "./change/checkout.ts";
import { locateFindings } from "./change/places.ts";
import type { Versions } from "./change/versions.ts";
import { reviewFileText } from "./fork/review-file.ts";
import type { PullRequest } from "./github/pull-request.ts";
import type { Inputs } from "./inputs.ts";
import type { Report } from "./job/report.ts";
import { Anchors } from "./review/anchor.ts";
import { History } from "./review/history.ts";
import { Markers } from "./review/markers.ts";
import { notPosted, publish } from "./review/publish.ts";
import { remarker } from "./review/remarks.ts";
import { type Author, mapEntries, suggestedIn } from "./review/review.ts";
import { resolveStaleThreads } from "./review/stale-threads.ts";
import { type AnchorsOf, planSuggestions } from "./review/suggestions.ts";

/** Beyond this, a suggestion that reaches from an import to a switch is more noise than help. */
const MOST_LINES_WITH_IMPORT = 40;

export interface Job {
  inputs: Inputs;
  author: Author;
  options: Options;
  checkout: Checkout;
}

/** Judges the checkout, and posts what concerns the pull request and has not been said. */
export async function reviewPullRequest(
  { inputs, author, options, checkout }: Job,
  pull: PullRequest,
  change: Change,
  versions: Versions,
): Promise<Report> {
  const anchorsOf: AnchorsOf = memoize((file: string) => {
    const changed = change.fileOf(file);
    return changed?.head && changed.patch && new Anchors(changed.bytes, changed.head, changed.patch);
  });
  const mayImport = (edits: readonly Edit[]): boolean =>
    (anchorsOf(edits[0]?.file ?? "")?.place(edits)?.lines.length ?? Infinity) <= MOST_LINES_WITH_IMPORT;
  const isFix = ({ status }: Finding): boolean => status === "fix";

  const planned = await withSession({ ...options, createFiles: false, mayImport }, async (session) => {
    const { result } = session;
    const examined = result.files.map((file) => checkout.pathOf(file));
    const present = { markers: new Markers(author), changed: change.listing.files, examined };
    const earlier = await History.read(pull, present).catch(notPosted);
    const history = earlier instanceof History ? earlier : new History(present, [], []);
    const fixes = result.findings.filter(isFix);
    const remarkOf = remarker(result, await locateFindings(fixes, checkout, versions, change));
    const wanted = fixes.filter((fix) => history.needsSuggestion(remarkOf(fix)));
    const plan = await planSuggestions(wanted, anchorsOf, session, inputs.maxSuggestions);
    return { result, present, history, plan, failure: earlier instanceof History ? undefined : earlier };
  });
  const { result, present, history, plan, failure } = planned;

  const findings = await findingsCausedBy(change, result, options, checkout.top);
  const locate = await locateFindings(findings, checkout, versions, change);
  const remarkOf = remarker(result, locate);
  const problems = findings.filter(({ status }) => status === "problem");
  const review = history.newsIn(mapEntries({ ...plan, author, problems, waiting: plan.waiting.length }, remarkOf));
  // Without knowing what was said before, nothing may be posted.
  const publication = failure ?? (await publish(pull, review, history, present).catch(notPosted));
  if (publication.kind === "posted" || publication.kind === "nothing-new") {
    await resolveStaleThreads(pull, history, present, {
      fixes: result.findings.filter(isFix).map(remarkOf),
      suggested: publication.kind === "posted" ? suggestedIn(publication.review) : [],
      unjudged: [...result.errors.map(({ file }) => checkout.pathOf(file)), ...change.unread],
    });
  }
  const isDenied = publication.kind === "not-posted" && publication.isDenied;
  const reviewFile = isDenied ? reviewFileText(review, versions.event) : undefined;
  return { result, findings, locate, publication, waiting: plan.waiting, notes: change.notes(), reviewFile };
}
