import { Group, type Host, independentSets } from "../compiler/group.ts";
import { Packages } from "../compiler/packages.ts";
import { explainCompilerFailure, startCompiler } from "../compiler/process.ts";
import { findProjects, type ProjectConfig } from "../compiler/projects.ts";
import { filesBelow } from "../compiler/walk.ts";
import type { Settings } from "../options/settings.ts";
import { groupBy } from "../text/collections.ts";
import { UsageError } from "../text/errors.ts";
import { isFile, isSourcePath, relativePath } from "../text/paths.ts";
import { listSome, plural } from "../text/words.ts";
import type { Change } from "./change.ts";
import { type Examination, examine } from "./examine.ts";
import { componentNote, strayNote, unresolvedNote } from "./notes.ts";
import { type Finding, type Result, summarize } from "./result.ts";
import { Selection } from "./selection.ts";
import type { Transform } from "./transform.ts";
import { describeFault } from "./verdicts.ts";
import { Verifier } from "./verify.ts";

type Projects = readonly ProjectConfig[];

/** One compiler process, and one analysis with it. Only one group of projects is open at a time. */
export class Session {
  readonly #transforms: readonly Transform[];
  readonly #settings: Settings;
  readonly #selection: Selection;
  #host: Host;
  #open: { projects: Projects; verifier: Verifier } | undefined;
  readonly #origins = new Map<Finding, { projects: Projects; change: Change }>();

  constructor(transforms: readonly Transform[], settings: Settings) {
    this.#transforms = transforms.filter(({ name }) => (settings.only ?? name) === name);
    this.#settings = settings;
    this.#selection = new Selection(settings);
    const compiler = explained(() => startCompiler(settings.root, settings.compiler));
    this.#host = { ...compiler, packages: new Packages(), projects: [], given: settings.contents };
  }

  analyze(): Result {
    return explained(() => this.#analyze());
  }

  /** Compiles just these fixes together. Returns those that cannot be among them, with the error. */
  prove(findings: readonly Finding[]): Map<Finding, string> {
    const fixes = findings.map((finding) => {
      const origin = this.#origins.get(finding);
      if (!origin) throw new UsageError(`${finding.file}:${finding.line} is not a fix from this session.`);
      return { finding, projects: origin.projects, changes: [origin.change], needs: [] };
    });
    const refused = new Map<Finding, string>();
    for (const [projects, candidates] of groupBy(fixes, (fix) => fix.projects)) {
      const verifier = explained(() => this.#verifierFor(projects));
      const decisions = explained(() => verifier.verify([], candidates));
      for (const candidate of candidates) {
        const decision = decisions.get(candidate);
        if (decision?.kind !== "rejected") continue;
        refused.set(candidate.finding, describeFault(decision.fault, verifier.trials.base.group, this.#settings.root));
      }
    }
    return refused;
  }

  close(): void {
    try {
      this.#host.api.close();
    } catch {
      // A compiler that has died has been reported by the call that found it dead.
    }
  }

  #analyze(): Result {
    const { root, paths, project, since, onProgress } = this.#settings;
    const selection = this.#selection;
    onProgress?.("finding projects");
    const files = filesBelow(root, selection.isIgnored);
    const discovery = findProjects({ ...this.#host, root, files, named: project, paths });
    this.#host = { ...this.#host, projects: discovery.projects };

    const parts: Examination[] = [];
    for (const { projects, files: held } of independentSets(this.#host)) {
      if (held && ![...held].some((file) => selection.includes(file))) continue;
      onProgress?.(`opening ${plural(projects.length, "project")}`);
      const part = examine(this.#transforms, this.#verifierFor(projects), selection, this.#settings);
      for (const [finding, change] of part.findings) if (change) this.#origins.set(finding, { projects, change });
      parts.push(part);
    }

    const examined = new Set(parts.flatMap((part) => part.files));
    const isStray = (file: string): boolean => selection.includes(file) && !examined.has(file);
    const named = paths.filter(
      (file) => isFile(file) && isSourcePath(file) && isStray(file) && !selection.isIgnored(file),
    );
    const errors = [
      ...discovery.errors.filter(({ file }) => !selection.isExcluded(file)),
      ...parts.flatMap((part) => part.errors),
      ...named.map((file) => ({ file, message: "is not part of any project" })),
    ];
    if (examined.size === 0 && errors.length === 0 && since === undefined) {
      const where = paths.length + project.length > 0 ? [...paths, ...project] : [root];
      const names = where.map((place) => relativePath(root, place) || root);
      throw new UsageError(`No TypeScript or JavaScript files are selected in ${listSome(names, 3)}.`);
    }

    const findings = parts
      .flatMap((part) => [...part.findings.keys()])
      .sort((one, other) => compare(one.file, other.file) || one.line - other.line || one.column - other.column);
    const changes = parts.flatMap((part) => part.changes).sort((one, other) => compare(one.file, other.file));
    const strays = project.length > 0 || discovery.errors.length > 0 ? [] : files.filter(isStray);
    return {
      root,
      files: [...examined].map((file) => relativePath(root, file)).sort(),
      findings,
      changes,
      errors: errors.map(({ file, message }) => ({ file: relativePath(root, file), message })),
      notes: [
        ...discovery.notes,
        ...parts.flatMap((part) => part.notes),
        ...unresolvedNote(findings),
        ...componentNote(files),
        ...strayNote(
          strays.filter((file) => !named.includes(file)),
          root,
        ),
      ],
      summary: summarize(findings, changes.length, examined.size),
    };
  }

  #verifierFor(projects: Projects): Verifier {
    if (this.#open?.projects !== projects) {
      this.#open?.verifier.trials.dispose();
      this.#open?.verifier.trials.base.group.close();
      this.#open = { projects, verifier: new Verifier(new Group(this.#host, projects)) };
    }
    return this.#open.verifier;
  }
}

function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

function explained<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw explainCompilerFailure(error);
  }
}
