import { groupBy, uniqueBy } from "../../basics/collections.ts";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import type { Group } from "../../compiler/group.ts";
import type { Installations } from "../../compiler/installed/installations.ts";
import type { Program } from "../../compiler/opening.ts";
import { AffectedCode } from "./affected-files.ts";
import { blame } from "./blame.ts";
import { Compilations, type Check, type Refusals } from "./compilations.ts";
import {
  acceptedFixes,
  answerQuestions,
  firstChoices,
  stepDown,
  type Candidate,
  type Decisions,
  type Objection,
} from "./decisions.ts";
import { NewErrors } from "./new-errors.ts";
import type { PlacedFix } from "./placed-fix.ts";
import type { OnCheck } from "./run-checks.ts";
import { Snapshots } from "./snapshots.ts";
import { uncheckedUses } from "./unchecked-uses.ts";

/** What a prover needs from the run around it. */
export interface ProverHost {
  /** Undefined if the native proof is to stand alone. */
  installations: Installations | undefined;
  refusals: Refusals;
  onCheck: OnCheck;
  /** Ends the native compiler's process, whose memory the user's compiler is about to need. */
  stopNativeCompiler(): void;
}

/** The work has to be redone, but the native compiler has been stopped. */
export class NeedsNativeCompiler extends Error {}

interface Confirmation<Value> {
  fixesOf: (value: Value) => readonly PlacedFix[];
  /** Further fixes, which have been confirmed before. */
  beside?: readonly PlacedFix[];
  /** Whether the caller has no more use for the native compiler afterwards. */
  isLastUse?: boolean;
}

/**
 * Finds fixes that add no error. `decide` is asked round after round, and checks each file in its own project
 * only. `confirmed` then asks all the other programs, and the user's compiler, once.
 */
export class Prover {
  readonly snapshots: Snapshots;
  readonly affected: AffectedCode;
  readonly #host: ProverHost;
  readonly #compilations: Compilations;
  readonly #newErrors: NewErrors;

  constructor(group: Group, host: ProverHost) {
    this.snapshots = new Snapshots(group);
    this.affected = new AffectedCode(this.snapshots.base);
    this.#host = host;
    this.#compilations = new Compilations(group, host.installations, host.refusals);
    this.#newErrors = new NewErrors(this.snapshots, this.affected);
  }

  /**
   * Runs some work that calls `decide`, and then every check on the fixes that it ends with. If one finds a new
   * error, the work is redone with that check taking part, so whatever built on the refused fix goes too.
   */
  confirmed<Value>(work: () => Value, { fixesOf, beside = [], isLastUse = false }: Confirmation<Value>): Value {
    for (;;) {
      const failures = this.#failureCount();
      const value = work();
      const checks = groupBy(this.#allChecksOf(fixesOf(value)), ({ compilation }) => compilation.kind);
      const fixes = [...beside, ...fixesOf(value)];
      if (!this.#pass(fixes, checks.get("native") ?? [], this.#host.onCheck)) continue;

      // Starting over is slow, so the native compiler stays once the user's has had a part in the work.
      const installedChecks = checks.get("installed") ?? [];
      const stopsNative = isLastUse && installedChecks.length > 0 && !this.#hasInstalledRefusal();
      const passes = this.#pass(fixes, installedChecks, (lists) => {
        if (stopsNative) this.#host.stopNativeCompiler();
        this.#host.onCheck(lists);
      });
      // A compiler that has failed on the way must have no part in the result.
      if (passes && this.#failureCount() === failures) return value;
      if (stopsNative) throw new NeedsNativeCompiler();
    }
  }

  /** Accepts the fixes that add no error, all together and on top of the proved ones. */
  decide(proved: readonly PlacedFix[], candidates: readonly Candidate[]): Decisions {
    // A proved fix has kept its function's return type. A later one is free to change that type.
    const earlier = proved.map((fix) => ({ ...fix, keepsReturnType: undefined }));
    for (let current = firstChoices(candidates); ;) {
      const fixes = acceptedFixes(current);
      const objections = this.#objectionsTo(fixes, earlier);
      if (objections.size > 0) current = stepDown(current, objections);
      else if (fixes.some(({ ifItCompiles }) => ifItCompiles)) current = answerQuestions(current);
      else return current;
    }
  }

  /** The edited files come first, because they are few and most errors are there. */
  #objectionsTo(fixes: readonly PlacedFix[], earlier: readonly PlacedFix[]): Map<PlacedFix, Objection> {
    if (fixes.length === 0) return new Map();
    const inEditedFiles = this.#blameErrors(fixes, earlier, this.#checksOfEditedFiles(fixes));
    if (inEditedFiles.size > 0) return inEditedFiles;

    const inAffectedFiles = this.#blameErrors(fixes, earlier, this.#usualChecks(this.affected.trace(fixes).files));
    if (inAffectedFiles.size > 0) return inAffectedFiles;

    const { snapshots, affected } = this;
    return uncheckedUses(fixes, earlier, {
      snapshots,
      affected,
      errorsBefore: (file) => this.#errorsThatMayHide(file),
    });
  }

  /** The user's compiler sees through the errors that only ours has. */
  #errorsThatMayHide(file: string): CompilerError[] {
    if (this.#compilations.installedCompilationOf(file)) return [];
    return this.#compilations.ownCheck(file).flatMap((check) => this.#newErrors.errorsBefore(check));
  }

  #blameErrors(fixes: readonly PlacedFix[], earlier: readonly PlacedFix[], checks: Check[]): Map<PlacedFix, Objection> {
    const errorsWith = (some: readonly PlacedFix[], where: readonly Check[]) =>
      this.#newErrors.find([...earlier, ...some], where, this.#host.onCheck);
    const errors = errorsWith(fixes, checks);
    const guilty = blame(fixes, errors, errorsWith);
    if (errors.length > 0 && guilty.size === 0) throw new Error(`No fix explains this error: ${errors[0]?.text}`);
    return new Map([...guilty].map(([fix, error]) => [fix, { kind: "new-error", error }]));
  }

  #checksOfEditedFiles(fixes: readonly PlacedFix[]): Check[] {
    const keepingTypes = fixes.filter(({ keepsReturnType }) => keepsReturnType !== undefined);
    return [
      ...this.#usualChecks(this.affected.editedFiles(fixes)),
      ...uniqueBy(keepingTypes, ({ file }) => file).flatMap(({ file }) => this.#compilations.returnTypeCheck(file)),
    ];
  }

  #usualChecks(files: ReadonlySet<string>): Check[] {
    return [...files].flatMap((file) => this.#compilations.usualChecks(file));
  }

  /** Each file that the fixes can affect, in each program that holds it, by both compilers. */
  #allChecksOf(fixes: readonly PlacedFix[]): Check[] {
    const { group } = this.snapshots.base;
    const programsOf = (file: string): Program[] => {
      if (!this.snapshots.base.isNew(file)) return group.programsToCheck(file);
      const users = fixes.filter(({ edits }) => edits.some((edit) => edit.file === file));
      return [...new Set(users.flatMap((user) => group.programsToCheck(user.file)))];
    };
    for (const project of fixes.flatMap(({ file }) => group.homeOf(file) ?? [])) {
      this.#host.installations?.noteIfLacking(project);
    }
    return [...this.affected.trace(fixes).files].flatMap((file) =>
      this.#compilations.allChecks(file, programsOf(file)),
    );
  }

  /** Whether the checks find no new error. One that does find some is from now on asked by `decide` too. */
  #pass(fixes: readonly PlacedFix[], checks: readonly Check[], onCheck: OnCheck): boolean {
    const errors = this.#newErrors.find(fixes, checks, onCheck);
    const unforeseen = errors.filter(
      ({ file, compilation }) =>
        !this.#compilations.usualChecks(file).some((usual) => usual.compilation === compilation),
    );
    if (errors.length > 0 && unforeseen.length === 0) throw new Error(`No fix explains this error: ${errors[0]?.text}`);
    // If several programs report an error, one of them is enough to find its cause. All check the next result again.
    for (const error of uniqueBy(unforeseen, ({ file, position, code }) => `${file}|${position}|${code}`)) {
      this.#compilations.makeUsual(error);
    }
    return errors.length === 0;
  }

  #hasInstalledRefusal(): boolean {
    return [...this.#host.refusals.values()].flat().some(({ isInstalled }) => isInstalled);
  }

  #failureCount(): number {
    return this.#host.installations?.compilers.filter(({ failure }) => failure !== undefined).length ?? 0;
  }
}
