import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { groupBy, memoize } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { rangeOf } from "../../compiler/syntax.ts";
import { membersOf } from "../../compiler/types.ts";
import { isStandIn } from "../../files/components.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { constraintOf, isAbsent, partlyHandled, type Members } from "../../switches/members.ts";
import { readProbes, textsWithProbes, variablesToReset, withProbes } from "../../switches/probe.ts";
import { pathOf } from "../../switches/references.ts";
import { throwForRest } from "../../switches/rest.ts";
import { labelsOf, switchesOnTypeof, type Site } from "../../switches/sites.ts";
import { contains } from "../../text/edits.ts";
import { canFail, ignoredRanges } from "../select/exemptions.ts";
import { describeMember, type Member } from "./member.ts";
import type { PastQuestion } from "./past.ts";
import type { Versions } from "./versions.ts";

/** Up to this many files, probing one after another is quicker than probing all together. */
const PROBED_ONE_BY_ONE = 6;

/** A site before the change. */
export interface SiteBefore {
  site: Site;
  /** The subject whose every member it handled, if there was one. It may have let an absent value pass. */
  exhausted: ts.Node | undefined;
  isUnresolved: boolean;
  /** The members that its subjects had. */
  members: readonly Member[];
}

/** A site that lacks some cases after the change. */
export interface Gap {
  site: Site;
  subject: ts.Node;
  /** Those without a case. */
  members: Member[];
  /** All that the subject has. */
  all: Member[];
  before: SiteBefore | undefined;
}

/**
 * Rules out most sites by the types of their subjects and labels, which the compiler gives without checking a file or
 * rebuilding a program. What is in doubt stays in, and gets a probe.
 */
export function triageSites(sites: readonly Site[], snapshot: Snapshot): Record<"mayLackCases" | "unresolved", Site[]> {
  const answers = snapshot.group.host.api.batch(
    ...sites.map((site) => snapshot.checker(site.file).getTypeAtLocation.gen([...site.subjects, ...labelsOf(site)])),
  );
  const kinds = groupBy(sites.entries(), ([index, site]) => {
    const types = answers[index] ?? [];
    const subjects = types
      .slice(0, site.subjects.length)
      .map((type) => constraintOf(type, snapshot.checker(site.file)));
    const [tested, labels] = [subjects.at(-1), types.slice(subjects.length)];
    if (tested?.isErrorType()) return "unresolved";
    // Markup can give a component's variable more values than its script shows.
    if (isStandIn(site.file)) return "mayLackCases";
    if (!tested || !subjects.some((type) => type.isUnionType())) return "fine";
    const missing = membersOf(tested).filter((member) => !labels.includes(member));
    const isHarmless =
      missing.every(isAbsent) && (missing.length === 0 || !throwForRest(site, snapshot.checker(site.file)));
    return isHarmless && !switchesOnTypeof(site) ? "fine" : "mayLackCases";
  });
  const sitesOf = (kind: "mayLackCases" | "unresolved"): Site[] => kinds.get(kind)?.map(([, site]) => site) ?? [];
  return { mayLackCases: sitesOf("mayLackCases"), unresolved: sitesOf("unresolved") };
}

/** How to ask the code before the change about the counterparts of some sites. */
export function probeBefore(
  sites: readonly Site[],
  present: Snapshot,
  versions: Versions,
  wantsMembers: (site: Site) => boolean,
): PastQuestion<Map<Site, SiteBefore>> {
  const pairs = sites.flatMap((site) => {
    const counterpart = versions.counterpartOf(site);
    return counterpart ? { site, counterpart } : [];
  });
  const texts = textsWithProbes(
    pairs.map(({ site, counterpart }) => ({ site: counterpart, resets: variablesToReset(site, present) })),
  );
  const ask = (past: Snapshot): Map<Site, SiteBefore> => {
    const narrowings = readProbes(
      pairs.map(({ counterpart }) => counterpart),
      texts,
      past,
    );
    return new Map(
      pairs.flatMap(({ site, counterpart }) => {
        const { exhausted: closed, isUnresolved = false, subjects = [], checker } = narrowings.get(counterpart) ?? {};
        if (!checker) return [];
        const exhausted = closed ?? subjects.find(leavesOnlyAbsent)?.subject;
        // Printing members takes a request each, so it is done only where they are wanted.
        const all = exhausted || wantsMembers(site) ? subjects.flatMap((subject) => subject.all) : [];
        const members = all.map((member) => describeMember(member, checker));
        return [[site, { site: counterpart, exhausted, isUnresolved, members }] as const];
      }),
    );
  };
  return { files: pairs.map(({ site, counterpart }) => [counterpart.file, site.file]), texts, ask };
}

const leavesOnlyAbsent = ({ handled, missing }: Members): boolean =>
  handled.length > 0 && missing.length > 0 && missing.every(isAbsent);

/** Probes some sites as they are now, and gives those that lack a case. */
export function findGaps(sites: readonly Site[], before: ReadonlyMap<Site, SiteBefore>, present: Snapshot): Gap[] {
  // The compiler takes in one edited file at once, and rebuilds its programs for two.
  const byFile = [...groupBy(sites, ({ file }) => file).values()];
  return (byFile.length > PROBED_ONE_BY_ONE ? [sites] : byFile).flatMap((some) =>
    withProbes(some, present, (narrowings) =>
      [...narrowings].flatMap(([site, { exhausted, isReachable, subjects, checker }]) => {
        const earlier = before.get(site)?.exhausted;
        const once = subjects.filter(
          ({ subject }) => earlier && `${pathOf(subject)}.`.startsWith(`${pathOf(earlier)}.`),
        );
        const found = isReachable && !exhausted && partlyHandled(once.length > 0 ? once : subjects, checker);
        if (!found) return [];
        const describe = memoize((member: Type) => describeMember(member, checker));
        const [members, all] = [found.missing.map(describe), found.all.map(describe)];
        return { site, subject: found.subject, members, all, before: before.get(site) };
      }),
    ),
  );
}

/** Whether the compiler reports a missing member there by itself, or a comment tells us to keep out. */
export function needsNoReport(site: Site, snapshot: Snapshot): boolean {
  const ignored = ignoredRanges(snapshot.tree(site.file));
  const tests = ts.isSwitchStatement(site.node) ? [site.node] : site.conditions;
  if (tests.some((test) => ignored.some((range) => contains(range, rangeOf(test))))) return true;
  const check = existingCheck(site, snapshot.checker(site.file));
  return check !== undefined && canFail(check, snapshot);
}
