import { groupBy } from "../basics/collections.ts";
import { type FileError, UsageError } from "../basics/errors.ts";
import { Group } from "../compiler/group.ts";
import type { Host } from "../compiler/opening.ts";
import { type Compiler, startCompiler } from "../compiler/process.ts";
import { CompilerDied, Supervisor } from "../compiler/supervisor.ts";
import { isSourcePath, resolvePath } from "../files/paths.ts";
import { filesBelow } from "../files/walk.ts";
import { ProjectGraph } from "../modules/project-graph.ts";
import type { Settings } from "../options/settings.ts";
import { type Discovery, findProjects } from "../projects/discovery.ts";
import { Packages } from "../projects/packages.ts";
import type { ProjectConfig } from "../projects/project.ts";
import { Sources } from "../projects/sources.ts";
import { plural } from "../text/words.ts";
import type { Transform } from "./propose/transform.ts";
import type { Change } from "./prove/change.ts";
import { Prover } from "./prove/prover.ts";
import { assemble } from "./result/assemble.ts";
import type { Finding, Result } from "./result/result.ts";
import { type Batch, planBatches } from "./select/batches.ts";
import { Selection } from "./select/selection.ts";
import { type Examination, examine } from "./settle/examine.ts";
import { describeFault } from "./settle/rejections.ts";

type Projects = readonly ProjectConfig[];

/** Up to this many selected files, it pays to look at them in their own projects first. */
const FEW_FILES = 50;

/** One analysis, and the compiler that it runs on. Only one group of projects is open at a time. */
export class Session {
  readonly #transforms: readonly Transform[];
  readonly #settings: Settings;
  readonly #selection: Selection;
  readonly #supervisor: Supervisor;
  readonly #packages = new Packages();
  readonly #sources: Sources;
  #discovery: Pick<Discovery, "projects" | "standIns"> = { projects: [], standIns: [] };
  #open: { projects: Projects; prover: Prover } | undefined;
  readonly #origins = new Map<Finding, { projects: Projects; change: Change }>();
  /** The projects over which the compiler has died. */
  readonly #failures: FileError[] = [];

  constructor(transforms: readonly Transform[], settings: Settings) {
    this.#transforms = transforms.filter(({ name }) =>
      name === "prune" ? settings.prune : (settings.only ?? name) === name,
    );
    this.#settings = settings;
    this.#selection = new Selection(settings);
    this.#sources = new Sources(settings.contents);
    this.#supervisor = new Supervisor(() => {
      this.#open = undefined;
      return startCompiler(settings.root, settings.compiler);
    });
  }

  analyze(): Result {
    const settings = this.#settings;
    const { root, paths, project: named, onProgress } = settings;
    const [selection, packages, sources] = [this.#selection, this.#packages, this.#sources];
    onProgress?.("finding projects");
    const files = filesBelow(root, selection.isIgnored);
    const discovery = this.#supervisor.run(({ api }) =>
      findProjects({ api, packages, sources, root, files, named, paths }),
    );
    this.#discovery = discovery;
    const projects = discovery.projects.filter(({ rootFiles }) => rootFiles.length > 0);
    const listed = projects.flatMap(({ rootFiles, isWitness }) =>
      isWitness ? [] : rootFiles.filter((file) => selection.includes(file)),
    );
    const parts = this.#examineAll(projects, listed, [...files.filter(isSourcePath), ...discovery.standIns]);
    return assemble({ parts, listed, discovery, failures: this.#failures, files, selection, packages, settings });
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
      this.#supervisor.run((compiler) => {
        const prover = this.#proverFor(this.#hostOn(compiler), projects);
        const decisions = prover.prove([], candidates);
        for (const candidate of candidates) {
          const decision = decisions.get(candidate);
          if (decision?.kind !== "rejected") continue;
          refused.set(candidate.finding, describeFault(decision.fault, prover.trials.base.group, this.#settings.root));
        }
      });
    }
    return refused;
  }

  close(): void {
    this.#supervisor.stop();
  }

  #examineAll(projects: Projects, listed: readonly string[], files: readonly string[]): Examination[] {
    const selection = this.#selection;
    if (projects.length < 2) return projects.flatMap((project) => this.#keep(this.#examine([[project]])));

    // Without a fix, the projects that use the files have no say, and need not even be found.
    const selected = new Set([...listed, ...files.filter((file) => selection.includes(file))]);
    const isHome = ({ rootFiles }: ProjectConfig): boolean => rootFiles.some((file) => selected.has(file));
    const isNarrow = selected.size <= FEW_FILES && selected.size === new Set(listed).size && !projects.every(isHome);
    const homes = isNarrow ? projects.filter(isHome) : [];
    const atHome = homes.length > 0 ? this.#examine([homes]) : [];
    if (isNarrow && atHome.every(({ changes }) => changes.length === 0)) return atHome;

    this.#settings.onProgress?.(`finding what ${plural(projects.length, "project")} share`);
    const graph = new ProjectGraph(projects, files, this.#packages, this.#sources);
    const batches = planBatches(projects, [...selected], graph, this.#sources);
    if (isNarrow && batches.flat(2).every((project) => homes.includes(project))) return this.#keep(atHome);
    return batches.flatMap((batch) => this.#keep(this.#examine(batch)));
  }

  /** If the compiler keeps dying, only the set of projects on which it does is given up. */
  #examine(batch: Batch): Examination[] {
    const projects = batch.flat();
    this.#settings.onProgress?.(`opening ${plural(projects.length, "project")}`);
    try {
      const part = this.#supervisor.run((compiler) =>
        examine(this.#transforms, this.#proverFor(this.#hostOn(compiler), projects), this.#selection, this.#settings),
      );
      for (const [finding, change] of part.findings) if (change) this.#origins.set(finding, { projects, change });
      return [part];
    } catch (error) {
      if (!(error instanceof CompilerDied)) throw error;
      if (batch.length > 1) return batch.flatMap((set) => this.#keep(this.#examine([set])));
      const message = `was left out, because the TypeScript compiler stopped unexpectedly on it, twice (${error.failure})`;
      this.#failures.push(...projects.map(({ file }) => ({ file, message })));
      return [];
    }
  }

  /** No later group may create a file again. */
  #keep(parts: Examination[]): Examination[] {
    const created = parts.flatMap(({ changes }) => changes).filter(({ before }) => before === undefined);
    for (const { file } of created) this.#selection.reserve(resolvePath(this.#settings.root, file));
    return parts;
  }

  #hostOn(compiler: Compiler): Host {
    const { projects, standIns } = this.#discovery;
    return { ...compiler, packages: this.#packages, sources: this.#sources, projects, standIns };
  }

  #proverFor(host: Host, projects: Projects): Prover {
    if (this.#open?.projects !== projects) {
      const previous = this.#open?.prover.trials;
      previous?.dispose();
      // The libraries and dependencies that both groups load stay parsed if the old one goes last.
      this.#open = { projects, prover: new Prover(new Group(host, projects)) };
      previous?.base.group.close();
    }
    return this.#open.prover;
  }
}
