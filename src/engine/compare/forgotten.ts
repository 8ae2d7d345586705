import * as ts from "typescript/ast";
import { append, groupBy } from "../../basics/collections.ts";
import type { Program } from "../../compiler/opening.ts";
import { Snapshot } from "../../compiler/snapshot.ts";
import { lineage, rangeOf } from "../../compiler/syntax.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { readProbes, textsWithProbes, variablesToReset, withProbes } from "../../switches/probe.ts";
import { membersNamedAnyway } from "../../switches/rest.ts";
import type { Site } from "../../switches/sites.ts";
import { contains } from "../../text/edits.ts";
import { canFail } from "../select/checks.ts";
import { ignoredRanges } from "../select/exemptions.ts";
import type { CounterpartOf } from "./counterparts.ts";
import { type LeftOut, leftOutBy, type Past, pastOf } from "./members.ts";
import { originsOf } from "./origins.ts";
import { openPast } from "./past.ts";
import type { Versions } from "./versions.ts";

/** Up to this many files, probing one after another is quicker than probing all together. */
const FEW_FILES = 6;

/** Asks the code before the change what the counterparts of some sites made of their subjects. */
export function askPast(
  sites: readonly Site[],
  counterpartOf: CounterpartOf,
  present: Snapshot,
  versions: Versions,
  wantsMembers: (site: Site) => boolean,
): Map<Site, Past> {
  const counterparts = new Map<Site, Site>();
  for (const site of sites) {
    const counterpart = counterpartOf(site);
    if (counterpart) counterparts.set(site, counterpart);
  }
  if (counterparts.size === 0) return new Map();
  const { group } = present;
  const programs = new Map<Program, string[]>();
  for (const [site, { file }] of counterparts) {
    // A file that is gone goes with the project that has its switch now.
    const [home] = [...group.projectsOf(file), ...group.projectsOf(site.file)];
    if (home) append(programs, group.programOf(home), file);
  }
  const probes = [...counterparts].map(([now, site]) => ({ site, resets: variablesToReset(now, present) }));
  const texts = textsWithProbes(probes);
  const past = openPast(group, versions, programs, texts);
  try {
    const narrowings = readProbes([...counterparts.values()], texts, new Snapshot(past));
    return new Map(
      [...counterparts].flatMap(([site, counterpart]) => {
        const narrowing = narrowings.get(counterpart);
        return narrowing ? [[site, pastOf(narrowing, wantsMembers(site))] as const] : [];
      }),
    );
  } finally {
    past.close();
  }
}

/** The members that some sites leave out today. Those that leave out none are not in the result. */
export function askPresent(
  sites: readonly Site[],
  pasts: ReadonlyMap<Site, Past>,
  present: Snapshot,
): Map<Site, LeftOut> {
  const found = new Map<Site, LeftOut>();
  // The compiler takes in one edited file at once, and rebuilds its programs for two.
  const byFile = [...groupBy(sites, ({ file }) => file).values()];
  for (const some of byFile.length > FEW_FILES ? [sites] : byFile) {
    withProbes(some, present, (narrowings) => {
      for (const [site, narrowing] of narrowings) {
        const leftOut = narrowing.isReachable ? leftOutBy(narrowing, pasts.get(site)) : undefined;
        if (leftOut) found.set(site, leftOut);
      }
    });
  }
  return found;
}

/** Whether the compiler reports a missing member there by itself, or a comment tells us to keep out. */
export function needsNoReport(site: Site, snapshot: Snapshot): boolean {
  const ignored = ignoredRanges(snapshot.tree(site.file));
  const tests = ts.isSwitchStatement(site.node) ? [site.node] : site.conditions;
  if (tests.some((test) => ignored.some((range) => contains(range, rangeOf(test))))) return true;
  const check = existingCheck(site, snapshot.checker(site.file));
  return check !== undefined && canFail(check, snapshot);
}

/** Less the members that the code names in some other way. Undefined if that leaves none. */
export function forgottenAmong({ subject, members }: LeftOut, site: Site, snapshot: Snapshot): LeftOut | undefined {
  const named = membersNamedAnyway(site, subject, snapshot.checker(site.file));
  const forgotten = members.filter(({ text }) => !named.has(text));
  return forgotten.length > 0 ? { subject, members: forgotten } : undefined;
}

/** A new switch has no past. There a member is new if the change adds it to a declaration that was there. */
export function hasNewMember(
  site: Site,
  { members }: LeftOut,
  past: Past | undefined,
  snapshot: Snapshot,
  versions: Versions,
): boolean {
  if (past && !past.isUnresolved) return members.some(({ text }) => !past.members.has(text));
  const origins = [...originsOf(members, site.subjects, snapshot, versions).values()];
  return origins.some((origin) => !versions.addsWhole(lineage(origin).at(-2) ?? origin));
}
