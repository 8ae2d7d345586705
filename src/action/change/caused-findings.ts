import { resolvePath } from "../../files/paths.ts";
import { analyze, type Finding, type Options, type Result } from "../../index.ts";
import type { Change } from "./change.ts";
import { identify } from "./identity.ts";

/**
 * The findings in code that a change touches, and the problems that it causes elsewhere, as by adding a member to a
 * union. Those are found by analysing again without it.
 */
export async function findingsCausedBy(
  change: Change,
  result: Result,
  options: Options,
  top: string,
): Promise<Finding[]> {
  const touched = new Set(result.findings.filter(({ file, line, endLine }) => change.touches(file, line, endLine)));
  const elsewhere = result.findings.filter((finding) => finding.status === "problem" && !touched.has(finding));
  if (elsewhere.length === 0 || change.files.size === 0) return [...touched];

  // Dead code can show only once a function has `never`, so for that the changed files get their fixes here too.
  const scope: Options = elsewhere.every(({ members }) => members)
    ? { only: "assert-never", shouldFix: () => false }
    : { shouldFix: (file) => change.fileOf(file) !== undefined, proof: "native" };
  // No fix of this analysis is shown, and a named helper may be one that the change adds.
  const plainest: Options = { complete: false, helper: "none" };
  const earlier = await analyze({ ...options, ...scope, ...plainest, contents: contentsBefore(change, top) });

  const [keyNow, keyBefore] = [identify(result.findings), identify(earlier.findings)];
  const findingsBefore = new Map(earlier.findings.map((finding) => [`${finding.file}|${keyBefore(finding)}`, finding]));
  const caused = elsewhere.filter((problem) => {
    const before = findingsBefore.get(`${problem.file}|${keyNow(problem)}`);
    return problem.members?.some((member) => !before?.members?.includes(member)) ?? before?.status !== "problem";
  });
  return [...caused, ...touched];
}

function contentsBefore(change: Change, top: string): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  for (const [path, { listed, before }] of change.files) {
    contents.set(resolvePath(top, path), before);
    if (listed.previous_filename) contents.set(resolvePath(top, listed.previous_filename), before);
  }
  return contents;
}
