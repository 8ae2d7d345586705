import type { Type } from "typescript/sync";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { membersOf } from "../../compiler/types.ts";
import { isStandIn } from "../../files/components.ts";
import { constraintOf } from "../../switches/finite.ts";
import { labelsOf, type Site, switchesOnTypeof } from "../../switches/sites.ts";

export interface Suspects {
  /** The sites that may leave a member out. */
  mayBeShort: Site[];
  /** The sites whose subject has no type. */
  unresolved: Site[];
}

/**
 * Rules out most sites by the types of their subjects and labels, which the compiler gives without checking a file or
 * rebuilding a program. What is in doubt stays in, and gets a probe.
 */
export function findSuspects(sites: readonly Site[], snapshot: Snapshot): Suspects {
  const answers = snapshot.group.host.api.batch(
    ...sites.map((site) => snapshot.checker(site.file).getTypeAtLocation.gen([...site.subjects, ...labelsOf(site)])),
  );
  const suspects: Suspects = { mayBeShort: [], unresolved: [] };
  sites.forEach((site, index) => {
    const types = answers[index] ?? [];
    const checker = snapshot.checker(site.file);
    const subjects = types.slice(0, site.subjects.length).map((type) => constraintOf(type, checker));
    if (subjects.at(-1)?.isErrorType()) suspects.unresolved.push(site);
    else if (mayBeShort(site, subjects, types.slice(subjects.length))) suspects.mayBeShort.push(site);
  });
  return suspects;
}

function mayBeShort(site: Site, subjects: readonly Type[], labels: readonly Type[]): boolean {
  // Markup can give a component's variable more values than its script shows.
  if (isStandIn(site.file)) return true;
  const tested = subjects.at(-1);
  if (!tested || !subjects.some((type) => type.isUnionType())) return false;
  return switchesOnTypeof(site) || !membersOf(tested).every((member) => labels.includes(member));
}
