import { append, uniqueBy } from "../../basics/collections.ts";
import type { Group } from "../../compiler/group.ts";
import { startCheck } from "../../compiler/installed/diagnostics.ts";
import type { Installations } from "../../compiler/installed/installations.ts";
import type { Program } from "../../compiler/opening.ts";
import { AffectedCode } from "./affected-files.ts";
import { blame, suspectsByPlace } from "./blame.ts";
import type { Change } from "./change.ts";
import {
  acceptedChanges,
  answerQuestions,
  type Candidate,
  type Decisions,
  firstChoices,
  type Objection,
  stepDown,
} from "./decisions.ts";
import { Drafts } from "./drafts.ts";
import { type Check, type Judge, Judges } from "./judges.ts";
import { NewErrors } from "./new-errors.ts";
import type { OnCheck } from "./run-checks.ts";
import { UncheckedUses } from "./unchecked-uses.ts";

/**
 * Finds changes that add no error. `decide` is asked round after round, and checks each file in its own project
 * only. `confirmed` then asks all the other programs, and the user's compiler, once.
 */
export class Prover {
  readonly drafts: Drafts;
  readonly affected: AffectedCode;
  readonly #installations: Installations | undefined;
  readonly #judges: Judges;
  readonly #newErrors: NewErrors;
  readonly #uncheckedUses: UncheckedUses;
  /** By file, the further judges that have refused a result there. `decide` asks them too. */
  readonly #strictJudges = new Map<string, Judge[]>();
  #hasWarmedUp = false;

  constructor(group: Group, installations: Installations | undefined, onCheck: OnCheck) {
    this.drafts = new Drafts(group);
    this.affected = new AffectedCode(this.drafts.base);
    this.#installations = installations;
    this.#judges = new Judges(group, installations);
    this.#newErrors = new NewErrors(this.drafts, this.affected, onCheck);
    this.#uncheckedUses = new UncheckedUses(this.drafts, this.affected, (file) =>
      // The user's compiler sees through the errors that only ours has.
      this.#judges.installedJudgeOf(file)
        ? []
        : this.#judges.ownCheck(file).flatMap((check) => this.#newErrors.errorsBefore(check)),
    );
  }

  /**
   * Runs some work that calls `decide`, and has every judge confirm the changes that it ends with. If one
   * refuses, the work is redone with that judge taking part, so whatever built on the refused fix goes too.
   * `beside` are further changes, which have been confirmed before.
   */
  confirmed<Value>(
    work: () => Value,
    changesOf: (value: Value) => readonly Change[],
    beside: readonly Change[] = [],
  ): Value {
    for (;;) {
      const failures = this.#failureCount();
      const value = work();
      const refusals = this.#refusalsOf(changesOf(value), beside);
      for (const { file, judge } of refusals) append(this.#strictJudges, file, judge);
      // A compiler that has failed on the way must have no part in the result.
      if (refusals.length === 0 && this.#failureCount() === failures) return value;
    }
  }

  /** Accepts the changes that add no error, all together and on top of the proved ones. */
  decide(proved: readonly Change[], candidates: readonly Candidate[]): Decisions {
    this.#warmUp(candidates);
    // A proved change has kept its function's return type. A later one is free to change that type.
    const earlier = proved.map((change) => ({ ...change, keepsReturnType: undefined }));
    const decisions = this.#stepDownUntilClean(earlier, firstChoices(candidates));
    const doubtful = doubtfulStepDowns(decisions);
    if (doubtful.length === 0) return decisions;
    return this.#stepDownUntilClean(earlier, new Map([...decisions, ...firstChoices(doubtful)]));
  }

  #stepDownUntilClean(earlier: readonly Change[], decisions: Decisions): Decisions {
    for (let current = decisions; ;) {
      const changes = acceptedChanges(current);
      const objections = this.#objectionsTo(changes, earlier);
      if (objections.size > 0) current = stepDown(current, objections);
      else if (changes.some(({ ifItCompiles }) => ifItCompiles)) current = answerQuestions(current);
      else return current;
    }
  }

  /** The edited files come first, because they are few and most errors are there. */
  #objectionsTo(changes: readonly Change[], earlier: readonly Change[]): Map<Change, Objection> {
    const steps = [
      () => this.#blameErrors(changes, earlier, this.#checksOfEditedFiles(changes)),
      () => this.#blameErrors(changes, earlier, this.#earlyChecks(this.affected.trace(changes).files)),
      () => this.#uncheckedUses.objectionsTo(changes, earlier),
    ];
    for (const step of changes.length > 0 ? steps : []) {
      const objections = step();
      if (objections.size > 0) return objections;
    }
    return new Map();
  }

  #blameErrors(changes: readonly Change[], earlier: readonly Change[], checks: Check[]): Map<Change, Objection> {
    const errorsWith = (some: readonly Change[], where: readonly Check[]) =>
      this.#newErrors.find([...earlier, ...some], where);
    const errors = errorsWith(changes, checks);
    const guilty = blame(changes, errors, errorsWith);
    if (errors.length > 0 && guilty.size === 0) throw new Error(`No fix explains this error: ${errors[0]?.text}`);
    return new Map([...guilty].map(([change, error]) => [change, { kind: "new-error", error }]));
  }

  #checksOfEditedFiles(changes: readonly Change[]): Check[] {
    const keepingTypes = changes.filter(({ keepsReturnType }) => keepsReturnType !== undefined);
    return [
      ...this.#earlyChecks(this.affected.editedFiles(changes)),
      ...uniqueBy(keepingTypes, ({ file }) => file).flatMap(({ file }) => this.#judges.returnTypeCheck(file)),
    ];
  }

  #earlyChecks(files: ReadonlySet<string>): Check[] {
    return [...files].flatMap((file) => [
      ...this.#judges.ownCheck(file),
      ...(this.#strictJudges.get(file) ?? [])
        .filter(({ installed }) => installed?.failure === undefined)
        .map((judge) => ({ judge, file })),
    ]);
  }

  /** The checks, of all that there are, in which the changes add an error. */
  #refusalsOf(changes: readonly Change[], beside: readonly Change[]): Check[] {
    const { group } = this.drafts.base;
    const programsOf = (file: string): Program[] => {
      if (!this.drafts.base.isNew(file)) return group.programsToCheck(file);
      const users = changes.filter(({ edits }) => edits.some((edit) => edit.file === file));
      return [...new Set(users.flatMap((user) => group.programsToCheck(user.file)))];
    };
    const checks = [...this.affected.trace(changes).files].flatMap((file) =>
      this.#judges.allChecks(file, programsOf(file)),
    );
    for (const project of changes.flatMap(({ file }) => group.projectsOf(file).slice(0, 1))) {
      this.#installations?.noteIfLacking(project);
    }

    const errors = this.#newErrors.find([...beside, ...changes], checks);
    const isNews = ({ file, judge }: Check): boolean => !this.#strictJudges.get(file)?.includes(judge);
    if (errors.length > 0 && !errors.some(isNews)) throw new Error(`No fix explains this error: ${errors[0]?.text}`);
    // One judge is enough to settle an error. The others have their say again on the next result.
    return uniqueBy(errors.filter(isNews), ({ file, position, code }) => `${file}|${position}|${code}`);
  }

  /** The user's compiler takes seconds to load a project, which it can do while ours checks. */
  #warmUp(candidates: readonly Candidate[]): void {
    const file = candidates[0]?.changes[0]?.file;
    if (this.#hasWarmedUp || file === undefined) return;
    this.#hasWarmedUp = true;
    const judge = this.#judges.installedJudgeOf(file);
    if (judge?.installed) startCheck(judge.installed, judge.program, this.drafts.base, []);
  }

  #failureCount(): number {
    return this.#installations?.compilers.filter(({ failure }) => failure !== undefined).length ?? 0;
  }
}

/** The candidates that have stepped down for an error which another change, since given up, may have caused. */
function doubtfulStepDowns(decisions: Decisions): Candidate[] {
  const accepted = new Set(acceptedChanges(decisions));
  const hasLostItsFirst = ({ changes: [first] }: Candidate): boolean => first !== undefined && !accepted.has(first);
  const losers = [...decisions.keys()].filter(hasLostItsFirst);
  const suspectsOf = suspectsByPlace(
    losers.flatMap(({ changes }) => changes).filter((change) => !accepted.has(change)),
  );
  return losers.filter((candidate) => {
    const decision = decisions.get(candidate);
    const objections = decision?.kind === "accepted" ? decision.objections : [];
    // Blame takes an error in an edit's own text for that edit's fault, without an experiment.
    const inOwnText = objections.flatMap((objection) =>
      objection.kind === "new-error" && objection.error.edit ? objection.error : [],
    );
    return inOwnText.flatMap(suspectsOf).some((suspect) => !candidate.changes.includes(suspect));
  });
}
