import { groupBy } from "../../basics/collections.ts";
import type { ProjectGraph } from "../../modules/project-graph.ts";
import type { ProjectConfig } from "../../projects/project.ts";
import type { Sources } from "../../projects/sources.ts";

type Projects = readonly ProjectConfig[];

/** Sets of projects that share no file with each other, and are opened together to share what they load. */
export type Batch = readonly Projects[];

/** Memory follows the largest batch, so only small sets are put together. */
const MOST = { projects: 100, rules: 12, files: 3000 };

/** A function or a block. A file without one has nothing for any transform. */
const MAY_HOLD_CANDIDATE = /\bfunction\b|=>|\)\s*[:{/]|\belse\b/;

/** Plans what to open: the projects that may hold one of the selected files, unless there is nothing to find in those. */
export function planBatches(
  projects: Projects,
  selected: readonly string[],
  graph: ProjectGraph,
  sources: Sources,
): Batch[] {
  const isWorthALook = (file: string): boolean =>
    sources.read(file).refusal !== undefined || MAY_HOLD_CANDIDATE.test(sources.code(file));
  const areas = new Set(selected.filter(isWorthALook).map((file) => graph.areaOf(sources.realFile(file))));

  // Projects belong together if they may hold files of the same area.
  const leaders = new Map<string, string>();
  const leaderOf = (area: string): string => {
    let leader = area;
    for (let next; (next = leaders.get(leader)) !== undefined;) leader = next;
    if (leader !== area) leaders.set(area, leader);
    return leader;
  };
  const needed = projects.flatMap((project) => {
    const [first, ...others] = [...graph.reachOf(project)].filter((area) => areas.has(area));
    if (first === undefined) return [];
    for (const other of others) if (leaderOf(other) !== leaderOf(first)) leaders.set(leaderOf(other), leaderOf(first));
    return { project, area: first };
  });
  const sets = [...groupBy(needed, ({ area }) => leaderOf(area)).values()].map((set) =>
    set.map(({ project }) => project),
  );

  const batches: Projects[][] = [];
  for (const set of sets) {
    const last = batches.at(-1);
    if (last && isSmall([...last, set].flat())) last.push(set);
    else batches.push([set]);
  }
  return batches;
}

function isSmall(projects: Projects): boolean {
  return (
    projects.length <= MOST.projects &&
    new Set(projects.map(({ rules }) => rules)).size <= MOST.rules &&
    projects.reduce((sum, { rootFiles }) => sum + rootFiles.length, 0) <= MOST.files
  );
}
