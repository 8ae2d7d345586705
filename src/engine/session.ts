import { Group, type Host, independentSets } from "../compiler/group.ts";
import { Packages } from "../compiler/packages.ts";
import { explainCompilerFailure, startCompiler } from "../compiler/process.ts";
import { findProjects, type ProjectConfig } from "../compiler/projects.ts";
import { filesBelow } from "../compiler/walk.ts";
import type { Settings } from "../options/settings.ts";
import { groupBy, memoize } from "../text/collections.ts";
import { UsageError } from "../text/errors.ts";
import { locator } from "../text/lines.ts";
import { isFile, isSourcePath, relativePath } from "../text/paths.ts";
import { listSome, plural } from "../text/words.ts";
import { type Change, render } from "./change.ts";
import { componentNote, strayNote, unresolvedNote } from "./notes.ts";
import { type Finding, type Result, summarize } from "./result.ts";
import { Selection } from "./selection.ts";
import { type Outcome, Settlement } from "./settle.ts";
import type { Transform } from "./transform.ts";
import { describeFault } from "./verdicts.ts";
import { Verifier } from "./verify.ts";

type Projects = readonly ProjectConfig[];
type Report = Pick<Result, "findings" | "changes" | "errors">;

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

    const report: Report = {
      findings: [],
      changes: [],
      errors: discovery.errors.filter(({ file }) => !selection.isExcluded(file)),
    };
    const examined = new Set<string>();
    for (const { projects, files: held } of independentSets(this.#host)) {
      if (held && ![...held].some((file) => selection.includes(file))) continue;
      onProgress?.(`opening ${plural(projects.length, "project")}`);
      for (const file of this.#examine(projects, report)) examined.add(file);
    }

    const isStray = (file: string): boolean => selection.includes(file) && !examined.has(file);
    const named = paths.filter(
      (file) => isFile(file) && isSourcePath(file) && isStray(file) && !selection.isIgnored(file),
    );
    report.errors.push(...named.map((file) => ({ file, message: "is not part of any project" })));
    if (examined.size === 0 && report.errors.length === 0 && since === undefined) {
      const where = paths.length + project.length > 0 ? [...paths, ...project] : [root];
      const names = where.map((place) => relativePath(root, place) || root);
      throw new UsageError(`No TypeScript or JavaScript files are selected in ${listSome(names, 3)}.`);
    }

    const findings = report.findings.sort(
      (one, other) => compare(one.file, other.file) || one.line - other.line || one.column - other.column,
    );
    const strays = project.length > 0 || discovery.errors.length > 0 ? [] : files.filter(isStray);
    return {
      root,
      files: [...examined].map((file) => relativePath(root, file)).sort(),
      findings,
      changes: report.changes.sort((one, other) => compare(one.file, other.file)),
      errors: report.errors.map(({ file, message }) => ({ file: relativePath(root, file), message })),
      notes: [
        ...discovery.notes,
        ...unresolvedNote(findings),
        ...componentNote(files),
        ...strayNote(
          strays.filter((file) => !named.includes(file)),
          root,
        ),
      ],
      summary: summarize(findings, report.changes.length, examined.size),
    };
  }

  /** Adds a group's findings to the report, and returns the files that were selected in it. */
  #examine(projects: Projects, report: Report): string[] {
    const settings = this.#settings;
    const selection = this.#selection;
    const verifier = this.#verifierFor(projects);
    const { base } = verifier.trials;
    const { group } = base;
    const selected = selection.filesOf(group);
    const { editable, exempt, errors } = selection.sort(base, selected);
    const settlement = new Settlement({
      verifier,
      settings,
      files: editable,
      mayCreate: (file) => selection.mayCreate(file),
    });
    const outcomes = [
      ...settlement.run(this.#transforms),
      ...[...exempt].flatMap(([file, verdict]) =>
        this.#transforms.map(({ name }) => ({ transform: name, file, start: 0, end: 1, label: "", verdict })),
      ),
    ];

    const relative = memoize((file: string) => relativePath(settings.root, file));
    const locatorOf = memoize((file: string) => locator(group.source(file).text));
    for (const outcome of outcomes) {
      const finding = toFinding(outcome, relative, locatorOf(outcome.file));
      report.findings.push(finding);
      if ("change" in outcome && outcome.change) this.#origins.set(finding, { projects, change: outcome.change });
    }
    for (const [file, { text: after }] of render(group, settlement.changes)) {
      const { text: before, encoding } = base.isNew(file)
        ? { text: undefined, encoding: "utf8" as const }
        : group.source(file);
      report.changes.push({ file: relative(file), before, after, encoding });
    }
    report.errors.push(...errors);
    return selected.flatMap((file) => group.namesOf(file));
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

function toFinding(outcome: Outcome, relative: (file: string) => string, locate: ReturnType<typeof locator>): Finding {
  const { transform, file, start, end, label } = outcome;
  const place = { transform, file: relative(file), ...locate(start), endLine: locate(end - 1).line, label };
  if (!outcome.change) return { ...place, ...outcome.verdict };
  const { reason, message, changesBehavior } = outcome.change;
  const edits = outcome.change.edits.map((edit) => ({ ...edit, file: relative(edit.file) }));
  return { ...place, status: "fix", reason, message, edits, changesBehavior };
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
