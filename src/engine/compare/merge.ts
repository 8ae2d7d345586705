import { uniqueBy } from "../../basics/collections.ts";
import { shownPath } from "../../files/components.ts";
import type { Hint } from "../result/hint.ts";
import type { Finding } from "../result/result.ts";
import type { Comparison } from "./comparison.ts";
import { locate } from "./origins.ts";
import { parseSites, type CheckJob } from "./versions.ts";

interface Check {
  job: CheckJob;
  comparison: Comparison;
}

/**
 * What a commit causes, given its comparison with each parent. A parent that has the switch and sees nothing new in it
 * had that gap already. One that lacks the switch excuses nothing: there the two sides meet for the first time.
 */
export function causedByMerging(checks: readonly Check[]): Comparison | undefined {
  const [first, second] = checks;
  if (!first || !second) return first?.comparison;
  const placeOf = ({ file, line, column }: Finding | Hint): string => `${file}:${line}:${column}`;
  const isAmong = (entry: Finding | Hint, all: readonly (Finding | Hint)[]): boolean =>
    all.map(placeOf).includes(placeOf(entry));
  const problems = uniqueBy(
    checks.flatMap(({ comparison }) => comparison.problems),
    placeOf,
  ).filter((problem) =>
    checks.every(({ job, comparison }) => isAmong(problem, comparison.problems) || isNewSwitch(problem, job)),
  );
  const hints = first.comparison.hints.filter((hint) =>
    checks.every(({ comparison }) => isAmong(hint, comparison.hints)),
  );
  return { ...first.comparison, problems, hints };
}

function isNewSwitch({ file, line, column }: Finding, job: CheckJob): boolean {
  const { versions, workspace, settings } = job;
  return [...versions.presentFiles]
    .filter((changed) => shownPath(settings.root, changed) === file)
    .flatMap((changed) => parseSites(changed, versions.present, workspace))
    .some((site) => {
      const at = locate(site.file, site.node.getStart(), job);
      return at.line === line && at.column === column && !versions.counterpartOf(site);
    });
}
