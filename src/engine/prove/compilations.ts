import { append, memoize, uniqueBy } from "../../basics/collections.ts";
import type { Group } from "../../compiler/group.ts";
import type { Installations } from "../../compiler/installed/installations.ts";
import type { InstalledCompiler } from "../../compiler/installed/installed-compiler.ts";
import type { Program } from "../../compiler/opening.ts";
import { strictnessKey } from "../../projects/tsconfig.ts";

/** A program and the compiler that checks it: ours for errors, ours for inferred return types, or the user's. */
export type Compilation =
  | { kind: "native" | "return types"; program: Program; installed?: never }
  | { kind: "installed"; program: Program; installed: InstalledCompiler };

/** One file in one compilation. */
export interface Check {
  compilation: Compilation;
  file: string;
}

/** By file, the checks beside its own that have refused a fix. They outlast the native compiler's process. */
export type Refusals = Map<string, { config: string; isInstalled: boolean }[]>;

/** Says in which compilations a file has to be checked. It hands out one object for each, so that results can be kept by it. */
export class Compilations {
  readonly #group: Group;
  /** Undefined if the native proof is to stand alone. */
  readonly #installations: Installations | undefined;
  readonly #refusals: Refusals;
  readonly #native = memoize((program: Program): Compilation => ({ kind: "native", program }));
  readonly #returnTypes = memoize((program: Program): Compilation => ({ kind: "return types", program }));
  readonly #installed = memoize((installed: InstalledCompiler) =>
    memoize((program: Program): Compilation => ({ kind: "installed", program, installed })),
  );

  constructor(group: Group, installations: Installations | undefined, refusals: Refusals) {
    this.#refusals = refusals;
    this.#group = group;
    this.#installations = installations;
  }

  /** Our compiler, in the file's own project. A new file has none. */
  ownCheck(file: string): Check[] {
    return this.#inHomeProgram(file, this.#native);
  }

  /** The file's own check, and each further one that has refused a fix there. */
  usualChecks(file: string): Check[] {
    const compilations = (this.#refusals.get(file) ?? []).flatMap(({ config, isInstalled }) => {
      const program = this.#group.programs.find((found) => found.config === config);
      return (program && (isInstalled ? this.#installedFor(program) : this.#native(program))) ?? [];
    });
    return [...this.ownCheck(file), ...compilations.map((compilation) => ({ compilation, file }))];
  }

  makeUsual({ file, compilation }: Check): void {
    append(this.#refusals, file, { config: compilation.program.config, isInstalled: compilation.kind === "installed" });
  }

  returnTypeCheck(file: string): Check[] {
    return this.#inHomeProgram(file, this.#returnTypes);
  }

  /** Our compiler in each of the programs, and the user's in each that it would read more or less strictly. */
  allChecks(file: string, programs: readonly Program[]): Check[] {
    const installed = uniqueBy(
      programs.flatMap((program) => this.#installedFor(program) ?? []),
      (compilation) => `${compilation.installed?.version} ${strictnessKey(compilation.program.members[0].options)}`,
    );
    return [...programs.map(this.#native), ...installed].map((compilation) => ({ compilation, file }));
  }

  /** The user's compiler, in the file's own project. */
  installedCompilationOf(file: string): Compilation | undefined {
    const program = this.#group.homeProgramOf(file);
    return program && this.#installedFor(program);
  }

  #inHomeProgram(file: string, compilationOf: (program: Program) => Compilation): Check[] {
    const program = this.#group.homeProgramOf(file);
    return program ? [{ compilation: compilationOf(program), file }] : [];
  }

  #installedFor(program: Program): Compilation | undefined {
    const installed = this.#installations?.of(program.members[0]);
    return installed && this.#installed(installed)(program);
  }
}
