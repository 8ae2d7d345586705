import { UsageError } from "../../basics/errors.ts";
import { resolvePath } from "../../files/paths.ts";
import { finishedRun } from "../github/event.ts";
import { PullRequest } from "../github/pull-request.ts";
import { Repository } from "../github/repository.ts";
import type { Inputs } from "../inputs.ts";
import { info } from "../job/log.ts";
import { holdsFence } from "../review/anchor.ts";
import { History } from "../review/history.ts";
import { Markers } from "../review/markers.ts";
import { notPosted, publish, type Publication } from "../review/publish.ts";
import { keeping, mapEntries } from "../review/review.ts";
import { reviseLists } from "../review/revise.ts";
import { editThreads } from "../review/stale-threads.ts";
import { offerOf, type StandingFixes } from "../review/standing-fixes.ts";
import { invalidFile, readReviewFile } from "./review-file.ts";
import type { ReviewFile } from "./schema.ts";
import { misfitOf, withRealLines } from "./vet.ts";
import { CAVEAT, describe } from "./wording.ts";

/** Posts the review that a run with a read-only token has planned. The file can name no thread, and none is resolved. */
export async function relayReview(name: string, inputs: Inputs): Promise<Publication | undefined> {
  const run = finishedRun();
  if (!run) throw new UsageError('The input "review-file" works only in a workflow that workflow_run has started.');
  if (!inputs.token) throw new UsageError('The input "review-file" needs a token, and the input "token" is empty.');
  if (run.event !== "pull_request") return nothingPosted("The finished run was not started by pull_request.");
  const file = readReviewFile(resolvePath(inputs.workspace, name), name);
  if (file.head !== run.headSha) throw invalidFile(name, "is for another commit than the one that the run tested");

  try {
    const repository = new Repository(inputs.token);
    const tested = await repository.pullsTestedBy(run);
    // One branch can have pull requests to several bases, and the proof holds for only one of them.
    const [found, another] = tested.filter(({ baseBranch }) => !file.base || baseBranch === file.base);
    if (!found) return nothingPosted("The pull request is closed or has another base, or its head has moved.");
    if (another) return nothingPosted("Several pull requests have this head.");

    const pull = new PullRequest(repository, found.number, file.head);
    const changed = await pull.files();
    const misfit = misfitOf(file, changed);
    // After a push, the list is of another diff.
    if (misfit && (await pull.state()) !== "open") return nothingPosted("The pull request's head has moved.");
    if (misfit) throw invalidFile(name, misfit);

    const author = { ...file.author, name: inputs.name || file.author.name, baseSha: found.baseSha };
    const vetted = await withRealLines({ ...file, author }, changed, repository);
    const present = { markers: new Markers(author), changed, examined: [] };
    const past = await History.read(pull, present);
    const history = past.comparedWith(file.verdict ?? impliedFixes(file, past));
    const worded = mapEntries(vetted, (facts) => ({ ...facts, commit: file.head, markdown: describe(facts) }));
    const safe = keeping(worded, "backticks", (suggestion) => !holdsFence(suggestion));
    const review = keeping(history.newsIn(safe), "over-limit", (_, index) => index < inputs.maxSuggestions);
    const publication = await publish(pull, review, history, present, CAVEAT);
    if (publication.kind !== "posted" && publication.kind !== "nothing-new") {
      return nothingPosted("The pull request is closed, or its head has moved.");
    }
    await editThreads(pull, history);
    if (vetted.isWhole) await reviseLists(pull, history, safe, publication, CAVEAT);
    return publication.kind === "posted" ? publication : nothingPosted("All has been said.");
  } catch (error) {
    // Posting is all that this job is for, so here a failure is not passed over.
    throw error instanceof UsageError ? error : new UsageError(notPosted(error).hint);
  }
}

/** The file of an earlier release tells only its new suggestions, so only an open one that they overlap is stale. */
function impliedFixes({ suggestions }: ReviewFile, past: History): StandingFixes {
  return { offers: suggestions.map(offerOf), fixes: [], unjudged: past.suggestedFiles() };
}

function nothingPosted(why: string): undefined {
  info(`${why} Nothing was posted.`);
}
