import type * as ts from "typescript/ast";
import { SymbolFlags, type Checker, type Type } from "typescript/sync";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf } from "../../compiler/syntax.ts";
import { typeText } from "../../compiler/types.ts";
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

export interface CheckedType {
  type: Type;
  checker: Checker;
}

/** A comparison that needs more types than this gives up, and calls them different. */
const MOST_COMPARED = 500;

/**
 * Whether two snapshots give something the same type. Equal text is not enough, since `Parser` still reads
 * `Parser` when one of its methods has changed. So named types are opened up, if their file `mayHaveChanged`.
 */
function isSameType(before: CheckedType, after: CheckedType, mayHaveChanged: (path: string) => boolean): boolean {
  const pairs = new Map([[before.type, after.type]]);
  for (const [one, other] of pairs) {
    if (pairs.size > MOST_COMPARED || typeText(before.checker, one) !== typeText(after.checker, other)) return false;
    const parts = partsOf(one, before.checker, mayHaveChanged);
    const otherParts = partsOf(other, after.checker, mayHaveChanged);
    if (parts.length !== otherParts.length) return false;
    parts.forEach((part, index) => pairs.set(part, pairs.get(part) ?? otherParts[index] ?? part));
  }
  return true;
}

function partsOf(type: Type, checker: Checker, mayHaveChanged: (path: string) => boolean): readonly Type[] {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes();
  if (!type.isObjectType()) return [];
  const typeArguments = type.isTypeReference() ? checker.getTypeArguments(type) : [];
  const symbol = type.getSymbol();
  const isNamed = symbol !== undefined && (symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) !== 0;
  if (type.isTupleType() || (isNamed && !symbol.declarations.some(({ path }) => mayHaveChanged(path)))) {
    return typeArguments;
  }

  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const members = [...type.getProperties(), ...signatures.flatMap((signature) => signature.getParameters())];
  return [
    ...typeArguments,
    ...(members.length > 0 ? checker.getTypeOfSymbol(members) : []),
    ...signatures.map((signature) => signature.getReturnType()),
    ...type.getIndexInfos().map(({ valueType }) => valueType),
  ];
}
