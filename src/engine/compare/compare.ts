import * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import type { FileError } from "../../basics/errors.ts";
import type { FilePosition } from "../../compiler/declarations.ts";
import type { Program } from "../../compiler/opening.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { lineage } from "../../compiler/syntax.ts";
import { isSourcePath } from "../../files/paths.ts";
import type { Discovery } from "../../projects/discovery.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { membersNamedAnyway, throwForRest } from "../../switches/rest.ts";
import { MAY_HAVE_SITES, sitesIn, type Site } from "../../switches/sites.ts";
import type { Prover } from "../prove/prover.ts";
import type { Finding } from "../result/result.ts";
import { examine, type Examination } from "../rounds/examine.ts";
import { filesByHome } from "../select/batches.ts";
import type { Base } from "./base.ts";
import { newDeadCode } from "./dead-code.ts";
import { findGaps, needsNoReport, probeBefore, triageSites, type Gap } from "./forgotten.ts";
import { originsOf } from "./origins.ts";
import { isAffected } from "./past.ts";
import { problemAt } from "./problem.ts";
import { missingInstall, unreadableFiles, untypedPast, untypedSites } from "./unjudged.ts";
import { parseSites, type CheckJob, type Versions } from "./versions.ts";

/** What a change has caused, and what could not be found out. */
export interface Comparison {
  problems: Finding[];
  unjudged: FileError[];
  notes: string[];
  /** The switches that leave out a member which the change adds. `complete` must not pin it. */
  withNewMember: FilePosition[];
  /** The older problems of the changed files, where no search for fixes will find them. */
  examinations: Examination[];
}

/** The check: what has a change left behind? `files` is everything below the root. */
export function checkChange(base: Base, discovery: Discovery, files: readonly string[], job: CheckJob): Comparison {
  const { transforms, versions, workspace, selection, settings } = job;
  settings.onProgress?.("comparing with the base");
  const wantsSwitches = transforms.some(({ name }) => name === "assert-never");
  const changed = [...versions.presentFiles].filter(
    (file) => wantsSwitches && isSourcePath(file) && selection.includes(file),
  );
  const forDeadCode = transforms.filter(({ name }) => name !== "assert-never");
  return joinComparisons([
    { unjudged: [...unreadableFiles(base, settings.root), ...missingInstall(changed, workspace, settings.root)] },
    ...(wantsSwitches
      ? inAffectedProjects(discovery, files, job, (prover, own) => compareSites(prover, own, job))
      : []),
    { problems: settings.prune ? newDeadCode(forDeadCode, discovery.projects, job) : [] },
  ]);
}

export function joinComparisons(parts: readonly Partial<Comparison>[]): Comparison {
  return {
    problems: parts.flatMap(({ problems = [] }) => problems),
    unjudged: parts.flatMap(({ unjudged = [] }) => unjudged),
    notes: parts.flatMap(({ notes = [] }) => notes),
    withNewMember: parts.flatMap(({ withNewMember = [] }) => withNewMember),
    examinations: parts.flatMap(({ examinations = [] }) => examinations),
  };
}

/** Opening a project is what costs, so one stays shut if it has no site, or cannot hold a changed file. */
function inAffectedProjects<Value>(
  { projects, standIns }: Discovery,
  files: readonly string[],
  { versions, workspace, selection }: CheckJob,
  work: (prover: Prover, files: readonly string[]) => Value,
): Value[] {
  const all = new Set([...files, ...standIns, ...projects.flatMap(({ rootFiles }) => rootFiles)]);
  const homes = filesByHome(
    [...all].filter((file) => isSourcePath(file) && selection.includes(file)),
    projects,
  );
  const hasSite = (file: string): boolean => parseSites(file, workspace.sources, workspace).length > 0;
  // Most files with this word have one, and then no other need be parsed.
  const hasSwitch = (file: string): boolean => workspace.sources.read(file).text.includes("switch") && hasSite(file);
  const withSites = [...homes].flatMap(([project, own]) => (own.some(hasSwitch) || own.some(hasSite) ? project : []));
  const needed = workspace.projectsReaching([...versions.presentFiles, ...versions.deletedFiles], withSites);
  const done = new Set<string>();
  return workspace.inEach(workspace.smallBatches(needed), (prover, batch) => {
    const { group } = prover.snapshots.base;
    const own = [...new Set(batch.flatMap((project) => homes.get(project) ?? []))];
    const held = own.filter((file) => group.holds(file) && !done.has(file));
    // No type can have changed in a program that holds no changed file.
    const affected = new Set<Program | undefined>(group.programs.filter((program) => isAffected(program, versions)));
    const value = work(
      prover,
      selection.filesOf(group, held).filter((file) => affected.has(group.homeProgramOf(file))),
    );
    for (const file of held) done.add(file);
    return value;
  });
}

function compareSites(prover: Prover, files: readonly string[], job: CheckJob): Comparison {
  const { versions, selection, settings } = job;
  const { root, complete } = settings;
  const snapshot = prover.snapshots.base;
  const isEditable = memoize((file: string) => selection.classify(snapshot, [file]).editable.length > 0);
  const isReported = (site: Site): boolean => isEditable(site.file) && !needsNoReport(site, snapshot);
  const mayBePinned = ({ file, node }: Site): boolean =>
    complete === true && versions.presentFiles.has(file) && ts.isSwitchStatement(node);

  const sites = files
    .filter((file) => MAY_HAVE_SITES.test(snapshot.text(file)))
    .flatMap((file) => sitesIn(snapshot.tree(file), { withOpenEnds: true }));
  const { mayLackCases, unresolved } = triageSites(sites, snapshot);
  const before = probeBefore(mayLackCases, snapshot, versions, mayBePinned);
  const asked = mayLackCases.filter((site) => (before.get(site)?.exhausted ?? mayBePinned(site)) && isReported(site));
  const gaps = findGaps(asked, before, snapshot);
  return {
    problems: gaps
      .flatMap((gap) => forgottenCases(gap, snapshot))
      .map((gap) => problemAt(gap, { snapshot, versions, root })),
    unjudged: untypedSites(unresolved.filter(isReported), snapshot, versions, root),
    notes: untypedPast(before, root),
    withNewMember: gaps
      .filter((gap) => mayBePinned(gap.site) && hasNewMember(gap, snapshot, versions))
      .map(({ site }) => ({ file: site.file, position: site.node.getStart() })),
    examinations: settings.fixes === false ? olderProblems(mayLackCases, prover, job) : [],
  };
}

/** Of a site that was exhaustive, the missing members that the code does not name in some other way. */
function forgottenCases(gap: Gap, snapshot: Snapshot): Gap[] {
  if (gap.before?.exhausted === undefined) return [];
  const named = membersNamedAnyway(gap.site, gap.subject, snapshot.checker(gap.site.file));
  const members = gap.members.filter(({ text }) => !named.has(text));
  return members.length > 0 ? [{ ...gap, members }] : [];
}

/** A new switch has no past. There a member is new if the change adds it to a declaration that was there. */
function hasNewMember({ site, members, before }: Gap, snapshot: Snapshot, versions: Versions): boolean {
  if (before && !before.isUnresolved) return members.some(({ text }) => !before.members.has(text));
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
