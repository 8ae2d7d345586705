import { codeSpan } from "../../report/markdown-text.ts";
import type { Facts } from "../review/review.ts";
import { MOST_MEMBERS } from "./schema.ts";

export const CAVEAT =
  "The proof ran in the contributor's own workflow, which this pull request can change. It was not repeated here, so read each suggestion as you would the contributor's code.";

const PURPOSES = new Map([
  ["never-return", "It never returns. Declaring that tells its callers and the compiler."],
  ["assert-never", "This makes the compiler catch a forgotten case."],
  ["prune", "The code after this call is never reached."],
]);

/** Our own sentences for a finding from a review file. What the file says appears only as code. */
export function describe({ transform, label, members, changesBehavior }: Facts): string {
  const subject = label.trim() ? `${codeSpan(label)}: ` : "";
  if (members.length > 0) {
    const named = members.slice(0, MOST_MEMBERS - 1).map((member) => codeSpan(member || " "));
    return `${subject}There is no case for ${named.join(", ")}${named.length < members.length ? " and more" : ""}.`;
  }
  const purpose = PURPOSES.get(transform) ?? "never-codemod has a fix for this.";
  return `${subject}${purpose}${changesBehavior ? " It changes what happens to a value outside its type." : ""}`;
}
