import type { Finding, Summary, SwitchCounts } from "../engine/result/result.ts";
import { plural } from "../text/words.ts";
import { COMPILER_VERSION } from "../version.ts";

// Sentences that every summary shares. They are plain text, and hold nothing that a user wrote.

/** How many switches the compiler would flag if their type gained a member. Undefined if there is no such switch. */
export function describeCoverage({ finite, checkedBefore, checkedAfter }: SwitchCounts): string | undefined {
  if (finite === 0) return undefined;
  const now = `The compiler checks ${checkedBefore} of ${plural(finite, "switch", "switches")} over unions and enums`;
  return checkedAfter > checkedBefore ? `${now}; ${checkedAfter} after these fixes.` : `${now}.`;
}

/** "TypeScript 7.1.2 and 5.8.3 find no new error with these fixes", without a full stop. */
export function claimOfProof({ provedBy }: Pick<Summary, "provedBy">): string {
  const versions = provedBy.length > 0 ? provedBy : [COMPILER_VERSION];
  const named = [versions.slice(0, -1).join(", "), versions.at(-1)].filter(Boolean).join(" and ");
  return `TypeScript ${named} ${versions.length > 1 ? "find" : "finds"} no new error with these fixes`;
}

/** Which compilers proved the fixes. Undefined if there is no fix. */
export function describeProof(summary: Pick<Summary, "fixes" | "provedBy">): string | undefined {
  return summary.fixes > 0 ? `${claimOfProof(summary)}.` : undefined;
}

/** Whether `--complete` has declared it deliberate that members throw which looked forgotten. */
export function pinsForgottenCase({ status, members }: Finding): boolean {
  return status === "fix" && members !== undefined;
}
