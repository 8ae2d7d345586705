import { memoize, once } from "../basics/collections.ts";
import { withSession, type Edit, type Options, type Result } from "../index.ts";
import type { Change } from "./change/change.ts";
import { locateFindings, type Locate } from "./change/places.ts";
import type { FileVersions } from "./change/versions.ts";
import type { PullRequest } from "./github/pull-request.ts";
import { info } from "./job/log.ts";
import type { Job } from "./job/report.ts";
import { Anchors } from "./review/anchor.ts";
import { headContents, proveOnHead } from "./review/head-proof.ts";
import { History, type Present } from "./review/history.ts";
import { Markers } from "./review/markers.ts";
import { notPosted, type NotPosted } from "./review/publish.ts";
import { remarker } from "./review/remarks.ts";
import { offerOf } from "./review/standing-fixes.ts";
import { planSuggestions, type PlaceEdits, type Plan, type Suggestion } from "./review/suggestions.ts";

/** Beyond this, a suggestion that reaches from an import to a switch is more noise than help. */
const MOST_LINES_WITH_IMPORT = 40;

export interface PlannedReview {
  result: Result;
  /** It includes the suggestions that have been posted and still hold. */
  plan: Plan;

  present: Present;
  history: History;
  /** Set if the earlier reviews could not be read. */
  failure: NotPosted | undefined;
}

/** Analyses the checkout, and chooses the suggestions that compile both there and on the head. */
export function planReview(
  job: Job,
  pull: PullRequest,
  change: Change,
  versions: FileVersions,
): Promise<PlannedReview> {
  const readHead = once(() => headContents(job.checkout, versions));
  const planWith = async (options: Options): Promise<PlannedReview> => {
    const { locate, ...planned } = await planOnCheckout({ ...job, options }, pull, change, versions);
    const { plan } = planned;
    if (plan.suggestions.length === 0) return planned;

    const head = await proveOnHead(plan.suggestions, await readHead(), { options, change, locate });
    if (head.mayLackHelper && options.helper !== "none") {
      info("The pull request's branch may lack the helper that its base has, so these fixes call none.");
      return planWith({ ...options, helper: "none" });
    }
    const needBase = plan.suggestions.flatMap((one) => (head.suggestions.includes(one) ? [] : one.fixes));
    const listed = new Map([...plan.listed, ...needBase.map((fix) => [fix, "needs-base"] as const)]);
    return { ...planned, plan: { ...plan, suggestions: head.suggestions, listed } };
  };
  // A suggestion cannot create a file.
  return planWith({ ...job.options, createFiles: false });
}

function planOnCheckout(
  { inputs, author, options, checkout }: Job,
  pull: PullRequest,
  change: Change,
  versions: FileVersions,
): Promise<PlannedReview & { locate: Locate }> {
  const anchorsOf = memoize((file: string) => {
    const changed = change.fileOf(file);
    return changed?.head && changed.patch && new Anchors(changed.bytes, changed.head, changed.patch);
  });
  const placeEdits: PlaceEdits = (edits) => anchorsOf(edits[0]?.file ?? "")?.place(edits) ?? "outside-diff";
  const mayImport = (edits: readonly Edit[]): boolean => {
    const place = placeEdits(edits);
    return typeof place !== "string" && place.lines.length <= MOST_LINES_WITH_IMPORT;
  };
  return withSession({ ...options, mayImport }, async (session) => {
    const { result } = session;
    const examined = result.files.map((file) => checkout.pathOf(file));
    const present = { markers: new Markers(author), changed: change.listing.files, examined };
    const earlier = await History.read(pull, present).catch(notPosted);
    const history = earlier instanceof History ? earlier : new History(present, [], []);

    const fixes = result.findings.filter(({ status }) => status === "fix");
    const locate = await locateFindings(fixes, checkout, versions, change);
    const remarkOf = remarker(result, locate, change);
    const wanted = fixes.filter((fix) => !history.isDismissed(remarkOf(fix)));
    const isPosted = (suggestion: Suggestion): boolean =>
      history.isOpen(offerOf({ ...suggestion, fixes: suggestion.fixes.map(remarkOf) }));
    const plan = await planSuggestions(wanted, placeEdits, session, { most: inputs.maxSuggestions, isPosted });
    return { result, plan, present, history, locate, failure: earlier instanceof History ? undefined : earlier };
  });
}
