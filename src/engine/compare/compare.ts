import * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import type { FileError } from "../../basics/errors.ts";
import type { FilePosition } from "../../compiler/declarations.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { lineage } from "../../compiler/syntax.ts";
import { isSourcePath } from "../../files/paths.ts";
import type { Discovery } from "../../projects/discovery.ts";
import type { ProjectConfig } from "../../projects/project.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { throwForRest } from "../../switches/rest.ts";
import { MAY_HAVE_SITES, sitesIn, type Site } from "../../switches/sites.ts";
import type { Prover } from "../prove/prover.ts";
import type { Hint } from "../result/hint.ts";
import type { Finding } from "../result/result.ts";
import { examine, type Examination } from "../rounds/examine.ts";
import { filesByHome, type Projects } from "../select/batches.ts";
import type { Base } from "./base.ts";
import { newDeadCode } from "./dead-code.ts";
import { forgottenAt, removedAt } from "./forgotten.ts";
import { findGaps, needsNoReport, probeBefore, triageSites, type Gap } from "./gaps.ts";
import { grownUnions, mayGrowUnion, type GrownUnion } from "./hints/grown-unions.ts";
import { HintSearch } from "./hints/hints.ts";
import { grownInSchemas } from "./hints/schemas.ts";
import { addedTo } from "./member.ts";
import { originsOf } from "./origins.ts";
import { answerFromBase } from "./past.ts";
import { problemAt, removalAt } from "./problem.ts";
import { reachedBy } from "./reached.ts";
import { missingInstall, uncomparedParts, unreadableFiles, untypedPast, untypedSites } from "./unjudged.ts";
import { parseSites, type CheckJob, type Versions } from "./versions.ts";

/** What a change has caused, and what could not be found out. */
export interface Comparison {
  problems: Finding[];
  hints: Hint[];
  grown: GrownUnion[];
  /** What the change bears on and could not be compared. It fails a required check. */
  unjudged: FileError[];
  /** What was not compared, and may or may not matter. */
  uncompared: string[];
  /** The users' files that the compiler has read. */
  held: string[];
  /** The switches that leave out a member which the change adds. `complete` must not pin it. */
  withNewMember: FilePosition[];
  /** The older problems of the changed files, where no search for fixes will find them. */
  examinations: Examination[];
}

/** By project, the selected files that are at home there. */
type Homes = ReadonlyMap<ProjectConfig, readonly string[]>;

/** The check: what has a change left behind? `files` is everything below the root. */
export function checkChange(base: Base, discovery: Discovery, files: readonly string[], job: CheckJob): Comparison {
  const { transforms, versions, workspace, selection, settings } = job;
  const { projects, standIns } = discovery;
  settings.onProgress?.("comparing with the base");
  const forDeadCode = transforms.filter(({ name }) => name !== "assert-never");
  const findDeadCode = (): Finding[] => (settings.prune ? newDeadCode(forDeadCode, projects, job) : []);
  const unreadable = unreadableFiles(base, settings.root);
  if (forDeadCode.length === transforms.length) {
    return joinComparisons([{ unjudged: unreadable, problems: findDeadCode() }]);
  }

  const sources = [...new Set([...files, ...standIns, ...projects.flatMap(({ rootFiles }) => rootFiles)])].filter(
    isSourcePath,
  );
  const selected = sources.filter((file) => selection.includes(file));
  const homes = filesByHome(selected, projects);
  const changed = selected.filter((file) => versions.presentFiles.has(file));

  const switches = joinComparisons(
    inProjects(affectedProjects(projects, homes, job), homes, job, (prover, own) => compareSites(prover, own, job)),
  );
  const grown = settings.hints === false ? [] : [...switches.grown, ...grownInSchemas(job)];
  const search = grown.length > 0 ? new HintSearch(grown, switches.problems, job) : undefined;
  const withPlaces = selected.filter((file) => search?.mayHaveHints(file));
  const found = joinComparisons([
    switches,
    ...(search ? findHints(search, filesByHome(withPlaces, projects), job) : []),
  ]);
  return joinComparisons([
    found,
    {
      problems: findDeadCode(),
      unjudged: [...unreadable, ...missingInstall(changed, workspace, settings.root)],
      uncompared: uncomparedParts(base, discovery, [...changed, ...withPlaces], found.held, job),
    },
  ]);
}

export function joinComparisons(parts: readonly Partial<Comparison>[]): Comparison {
  return {
    problems: parts.flatMap(({ problems = [] }) => problems),
    hints: parts.flatMap(({ hints = [] }) => hints),
    grown: parts.flatMap(({ grown = [] }) => grown),
    unjudged: parts.flatMap(({ unjudged = [] }) => unjudged),
    uncompared: parts.flatMap(({ uncompared = [] }) => uncompared),
    held: parts.flatMap(({ held = [] }) => held),
    withNewMember: parts.flatMap(({ withNewMember = [] }) => withNewMember),
    examinations: parts.flatMap(({ examinations = [] }) => examinations),
  };
}

/** Opening a project is what costs, so one stays shut unless it has a site and can hold a changed file, or the change edits a union in it. */
function affectedProjects(projects: Projects, homes: Homes, { versions, workspace, settings }: CheckJob): Projects {
  const hasSite = (file: string): boolean => parseSites(file, workspace.sources, workspace).length > 0;
  // Most files with this word have one, and then no other need be parsed.
  const hasSwitch = (file: string): boolean => workspace.sources.read(file).text.includes("switch") && hasSite(file);
  const withSites = [...homes].flatMap(([project, own]) => (own.some(hasSwitch) || own.some(hasSite) ? project : []));
  const needed = workspace.projectsReaching([...versions.presentFiles, ...versions.deletedFiles], withSites);
  const changed = filesByHome([...versions.presentFiles].filter(isSourcePath), projects);
  const others = [...changed].filter(([project]) => settings.hints !== false && !needed.includes(project));
  return [
    ...needed,
    ...others.flatMap(([project, own]) =>
      own.some((file) => mayGrowUnion(file, project.rootFiles, { versions, workspace })) ? project : [],
    ),
  ];
}

/** Opens some projects, and hands each of their files to `work` once. */
function inProjects<Value>(
  projects: Projects,
  homes: Homes,
  { workspace, selection }: CheckJob,
  work: (prover: Prover, files: readonly string[]) => Value,
): Value[] {
  const done = new Set<string>();
  return workspace.inEach(workspace.smallBatches(projects), (prover, batch) => {
    const { group } = prover.snapshots.base;
    const own = [...new Set(batch.flatMap((project) => homes.get(project) ?? []))];
    const held = own.filter((file) => group.holds(file) && !done.has(file));
    const value = work(prover, selection.filesOf(group, held));
    for (const file of held) done.add(file);
    return value;
  });
}

function findHints(search: HintSearch, homes: Homes, job: CheckJob): Partial<Comparison>[] {
  return inProjects([...homes.keys()], homes, job, ({ snapshots: { base } }, files) => ({
    hints: job.selection.classify(base, files).editable.flatMap((file) => search.hintsIn(file, base)),
    held: [...base.files],
  }));
}

function compareSites(prover: Prover, files: readonly string[], job: CheckJob): Comparison {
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
