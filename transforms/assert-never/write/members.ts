import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type, type Symbol as TypeScriptSymbol } from "typescript/sync";
import { once, uniqueBy } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { typeText } from "../../../src/compiler/types.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { declarationOrder } from "../../../src/switches/declaration-order.ts";
import { memberText } from "../../../src/switches/members.ts";
import { pathOf } from "../../../src/switches/references.ts";
import { labelsOf, switchesOnTypeof, type Site } from "../../../src/switches/sites.ts";
import { quoted, type Style } from "../../../src/text/style.ts";
import { deprecatedAmong } from "../decide/unnameable.ts";

export interface SpelledMembers {
  /** What follows `case`. */
  labels: string[];
  /** Whether the labels can be evaluated with no harm: they read nothing that the switch did not read before. */
  mayBeCases: boolean;
  /** Ways to write the same members as types, best first. */
  typeLists: string[][];
}

interface MemberSpelling {
  member: Type;
  label: string;
  type: string;
  /** Its place among the members of its enum or object, if it is taken from one that the other cases name. */
  rank?: number;
}

/** An enum or an object that cases take their values from, as `Level` in `case Level.Low`. */
interface Container {
  node: ts.Node;
  properties: readonly TypeScriptSymbol[];
  /** The type of each property, unless it is deprecated. */
  values: () => (Type | undefined)[];
}

/** Spells members as the neighbouring cases do, in the order of their declaration. `ownChecker` is the members'. */
export function spellMembers(
  members: readonly Type[],
  ownChecker: Checker,
  tested: ts.Node,
  site: Site,
  context: Context,
): SpelledMembers {
  const fileStyle = context.style(site.file);
  if (switchesOnTypeof(site)) return spellKinds(members, ownChecker, fileStyle);
  const style = { ...fileStyle, quote: labelsOf(site).find(ts.isStringLiteral)?.getText()[0] ?? fileStyle.quote };
  const containers = containersOf(site, context.snapshot);
  const unordered = members.map(
    (member) =>
      containers.flatMap((container) => spellThrough(container, member, style) ?? [])[0] ??
      spellAlone(member, ownChecker, style),
  );
  const spellings = inDeclaredOrder(unordered, tested, context.snapshot);

  const types = spellings.map(({ type }) => type);
  // An enum that has come through a variable is no type under that name.
  const queries = spellings.map(({ label, type, rank }) => (rank === undefined ? type : `typeof ${label}`));
  // An enum that the file does not import can still be matched by its strings.
  const strings = spellings.map(({ member, type, rank }) =>
    rank === undefined && member.isStringLiteralType() ? quoted(member.value, style) : type,
  );
  return {
    labels: spellings.map(({ label }) => label),
    // A name that only types use may not exist at run time, and reading it would bring its import to life.
    mayBeCases: spellings.every(({ member, rank }) => rank !== undefined || !(member.flags & NAMED)),
    typeLists: uniqueBy([types, queries, strings], String),
  };
}

/** The types whose one value has no literal, and so has to be read from a name. */
const NAMED = TypeFlags.EnumLike | TypeFlags.UniqueESSymbol;

function containersOf(site: Site, snapshot: Snapshot): Container[] {
  const checker = snapshot.checker(site.file);
  const nodes = labelsOf(site).flatMap((label) => (ts.isAccessExpression(label) ? label.expression : []));
  return uniqueBy(nodes, pathOf).map((node) => {
    const properties = checker.getTypeAtLocation(node).getProperties();
    const values = once(() => {
      const deprecated = deprecatedAmong(properties, checker, snapshot);
      const types = checker.getTypeOfSymbol(properties);
      return properties.map((property, index) => (deprecated.includes(property) ? undefined : types[index]));
    });
    return { node, properties, values };
  });
}

function spellThrough({ node, properties, values }: Container, member: Type, style: Style): MemberSpelling | undefined {
  const symbol = member.flags & TypeFlags.EnumLike ? member.getSymbol() : undefined;
  const rank = symbol
    ? properties.findIndex((property) => isSameMember(property, symbol))
    : values().findIndex((value) => value?.isLiteralType() && member.isLiteralType() && value.value === member.value);
  const name = properties[rank]?.name;
  if (name === undefined) return undefined;
  const isName = ts.isIdentifierText(name);
  const label = node.getText() + (isName ? `.${name}` : `[${quoted(name, style)}]`);
  return { member, label, type: symbol && isName ? label : `typeof ${label}`, rank };
}

/** The two come from different checkers. */
function isSameMember(one: TypeScriptSymbol, other: TypeScriptSymbol): boolean {
  return one.name === other.name && one.getParent()?.name === other.getParent()?.name;
}

function spellAlone(member: Type, checker: Checker, style: Style): MemberSpelling {
  if (member.isStringLiteralType() && !(member.flags & TypeFlags.EnumLike)) {
    const literal = quoted(member.value, style);
    return { member, label: literal, type: literal };
  }
  const type = memberText(member, checker);
  return { member, label: type.replace(/^typeof /, ""), type };
}

/** Those of a container come first, in its order. */
function inDeclaredOrder(spellings: readonly MemberSpelling[], tested: ts.Node, snapshot: Snapshot): MemberSpelling[] {
  const declared = once(() => declarationOrder(tested, snapshot));
  const rankOf = ({ member, type, rank }: MemberSpelling): number =>
    rank ?? declared().get(member.isLiteralType() ? String(member.value) : type) ?? Number.MAX_SAFE_INTEGER;
  return spellings.toSorted(
    (one, other) => Number(one.rank === undefined) - Number(other.rank === undefined) || rankOf(one) - rankOf(other),
  );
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
function spellKinds(members: readonly Type[], checker: Checker, style: Style): SpelledMembers {
  const kindOf = (member: Type): string =>
    Object.entries(KINDS).find(([, flags]) => member.flags & flags)?.[0] ??
    (member.getCallSignatures().length > 0 ? "function" : "object");
  const kinds = [...new Set(members.map(kindOf))];
  const named = members.map((member) => (kindOf(member) in KINDS ? kindOf(member) : typeText(checker, member)));
  // An object's type is repeated only if it has a name.
  const types = named.map((text) => (/^[\w$.]+(?:<[\w$., ]*>|\[\])?$/.test(text) ? text : "object"));
  return { labels: kinds.map((kind) => quoted(kind, style)), mayBeCases: true, typeLists: [[...new Set(types)]] };
}
