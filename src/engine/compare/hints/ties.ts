import * as ts from "typescript/ast";
import { SymbolFlags, type Checker, type Type } from "typescript/sync";
import { identifiersNamed } from "../../../compiler/node-index.ts";
import type { Snapshot } from "../../../compiler/snapshot.ts";
import { fileOf, lineage } from "../../../compiler/syntax.ts";
import { declarationsOf } from "../../../compiler/type-sources.ts";
import { constraintOf, isUnit, memberText } from "../../../switches/members.ts";
import { bare, withoutCasts } from "../../../switches/references.ts";
import { asWord, wordOf, wordsOf } from "../../../switches/values.ts";
import { describeMember, isAmong, type Member } from "../member.ts";
import { originsOf } from "../origins.ts";
import type { Versions } from "../versions.ts";
import { literalsOf, type GrownUnion } from "./grown-unions.ts";
import type { Place } from "./places.ts";

// Two lists can have the same words by chance. These ask the compiler whether a place is about a union.

/** Where nothing but spelling ties a place to a union, this many members have to agree. */
const FEWEST_BY_SPELLING = 3;

/** The members that a place could name: the union's, or those that its tested value can have. */
export type Tie = Pick<GrownUnion, "old" | "added">;

/** What a place is asked about. */
interface Question {
  place: Place;
  union: GrownUnion;
  snapshot: Snapshot;
  versions: Versions;
  checker: Checker;
}

export function tieOf(place: Place, union: GrownUnion, snapshot: Snapshot, versions: Versions): Tie | undefined {
  const question = { place, union, snapshot, versions, checker: snapshot.checker(fileOf(place.node)) };
  if (place.kind === "copy") return isSpelledAlike(place, union) ? union : undefined;
  if (place.kind !== "table") return tieOfValues(question);
  const isRead = (): boolean => keysReading(place.node, snapshot).some((key) => gainedBy(key, question).length > 0);
  return isKeyedBy(place, union, question.checker) || isRead() ? union : undefined;
}

/** A list is tied by the type of its entries, and tests by that of their value. If that is open, spelling has to do. */
function tieOfValues(question: Question): Tie | undefined {
  const { place, union, checker } = question;
  const oldWords = new Set(union.old.flatMap(({ words }) => words));
  const spelled = place.spelled.filter((node) => oldWords.has(wordOf(node) ?? ""));
  const names = spelled.filter((node) => !ts.isLiteralExpression(node)).map((name) => checker.getTypeAtLocation(name));
  // `[box.left, box.top]` only reads like members.
  if (!names.every(isUnit)) return undefined;

  const [[first], value] = [spelled, place.tests[0]?.value];
  const type = value
    ? checker.getTypeAtLocation(value)
    : first && ts.isExpression(first) && checker.getContextualType(first);
  const members = type ? membersIn(type, checker) : [];
  const old = members.filter((member) => !isAdded(member, union));
  const gained = value ? gainedBy(value, question) : [];
  if (gained.length > 0) {
    return { old: old.map((member) => union.old.find(({ text }) => text === member.text) ?? member), added: gained };
  }
  const enums = names.map((name) => describeMember(name, checker)).filter(({ kind }) => kind === "enum");
  // Two enums in one union may have the same words.
  const isOfOneEnum = enums.length > 0 && enums.length < union.old.length;
  if (!value && old.length === union.old.length && members.length > old.length) return isOfOneEnum ? undefined : union;

  // Code that has not been generated again still has the old members.
  const isOtherUnion =
    members.length > 0 &&
    (value !== undefined || members.length > union.old.length + 1 || (type && type.getAliasSymbol()));
  if (isOtherUnion && !union.isGenerated) return undefined;
  const isOwnEnum = enums.every(({ text }) => union.isGenerated ?? union.old.some((member) => member.text === text));
  const hasAll = union.old.every((member) => isAmong(member, wordsOf(spelled)));
  return hasAll && isOwnEnum && (enums.length > 0 ? !union.isExtension : isSpelledAlike(place, union))
    ? union
    : undefined;
}

const membersIn = (type: Type, checker: Checker): Member[] =>
  literalsOf(constraintOf(type, checker)).map((member) => describeMember(member, checker));

function isAdded(member: Member, { added, isGenerated }: GrownUnion): boolean {
  return added.some(({ text, words }) => (isGenerated ? isAmong(member, new Set(words)) : text === member.text));
}

/** The union's new members that a value can have. Another union may have had the same literal all along. */
function gainedBy(value: ts.Node, { union, snapshot, versions }: Question): Member[] {
  const checker = snapshot.checker(fileOf(value));
  const added = membersIn(checker.getTypeAtLocation(value), checker).filter((member) => isAdded(member, union));
  const isCertain = union.isGenerated ?? added.every(({ kind }) => kind === "enum");
  if (!isCertain && originsOf(added, [value], snapshot, versions).size === 0) return [];
  return union.added.filter(({ words }) => added.some((member) => isAmong(member, new Set(words))));
}

/** One more entry is allowed, such as the `"all"` of a filter. Numbers say nothing. */
function isSpelledAlike({ spelled, kind }: Place, { old, isExtension }: GrownUnion): boolean {
  const hasNames = old.every(({ spelling }) => Number.isNaN(Number(spelling)));
  return (
    hasNames &&
    !isExtension &&
    old.length >= FEWEST_BY_SPELLING &&
    wordsOf(spelled).size <= old.length + Number(kind !== "copy")
  );
}

/**
 * By its type, as with `Partial<Record<Kind, …>>`, or by keys such as `[Kind.Open]`. A key that is required is the
 * compiler's to report.
 */
function isKeyedBy({ node, spelled }: Place, { old, added, isExtension }: GrownUnion, checker: Checker): boolean {
  const properties =
    (ts.isExpression(node) && checker.getContextualType(node)?.getNonNullableType().getProperties()) || [];
  const keys = spelled.filter(ts.isComputedPropertyName).map(({ expression }) => checker.getTypeAtLocation(expression));
  const lacking = properties.filter(({ name }) => !wordsOf(spelled).has(asWord(name)));
  const isOwnEnum = (key: Type): boolean =>
    old.some(({ text, kind }) => kind === "enum" && text === memberText(key, checker));
  if (!isExtension && keys.length >= old.length && keys.every(isOwnEnum)) {
    return properties.length <= keys.length || lacking.every(({ flags }) => flags & SymbolFlags.Optional);
  }
  // The properties of a `Record` have no declarations, and those of an interface do.
  return lacking.some(
    ({ name, flags, declarations }) =>
      flags & SymbolFlags.Optional &&
      declarations.length === 0 &&
      added.some(({ words }) => words.includes(asWord(name))),
  );
}

/** The keys with which a constant is read, where the compiler lets any pass: by an index signature, or behind a cast. */
function keysReading(object: ts.Node, snapshot: Snapshot): ts.Node[] {
  const holder = lineage(object).find((node) => withoutCasts(node) !== object);
  const name =
    holder && ts.isVariableOrPropertyDeclaration(holder) && ts.isIdentifier(holder.name) ? holder.name.text : undefined;
  const reads = snapshot.files
    .filter((file) => name !== undefined && snapshot.text(file).includes(name))
    .flatMap((file) => identifiersNamed(snapshot.tree(file), name ?? ""))
    .flatMap((use) => {
      const read = lineage(use)
        .slice(1)
        .find((node) => withoutCasts(node) !== use && nameOfAccess(node) !== use);
      return read && ts.isElementAccessExpression(read) && use.end <= read.expression.end ? { use, read } : [];
    });
  return reads
    .filter(({ use }) => holder && declarationsOf(use, snapshot).includes(holder))
    .filter(({ read: { expression, argumentExpression: key } }) => {
      const checker = snapshot.checker(fileOf(key));
      const isChecked = snapshot.optionsOf(fileOf(key)).noImplicitAny ?? snapshot.optionsOf(fileOf(key)).strict;
      return (
        !isChecked ||
        withoutCasts(key) !== bare(key) ||
        checker.getIndexInfosOfType(checker.getTypeAtLocation(expression)).length > 0
      );
    })
    .map(({ read }) => withoutCasts(read.argumentExpression));
}

const nameOfAccess = (node: ts.Node): ts.Node | undefined =>
  ts.isPropertyAccessExpression(node) ? node.name : undefined;
