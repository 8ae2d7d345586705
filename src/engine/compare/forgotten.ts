import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fateAt } from "../../switches/rest.ts";
import { clausesReachingDefault, statementsOf, statementsWithoutBreak } from "../../switches/sites.ts";
import { testsOf } from "../../switches/value-tests.ts";
import { wordsOf } from "../../switches/values.ts";
import { hasDecided, namedAnyway, namedByHelpers, testedBy, type Tested } from "./decided.ts";
import type { Gap } from "./gaps.ts";
import { addedTo, isAmong, type Member } from "./member.ts";

/** Of a site that was exhaustive, the members that the change adds and its author has not dealt with. */
export function forgottenAt(gap: Gap, snapshot: Snapshot): Member[] {
  const sides = sidesOf(gap);
  if (!sides || !gap.before) return [];
  const [now, earlier] = sides;
  const added = addedTo(gap.before.members, gap.all);
  const old = gap.all.filter((member) => member.kind !== "absent" && !added.includes(member));
  // With none of its old members left, the switch has been rewritten over another union.
  if (old.length === 0 || hasDecided(now, earlier, gap.members)) return [];
  const named = [
    namedAnyway(now),
    // A member that a guard used to turn away is not new.
    wordsOf(testsOf(earlier.value).flatMap(({ against }) => against)),
    namedByHelpers(now, old, snapshot),
  ];
  const throws = fateAt(gap.site, snapshot.checker(gap.site.file)).includes("throw");
  return gap.members.filter(
    (member) =>
      added.some(({ text }) => text === member.text) &&
      (member.kind === "absent" ? throws : !named.some((words) => isAmong(member, words))),
  );
}

/** Of a switch that was exhaustive, the members whose cases had code of their own, and which the change removes. */
export function removedAt(gap: Gap): Member[] {
  const [sides, earlier] = [sidesOf(gap), gap.before?.site];
  if (!sides || !earlier || hasDecided(...sides, gap.members)) return [];
  const shared = new Set<ts.Node>(clausesReachingDefault(earlier));
  const hasOwnCode = (arm: ts.Node, index: number): boolean =>
    !shared.has(arm) &&
    statementsWithoutBreak(arm).length > 0 &&
    statementsOf(earlier.arms[index - 1] ?? arm).length > 0;
  const labels = earlier.arms.filter(hasOwnCode).flatMap((arm) => (ts.isCaseClause(arm) ? arm.expression : []));
  const [had, has] = [wordsOf(labels), namedAnyway(sides[0])];
  return gap.members.filter((member) => isAmong(member, had) && !isAmong(member, has));
}

function sidesOf({ site, subject, before }: Gap): [now: Tested, before: Tested] | undefined {
  if (!before?.exhausted) return undefined;
  const earlier = before.site.subjects[site.subjects.indexOf(subject)] ?? before.exhausted;
  return [testedBy(site, subject), testedBy(before.site, earlier)];
}
