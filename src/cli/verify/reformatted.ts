import { diffLines } from "diff";
import type { FileChange } from "../../files/file-change.ts";

const withoutLayout = (text: string): string => text.replace(/[\s;,()]/g, "").replaceAll("'", '"');

/** Whether a text is the change with only our own lines laid out anew, so that taking it back loses nobody's work. */
export function isReformatted({ before = "", after }: FileChange, text: string): boolean {
  if (withoutLayout(text) !== withoutLayout(after)) return false;
  const linesTakenBy = (edited: string): number =>
    diffLines(before, edited).reduce((sum, { removed, count }) => sum + (removed ? count : 0), 0);
  return linesTakenBy(text) <= linesTakenBy(after);
}
