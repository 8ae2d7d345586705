import { pathOnDisk } from "../../files/components.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Transform } from "../propose/transform.ts";
import { Prover } from "../prove/prover.ts";
import type { Finding } from "../result/result.ts";
import { examine } from "../rounds/examine.ts";
import type { Projects } from "../select/batches.ts";
import { openPast } from "./past.ts";
import type { CheckJob } from "./versions.ts";

/**
 * The code that cannot run since the change. That may show only once a changed function has `never`, so on both sides
 * the changed files get their fixes first, in memory. The past is asked only about files with dead code today.
 */
export function newDeadCode(transforms: readonly Transform[], projects: Projects, job: CheckJob): Finding[] {
  const batches = job.workspace.planBatches(projects, (file) => job.selection.includes(file));
  return job.workspace.inEach(batches, (prover) => newDeadCodeIn(prover, transforms, job)).flat();
}

function newDeadCodeIn(
  prover: Prover,
  transforms: readonly Transform[],
  { selection, versions, settings, workspace }: CheckJob,
): Finding[] {
  const { group } = prover.snapshots.base;
  const changed = new Set([...versions.presentFiles, ...versions.pastFiles].map(pathOnDisk));
  const isChanged = (name: string): boolean => changed.has(resolvePath(settings.root, name));
  const problemsIn = (side: Prover, files: readonly string[]): Finding[] => {
    const { findings } = examine(
      transforms,
      side,
      selection,
      { ...settings, shouldFix: isChanged },
      { skipsConfirmation: true, files },
    );
    return [...findings.keys()].filter(({ status }) => status === "problem");
  };
  const problems = problemsIn(prover, group.files);
  if (problems.length === 0) return [];

  const wanted = new Set([...changed, ...problems.map(({ file }) => resolvePath(settings.root, file))]);
  const isWanted = (file: string): boolean => wanted.has(pathOnDisk(file));
  const files = new Map(group.files.filter(isWanted).map((file) => [file, file]));
  const past = new Prover(openPast(group, versions, files), workspace.proverHost);
  try {
    // In the changed files, dead code may have moved to another file or function.
    const keyOf = ({ file, label, message }: Finding): string =>
      isChanged(file) ? message : `${file}|${label}|${message}`;
    const earlier = problemsIn(past, past.snapshots.base.group.files.filter(isWanted));
    const isOld = (problem: Finding, matches: (old: Finding) => boolean): boolean => {
      const index = earlier.findIndex((old) => keyOf(old) === keyOf(problem) && matches(old));
      return index >= 0 && earlier.splice(index, 1).length > 0;
    };
    return problems
      .filter((problem) => !isOld(problem, (old) => old.file === problem.file && old.label === problem.label))
      .filter((problem) => !isOld(problem, () => true))
      .map((problem) => ({ ...problem, causedByChange: true }));
  } finally {
    past.snapshots.dispose();
    past.snapshots.base.group.close();
  }
}
