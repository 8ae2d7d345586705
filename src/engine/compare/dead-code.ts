import { append } from "../../basics/collections.ts";
import type { Program } from "../../compiler/opening.ts";
import { pathOnDisk } from "../../files/components.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Transform } from "../propose/transform.ts";
import { Prover } from "../prove/prover.ts";
import type { Finding } from "../result/result.ts";
import type { Projects } from "../select/batches.ts";
import { examine } from "../rounds/examine.ts";
import type { ComparisonJob } from "./compare.ts";
import { openPast } from "./past.ts";

/**
 * The code that cannot run since the change. That may show only once a changed function has `never`, so on both sides
 * the changed files get their fixes first, in memory. The past is asked only about files with dead code today.
 */
export function newDeadCode(transforms: readonly Transform[], projects: Projects, job: ComparisonJob): Finding[] {
  const { workspace, selection } = job;
  return workspace
    .planBatches(projects, (file) => selection.includes(file))
    .flatMap((batch) => workspace.withProver(batch, (prover) => newDeadCodeIn(prover, transforms, job)));
}

function newDeadCodeIn(
  prover: Prover,
  transforms: readonly Transform[],
  { selection, versions, settings, workspace }: ComparisonJob,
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
  const programs = new Map<Program, string[]>();
  for (const file of group.files.filter(isWanted)) {
    const [home] = group.projectsOf(file);
    if (home) append(programs, group.programOf(home), file);
  }
  const added = new Set(versions.addedFiles);
  const existing = [...programs].map(
    ([program, files]) => [program, files.filter((file) => !added.has(file))] as const,
  );
  const past = new Prover(openPast(group, versions, new Map(existing)), workspace.proverHost);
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
