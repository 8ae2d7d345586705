import { groupBy } from "../basics/collections.ts";
import { UsageError } from "../basics/errors.ts";
import type { Hit } from "../compiler/declarations.ts";
import { NeedsAllProjects } from "../compiler/group.ts";
import { CompilerDied } from "../compiler/supervisor.ts";
import { isSourcePath, resolvePath } from "../files/paths.ts";
import type { TransformName } from "../options/schema.ts";
import { namesOnlyFiles, type Settings } from "../options/settings.ts";
import type { Discovery } from "../projects/discovery.ts";
import { Reach } from "../projects/reach.ts";
import type { Base, RunScope } from "./compare/base.ts";
import { compareSwitches, joinComparisons, type Comparison, type ComparisonJob } from "./compare/compare.ts";
import { newDeadCode } from "./compare/dead-code.ts";
import { changesNoType, readScope } from "./compare/scope.ts";
import { unreadableFiles } from "./compare/unjudged.ts";
import { Versions } from "./compare/versions.ts";
import type { Transform } from "./propose/transform.ts";
import type { Change } from "./prove/change.ts";
import { objectionsTo } from "./prove/subsets.ts";
import { assemble } from "./result/assemble.ts";
import type { Finding, Result } from "./result/result.ts";
import { examine, type Examination } from "./rounds/examine.ts";
import { describeObjection } from "./rounds/rejections.ts";
import { independentSets, type Projects } from "./select/batches.ts";
import { Selection } from "./select/selection.ts";
import { Workspace } from "./workspace.ts";

/** Up to this many selected files, it pays to look at them in their own projects first. */
const FEW_FILES = 50;

const NO_PROJECTS: Discovery = { projects: [], standIns: [], broken: [], notes: [] };

/** One analysis: it chooses the projects to open, has each group of them examined, and joins the results. */
export class Session {
  readonly #transforms: readonly Transform[];
  readonly #settings: Settings;
  readonly #scope: RunScope;
  /** The files in which fixes are looked for. With a change, only its files. */
  readonly #selection: Selection;
  readonly #workspace: Workspace;
  /** For each fix, its change and the projects that it was proved in. */
  readonly #origins = new Map<Finding, { projects: Projects; change: Change }>();
  /** Set once the change has been compared. */
  #withNewMember: readonly Hit[] = [];

  constructor(transforms: readonly Transform[], settings: Settings) {
    this.#transforms = transforms.filter(({ name }) => isWanted(name, settings));
    this.#settings = settings;
    this.#scope = readScope(settings);
    this.#selection = new Selection(settings, this.#scope.changedFiles);
    this.#workspace = new Workspace(settings);
  }

  analyze(): Result {
    const [settings, scope, selection, workspace] = [this.#settings, this.#scope, this.#selection, this.#workspace];
    const run = { scope, selection, workspace, settings };
    settings.onProgress?.("finding projects");
    const files = changesNoType(scope) ? [] : selection.walk();
    if (changesNoType(scope) || ((scope.changedFiles ?? namesOnlyFiles(settings)) && selection.whole.isEmpty(files))) {
      const comparison = scope.base && joinComparisons([]);
      return assemble({ ...run, files, comparison, parts: [], listed: [], discovery: NO_PROJECTS });
    }

    const discovery = workspace.discover(files, selection.repositories);
    const projects = discovery.projects.filter(({ rootFiles }) => rootFiles.length > 0);
    const listed = projects.flatMap(({ rootFiles, isCheckOnly }) =>
      isCheckOnly ? [] : rootFiles.filter((file) => selection.includes(file)),
    );
    const comparison = scope.base && this.#compare(scope.base, { ...discovery, projects }, files);
    this.#withNewMember = comparison?.withNewMember ?? [];
    const parts =
      comparison && settings.fixes === false ? comparison.examinations : this.#examineSelected(projects, listed, files);
    return assemble({ ...run, files, comparison, parts, listed, discovery });
  }

  /** Compiles just these fixes together. Returns those that cannot be among them, with the error. */
  prove(findings: readonly Finding[]): Map<Finding, string> {
    const fixes = findings.map((finding) => {
      const origin = this.#origins.get(finding);
      if (!origin) throw new UsageError(`${finding.file}:${finding.line} is not a fix from this session.`);
      return { finding, ...origin };
    });
    const refusals = [...groupBy(fixes, ({ projects }) => projects)].flatMap(([projects, own]) =>
      this.#workspace.withProver(projects, (prover) => {
        const objections = objectionsTo(
          own.map(({ change }) => change),
          prover,
        );
        return own.flatMap(({ finding, change }): [Finding, string][] => {
          const objection = objections.get(change);
          return objection
            ? [[finding, describeObjection(objection, prover.snapshots.base.group, this.#settings.root)]]
            : [];
        });
      }),
    );
    return new Map(refusals);
  }

  close(): void {
    this.#workspace.close();
  }

  #compare(base: Base, discovery: Discovery, files: readonly string[]): Comparison {
    const [settings, workspace] = [this.#settings, this.#workspace];
    const job = {
      settings,
      workspace,
      selection: this.#selection.whole,
      versions: new Versions(base, workspace.sources),
    };
    const forSwitches = this.#transforms.filter(({ name }) => name === "assert-never");
    const forDeadCode = this.#transforms.filter(({ name }) => name !== "assert-never");
    // Where fixes are looked for, the older problems turn up with those.
    const examineGaps: ComparisonJob["examineGaps"] =
      settings.fixes === false
        ? (prover, gapped) => examine(forSwitches, prover, this.#selection, settings, { files: gapped })
        : undefined;
    settings.onProgress?.("comparing with the base");
    return joinComparisons([
      { unjudged: unreadableFiles(base, settings.root) },
      forSwitches.length > 0 ? compareSwitches(discovery, files, { ...job, examineGaps }) : {},
      settings.prune ? { problems: newDeadCode(forDeadCode, discovery.projects, job) } : {},
    ]);
  }

  /** A run on a few files, as in a commit hook, opens no more projects than it has to. */
  #examineSelected(projects: Projects, listed: readonly string[], files: readonly string[]): Examination[] {
    const isListed = new Set(listed);
    const unlisted = files.filter(
      (file) => isSourcePath(file) && this.#selection.includes(file) && !isListed.has(file),
    );
    const homes = projects.filter(({ rootFiles }) => rootFiles.some((file) => isListed.has(file)));
    if (isListed.size + unlisted.length > FEW_FILES || homes.length === projects.length) {
      return this.#examineAll(projects);
    }

    const { packages, sources } = this.#workspace;

    // A file that no config lists may be imported by any project. Otherwise the others matter only if there is a fix.
    const atHome = unlisted.length === 0 && this.#withoutFixes(homes);
    if (atHome) return atHome;
    const holders = new Reach(packages, sources).projectsReaching([...isListed, ...unlisted], projects);
    try {
      this.#workspace.leaveShut(projects.filter((project) => !holders.includes(project)));
      return this.#examineAll(holders);
    } catch (error) {
      if (!(error instanceof NeedsAllProjects)) throw error;
      this.#workspace.leaveShut([]);
      return this.#examineAll(projects);
    }
  }

  /** Undefined if there is a fix to prove. */
  #withoutFixes(homes: Projects): Examination[] | undefined {
    if (homes.length === 0) return [];
    try {
      const examination = this.#workspace.withProver(homes, (prover) =>
        examine(this.#transforms, prover, this.#selection, this.#settings, {
          skipsConfirmation: true,
          withNewMember: this.#withNewMember,
        }),
      );
      return examination.changes.length === 0 ? [examination] : undefined;
    } catch (error) {
      if (error instanceof CompilerDied) return undefined;
      throw error;
    }
  }

  #examineAll(projects: Projects): Examination[] {
    const batches = this.#workspace.planBatches(projects, (file) => this.#selection.includes(file));
    return batches.flatMap((batch) => this.#examine(batch));
  }

  /** If the compiler keeps dying, only the set of projects on which it does is given up. */
  #examine(projects: Projects, maySplit = projects.length > 1): Examination[] {
    if (projects.length === 0) return [];
    try {
      const examination = this.#workspace.withProver(projects, (prover) =>
        examine(this.#transforms, prover, this.#selection, this.#settings, {
          withNewMember: this.#withNewMember,
          isLastUse: true,
        }),
      );
      this.#remember(examination, projects);
      return [examination];
    } catch (error) {
      if (!(error instanceof CompilerDied)) throw error;
      if (!maySplit) return this.#workspace.giveUp(projects, error);
      const isSelected = (file: string): boolean => this.#selection.includes(file);
      const sets = independentSets(projects.flatMap((project) => this.#workspace.holdingsOf([project], isSelected)));
      return sets.flatMap((set) => this.#examine(set, false));
    }
  }

  #remember({ findings, changes }: Examination, projects: Projects): void {
    for (const [finding, change] of findings) if (change) this.#origins.set(finding, { projects, change });
    // No later group may create a file again.
    const created = changes.filter(({ before }) => before === undefined);
    for (const { file } of created) this.#selection.reserve(resolvePath(this.#settings.root, file));
  }
}

function isWanted(name: TransformName, { prune, only = name, fixes }: Settings): boolean {
  if (name === "prune") return prune === true;
  // `never-return` has only fixes to offer.
  return only === name && (fixes !== false || name !== "never-return");
}
