import type { Group } from "../../compiler/group.ts";
import { shownPath } from "../../files/components.ts";
import { locator } from "../../text/lines.ts";
import { skipped, type Verdict } from "../propose/transform.ts";
import { type Fault, REACHES_MARKUP, TYPE_CHANGED, UNPROVED } from "../prove/new-errors.ts";

export function describeFault({ file, position, code, text, edit }: Fault, group: Group, root: string): string {
  const line = edit?.adds === "file" ? 1 : locator(group.source(file).text)(position).line;
  return `${shownPath(root, file)}:${line}: ${code <= TYPE_CHANGED ? "" : `TS${code}: `}${text}`;
}

export function withheld(fault: Fault, group: Group, root: string): Verdict {
  const cause = describeFault(fault, group, root);
  if (fault.code === REACHES_MARKUP) {
    return skipped("reaches-markup", `Its type may reach markup, which is not compiled: ${cause}.`);
  }
  if (fault.code === UNPROVED) {
    const message = `The fix is withheld, because it is used where an error from before would hide a new one: ${cause}`;
    return { status: "withheld", reason: "unproved-use", message };
  }
  return { status: "withheld", reason: "new-error", message: `The fix is withheld, because it would cause ${cause}` };
}

/** The outcome of a fix that needed another, which was not made. */
export function orphaned(needed: Verdict | undefined): Verdict {
  const status = needed?.status === "withheld" ? "withheld" : "skipped";
  return { status, reason: "needs-another-fix", message: `It needs another fix, which was ${status}.` };
}
