import { resolvePath } from "../../files/paths.ts";
import { analyze, type Finding, type Options, type Result } from "../../index.ts";
import type { Change } from "./change.ts";
import { identify } from "./identity.ts";

/**
 * The findings in code that a change touches, and the problems that it causes elsewhere by adding
 * a member to a union or enum. Those are found by analysing again without it.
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

  const contents = new Map<string, Buffer>();
  for (const [path, { listed, before }] of change.files) {
    contents.set(resolvePath(top, path), before);
    if (listed.previous_filename) contents.set(resolvePath(top, listed.previous_filename), before);
  }
  const earlier = await analyze({ ...options, contents, only: "assert-never", shouldFix: () => false });

  const [keyNow, keyBefore] = [identify(result.findings), identify(earlier.findings)];
  const membersBefore = new Map(
    earlier.findings.map((finding) => [`${finding.file}|${keyBefore(finding)}`, finding.members ?? []]),
  );
  const caused = elsewhere.filter((problem) => {
    const known = membersBefore.get(`${problem.file}|${keyNow(problem)}`) ?? [];
    return problem.members?.some((member) => !known.includes(member));
  });
  return [...caused, ...touched];
}
