import { groupBy } from "../basics/collections.ts";
import { type FileError, UsageError } from "../basics/errors.ts";
import { filesOf, Group, type Host, independentSets } from "../compiler/group.ts";
import { type Compiler, startCompiler } from "../compiler/process.ts";
import { CompilerDied, Supervisor } from "../compiler/supervisor.ts";
import { relativePath } from "../files/paths.ts";
import { filesBelow } from "../files/walk.ts";
import type { Settings } from "../options/settings.ts";
import { findProjects, type ProjectConfig } from "../projects/discovery.ts";
import { Packages } from "../projects/packages.ts";
import { plural } from "../text/words.ts";
import type { Transform } from "./propose/transform.ts";
import type { Change } from "./prove/change.ts";
import { Prover } from "./prove/prover.ts";
import { assemble } from "./result/assemble.ts";
import type { Finding, Result } from "./result/result.ts";
import { Selection } from "./select/selection.ts";
import { examine } from "./settle/examine.ts";
import { describeFault } from "./settle/rejections.ts";

type Projects = readonly ProjectConfig[];

/** One analysis, and the compiler that it runs on. Only one group of projects is open at a time. */
export class Session {
  readonly #transforms: readonly Transform[];
  readonly #settings: Settings;
  readonly #selection: Selection;
  readonly #supervisor: Supervisor;
  readonly #packages = new Packages();
  #projects: Projects = [];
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
    this.#supervisor = new Supervisor(() => {
      this.#open = undefined;
      return startCompiler(settings.root, settings.compiler);
    });
  }

  analyze(): Result {
    const settings = this.#settings;
    const { root, paths, project: named, onProgress } = settings;
    const [selection, packages] = [this.#selection, this.#packages];
    onProgress?.("finding projects");
    const files = filesBelow(root, selection.isIgnored);
    const discovery = this.#supervisor.run(({ api }) => findProjects({ api, packages, root, files, named, paths }));
    this.#projects = discovery.projects;

    const sets = independentSets(discovery.projects, (project) => {
      onProgress?.(`finding projects: ${relativePath(root, project.file)}`);
      return this.#attempt([project], (host) => filesOf(host, project));
    });
    const parts = sets.flatMap(({ projects, files: held }) => {
      if (held && ![...held].some((file) => selection.includes(file))) return [];
      onProgress?.(`opening ${plural(projects.length, "project")}`);
      const part = this.#attempt(projects, (host) =>
        examine(this.#transforms, this.#proverFor(host, projects), selection, settings),
      );
      for (const [finding, change] of part?.findings ?? []) {
        if (change) this.#origins.set(finding, { projects, change });
      }
      return part ?? [];
    });
    return assemble({ parts, discovery, failures: this.#failures, files, selection, packages, settings });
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

  /** Gives up on these projects alone if the compiler keeps dying over them. */
  #attempt<Value>(projects: Projects, work: (host: Host) => Value): Value | undefined {
    try {
      return this.#supervisor.run((compiler) => work(this.#hostOn(compiler)));
    } catch (error) {
      if (!(error instanceof CompilerDied)) throw error;
      const message = `was left out, because the TypeScript compiler stopped unexpectedly on it, twice (${error.failure})`;
      this.#failures.push(...projects.map(({ file }) => ({ file, message })));
      return undefined;
    }
  }

  #hostOn(compiler: Compiler): Host {
    return { ...compiler, packages: this.#packages, projects: this.#projects, given: this.#settings.contents };
  }

  #proverFor(host: Host, projects: Projects): Prover {
    if (this.#open?.projects !== projects) {
      this.#open?.prover.trials.dispose();
      this.#open?.prover.trials.base.group.close();
      this.#open = { projects, prover: new Prover(new Group(host, projects)) };
    }
    return this.#open.prover;
  }
}
