import type * as ts from "typescript/ast";
import { SymbolFlags, TypeFlags, type Checker, type Type } from "typescript/sync";
import { isNever, membersOf, typeText } from "../compiler/types.ts";
import { switchesOnTypeof, type Site } from "./sites.ts";

/** How the tests of a site divide the members of one subject's type. */
export interface Members {
  subject: ts.Node;
  /** The subject's type where the site begins. */
  type: Type | undefined;
  /** Its type once every test has failed. */
  rest: Type | undefined;
  all: readonly Type[];
  handled: readonly Type[];
  /** Those without a case. */
  missing: readonly Type[];
  /** Those that reach the code of the default, which cases may share. */
  reachingDefault: readonly Type[];
}

export function divideMembers(
  subject: ts.Node,
  type: Type | undefined,
  rest: Type | undefined,
  shared: Type | undefined,
): Members {
  // Where `x` is `never`, `x.kind` has no type at all.
  const membersIn = (part: Type | undefined): readonly Type[] =>
    !part || isNever(part) || part.isErrorType() ? [] : membersOf(part);
  const [all, missing] = [type ? membersOf(type) : [], membersIn(rest)];
  const handled = all.filter((member) => !missing.includes(member));
  return {
    subject,
    type,
    rest,
    all,
    handled,
    missing,
    reachingDefault: membersIn(shared).length > 0 ? membersIn(shared) : missing,
  };
}

/** For a `switch` that could have a case for each member. Undefined for a chain, and for an open type such as `string`. */
export function finiteMembers(site: Site, subjects: readonly Members[]): Members | undefined {
  const tested = subjects.at(-1);
  return tested?.type && tested.rest && isFiniteFor(tested.type, site) ? tested : undefined;
}

/** The subject whose union the tests cover only in part. Of `x` and `x.kind`, the second gives the shorter names. */
export function partlyHandled(subjects: readonly Members[], checker: Checker): Members | undefined {
  // `"a" | "b" | (string & {})` is an open type, with two values that are only suggestions.
  const isOpen = ({ handled, missing }: Members): boolean =>
    missing.some(
      (member) =>
        !isUnit(member) && handled.some((value) => isUnit(value) && checker.isTypeAssignableTo(value, member)),
    );
  return subjects.findLast(
    (members) =>
      members.type?.isUnionType() && members.rest !== members.type && members.missing.length > 0 && !isOpen(members),
  );
}

/** Whether a `switch` could have a case for each member of a type: a literal each, or any union under `typeof`. */
export function isFiniteFor(type: Type, site: Site): boolean {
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

/** `null` and `undefined` stand for no member of a union. */
export function isAbsent({ flags }: Type): boolean {
  return (flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void)) !== 0;
}
