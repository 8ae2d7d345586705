import type * as ts from "typescript/ast";
import { isSameType } from "../../compiler/same-type.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf } from "../../compiler/syntax.ts";
import type { Trace } from "./affected-files.ts";
import type { EditedCode } from "./snapshots.ts";

/** A trace counts every doubt as a change. Where that would cost a fix, this asks the compiler what has really changed. */
export class TypeChanges {
  readonly #base: Snapshot;
  readonly #code: EditedCode;
  readonly #trace: Trace;

  constructor(base: Snapshot, code: EditedCode, trace: Trace) {
    this.#base = base;
    this.#code = code;
    this.#trace = trace;
  }

  /** For a name or a literal in the code as it was found. */
  at(node: ts.Node): boolean {
    const [file, position] = [fileOf(node), node.getStart()];
    const editedPosition = this.#code.edited(file)?.toEdited(position) ?? position;
    return this.#differs(file, [this.#base, position], [this.#code.snapshot(), editedPosition]);
  }

  /** The first of some variables that has been narrowed otherwise by the time that all of their file has run. */
  firstAtEnd(file: string, names: readonly string[]): string | undefined {
    if (names.length === 0) return undefined;
    const lines = names.map((name) => `\n;${name};`);
    const withLines = (snapshot: Snapshot): Snapshot =>
      snapshot.withTexts(new Map([...snapshot.texts, [file, snapshot.text(file) + lines.join("")]]));
    const [before, after] = [withLines(this.#base), withLines(this.#code.snapshot())];
    const placeOf = (name: string, snapshot: Snapshot): [Snapshot, number] => [
      snapshot,
      snapshot.text(file).lastIndexOf(`\n;${name};`) + "\n;".length,
    ];
    try {
      return names.find((name) => this.#differs(file, placeOf(name, before), placeOf(name, after)));
    } finally {
      before.dispose();
      after.dispose();
    }
  }

  #differs(file: string, ...places: [before: [Snapshot, number], after: [Snapshot, number]]): boolean {
    const [before, after] = places.map(([snapshot, position]) => {
      const checker = snapshot.checker(file);
      const type = checker.getTypeAtPosition(file, position);
      return type && { type, checker };
    });
    const { files, isGlobal } = this.#trace;
    const mayHaveChanged = (path: string): boolean => isGlobal || files.has(this.#base.group.fileAt(path));
    return !before || !after || !isSameType(before, after, mayHaveChanged);
  }
}
