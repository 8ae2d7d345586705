import { decode } from "../files/encoding.ts";
import { resolvePath } from "../files/paths.ts";
import { analyze, type Finding, type Options, type Result } from "../index.ts";
import { identify } from "./markers.ts";
import type { PullFiles } from "./pull-files.ts";

/**
 * Of the problems in code that a pull request does not touch, those that it has caused all the
 * same, by adding a member to a union or enum. They are found by analysing again without it.
 */
export async function problemsCausedBy(
  pull: PullFiles,
  problems: readonly Finding[],
  result: Result,
  options: Options,
  repository: string,
): Promise<Finding[]> {
  if (problems.length === 0 || pull.files.size === 0) return [];
  const contents = new Map<string, Buffer>();
  for (const [file, { listed, diff, head }] of pull.files) {
    const before = diff.isUnknown ? head : Buffer.from(diff.revert(head.toString()));
    contents.set(file, before);
    if (listed.previous_filename) contents.set(resolvePath(repository, listed.previous_filename), before);
  }
  const earlier = await analyze({ ...options, contents, only: "assert-never", shouldFix: () => false });

  const [keyNow, keyBefore] = [identify(result.findings), identify(earlier.findings)];
  const membersBefore = new Map(
    earlier.findings.map((finding) => [`${finding.file}|${keyBefore(finding)}`, finding.members ?? []]),
  );
  // Without its patch a file cannot be reverted, so a member that it names may be new.
  const unknown = [...pull.files.values()].filter(({ diff }) => diff.isUnknown).map(({ head }) => decode(head).text);
  const mayBeNew = (member: string): boolean =>
    unknown.some((text) => text.includes(member.replace(/^"|"$|^\w+\./g, "")));
  return problems.filter((problem) => {
    const known = membersBefore.get(`${problem.file}|${keyNow(problem)}`) ?? [];
    return problem.members?.some((member) => !known.includes(member) || mayBeNew(member));
  });
}
