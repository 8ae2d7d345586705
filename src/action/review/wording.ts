import type { Finding } from "../../index.ts";
import { listSome } from "../../text/words.ts";

export const MOST_NAMED_MEMBERS = 8;

/** A finding's message for the author of a pull request, to whom the command line's flags mean nothing. */
export function messageOf({ status, reason, label, members, message }: Finding): string {
  if (status !== "problem" || !members?.length) return message;
  return describeGap(`\`${label}\``, listSome(members, MOST_NAMED_MEMBERS), members.length, reason);
}

/** Says what is wrong with a switch that leaves members out, and then what to do. */
export function describeGap(subject: string, members: string, count: number, reason: string | undefined): string {
  const gap = `${subject} has no case for ${members}`;
  const advice = `Add the missing ${count === 1 ? "case" : "cases"}`;
  switch (reason) {
    case "missing-members":
      return `${gap}, so the default throws. ${advice}. If the throw is deliberate, say so with a case that throws.`;
    case "cast-hides-members":
      return `${gap}, and a cast to never hides that. ${advice}, and remove the cast.`;
    default:
      return `${gap}. ${advice}.`;
  }
}
