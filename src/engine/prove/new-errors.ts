import { memoize } from "../../basics/collections.ts";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import type { Edit } from "../../text/edits.ts";
import type { AffectedCode } from "./affected-files.ts";
import type { Check, Compilation } from "./compilations.ts";
import { fixKey, type PlacedFix } from "./placed-fix.ts";
import { runChecks, type OnCheck } from "./run-checks.ts";
import type { EditedCode, Snapshots } from "./snapshots.ts";

/** An error that was not there before. Its position refers to the file as it was found. */
export interface NewError extends CompilerError, Check {
  /** Equal for the same error in the same compilation, whichever changes are made around it. */
  key: string;
  /** The edit in whose text it lies. */
  edit?: Edit;
}

/** The fixes whose effects can leave their function, by their keys. */
type NonLocalFixes = ReadonlyMap<string, PlacedFix>;

/** The errors that one file has had in one compilation. */
interface ErrorHistory {
  /** The errors of the file as it was found, once they have been needed. */
  original?: readonly CompilerError[];
  /** By the text of the file, the latest result and the fixes beside which it was got. */
  results: Map<string | undefined, { errors: readonly NewError[]; beside: NonLocalFixes }>;
}

const NO_FIXES_MADE: NonLocalFixes = new Map();

/** Tells which errors a set of fixes adds. No file is checked again unless something that it depends on differs. */
export class NewErrors {
  readonly #snapshots: Snapshots;
  readonly #affected: AffectedCode;

  readonly #histories = memoize((_compilation: Compilation) =>
    memoize((_file: string): ErrorHistory => ({
      results: new Map([[undefined, { errors: [], beside: NO_FIXES_MADE }]]),
    })),
  );
  #compilationCount = 0;
  readonly #idOf = memoize((_compilation: Compilation) => this.#compilationCount++);

  constructor(snapshots: Snapshots, affected: AffectedCode) {
    this.#snapshots = snapshots;
    this.#affected = affected;
  }

  find(fixes: readonly PlacedFix[], checks: readonly Check[], onCheck: OnCheck): NewError[] {
    const code = this.#snapshots.with(fixes);
    const nonLocal = new Map(fixes.filter(({ isLocal }) => !isLocal).map((fix) => [fixKey(fix), fix]));
    const filesAffectedSince = memoize(
      (earlier: NonLocalFixes) =>
        this.#affected.trace([...onlyIn(earlier, nonLocal), ...onlyIn(nonLocal, earlier)]).files,
    );
    const resultOf = (check: Check) => this.#historyOf(check).results.get(inputOf(check, code));
    const outdated = checks.filter((check) => {
      const result = resultOf(check);
      return !result || filesAffectedSince(result.beside).has(check.file);
    });

    const reported = [...runChecks(code, outdated, onCheck)].map(([check, { errors, errorsBefore }]) => ({
      errorsBefore,
      check,
      errors: errors.map((error) => this.#restate(error, check.compilation, code)),
    }));
    // Errors from before matter only where there are errors now.
    for (const { check, errors, errorsBefore } of reported) {
      if (errors.length > 0) this.#historyOf(check).original ??= errorsBefore;
    }
    this.#learnOriginals(
      reported.filter(({ errors }) => errors.some(({ edit }) => !edit)).map(({ check }) => check),
      onCheck,
    );
    for (const { check, errors } of reported) {
      const history = this.#historyOf(check);
      const known = new Set(history.original?.map((error) => this.#keyOf(error, check.compilation)));
      const added = errors.filter(({ key }) => !known.has(key));
      history.results.set(inputOf(check, code), { errors: added, beside: nonLocal });
    }
    return [...new Set(checks.flatMap((check) => resultOf(check)?.errors ?? []))];
  }

  /** The errors that a file had before, provided that it had some with the fixes that it was checked with. */
  errorsBefore(check: Check): readonly CompilerError[] {
    return this.#historyOf(check).original ?? [];
  }

  #historyOf({ compilation, file }: Check): ErrorHistory {
    return this.#histories(compilation)(file);
  }

  #learnOriginals(checks: readonly Check[], onCheck: OnCheck): void {
    const unknown = checks.filter((check) => !this.#historyOf(check).original);
    const found = runChecks(this.#snapshots.original, unknown, onCheck);
    for (const [check, { errors }] of found) this.#historyOf(check).original = errors;
  }

  #restate(error: CompilerError, compilation: Compilation, code: EditedCode): NewError {
    const edited = code.edited(error.file);
    const moved = { ...error, position: edited?.toOriginal(error.position) ?? error.position };
    const edit = edited?.editAt(error.position);
    return { ...moved, compilation, edit, key: this.#keyOf(moved, compilation) + (edit ? `|${edit.text}` : "") };
  }

  #keyOf({ file, position, code }: CompilerError, compilation: Compilation): string {
    return `${this.#idOf(compilation)}|${file}|${position}|${code}`;
  }
}

/** Undefined for a file that is as it was found. */
function inputOf({ compilation, file }: Check, code: EditedCode): string | undefined {
  const text = code.edited(file)?.text;
  if (text === undefined || compilation.kind !== "return types") return text;
  const expected = code.fixes.flatMap((fix) => (fix.file === file && fix.keepsReturnType) || []);
  return [...expected, text].join("\0");
}

function onlyIn(fixes: NonLocalFixes, others: NonLocalFixes): PlacedFix[] {
  return [...fixes].flatMap(([key, fix]) => (others.has(key) ? [] : fix));
}
