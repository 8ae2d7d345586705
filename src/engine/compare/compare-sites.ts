import * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { lineage } from "../../compiler/syntax.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { throwForRest } from "../../switches/rest.ts";
import { MAY_HAVE_SITES, sitesIn, type Site } from "../../switches/sites.ts";
import type { Prover } from "../prove/prover.ts";
import { examine, type Examination } from "../rounds/examine.ts";
import type { Comparison } from "./comparison.ts";
import { forgottenAt, removedAt } from "./forgotten.ts";
import { findGaps, needsNoReport, probeBefore, triageSites, type Gap } from "./gaps.ts";
import { grownUnions } from "./hints/grown-unions.ts";
import { addedTo } from "./member.ts";
import { originsOf } from "./origins.ts";
import { answerFromBase } from "./past.ts";
import { problemAt, removalAt } from "./problem.ts";
import { reachedBy } from "./reached.ts";
import { untypedPast, untypedSites } from "./unjudged.ts";
import type { CheckJob, Versions } from "./versions.ts";

/** Compares the switches and chains of some files, and the edited unions, with what they were. */
export function compareSites(prover: Prover, files: readonly string[], job: CheckJob): Comparison {
  const { versions, selection, settings } = job;
  const { root, complete, hints } = settings;
  const snapshot = prover.snapshots.base;
  const { group } = snapshot;
  const isEditable = memoize((file: string) => selection.classify(snapshot, [file]).editable.length > 0);
  const isReported = (site: Site): boolean => isEditable(site.file) && !needsNoReport(site, snapshot);
  const mayBePinned = ({ file, node }: Site): boolean =>
    complete === true && versions.presentFiles.has(file) && ts.isSwitchStatement(node);

  const reached = reachedBy(snapshot, job);
  const sites = files
    .filter((file) => reached.hasFile(file) && MAY_HAVE_SITES.test(snapshot.text(file)))
    .flatMap((file) => sitesIn(snapshot.tree(file), { withOpenEnds: true }))
    .filter(({ file, node }) => versions.presentFiles.has(file) || reached.has(node));
  const { mayLackCases, unresolved } = triageSites(sites, snapshot);
  const [before, grown] = answerFromBase(
    snapshot,
    versions,
    probeBefore(
      mayLackCases.filter((site) => reached.has(site.node) || mayBePinned(site)),
      snapshot,
      versions,
      mayBePinned,
    ),
    hints === false ? { files: [], ask: () => [] } : grownUnions(snapshot, job),
  );
  const asked = mayLackCases.filter((site) => (before.get(site)?.exhausted ?? mayBePinned(site)) && isReported(site));
  const gaps = findGaps(asked, before, snapshot);
  return {
    problems: gaps.flatMap((gap) => {
      const members = forgottenAt(gap, snapshot);
      return members.length > 0 ? problemAt(gap, members, snapshot, job) : [];
    }),
    hints: gaps.flatMap((gap) => {
      const members = hints === false ? [] : removedAt(gap);
      return members.length > 0 ? removalAt(gap, members, snapshot, job) : [];
    }),
    grown,
    unjudged: untypedSites(unresolved.filter(isReported), snapshot, versions, root),
    uncompared: untypedPast(before, root),
    held: [...group.files],
    withNewMember: gaps
      .filter((gap) => mayBePinned(gap.site) && hasNewMember(gap, snapshot, versions))
      .map(({ site }) => ({ file: site.file, position: site.node.getStart() })),
    examinations: settings.fixes === false ? olderProblems(mayLackCases, prover, job) : [],
  };
}

/** A new switch has no past. There a member is new if the change adds it to a declaration that was there. */
function hasNewMember({ site, members, all, before }: Gap, snapshot: Snapshot, versions: Versions): boolean {
  if (before && !before.isUnresolved) return addedTo(before.members, all).some((member) => members.includes(member));
  const origins = [...originsOf(members, site.subjects, snapshot, versions).values()];
  return origins.some((origin) => !versions.addsAllOf(lineage(origin).at(-2) ?? origin));
}

/** Without a change to go by, a gap counts as a problem only before a throw, or behind a cast to `never`. */
function olderProblems(
  sites: readonly Site[],
  prover: Prover,
  { transforms, versions, selection, settings }: CheckJob,
): Examination[] {
  const endsInFailure = (site: Site): boolean => {
    const checker = prover.snapshots.base.checker(site.file);
    return throwForRest(site, checker) !== undefined || existingCheck(site, checker)?.cast !== undefined;
  };
  const files = [
    ...new Set(
      sites.filter((site) => versions.presentFiles.has(site.file) && endsInFailure(site)).map(({ file }) => file),
    ),
  ];
  const forSwitches = transforms.filter(({ name }) => name === "assert-never");
  return files.length > 0 ? [examine(forSwitches, prover, selection, settings, { files })] : [];
}
