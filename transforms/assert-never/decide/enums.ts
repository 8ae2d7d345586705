import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { nodesAt, search } from "../../../src/compiler/declarations.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { fileOf, withoutParentheses } from "../../../src/compiler/syntax.ts";
import { membersOf } from "../../../src/compiler/types.ts";
import { anyWord } from "../../../src/text/words.ts";
import type { Site } from "../find/sites.ts";

/** The enums whose members a site compares its subject with. */
export function enumsTestedBy({ file, arms, conditions, tests }: Site, snapshot: Snapshot): ts.EnumDeclaration[] {
  const checker = snapshot.checker(file);
  const labels = conditions.length > 0 ? [] : arms.filter(ts.isCaseClause).map(({ expression }) => expression);
  const operands = [...labels.slice(0, 1), ...tests.flatMap((test) => test.operands)];
  const members = checker.getTypeAtLocation(operands).flatMap(membersOf);
  const declarations = members.flatMap((type) =>
    type.flags & TypeFlags.EnumLike ? (snapshot.resolve(type.getSymbol()?.valueDeclaration) ?? []) : [],
  );
  return [...new Set(declarations.flatMap((declaration) => ts.findAncestor(declaration, ts.isEnumDeclaration) ?? []))];
}

const { AmpersandToken, BarToken, CaretToken, AmpersandEqualsToken, BarEqualsToken, CaretEqualsToken } = ts.SyntaxKind;
const BITWISE = new Set([AmpersandToken, BarToken, CaretToken, AmpersandEqualsToken, BarEqualsToken, CaretEqualsToken]);

/** The compiler takes any combination of an enum's members for one of them. */
export function mayBeFlags(declaration: ts.EnumDeclaration, snapshot: Snapshot): boolean {
  const members = [...declaration.members];
  const checker = snapshot.checker(fileOf(declaration));
  const values = snapshot.group.host.api.batch(...members.map((member) => checker.getConstantValue.gen(member)));
  if (values.every((value) => typeof value === "string")) return false;
  if (members.some(({ initializer }) => initializer && ts.isBinaryExpression(withoutParentheses(initializer)))) {
    return true;
  }
  // Counting goes 1, 2, 3, 4, 5. Flags go 1, 2, 4, and name few of the numbers between.
  const has = (value: number): boolean => values.includes(value);
  if (has(1) && has(2) && has(4) && !(has(3) && (has(5) || !values.some((value) => Number(value) > 4)))) return true;

  const member = anyWord(members.map(({ name }) => name.getText()));
  /** `Perm.Read | …`, `… & Perm.Read`, `… |= Perm.Read`, in a value or in a type. */
  const besideOperator = new RegExp(String.raw`${member}(?:(?=\s*[|&^](?![|&]))|(?<=(?<![|&])[|&^]=?\s*[\w$.]+))`);
  const users = snapshot.files.filter((file) => snapshot.code(file).includes(declaration.name.text));
  return nodesAt(snapshot, search(snapshot, users, besideOperator)).some((name) => {
    const { parent } = ts.isPropertyAccessExpression(name.parent) ? name.parent : name;
    return ts.isBinaryExpression(parent) && BITWISE.has(parent.operatorToken.kind);
  });
}
