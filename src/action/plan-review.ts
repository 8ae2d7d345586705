import { memoize, once } from "../basics/collections.ts";
import { type Edit, type Finding, type Options, type Result, withSession } from "../index.ts";
import type { Change } from "./change/change.ts";
import { headContents } from "./change/head-contents.ts";
import { type Locate, locateFindings } from "./change/places.ts";
import type { Versions } from "./change/versions.ts";
import type { PullRequest } from "./github/pull-request.ts";
import type { Job } from "./job/job.ts";
import { info } from "./job/log.ts";
import { Anchors } from "./review/anchor.ts";
import { proveOnHead } from "./review/head-proof.ts";
import { History, type Present } from "./review/history.ts";
import { Markers } from "./review/markers.ts";
import { type NotPosted, notPosted } from "./review/publish.ts";
import { remarker } from "./review/remarks.ts";
import { type AnchorsOf, type Plan, planSuggestions, type Suggestion } from "./review/suggestions.ts";
import { offerOf } from "./review/verdict.ts";

/** Beyond this, a suggestion that reaches from an import to a switch is more noise than help. */
const MOST_LINES_WITH_IMPORT = 40;

export interface PlannedReview {
  result: Result;
  /** It includes the suggestions that have been posted and still hold. */
  plan: Plan;
  /** Fixes that compile in the checkout, but not on the head. */
  needBase: Finding[];
  present: Present;
  history: History;
  /** Set if the earlier reviews could not be read. */
  failure: NotPosted | undefined;
}

/** Analyses the checkout, and chooses the suggestions that compile both there and on the head. */
export function planReview(job: Job, pull: PullRequest, change: Change, versions: Versions): Promise<PlannedReview> {
  const readHead = once(() => headContents(job.checkout, versions));
  const planWith = async (options: Options): Promise<PlannedReview> => {
    const { locate, ...planned } = await planOnCheckout({ ...job, options }, pull, change, versions);
    const { plan } = planned;
    if (plan.suggestions.length === 0) return { ...planned, needBase: [] };

    const head = await proveOnHead(plan.suggestions, await readHead(), { options, change, locate });
    if (head.mayLackHelper && options.helper !== "none") {
      info("The pull request's branch may lack the helper that its base has, so these fixes call none.");
      return planWith({ ...options, helper: "none" });
    }
    const needBase = plan.suggestions.flatMap((one) => (head.suggestions.includes(one) ? [] : one.fixes));
    const listed = [...plan.listed, ...needBase];
    return { ...planned, plan: { ...plan, suggestions: head.suggestions, listed }, needBase };
  };
  // A suggestion cannot create a file.
  return planWith({ ...job.options, createFiles: false });
}

function planOnCheckout(
  { inputs, author, options, checkout }: Job,
  pull: PullRequest,
  change: Change,
  versions: Versions,
): Promise<Omit<PlannedReview, "needBase"> & { locate: Locate }> {
  const anchorsOf: AnchorsOf = memoize((file: string) => {
    const changed = change.fileOf(file);
    return changed?.head && changed.patch && new Anchors(changed.bytes, changed.head, changed.patch);
  });
  const mayImport = (edits: readonly Edit[]): boolean =>
    (anchorsOf(edits[0]?.file ?? "")?.place(edits)?.lines.length ?? Infinity) <= MOST_LINES_WITH_IMPORT;

  return withSession({ ...options, mayImport }, async (session) => {
    const { result } = session;
    const examined = result.files.map((file) => checkout.pathOf(file));
    const present = { markers: new Markers(author), changed: change.listing.files, examined };
    const earlier = await History.read(pull, present).catch(notPosted);
    const history = earlier instanceof History ? earlier : new History(present, [], []);

    const fixes = result.findings.filter(({ status }) => status === "fix");
    const locate = await locateFindings(fixes, checkout, versions, change);
    const remarkOf = remarker(result, locate);
    const wanted = fixes.filter((fix) => !history.isDismissed(remarkOf(fix)));
    const isPosted = (suggestion: Suggestion): boolean =>
      history.isOpen(offerOf({ ...suggestion, fixes: suggestion.fixes.map(remarkOf) }));
    const plan = await planSuggestions(wanted, anchorsOf, session, { most: inputs.maxSuggestions, isPosted });
    return { result, plan, present, history, locate, failure: earlier instanceof History ? undefined : earlier };
  });
}
