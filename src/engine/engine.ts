import { UsageError } from "../basics/errors.ts";
import { repositoryRoot } from "../files/paths.ts";
import type { TransformName } from "../options/schema.ts";
import { namesOnlyFiles, type Settings } from "../options/settings.ts";
import type { Discovery } from "../projects/discovery.ts";
import { checkChange } from "./compare/compare.ts";
import { joinComparisons } from "./compare/comparison.ts";
import { changesNoType, readScope } from "./compare/git-base.ts";
import { causedByMerging } from "./compare/merge.ts";
import { Versions } from "./compare/versions.ts";
import { findFixes } from "./migrate.ts";
import type { Transform } from "./propose/transform.ts";
import type { PlacedFix } from "./prove/placed-fix.ts";
import { objectionsTo } from "./prove/subsets.ts";
import { assemble } from "./result/assemble.ts";
import type { Finding, Result } from "./result/result.ts";
import type { Examination } from "./rounds/examine.ts";
import { describeObjection } from "./rounds/rejections.ts";
import { Selection } from "./select/selection.ts";
import { Workspace } from "./workspace.ts";

const NO_PROJECTS: Discovery = { projects: [], standIns: [], broken: [], untraced: [], notes: [] };

/** One analysis: it finds the projects, checks the change if there is one, looks for fixes, and joins the results. */
export class Engine {
  readonly #transforms: readonly Transform[];
  readonly #settings: Settings;
  readonly #workspace: Workspace;
  #examinations: readonly Examination[] = [];

  constructor(transforms: readonly Transform[], settings: Settings) {
    this.#transforms = transforms.filter(({ name }) => isWanted(name, settings));
    this.#settings = settings;
    this.#workspace = new Workspace(settings);
  }

  analyze(): Result {
    const [transforms, settings, workspace] = [this.#transforms, this.#settings, this.#workspace];
    const scope = readScope(settings);
    // With a change, fixes are looked for only in its files.
    const selection = new Selection(settings, scope.changedFiles);
    const job = { transforms, scope, selection, workspace, settings };
    const { base, index } = scope;
    settings.onProgress?.("finding projects");
    if (index) workspace.showIndex(index);
    const checked = base ? new Selection(settingsOfCheck(settings)) : selection.unnarrowed;
    const onDisk = changesNoType(scope) ? [] : checked.walk();
    const files = [...new Set([...onDisk, ...(index?.contents.keys() ?? [])])].filter(
      (file) => !index?.absent.has(file),
    );
    if (changesNoType(scope) || ((scope.changedFiles ?? namesOnlyFiles(settings)) && checked.isEmpty(files))) {
      const comparison = base && joinComparisons([]);
      return assemble({ ...job, files, comparison, parts: [], listed: [], discovery: NO_PROJECTS });
    }

    const discovery = workspace.discover(files, checked);
    const projects = discovery.projects.filter(({ rootFiles }) => rootFiles.length > 0);
    const listed = projects.flatMap(({ rootFiles, isCheckOnly }) =>
      isCheckOnly ? [] : rootFiles.filter((file) => selection.includes(file)),
    );
    const checks = [...(base ? [base] : []), ...(scope.otherParents ?? [])].map((parent) => {
      const own = { ...job, selection: checked, versions: new Versions(parent, workspace) };
      return { job: own, comparison: checkChange(parent, { ...discovery, projects }, files, own) };
    });
    const comparison = causedByMerging(checks);
    this.#examinations =
      comparison && settings.fixes === false
        ? comparison.examinations
        : findFixes(projects, listed, files, { ...job, withNewMember: comparison?.withNewMember ?? [] });
    return assemble({
      ...job,
      files,
      comparison,
      versions: checks[0]?.job.versions,
      parts: this.#examinations,
      listed,
      discovery,
    });
  }

  /** Compiles just these fixes together. Returns those that cannot be among them, with the error. */
  prove(findings: readonly Finding[]): Map<Finding, string> {
    const stranger = findings.find((finding) => !this.#examinations.some((part) => part.findings.get(finding)));
    if (stranger) throw new UsageError(`${stranger.file}:${stranger.line} is not a fix from this session.`);
    const refusals = new Map<Finding, string>();
    for (const { projects, findings: known } of this.#examinations) {
      const own = new Map<PlacedFix, Finding>();
      for (const finding of findings) {
        const fix = known.get(finding);
        if (fix) own.set(fix, finding);
      }
      if (own.size === 0) continue;
      this.#workspace.withProver(projects, (prover) => {
        const objections = objectionsTo([...own.keys()], prover);
        for (const [fix, finding] of own) {
          const objection = objections.get(fix);
          if (objection) {
            refusals.set(finding, describeObjection(objection, prover.snapshots.base.group, this.#settings.root));
          }
        }
      });
    }
    return refusals;
  }

  close(): void {
    this.#workspace.close();
  }
}

/** A change is the repository's, wherever the command is typed. A caller that hands over the base has chosen its directory. */
function settingsOfCheck(settings: Settings): Settings {
  const { root, base, checkedPaths: paths, project } = settings;
  const isNarrowed = base !== undefined || paths.length + project.length > 0;
  return { ...settings, paths, root: (isNarrowed ? undefined : repositoryRoot(root)) ?? root };
}

function isWanted(name: TransformName, { prune, only = name, fixes }: Settings): boolean {
  if (name === "prune") return prune === true;
  // `never-return` has only fixes to offer.
  return only === name && (fixes !== false || name !== "never-return");
}
