import path from "node:path";
import * as ts from "typescript/ast";
import { TypeFlags, type Type } from "typescript/sync";
import { nodesWithText } from "../../../src/compiler/node-index.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, fileOf } from "../../../src/compiler/syntax.ts";
import { membersOf } from "../../../src/compiler/types.ts";
import { pathOnDisk } from "../../../src/files/components.ts";
import { withoutCasts } from "../../../src/switches/references.ts";
import { labelsOf, type Site } from "../../../src/switches/sites.ts";
import { hasWord } from "../../../src/text/words.ts";

const { SyntaxKind } = ts;

const COMBINING_OPERATORS = new Set([
  SyntaxKind.AmpersandToken,
  SyntaxKind.BarToken,
  SyntaxKind.CaretToken,
  SyntaxKind.AmpersandEqualsToken,
  SyntaxKind.BarEqualsToken,
  SyntaxKind.CaretEqualsToken,
]);
const BIT_MAKING_OPERATORS = new Set([
  ...COMBINING_OPERATORS,
  SyntaxKind.LessThanLessThanToken,
  SyntaxKind.AsteriskAsteriskToken,
  SyntaxKind.AsteriskToken,
]);

const isCombiningOperator = (node: ts.Node): node is ts.BinaryOperatorToken => COMBINING_OPERATORS.has(node.kind);

/** The enums whose members a site compares its subject with. */
export function enumsTestedBy(site: Site, snapshot: Snapshot): ts.EnumDeclaration[] {
  const operands = [...labelsOf(site).slice(0, 1), ...site.tests.flatMap((test) => test.operands)];
  const members = snapshot.checker(site.file).getTypeAtLocation(operands).flatMap(membersOf);
  const declarations = members.flatMap((type) =>
    type.flags & TypeFlags.EnumLike ? (snapshot.resolve(type.getSymbol()?.valueDeclaration) ?? []) : [],
  );
  return [...new Set(declarations.flatMap((declaration) => ts.findAncestor(declaration, ts.isEnumDeclaration) ?? []))];
}

/** No fix combines members, so an answer holds for all snapshots of a group. */
const answersByGroup = new WeakMap<object, Map<ts.EnumDeclaration, string | undefined>>();

/**
 * What shows that an enum may be a set of flags, if anything does. The compiler takes any combination of flags for one
 * of the members, so cases for all of them do not cover it.
 */
export function signOfFlags(declaration: ts.EnumDeclaration, snapshot: Snapshot): string | undefined {
  const answers = answersByGroup.get(snapshot.group) ?? new Map<ts.EnumDeclaration, string | undefined>();
  answersByGroup.set(snapshot.group, answers);
  if (!answers.has(declaration)) answers.set(declaration, findSignOfFlags(declaration, snapshot));
  return answers.get(declaration);
}

function findSignOfFlags(declaration: ts.EnumDeclaration, snapshot: Snapshot): string | undefined {
  const checker = snapshot.checker(fileOf(declaration));
  const values = snapshot.group.host.api.batch(
    ...[...declaration.members].map((member) => checker.getConstantValue.gen(member)),
  );
  if (values.every((value) => typeof value === "string")) return undefined;
  const computesBits = [...descendants(declaration)].some(
    (node) => ts.isBinaryExpression(node) && BIT_MAKING_OPERATORS.has(node.operatorToken.kind),
  );
  if (computesBits || isNumberedLikeFlags(values)) return "their values suggest";
  const combination = findCombination(declaration, snapshot);
  return combination && `they are in ${path.basename(pathOnDisk(fileOf(combination)))}`;
}

/** Counting goes 1, 2, 3, 4, 5. Flags go 1, 2, 4, and name few of the numbers between. */
function isNumberedLikeFlags(values: readonly unknown[]): boolean {
  const has = (value: number): boolean => values.includes(value);
  const counts = has(3) && (has(5) || !values.some((value) => Number(value) > 4));
  return has(1) && has(2) && has(4) && !counts;
}

/** Code that says `Access.Read | other`, or joins two values of the enum in that way. */
function findCombination(declaration: ts.EnumDeclaration, snapshot: Snapshot): ts.Node | undefined {
  const names = [declaration, ...declaration.members].flatMap(({ name }) =>
    ts.isComputedPropertyName(name) ? [] : name.text,
  );
  const mentionsEnum = (text: string): boolean => names.some((name) => hasWord(text, name));
  snapshot.group.requireFilesWhere(mentionsEnum);
  const files = snapshot.files.filter((file) => mentionsEnum(snapshot.text(file)));
  snapshot.prepareTrees(files);
  const operations = files
    .flatMap((file) =>
      nodesWithText(snapshot.tree(file), /(?<![&|])[&|^](?![&|])/g, isCombiningOperator).map(({ parent }) => parent),
    )
    .filter(ts.isBinaryExpression);
  const operandTypes = snapshot.group.host.api.batch(
    ...operations.map(({ left, right }) =>
      snapshot.checker(fileOf(left)).getTypeAtLocation.gen([withoutCasts(left), withoutCasts(right)]),
    ),
  );

  const belongsToEnum = (type: Type): boolean => isValueOf(declaration, type, snapshot);
  const index = operandTypes.findIndex(
    (types) => types.every(belongsToEnum) || types.some((type) => !type.isUnionType() && belongsToEnum(type)),
  );
  return operations[index];
}

/** Goes by file and name, because each program has symbols of its own for one declaration. */
function isValueOf(declaration: ts.EnumDeclaration, type: Type, snapshot: Snapshot): boolean {
  const symbol = membersOf(type)
    .find(({ flags }) => flags & TypeFlags.EnumLike)
    ?.getSymbol();
  const found = symbol?.valueDeclaration;
  if (!found || snapshot.group.fileAt(found.path) !== fileOf(declaration)) return false;
  const owner = found.kind === SyntaxKind.EnumMember ? symbol.getParent() : symbol;
  return owner?.name === declaration.name.text;
}
