import path from "node:path";
import { memoize } from "../../basics/collections.ts";
import { stringOrUndefined } from "../../basics/json.ts";
import { isDenoConfig } from "../../projects/deno.ts";
import type { Package, Packages } from "../../projects/packages.ts";
import type { ProjectConfig } from "../../projects/project.ts";
import { InstalledCompiler } from "./installed-compiler.ts";

/** Version 7 and later are native like ours. Before 4, the API lacks what we use. */
const MAJORS = { oldest: 4, newest: 6 };

/** The copies of TypeScript that a run's projects have installed. */
export class Installations {
  readonly #packages: Packages;
  readonly #locate: ((version: string) => string) | undefined;
  /** By version, since the packages of a workspace may each have a copy of the same one. */
  readonly #compilers = new Map<string, InstalledCompiler>();
  /** The configs of the projects that had something to confirm, and no compiler for it. */
  readonly lacking = new Set<string>();

  readonly #packageFor = memoize((directory: string) => this.#packages.installedTypeScript(directory));

  constructor(packages: Packages, locate: ((version: string) => string) | undefined) {
    this.#packages = packages;
    this.#locate = locate;
  }

  get compilers(): InstalledCompiler[] {
    return [...this.#compilers.values()];
  }

  /** The compiler that has the last word on a project, unless there is none or it has failed. */
  of(project: ProjectConfig): InstalledCompiler | undefined {
    // Deno has a compiler of its own inside.
    const found = isDenoConfig(project.file) ? undefined : this.#packageFor(path.dirname(project.file));
    const major = found && majorOf(found);
    if (!found || !(major && MAJORS.oldest <= major && major <= MAJORS.newest)) return undefined;
    const version = String(found.manifest["version"]);
    const locate = (): string => this.#locate?.(version) ?? found.directory;
    const compiler = this.#compilers.get(version) ?? new InstalledCompiler(version, locate);
    this.#compilers.set(version, compiler);
    return compiler.failure === undefined ? compiler : undefined;
  }

  /** Remembers a project with fixes, if the user should hear that their compiler is missing there. */
  noteIfLacking(project: ProjectConfig): void {
    const found = this.#packageFor(path.dirname(project.file));
    if (!isDenoConfig(project.file) && !(found && majorOf(found) >= MAJORS.oldest)) this.lacking.add(project.file);
  }

  stop(): void {
    for (const compiler of this.#compilers.values()) compiler.stop();
  }
}

const majorOf = ({ manifest }: Package): number => Number.parseInt(stringOrUndefined(manifest["version"]) ?? "");
