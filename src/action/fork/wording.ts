import { describeHint, HINT_KINDS } from "../../engine/result/hint.ts";
import { codeSpan } from "../../report/markdown-text.ts";
import { describeFate } from "../../switches/fate.ts";
import type { FindingData } from "../review/review.ts";

export const CAVEAT =
  "The proof ran in the contributor's own workflow, which this pull request can change. It was not repeated here, so read each suggestion as you would the contributor's code.";

const MOST_NAMED_MEMBERS = 8;

/** By transform. */
const PURPOSES = new Map([
  ["never-return", "It never returns, but its type does not say so. Declare its result as `never`."],
  ["assert-never", "It is not checked for a forgotten case. Add a check for `never`."],
  ["prune", "The statement after this call is never reached. Remove it."],
]);

/** By reason, for a fix that changes behaviour. */
const WARNINGS = new Map([
  ["throw-added", "A value outside the type now throws, where it used to go on."],
  ["throw-replaced", "A value outside the type still throws, but the error may have another message."],
  ["fallback-replaced", "A value outside the type now throws, where it used to get the fallback."],
]);
const ANY_WARNING = "It changes what happens to a value outside the type, which may now throw.";

/** Our own sentences for a finding from a review file. What the file says appears only as code. */
export function describe({ transform, reason, label, members, changesBehavior, fate, severity }: FindingData): string {
  const subject = label.trim() ? codeSpan(label) : "This code";
  const warning = changesBehavior ? ` ${WARNINGS.get(reason ?? "") ?? ANY_WARNING}` : "";
  if (members.length === 0) {
    return `${subject}: ${PURPOSES.get(transform) ?? "never-codemod has a fix for this."}${warning}`;
  }
  // The file holds only the first few members, so the others cannot be counted.
  const named = members.slice(0, MOST_NAMED_MEMBERS).map((member) => codeSpan(member || " "));
  const list = named.join(", ") + (named.length < members.length ? " and more" : "");
  const kind = severity === "hint" ? HINT_KINDS.find((known) => known === reason) : undefined;
  if (kind) return describeHint(kind, subject, named, fate);
  const gap = `${subject} has no case for ${list}`;
  const advice = `Add the missing ${members.length === 1 ? "case" : "cases"}`;
  if (reason === "cast-hides-members") return `${gap}, and a cast to never hides that. ${advice}, and remove the cast.`;
  if (!fate) return `${gap}. ${advice}.${warning}`;
  const outcome = fate.includes("throw") ? "the throw" : "that";
  return `${gap}, so ${describeFate(fate, members.length)}. ${advice}. If ${outcome} is deliberate, say so with a case that does the same.`;
}
