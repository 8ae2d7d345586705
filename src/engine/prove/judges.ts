import { append, memoize, uniqueBy } from "../../basics/collections.ts";
import type { Group } from "../../compiler/group.ts";
import type { Installations } from "../../compiler/installed/installations.ts";
import type { InstalledCompiler } from "../../compiler/installed/installed-compiler.ts";
import type { Program } from "../../compiler/opening.ts";
import { strictnessKey } from "../../projects/tsconfig.ts";

/** One compiler, reading one program: ours for errors, ours for inferred return types, or the user's for errors. */
export type Judge =
  | { kind: "native" | "return types"; program: Program; installed?: never }
  | { kind: "installed"; program: Program; installed: InstalledCompiler };

/** One file before one judge. */
export interface Check {
  judge: Judge;
  file: string;
}

/** By file, the checks beside its own that have refused a fix. They outlast the native compiler's process. */
export type Refusals = Map<string, { config: string; isInstalled: boolean }[]>;

/** Says who has to check a file. It hands out one object for each judge, so that results can be kept by it. */
export class Judges {
  readonly #group: Group;
  /** Undefined if the native proof is to stand alone. */
  readonly #installations: Installations | undefined;
  readonly #refusals: Refusals;
  readonly #native = memoize((program: Program): Judge => ({ kind: "native", program }));
  readonly #returnTypes = memoize((program: Program): Judge => ({ kind: "return types", program }));
  readonly #installed = memoize((installed: InstalledCompiler) =>
    memoize((program: Program): Judge => ({ kind: "installed", program, installed })),
  );

  constructor(group: Group, installations: Installations | undefined, refusals: Refusals) {
    this.#refusals = refusals;
    this.#group = group;
    this.#installations = installations;
  }

  /** Our compiler, in the file's own project. A new file has none. */
  ownCheck(file: string): Check[] {
    return this.#ownProgram(file).map((program) => ({ judge: this.#native(program), file }));
  }

  /** The file's own check, and each further one that has refused a fix there. */
  usualChecks(file: string): Check[] {
    const judges = (this.#refusals.get(file) ?? []).flatMap(({ config, isInstalled }) => {
      const program = this.#group.programs.find((found) => found.config === config);
      return (program && (isInstalled ? this.#installedFor(program) : this.#native(program))) ?? [];
    });
    return [...this.ownCheck(file), ...judges.map((judge) => ({ judge, file }))];
  }

  makeUsual({ file, judge }: Check): void {
    append(this.#refusals, file, { config: judge.program.config, isInstalled: judge.kind === "installed" });
  }

  returnTypeCheck(file: string): Check[] {
    return this.#ownProgram(file).map((program) => ({ judge: this.#returnTypes(program), file }));
  }

  /** Our compiler in each of the programs, and the user's in each that it would read more or less strictly. */
  allChecks(file: string, programs: readonly Program[]): Check[] {
    const installed = uniqueBy(
      programs.flatMap((program) => this.#installedFor(program) ?? []),
      (judge) => `${judge.installed?.version} ${strictnessKey(judge.program.members[0].options)}`,
    );
    return [...programs.map(this.#native), ...installed].map((judge) => ({ judge, file }));
  }

  /** The user's compiler, in the file's own project. */
  installedJudgeOf(file: string): Judge | undefined {
    return this.#ownProgram(file).map((program) => this.#installedFor(program))[0];
  }

  #ownProgram(file: string): Program[] {
    const projects = this.#group.projectsOf(file).slice(0, 1);
    return projects.map((project) => this.#group.programOf(project));
  }

  #installedFor(program: Program): Judge | undefined {
    const installed = this.#installations?.of(program.members[0]);
    return installed && this.#installed(installed)(program);
  }
}
