import { type Checker, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { membersOf, typeText } from "../compiler/types.ts";
import { type Site, switchesOnTypeof } from "./sites.ts";

/** Whether a `switch` could have a case for each member of a type: a literal each, or any union under `typeof`. */
export function isFinite(type: Type, site: Site): boolean {
  if (site.conditions.length > 0) return false;
  return switchesOnTypeof(site) ? type.isUnionType() : membersOf(type).every(isUnit);
}

/** What a type parameter, or a type made of one, may stand for. The compiler narrows that in its place. */
export function constraintOf(type: Type, checker: Checker): Type {
  const isGeneric = membersOf(type).some(({ flags }) => flags & (TypeFlags.Instantiable | TypeFlags.Intersection));
  return (isGeneric ? checker.getBaseConstraintOfType(type) : undefined) ?? type;
}

/** Whether a type has exactly one value. */
export function isUnit({ flags }: Type): boolean {
  return (flags & TypeFlags.Unit) !== 0;
}

/** The compiler prints the only member of an enum as the enum itself, which would stand for a new member too. */
export function memberText(member: Type, checker: Checker): string {
  const text = typeText(checker, member);
  const symbol = member.flags & TypeFlags.EnumLike ? member.getSymbol() : undefined;
  const isPrintedAsEnum = symbol && symbol.flags & SymbolFlags.EnumMember && symbol.getParent()?.name === text;
  return isPrintedAsEnum ? `${text}.${symbol.name}` : text;
}
