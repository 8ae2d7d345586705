import { append } from "../../basics/collections.ts";
import { check, type CompilerError } from "../../compiler/diagnostics.ts";
import type { Group } from "../../compiler/group.ts";
import type { Skeleton } from "../../compiler/skeleton.ts";
import { Snapshot } from "../../compiler/snapshot.ts";
import { nodeAt } from "../../compiler/syntax.ts";
import { resultsAround } from "../../compiler/types.ts";
import type { Edit, EditedText } from "../../text/edits.ts";
import { type Change, render, survives, textsOf } from "./change.ts";

/** An error that was not there before. Its position refers to the file as it was found. */
export interface Fault extends CompilerError {
  key: string;
  /** The edit in whose text it lies. */
  edit?: Edit;
}

export interface Shown {
  snapshot: Snapshot;
  rendered: ReadonlyMap<string, EditedText>;
}

/** The code of a fault that is no compiler error: an inferred return type has changed. */
export const TYPE_CHANGED = 0;
/** The code of a fault that is no new error: a use lies where an old one would hide it. */
export const UNPROVED = -1;
/** Likewise: a use may reach a component's markup, which is not compiled. */
export const REACHES_MARKUP = -2;

type Skeletons = ReadonlyMap<string, Skeleton>;

const keyOf = ({ project, file, position, code }: CompilerError): string => `${project}|${file}|${position}|${code}`;

/** Lays changes over a group's files, and tells which errors that adds. */
export class Trials {
  readonly base: Snapshot;
  #latest: Snapshot;
  #rendered = new Map<string, EditedText>();
  readonly #checkedBefore = new Set<string>();
  readonly #errorsBefore = new Set<string>();
  /** By file, the errors that it had before. They are known for each file that a trial has found errors in. */
  readonly oldErrors = new Map<string, CompilerError[]>();

  constructor(group: Group) {
    this.base = new Snapshot(group);
    this.#latest = this.base;
  }

  /** The snapshot with exactly these changes. It is valid until the next call. */
  show(changes: readonly Change[], skeletons: Skeletons = new Map()): Shown {
    this.#rendered = render(this.base.group, changes, this.#rendered, (file) => skeletons.get(file)?.cuts ?? []);
    const texts = textsOf(this.#rendered);
    const previous = this.#latest;
    const isSame =
      texts.size === previous.texts.size && [...texts].every(([file, text]) => previous.texts.get(file) === text);
    if (!isSame) {
      this.#latest = previous.withTexts(texts);
      previous.dispose();
    }
    return { snapshot: this.#latest, rendered: this.#rendered };
  }

  faults(changes: readonly Change[], files: ReadonlySet<string>, skeletons: Skeletons): Fault[] {
    const errors = check(this.show(changes, skeletons).snapshot, files);
    const typeChanges = changes
      .filter(survives(changes))
      .flatMap((change) => (files.has(change.file) ? this.#typeChange(change) : []));
    // Outside of what a skeleton keeps, errors are its own, or were there before.
    const counts = ({ file, position, edit }: Fault): boolean =>
      edit?.adds !== undefined ||
      (skeletons.get(file)?.kept.some(({ start, end }) => start <= position && position <= end) ?? true);
    const faults = errors.map((error) => this.#toFault(error)).filter(counts);
    this.#learnErrorsBefore(faults);
    return [...faults.filter(({ key }) => !this.#errorsBefore.has(key)), ...typeChanges];
  }

  dispose(): void {
    this.#latest.dispose();
  }

  #toFault(error: CompilerError): Fault {
    const name = this.base.group.namesOf(error.file).find((candidate) => this.#rendered.has(candidate));
    const edited = this.#rendered.get(name ?? error.file);
    const mapped = { ...error, position: edited?.toOriginal(error.position) ?? error.position };
    const edit = edited?.editAt(error.position);
    return edit ? { ...mapped, edit, key: `${keyOf(mapped)}|${edit.text}` } : { ...mapped, key: keyOf(mapped) };
  }

  /** Errors from before matter only where there are errors now. */
  #learnErrorsBefore(faults: readonly Fault[]): void {
    const files = faults.filter(({ edit }) => !edit).map(({ file }) => file);
    const unknown = new Set(files.filter((file) => !this.#checkedBefore.has(file)));
    for (const file of unknown) this.#checkedBefore.add(file);
    for (const error of check(this.base, unknown)) {
      this.#errorsBefore.add(keyOf(error));
      append(this.oldErrors, error.file, error);
    }
  }

  #typeChange({ file, position, scope, keepsReturnType }: Change): Fault[] {
    if (keepsReturnType === undefined) return [];
    const snapshot = this.#latest;
    const edited = this.#rendered.get(file);
    const statement = nodeAt(snapshot.tree(file), edited?.toEdited(position) ?? position);
    const type = resultsAround(snapshot.checker(file), statement);
    if (type === keepsReturnType) return [];
    const error = {
      project: "",
      file,
      position: scope.end - 1,
      length: 0,
      code: TYPE_CHANGED,
      text: `The inferred return type '${keepsReturnType}' would become '${type}'.`,
    };
    return [{ ...error, key: keyOf(error) }];
  }
}
