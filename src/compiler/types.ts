import * as ts from "typescript/ast";
import {
  TypeFlags,
  TypeFormatFlags,
  TypePredicateKind,
  type Checker,
  type Signature,
  type Type,
} from "typescript/sync";
import { enclosingFunction, flowContainerOf } from "./syntax.ts";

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

/** The return type of the function around a switch or chain. */
export function returnTypeAround(checker: Checker, statement: ts.Node): Type | undefined {
  const owner = enclosingFunction(statement);
  if (owner?.type) return checker.getTypeFromTypeNode(owner.type);
  typeSubjectFirst(checker, statement);
  return owner && returnTypeOf(checker, owner);
}

/** If the compiler came to type a callback's parameters while judging its switch, it would call that partial. */
function typeSubjectFirst(checker: Checker, statement: ts.Node): void {
  if (ts.isSwitchStatement(statement) || ts.isIfStatement(statement)) checker.getTypeAtLocation(statement.expression);
}

/** The result of the function around a switch or chain, and of the one whose paths that continues, as text. */
export function resultsAround(checker: Checker, statement: ts.Node): string {
  typeSubjectFirst(checker, statement);
  const owners = [...new Set([enclosingFunction(statement), flowContainerOf(statement)])];
  return owners
    .flatMap((owner) => (owner && ts.isFunctionLikeDeclaration(owner) ? owner : []))
    .map((owner) => {
      const signature = checker.getSignatureFromDeclaration(owner);
      const result = signature.getReturnType();
      const predicate = result.flags & TypeFlags.Boolean ? checker.getTypePredicateOfSignature(signature) : undefined;
      return predicate?.type
        ? `${predicate.parameterName} is ${typeText(checker, predicate.type)}`
        : typeText(checker, result);
    })
    .join("', inside '");
}

/** The type that a call's target declares, so that an inferred `identity<never>(x)` does not count. */
export function declaredResultOf(checker: Checker, call: ts.Node): Type {
  const signature = checker.getResolvedSignature(call);
  return (signature.getTarget() ?? signature).getReturnType();
}

export function isPromiseOfNever(type: Type, checker: Checker): boolean {
  return type.isTypeReference() && type.getSymbol()?.name === "Promise" && isNever(checker.getTypeArguments(type)[0]);
}

/** Whether a function says `asserts condition` of its first parameter. */
export function isAssertion(signature: Signature, checker: Checker): boolean {
  const predicate = checker.getTypePredicateOfSignature(signature);
  return predicate?.kind === TypePredicateKind.AssertsIdentifier && predicate.parameterIndex === 0 && !predicate.type;
}

/** `never`, or a type parameter that extends it. */
export function demandsNever(type: Type): boolean {
  return isNever(type.isTypeParameter() ? type.getConstraint() : type);
}
