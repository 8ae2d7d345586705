import { linesOf } from "../../text/line-map.ts";
import { causeOf, isDenial, statusOf } from "../github/failures.ts";
import type { PullRequest } from "../github/pull-request.ts";
import { addAnnotation, info } from "../job/log.ts";
import { suggestionBlockIn } from "./anchor.ts";
import type { History, MarkedThread } from "./history.ts";
import { markerIn, stamped } from "./markers.ts";
import type { FindingData } from "./review.ts";
import { idOf } from "./standing-fixes.ts";

const WITHDRAWN =
  "This suggestion no longer applies, because the code has changed. If a fix is still due, a later review has it.";

/**
 * Takes each stale suggestion out of its comment, so that nobody can apply it. Also stamps the accepted ones, which
 * GitHub shows as resolved, like those that a person has dismissed. Both need only `pull-requests: write`.
 */
export async function editThreads(pull: PullRequest, history: History): Promise<{ isDenied: boolean }> {
  const stale = history.threads.filter((thread) => history.isStale(thread));
  const edits = new Map(stale.map((one) => [one, stamped("withdrawn", `${WITHDRAWN}\n\n${markerIn(one.body)}`)]));
  for (const thread of history.threads) {
    if (await isNewlyAccepted(thread, pull, history)) edits.set(thread, stamped("accepted", thread.body));
  }

  try {
    for (const [thread, body] of edits) {
      await pull.editComment(thread.commentId, body).catch(unlessDeleted);
      edits.delete(thread);
    }
    return { isDenied: false };
  } catch (error) {
    info(`Earlier comments could not be edited, which needs the permission pull-requests: write: ${causeOf(error)}`);
    for (const { path, lines } of stale.filter((thread) => edits.has(thread))) {
      const place = lines ? `${path}:${lines.first}` : path;
      const message = `The suggestion at ${place} no longer applies, and this run could not withdraw it. Do not accept it.`;
      addAnnotation("warning", message, { file: path, startLine: lines?.first });
    }
    return { isDenied: isDenial(error) };
  }
}

export function unlessDeleted(error: unknown): void {
  if (statusOf(error) !== 404) throw error;
}

/** Whether a person has resolved a thread, its fixes are gone, and the head has the lines that it suggests. */
async function isNewlyAccepted(thread: MarkedThread, pull: PullRequest, history: History): Promise<boolean> {
  const { state, stamp, path, body } = thread;
  if (state !== "resolved-by-other" || stamp || history.standingFixesOf(thread)?.length !== 0) return false;
  const suggested = suggestionBlockIn(body)?.split("\n").slice(1, -1);
  const bytes = await pull.fileAtHead(path).catch(() => undefined);
  return suggested !== undefined && bytes !== undefined && linesOf(bytes).join("\n").includes(suggested.join("\n"));
}

/**
 * Resolves the threads that have nothing left to offer. That is only tidier, and needs `contents: write`.
 * `suggested` are the fixes that this run has posted.
 */
export async function resolveThreads(
  pull: PullRequest,
  history: History,
  suggested: readonly FindingData[],
): Promise<void> {
  const replaced = new Set(suggested.map(idOf));
  const isSpent = (thread: MarkedThread): boolean => {
    if (thread.state === "open") return history.isStale(thread) || (thread.isInScope && thread.stamp === "withdrawn");
    const standing = thread.state === "outdated" ? history.standingFixesOf(thread) : undefined;
    return standing?.every((id) => replaced.has(id) || history.hasOpenSuggestion(id)) ?? false;
  };
  try {
    for (const { id } of history.threads.filter(isSpent)) await pull.resolveThread(id);
  } catch (error) {
    info(`Old threads stay unresolved. Resolving them needs the permission contents: write: ${causeOf(error)}`);
  }
}
