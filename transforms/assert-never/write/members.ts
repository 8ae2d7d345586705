import * as ts from "typescript/ast";
import { type Checker, type Symbol as TypeScriptSymbol, type Type, TypeFlags } from "typescript/sync";
import { memoize, once, uniqueBy } from "../../../src/basics/collections.ts";
import { membersOf, typeText } from "../../../src/compiler/types.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { quoted, type Style } from "../../../src/text/style.ts";
import { declarationOrder } from "../find/declaration-order.ts";
import { pathOf } from "../find/references.ts";
import type { Site } from "../find/sites.ts";

export interface Spelled {
  /** What follows `case`. */
  labels: string[];
  /** Ways to write the same members as types, best first. */
  typeLists: string[][];
}

interface Spelling {
  label: string;
  type: string;
  /** Its place among the members of its enum or object, if it is taken from one. */
  rank?: number;
}

/** Spells members as the neighbouring cases do, in the order of their declaration. */
export function spellMembers(
  members: readonly Type[],
  ownChecker: Checker,
  tested: ts.Node,
  site: Site,
  context: Context,
): Spelled {
  const checker = context.snapshot.checker(site.file);
  const style = context.style(site.file);
  const labels = site.arms.filter(ts.isCaseClause).map(({ expression }) => expression);
  const holders = uniqueBy(
    labels.filter(ts.isAccessExpression).map(({ expression }) => expression),
    pathOf,
  );
  const propertiesOf = memoize((holder: ts.Node) => checker.getTypeAtLocation(holder).getProperties());
  const valuesOf = memoize((holder: ts.Node) => checker.getTypeOfSymbol(propertiesOf(holder)));
  const quote = labels.find(ts.isStringLiteral)?.getText()[0] ?? style.quote;

  const throughHolder = (member: Type, holder: ts.Node): Spelling | undefined => {
    const symbol = member.flags & TypeFlags.EnumLike ? member.getSymbol() : undefined;
    const rank = symbol
      ? propertiesOf(holder).findIndex((property) => isSameMember(property, symbol))
      : valuesOf(holder).findIndex(
          (value) => value.isLiteralType() && member.isLiteralType() && value.value === member.value,
        );
    const name = propertiesOf(holder)[rank]?.name;
    if (name === undefined) return undefined;
    const isName = ts.isIdentifierText(name);
    const label = holder.getText() + (isName ? `.${name}` : `[${quoted(name, { ...style, quote })}]`);
    return { label, type: symbol && isName ? label : `typeof ${label}`, rank };
  };
  const alone = (member: Type): Spelling => {
    const isText = member.isStringLiteralType() && !(member.flags & TypeFlags.EnumLike);
    const type = isText ? quoted(member.value, { ...style, quote }) : typeText(ownChecker, member);
    return { label: isText ? type : type.replace(/^typeof /, ""), type };
  };

  const spelled = members.map((member) => ({
    member,
    ...(holders.flatMap((holder) => throughHolder(member, holder) ?? [])[0] ?? alone(member)),
  }));
  const declared = once(() => declarationOrder(tested, context.snapshot));
  const rankOf = ({ member, rank }: (typeof spelled)[number]): number =>
    rank ??
    (spelled.length > 1
      ? declared().get(member.isLiteralType() ? String(member.value) : typeText(ownChecker, member))
      : 0) ??
    Number.MAX_SAFE_INTEGER;
  spelled.sort(
    (one, other) => Number(one.rank === undefined) - Number(other.rank === undefined) || rankOf(one) - rankOf(other),
  );

  // An enum that has come through a variable is no type under that name.
  const queries = spelled.map(({ label, type, rank }) => (rank === undefined ? type : `typeof ${label}`));
  const typeLists = uniqueBy([spelled.map(({ type }) => type), queries], String);
  return { labels: spelled.map(({ label }) => label), typeLists };
}

/** The two come from different checkers. */
function isSameMember(one: TypeScriptSymbol, other: TypeScriptSymbol): boolean {
  return one.name === other.name && one.getParent()?.name === other.getParent()?.name;
}

const KINDS = {
  string: TypeFlags.StringLike,
  number: TypeFlags.NumberLike,
  bigint: TypeFlags.BigIntLike,
  boolean: TypeFlags.BooleanLike,
  symbol: TypeFlags.ESSymbolLike,
  undefined: TypeFlags.VoidLike,
};

/** For `switch (typeof x)`: the answers of `typeof` that are left, and the types that give them. */
export function spellKinds(left: Type, checker: Checker, style: Style): Spelled {
  const kindOf = (member: Type): string =>
    Object.entries(KINDS).find(([, flags]) => member.flags & flags)?.[0] ??
    (member.getCallSignatures().length > 0 ? "function" : "object");
  const kinds = [...new Set(membersOf(left).map(kindOf))];
  const named = membersOf(left).map((member) => (kindOf(member) in KINDS ? kindOf(member) : typeText(checker, member)));
  // An object's type is repeated only if it has a name.
  const types = named.map((text) => (/^[\w$.]+(?:<[\w$., ]*>|\[\])?$/.test(text) ? text : "object"));
  return { labels: kinds.map((kind) => quoted(kind, style)), typeLists: [[...new Set(types)]] };
}
