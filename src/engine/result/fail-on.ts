import type { FailOn } from "../../options/schema.ts";
import type { Finding, Result } from "./result.ts";

/** Whether a finding fails a run. With a change to compare, a problem from before is shown and fails nobody. */
export function failsRun(finding: Finding, failOn: FailOn, { comparison }: Pick<Result, "comparison">): boolean {
  if (finding.status === "fix") return failOn === "fix" || failOn === "any";
  const counts = finding.status === "problem" && (!comparison || finding.causedByChange === true);
  return counts && (failOn === "problem" || failOn === "any");
}
