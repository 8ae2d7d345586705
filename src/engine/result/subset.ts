import { groupBy } from "../../basics/collections.ts";
import type { FileChange } from "../../files/file-change.ts";
import type { FailOn } from "../../options/schema.ts";
import { applyEdits } from "../../text/edits.ts";
import type { Verdict } from "../propose/transform.ts";
import { summarize, type Finding, type Result } from "./result.ts";

/** The files with just these of a result's fixes made. Whether they compile so is for `prove` to say. */
export function changesFor({ changes, summary }: Result, fixes: readonly Finding[]): FileChange[] {
  if (fixes.length === summary.fixes) return changes;
  const editsByFile = groupBy(
    fixes.flatMap(({ edits = [] }) => edits),
    ({ file }) => file,
  );
  return changes.flatMap((change) => {
    const edits = editsByFile.get(change.file);
    return edits ? { ...change, after: applyEdits(change.before ?? "", edits) } : [];
  });
}

/** The result with only the kept fixes. Each other fix becomes a finding with its verdict. */
export function keepOnly(result: Result, kept: readonly Finding[], verdictOn: (fix: Finding) => Verdict): Result {
  const isKept = new Set(kept);
  const findings = result.findings.map((finding): Finding => {
    if (finding.status !== "fix" || isKept.has(finding)) return finding;
    const { transform, file, line, column, endLine, label } = finding;
    return { transform, file, line, column, endLine, label, ...verdictOn(finding) };
  });
  const changes = changesFor(result, kept);
  const { filesExamined, switches, provedBy } = result.summary;
  const checkedAfter = switches.checkedBefore + kept.filter(({ closesSwitch }) => closesSwitch).length;
  const facts = { switches: { ...switches, checkedAfter }, provedBy };
  return { ...result, findings, changes, summary: summarize(findings, changes.length, filesExamined, facts) };
}

/** Whether a finding fails a run. With a change to compare, a problem from before is shown and fails nobody. */
export function failsRun(finding: Finding, failOn: FailOn, { comparison }: Pick<Result, "comparison">): boolean {
  if (finding.status === "fix") return failOn === "fix" || failOn === "any";
  const counts = finding.status === "problem" && (!comparison || finding.causedByChange === true);
  return counts && (failOn === "problem" || failOn === "any");
}
