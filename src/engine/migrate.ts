import type { FilePosition } from "../compiler/declarations.ts";
import { NeedsAllProjects } from "../compiler/group.ts";
import { CompilerDied } from "../compiler/process.ts";
import { isSourcePath, resolvePath } from "../files/paths.ts";
import type { Settings } from "../options/settings.ts";
import type { Transform } from "./propose/transform.ts";
import type { Prover } from "./prove/prover.ts";
import { examine, type Examination } from "./rounds/examine.ts";
import { independentSets, type Projects } from "./select/batches.ts";
import type { Selection } from "./select/selection.ts";
import type { Workspace } from "./workspace.ts";

/** Up to this many selected files, it pays to look at them in their own projects first. */
const FEW_FILES = 50;

export interface MigrationJob {
  transforms: readonly Transform[];
  workspace: Workspace;
  selection: Selection;
  settings: Settings;
  withNewMember: readonly FilePosition[];
}

/**
 * The migration: which edits make the compiler check this code? `listed` are the selected files that configs list, and
 * `files` is everything below the root. A run on a few files, as in a commit hook, opens no more projects than it has to.
 */
export function findFixes(
  projects: Projects,
  listed: readonly string[],
  files: readonly string[],
  job: MigrationJob,
): Examination[] {
  const { workspace, selection } = job;
  const isListed = new Set(listed);
  const unlisted = files.filter((file) => isSourcePath(file) && selection.includes(file) && !isListed.has(file));
  const homes = projects.filter(({ rootFiles }) => rootFiles.some((file) => isListed.has(file)));
  if (isListed.size + unlisted.length > FEW_FILES || homes.length === projects.length) return examineAll(projects, job);

  // A file that no config lists may be imported by any project. Otherwise the others matter only if there is a fix.
  const atHome = unlisted.length === 0 && examineIfNothingToFix(homes, job);
  if (atHome) return atHome;
  const holders = workspace.projectsReaching([...isListed, ...unlisted], projects);
  try {
    workspace.leaveShut(projects.filter((project) => !holders.includes(project)));
    return examineAll(holders, job);
  } catch (error) {
    if (!(error instanceof NeedsAllProjects)) throw error;
    workspace.leaveShut([]);
    return examineAll(projects, job);
  }
}

function examineIfNothingToFix(homes: Projects, job: MigrationJob): Examination[] | undefined {
  const { transforms, workspace, selection, settings, withNewMember } = job;
  if (homes.length === 0) return [];
  try {
    const examination = workspace.withProver(homes, (prover) =>
      examine(transforms, prover, selection, settings, { skipsConfirmation: true, withNewMember }),
    );
    return examination.changes.length === 0 ? [examination] : undefined;
  } catch (error) {
    if (error instanceof CompilerDied) return undefined;
    throw error;
  }
}

function examineAll(
  projects: Projects,
  { transforms, workspace, selection, settings, withNewMember }: MigrationJob,
): Examination[] {
  const isSelected = (file: string): boolean => selection.includes(file);
  const examineBatch = (prover: Prover): Examination => {
    const examination = examine(transforms, prover, selection, settings, { withNewMember, isLastUse: true });
    // No later batch may create a file again.
    for (const { file, before } of examination.changes) {
      if (before === undefined) selection.reserve(resolvePath(settings.root, file));
    }
    return examination;
  };
  return workspace.inEach(workspace.planBatches(projects, isSelected), examineBatch, (batch) =>
    independentSets(batch.flatMap((project) => workspace.holdingsOf([project], isSelected))),
  );
}
