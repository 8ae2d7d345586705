import { type Checker, SymbolFlags, type Type } from "typescript/sync";
import { typeText } from "./types.ts";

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
export function isSameType(
  before: CheckedType,
  after: CheckedType,
  mayHaveChanged: (path: string) => boolean,
): boolean {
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
