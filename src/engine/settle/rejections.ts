import type { Group } from "../../compiler/group.ts";
import { relativePath } from "../../files/paths.ts";
import { locator } from "../../text/lines.ts";
import type { Verdict } from "../propose/transform.ts";
import { type Fault, TYPE_CHANGED, UNPROVED } from "../prove/new-errors.ts";

export function describeFault({ file, position, code, text, edit }: Fault, group: Group, root: string): string {
  const line = edit?.adds === "file" ? 1 : locator(group.source(file).text)(position).line;
  return `${relativePath(root, file)}:${line}: ${code === TYPE_CHANGED || code === UNPROVED ? "" : `TS${code}: `}${text}`;
}

export function withheld(fault: Fault, group: Group, root: string): Verdict {
  const cause = describeFault(fault, group, root);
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
