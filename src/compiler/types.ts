import * as ts from "typescript/ast";
import { type Checker, type Type, TypeFlags, TypeFormatFlags } from "typescript/sync";
import { enclosingFunction } from "./syntax.ts";

export function isNever(type: Type | undefined): boolean {
  return type !== undefined && (type.flags & TypeFlags.Never) !== 0;
}

export function membersOf(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

export function typeText(checker: Checker, type: Type, place?: ts.Node): string {
  return checker.typeToString(type, place, TypeFormatFlags.NoTruncation);
}

export function returnTypeOf(checker: Checker, declaration: ts.Node): Type {
  return checker.getSignatureFromDeclaration(declaration).getReturnType();
}

/**
 * The return type of the function around a switch or chain. The subject is asked for first: if the
 * compiler came to type a callback's parameters while judging its switch, it would call that partial.
 */
export function returnTypeAround(checker: Checker, statement: ts.Node): Type | undefined {
  const owner = enclosingFunction(statement);
  const isTest = ts.isSwitchStatement(statement) || ts.isIfStatement(statement);
  if (owner?.type) return checker.getTypeFromTypeNode(owner.type);
  if (owner && isTest) checker.getTypeAtLocation(statement.expression);
  return owner && returnTypeOf(checker, owner);
}

/** The type that a call's target declares, so that an inferred `identity<never>(x)` does not count. */
export function declaredResultOf(checker: Checker, call: ts.CallExpression): Type {
  const signature = checker.getResolvedSignature(call);
  return (signature.getTarget() ?? signature).getReturnType();
}
