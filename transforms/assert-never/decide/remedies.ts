import { membersOf } from "../../../src/compiler/types.ts";
import type { Fix } from "../../../src/engine/propose/transform.ts";
import { subjectAt } from "../../../src/switches/references.ts";
import { switchesOnTypeof } from "../../../src/switches/sites.ts";
import { Fixes } from "../write/fixes.ts";
import { spellKinds, spellMembers } from "../write/members.ts";
import { closingOf } from "./closing.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { lackOfSatisfies } from "./older-tools.ts";
import { casesAdded, throwMeant } from "./wording.ts";

/** The two ways out of a forgotten case, for an editor to offer: write the cases, or say that the throw is meant. */
export function remediesFor({ site, narrowing, context }: Facts): Fix[] {
  const { snapshot } = context;
  const { subject, before, after } = narrowing.types.findLast((types) => types.after !== types.before) ?? {};
  if (!subject || !before || !after) return [];

  const { labels, typeLists } = switchesOnTypeof(site)
    ? spellKinds(membersOf(after), narrowing.checker, context.style(site.file))
    : spellMembers(membersOf(after), narrowing.checker, subject, site, context);
  const fixes = new Fixes(site, subjectAt(subject), closingOf(site, narrowing, snapshot), context);
  const takesCases = site.conditions.length === 0;
  const takesPin = !harmOfReading(subject, site, snapshot) && !lackOfSatisfies(snapshot, site.file);
  return [
    ...(takesCases ? [fixes.unwrittenCases(casesAdded(labels), labels)] : []),
    ...(takesPin ? typeLists.map((types) => fixes.pin(throwMeant(labels, site), site.branch, types)) : []),
  ];
}
