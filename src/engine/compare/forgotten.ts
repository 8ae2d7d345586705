import * as ts from "typescript/ast";
import { groupBy } from "../../basics/collections.ts";
import { Snapshot } from "../../compiler/snapshot.ts";
import { rangeOf } from "../../compiler/syntax.ts";
import { membersOf } from "../../compiler/types.ts";
import { isStandIn } from "../../files/components.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { constraintOf, memberText, partlyHandled } from "../../switches/members.ts";
import { readProbes, textsWithProbes, variablesToReset, withProbes } from "../../switches/probe.ts";
import { pathOf } from "../../switches/references.ts";
import { labelsOf, switchesOnTypeof, type Site } from "../../switches/sites.ts";
import { contains } from "../../text/edits.ts";
import { canFail, ignoredRanges } from "../select/exemptions.ts";
import { describeMember, type Member } from "./origins.ts";
import { openPast } from "./past.ts";
import type { Versions } from "./versions.ts";

/** Up to this many files, probing one after another is quicker than probing all together. */
const PROBED_ONE_BY_ONE = 6;

/** A site before the change. */
export interface SiteBefore {
  /** The subject whose every member it handled, if there was one. */
  exhausted: string | undefined;
  isUnresolved: boolean;
  /** The texts of the members that its subjects had. */
  members: ReadonlySet<string>;
}

/** A site that lacks some cases after the change. */
export interface Gap {
  site: Site;
  subject: ts.Node;
  members: Member[];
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
    return !switchesOnTypeof(site) && membersOf(tested).every((member) => labels.includes(member))
      ? "fine"
      : "mayLackCases";
  });
  const sitesOf = (kind: "mayLackCases" | "unresolved"): Site[] => kinds.get(kind)?.map(([, site]) => site) ?? [];
  return { mayLackCases: sitesOf("mayLackCases"), unresolved: sitesOf("unresolved") };
}

/** Probes the counterparts of some sites in the code before the change. */
export function probeBefore(
  sites: readonly Site[],
  present: Snapshot,
  versions: Versions,
  wantsMembers: (site: Site) => boolean,
): Map<Site, SiteBefore> {
  const pairs = sites.flatMap((site) => {
    const counterpart = versions.counterpartOf(site);
    return counterpart ? { site, counterpart } : [];
  });
  if (pairs.length === 0) return new Map();
  const texts = textsWithProbes(
    pairs.map(({ site, counterpart }) => ({ site: counterpart, resets: variablesToReset(site, present) })),
  );
  // A file that is gone goes with the project that has its switch now.
  const files = new Map(
    pairs.map(({ site, counterpart: { file } }) => [file, present.group.holds(file) ? file : site.file]),
  );
  const past = openPast(present.group, versions, files, texts);
  try {
    const narrowings = readProbes(
      pairs.map(({ counterpart }) => counterpart),
      texts,
      new Snapshot(past),
    );
    return new Map(
      pairs.flatMap(({ site, counterpart }) => {
        const { exhausted, isUnresolved = false, subjects = [], checker } = narrowings.get(counterpart) ?? {};
        if (!checker) return [];
        // Printing members takes a request each, so it is done only where they are wanted.
        const all = exhausted || wantsMembers(site) ? subjects.flatMap((subject) => subject.all) : [];
        const members = new Set(all.map((member) => memberText(member, checker)));
        return [[site, { exhausted: exhausted && pathOf(exhausted), isUnresolved, members }] as const];
      }),
    );
  } finally {
    past.close();
  }
}

/** Probes some sites as they are now, and gives those that lack a case. */
export function findGaps(sites: readonly Site[], before: ReadonlyMap<Site, SiteBefore>, present: Snapshot): Gap[] {
  // The compiler takes in one edited file at once, and rebuilds its programs for two.
  const byFile = [...groupBy(sites, ({ file }) => file).values()];
  return (byFile.length > PROBED_ONE_BY_ONE ? [sites] : byFile).flatMap((some) =>
    withProbes(some, present, (narrowings) =>
      [...narrowings].flatMap(([site, { exhausted, isReachable, subjects, checker }]) => {
        const once = subjects.filter(({ subject }) =>
          `${pathOf(subject)}.`.startsWith(`${before.get(site)?.exhausted}.`),
        );
        const found = isReachable && !exhausted && partlyHandled(once.length > 0 ? once : subjects, checker);
        if (!found) return [];
        const members = found.missing.map((member) => describeMember(member, checker));
        return { site, subject: found.subject, members, before: before.get(site) };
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
