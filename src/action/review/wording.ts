import type { Finding } from "../../engine/result/result.ts";

/** A review shows a problem far from its code, so the message names the function and the switch, not only the subject. */
export function messageOf({ status, label, members, message }: Finding): string {
  return status === "problem" && members
    ? `\`${label}\`${message.slice(message.indexOf(" has no case for"))}`
    : message;
}
