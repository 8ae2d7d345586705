import { isSourcePath } from "../../files/paths.ts";
import type { Discovery } from "../../projects/discovery.ts";
import type { ProjectConfig } from "../../projects/project.ts";
import type { Prover } from "../prove/prover.ts";
import type { Finding } from "../result/result.ts";
import { filesByHome, type Projects } from "../select/batches.ts";
import type { Base } from "./base.ts";
import { compareSites } from "./compare-sites.ts";
import { joinComparisons, type Comparison } from "./comparison.ts";
import { newDeadCode } from "./dead-code.ts";
import { mayGrowUnion } from "./hints/grown-unions.ts";
import { HintSearch } from "./hints/hints.ts";
import { grownInSchemas } from "./hints/schemas.ts";
import { missingInstall, uncomparedParts, unreadableFiles } from "./unjudged.ts";
import { parseSites, type CheckJob } from "./versions.ts";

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

/**
 * Opening a project is what costs. So one stays shut unless it has a site and can hold a changed file, or the change
 * edits a union in it.
 */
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
