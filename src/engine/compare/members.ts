import type * as ts from "typescript/ast";
import { type Checker, type Type, TypeFlags } from "typescript/sync";
import { isNever, membersOf } from "../../compiler/types.ts";
import { isUnit, memberText } from "../../switches/finite.ts";
import type { Narrowing } from "../../switches/probe.ts";
import { pathOf } from "../../switches/references.ts";

/** A member of a union, in a form that outlasts the compiler's snapshot. */
export interface Member {
  /** As a type is written: `"held"`, `Answer.Later`. */
  text: string;
  /** The word or literal that declares it: `held`, `Later`. */
  spelling: string;
}

/** What a site made of its subject before the change. */
export interface Past {
  /** The subject whose every member it handled, if there was one. */
  exhausted: string | undefined;
  isUnresolved: boolean;
  /** The texts of the members that its subjects had. */
  members: ReadonlySet<string>;
}

export interface LeftOut {
  subject: ts.Node;
  members: Member[];
}

/** Printing members takes a request each, so it is done only where they are wanted. */
export function pastOf({ exhausted, isUnresolved, types, checker }: Narrowing, wantsMembers: boolean): Past {
  const members = exhausted || wantsMembers ? types.flatMap(({ before }) => (before ? membersOf(before) : [])) : [];
  return {
    exhausted: exhausted && pathOf(exhausted),
    isUnresolved,
    members: new Set(members.map((member) => memberText(member, checker))),
  };
}

/** The members that pass all tests of a site. Undefined if there is none, or the type is open. */
export function leftOutBy({ exhausted, types, checker }: Narrowing, past: Past | undefined): LeftOut | undefined {
  const onceWhole = types.filter(({ subject }) => `${pathOf(subject)}.`.startsWith(`${past?.exhausted}.`));
  // Of `x` and `x.kind`, the second gives the members their shortest names.
  for (const { subject, before, after } of exhausted ? [] : (onceWhole.length > 0 ? onceWhole : types).toReversed()) {
    if (!before?.isUnionType() || !after || after === before || isNever(after) || after.isErrorType()) continue;
    const left = membersOf(after);
    const handled = membersOf(before).filter((member) => !left.includes(member));
    if (left.some((member) => isOpenTo(member, handled, checker))) continue;
    return { subject, members: left.map((member) => describeMember(member, checker)) };
  }
  return undefined;
}

/** `"a" | "b" | (string & {})` is an open type, with two values that are only suggestions. */
function isOpenTo(member: Type, handled: readonly Type[], checker: Checker): boolean {
  return !isUnit(member) && handled.some((value) => isUnit(value) && checker.isTypeAssignableTo(value, member));
}

function describeMember(member: Type, checker: Checker): Member {
  const text = memberText(member, checker);
  if (member.flags & TypeFlags.EnumLike) return { text, spelling: member.getSymbol()?.name ?? text };
  return { text, spelling: member.isStringLiteralType() ? member.value : text.replace(/^-|<.*|\[\]$/g, "") };
}
