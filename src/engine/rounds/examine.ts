import { groupBy, memoize, uniqueBy } from "../../basics/collections.ts";
import { shownPath } from "../../files/components.ts";
import type { FileChange } from "../../files/file-change.ts";
import { mocksByPackage } from "../../modules/mocks.ts";
import type { Settings } from "../../options/settings.ts";
import { applyEdits } from "../../text/edits.ts";
import { locator } from "../../text/lines.ts";
import { listSome } from "../../text/words.ts";
import type { RoundJob } from "../propose/context.ts";
import type { Transform } from "../propose/transform.ts";
import { render, type PlacedFix } from "../prove/placed-fix.ts";
import type { Prover } from "../prove/prover.ts";
import { refusedNote } from "../result/notes.ts";
import type { Finding, Result } from "../result/result.ts";
import type { Projects } from "../select/batches.ts";
import { UNCHECKED } from "../select/exemptions.ts";
import type { Selection } from "../select/selection.ts";
import { runRounds, type KnownRounds, type RoundsResult } from "./all-rounds.ts";
import type { PendingFinding } from "./one-round.ts";

export interface Examination extends Pick<Result, "changes" | "errors" | "notes"> {
  /** Those that were open together. */
  projects: Projects;
  /** The selected files, by their absolute paths. */
  files: string[];
  /** Each finding, with its placed edits if it is a fix. */
  findings: Map<Finding, PlacedFix | undefined>;
  /** For the problems that have some, the edits that would fix them. They are not proved. */
  remedies: Map<Finding, readonly PlacedFix[]>;
  /** The cause of each skip for a type that cannot be resolved. */
  unresolved: string[];
  /** The files whose syntax errors are no concern of the user's. */
  unreadable: string[];
  /** Each `switch` over a finite type, and whether the compiler would flag a new member there. */
  switches: { isCheckedBefore: boolean; isCheckedAfter: boolean }[];
}

interface Scope {
  /** Whether to leave the fixes unconfirmed, because it only matters if there are any. */
  skipsConfirmation?: boolean;
  /** Whether the native compiler may be stopped before the user's confirms the fixes. */
  isLastUse?: boolean;
  /** The files from which to select. Default: all of the group's. */
  files?: readonly string[];
  withNewMember?: RoundJob["withNewMember"];
}

/** Runs the transforms on the selected files of one group of projects. */
export function examine(
  transforms: readonly Transform[],
  prover: Prover,
  selection: Selection,
  settings: Settings,
  { skipsConfirmation = false, files = prover.snapshots.base.group.files, withNewMember = [], isLastUse }: Scope = {},
): Examination {
  const { base } = prover.snapshots;
  const { group } = base;
  const selected = selection.filesOf(group, files);
  const { editable, exempt, errors, unreadable } = selection.classify(base, selected);
  const job = {
    settings,
    withNewMember,
    files: new Set(editable),
    mayCreate: (file: string) => selection.mayCreate(file),
    obstacleToCreating: (file: string) => selection.obstacleToCreating(file),
    importersOf: (file: string) => prover.affected.importers.filesOf(file),
    mocksOf: mocksByPackage(base, settings.root),
  };
  const known: KnownRounds = new Map();
  const work = (): RoundsResult => runRounds(transforms, job, prover, known);
  const result = skipsConfirmation ? work() : prover.confirmed(work, { fixesOf: ({ proved }) => proved, isLastUse });
  const { proved } = result;
  // What holds for a whole file is said once, however many transforms and functions it concerns.
  const outcomes = uniqueBy(result.outcomes, (outcome) => (outcome.verdict === UNCHECKED ? outcome.file : outcome));
  for (const { name: transform } of transforms.slice(0, 1)) {
    for (const [file, verdict] of exempt) outcomes.push({ transform, file, start: 0, end: 1, label: "", verdict });
  }

  const relative = memoize((file: string) => shownPath(settings.root, file));
  const locatorOf = memoize((file: string) => locator(group.source(file).text));
  const changes = [...render(group, proved)].map(([file, edited]): FileChange => {
    if (base.isNew(file)) return { file: relative(file), before: undefined, after: edited.text, encoding: "utf8" };
    const { text, encoding, component } = group.source(file);
    const after = component ? applyEdits(component.text, edited.edits) : edited.text;
    return { file: relative(file), before: component?.text ?? text, after, encoding };
  });
  const unnamed = group.files.filter(
    (file) => group.source(file).refusal && !errors.some((error) => error.file === file),
  );
  const reported = outcomes.map((outcome) => ({
    outcome,
    finding: toFinding(outcome, relative, locatorOf(outcome.file)),
  }));
  return {
    projects: group.projects,
    files: selected.flatMap((file) => group.namesOf(file)),
    findings: new Map(reported.map(({ finding, outcome }) => [finding, outcome.fix])),
    remedies: new Map(
      reported.flatMap(({ finding, outcome: { remedies } }) => (remedies ? [[finding, remedies]] : [])),
    ),
    changes,
    errors,
    unresolved: outcomes.flatMap(({ verdict }) => verdict?.cause ?? []),
    switches: outcomes.flatMap(({ coverage, fix }) =>
      coverage ? { isCheckedBefore: coverage.isChecked, isCheckedAfter: coverage.isChecked || fix !== undefined } : [],
    ),
    unreadable: unreadable.map(relative),
    notes: [
      ...unnamed.map((file) => refusedNote(relative(file), group.source(file).refusal)),
      ...[...groupBy(reported, ({ outcome }) => outcome.fix?.note)].flatMap(([note, some]) =>
        note === undefined
          ? []
          : `${note}: ${listSome(
              some.map(({ finding }) => `${finding.file}:${finding.line}`),
              3,
            )}.`,
      ),
    ],
  };
}

function toFinding(
  outcome: PendingFinding,
  relative: (file: string) => string,
  locate: ReturnType<typeof locator>,
): Finding {
  const { transform, file, start, end, label } = outcome;
  const place = { transform, file: relative(file), ...locate(start), endLine: locate(end - 1).line, label };
  if (!outcome.fix) {
    const { status, reason, message, members, fate, completable } = outcome.verdict;
    const edits = outcome.refused?.edits.map((edit) => ({ ...edit, file: relative(edit.file) }));
    return {
      ...place,
      status,
      reason,
      message,
      ...(edits && { edits }),
      ...(members && { members }),
      ...(fate && { fate }),
      ...(completable && { completable }),
    };
  }
  const { reason, message, changesBehavior, members } = outcome.fix;
  const closesSwitch = outcome.coverage?.isChecked === false;
  const edits = outcome.fix.edits.map((edit) => ({ ...edit, file: relative(edit.file) }));
  return {
    ...place,
    status: "fix",
    reason,
    message,
    edits,
    changesBehavior,
    ...(members && { members }),
    ...(closesSwitch && { closesSwitch }),
  };
}
