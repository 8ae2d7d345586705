import { Reach } from "../../projects/reach.ts";
import * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import type { FileError } from "../../basics/errors.ts";
import type { Hit } from "../../compiler/declarations.ts";
import { Snapshot } from "../../compiler/snapshot.ts";
import { CompilerDied } from "../../compiler/supervisor.ts";
import { shownPath } from "../../files/components.ts";
import { isSourcePath } from "../../files/paths.ts";
import type { Settings } from "../../options/settings.ts";
import type { Discovery } from "../../projects/discovery.ts";
import { existingCheck } from "../../switches/existing-check.ts";
import { throwForRest } from "../../switches/rest.ts";
import { allSitesIn, MAY_HAVE_TESTS } from "../../switches/sequences.ts";
import type { Site } from "../../switches/sites.ts";
import { Prover } from "../prove/prover.ts";
import type { Finding } from "../result/result.ts";
import { Selection } from "../select/selection.ts";
import type { Examination } from "../rounds/examine.ts";
import { Workspace } from "../workspace.ts";
import { counterpartFinder, type CounterpartOf, sitesWithoutProject } from "./counterparts.ts";
import { askPast, askPresent, forgottenAmong, hasNewMember, needsNoReport } from "./forgotten.ts";
import { filesByHome } from "./homes.ts";
import { isAffected } from "./past.ts";
import { problemAt } from "./problem.ts";
import { findSuspects } from "./suspects.ts";
import { missingInstall, untypedSites } from "./unjudged.ts";
import { Versions } from "./versions.ts";

/** What a change has caused, and what could not be found out. */
export interface Comparison {
  problems: Finding[];
  unjudged: FileError[];
  /** The files with a short switch whose earlier type cannot be resolved. */
  withoutPast: string[];
  /** The switches that leave out a member which the change adds. `complete` must not pin it. */
  withNewMember: Hit[];
  /** What `examineGaps` has found. */
  examinations: Examination[];
}

export interface ComparisonJob {
  versions: Versions;
  workspace: Workspace;
  /** All that the user has selected, changed or not. */
  selection: Selection;
  settings: Settings;
  /** Looks for older problems in the changed files that may have some, while their projects are open. */
  examineGaps?: (prover: Prover, files: readonly string[]) => Examination;
}

export function joinComparisons(parts: readonly Partial<Comparison>[]): Comparison {
  return {
    problems: parts.flatMap(({ problems = [] }) => problems),
    unjudged: parts.flatMap(({ unjudged = [] }) => unjudged),
    withoutPast: parts.flatMap(({ withoutPast = [] }) => withoutPast),
    withNewMember: parts.flatMap(({ withNewMember = [] }) => withNewMember),
    examinations: parts.flatMap(({ examinations = [] }) => examinations),
  };
}

/** Finds the switches that a change leaves behind, in all projects. `files` is everything below the root. */
export function compareSwitches(
  { projects, standIns }: Discovery,
  files: readonly string[],
  job: ComparisonJob,
): Comparison {
  const { versions, workspace, selection, settings } = job;
  const isSelected = (file: string): boolean => isSourcePath(file) && selection.includes(file);
  const changed = [...versions.presentFiles].filter(isSelected);
  const parts: Partial<Comparison>[] = [{ unjudged: missingInstall(changed, workspace, settings.root) }];

  // Opening a project is what costs, so one stays shut if it has no site, or cannot hold a changed file.
  const all = new Set([...files, ...standIns, ...projects.flatMap(({ rootFiles }) => rootFiles)]);
  const homes = filesByHome([...all].filter(isSelected), projects);
  const withSites = [...homes].flatMap(([project, own]) => (hasSite(own, workspace) ? project : []));
  const changedFiles = [...versions.presentFiles, ...versions.deletedFiles];
  const needed = new Reach(workspace.packages, workspace.sources).projectsReaching(changedFiles, withSites);
  const counterpartOf = counterpartFinder(versions, workspace);
  const done = new Set<string>();
  for (const batch of workspace.smallBatches(needed)) {
    const own = new Set(batch.flatMap((project) => homes.get(project) ?? []));
    try {
      workspace.withProver(batch, (prover) => {
        const { group } = prover.snapshots.base;
        const held = [...own].filter((file) => group.holds(file) && !done.has(file));
        parts.push(compareIn(prover, selection.filesOf(group, held), counterpartOf, job));
        for (const file of held) done.add(file);
      });
    } catch (error) {
      if (!(error instanceof CompilerDied)) throw error;
      workspace.giveUp(batch, error);
    }
  }
  return joinComparisons(parts);
}

/** The sites that may be short today → the same sites before the change → those that were whole → what they leave out. */
function compareIn(
  prover: Prover,
  files: readonly string[],
  counterpartOf: CounterpartOf,
  job: ComparisonJob,
): Comparison {
  const { versions, selection, settings, examineGaps } = job;
  const { root, complete } = settings;
  const snapshot = prover.snapshots.base;
  const isEditable = memoize((file: string) => selection.sort(snapshot, [file]).editable.length > 0);
  const isReported = (site: Site): boolean => isEditable(site.file) && !needsNoReport(site, snapshot);
  const isChanged = ({ file }: Site): boolean => versions.presentFiles.has(file);
  const mayBePinned = (site: Site): boolean => complete === true && isChanged(site) && ts.isSwitchStatement(site.node);

  const { mayBeShort, unresolved } = findSuspects(sitesInAffected(files, snapshot, versions), snapshot);
  const pasts = askPast(mayBeShort, counterpartOf, snapshot, versions, mayBePinned);
  const wasWhole = (site: Site): boolean => pasts.get(site)?.exhausted !== undefined;
  const asked = mayBeShort.filter((site) => (wasWhole(site) || mayBePinned(site)) && isReported(site));
  const short = [...askPresent(asked, pasts, snapshot)].map(([site, leftOut]) => ({
    site,
    leftOut,
    past: pasts.get(site),
  }));

  const withGaps = new Set(
    mayBeShort.filter((site) => isChanged(site) && endsInFailure(site, snapshot)).map(({ file }) => file),
  );
  return {
    problems: short.flatMap(({ site, leftOut, past }) => {
      const forgotten = past && wasWhole(site) && forgottenAmong(leftOut, site, snapshot);
      return forgotten ? problemAt(site, forgotten, past, { snapshot, versions, root }) : [];
    }),
    unjudged: untypedSites(unresolved.filter(isReported), snapshot, versions, root),
    withoutPast: [...pasts].flatMap(([{ file, node }, { isUnresolved }]) =>
      isUnresolved && ts.isSwitchStatement(node) ? shownPath(root, file) : [],
    ),
    withNewMember: short
      .filter(({ site, leftOut, past }) => mayBePinned(site) && hasNewMember(site, leftOut, past, snapshot, versions))
      .map(({ site }) => ({ file: site.file, position: site.node.getStart() })),
    examinations: examineGaps && withGaps.size > 0 ? [examineGaps(prover, [...withGaps])] : [],
  };
}

function hasSite(files: readonly string[], workspace: Workspace): boolean {
  const { sources } = workspace;
  const hasOne = (file: string): boolean => sitesWithoutProject(file, sources, workspace).length > 0;
  // Most files with this word have one, and then no other need be parsed.
  return files.some((file) => sources.read(file).text.includes("switch") && hasOne(file)) || files.some(hasOne);
}

/** No type can have changed in a program that holds no changed file. */
function sitesInAffected(files: readonly string[], snapshot: Snapshot, versions: Versions): Site[] {
  const { group } = snapshot;
  const affected = new Set(group.programs.filter((program) => isAffected(program, versions)));
  return files
    .filter((file) =>
      group
        .projectsOf(file)
        .slice(0, 1)
        .some((home) => affected.has(group.programOf(home))),
    )
    .filter((file) => MAY_HAVE_TESTS.test(snapshot.text(file)))
    .flatMap((file) => allSitesIn(snapshot.tree(file)));
}

/** Without a change to go by, a gap counts as a problem only before a throw, or behind a cast to `never`. */
function endsInFailure(site: Site, snapshot: Snapshot): boolean {
  const checker = snapshot.checker(site.file);
  return throwForRest(site, checker) !== undefined || existingCheck(site, checker)?.cast !== undefined;
}
