import * as ts from "typescript/ast";
import { TypeFlags, type Checker } from "typescript/sync";
import { descendants, withoutParentheses } from "../compiler/syntax.ts";
import { demandsNever, isNever, membersOf } from "../compiler/types.ts";
import { bare, isReference, pathOf } from "./references.ts";
import { statementsAfter } from "./rest.ts";
import { defaultBodyOf, statementsOf, type Site } from "./sites.ts";

/** A place where the code already asks the compiler whether the subject is `never`. */
export interface ExistingCheck {
  /** A `call` passes it to a function, whatever its name. A `pin` names the members that the default serves. */
  kind: "call" | "inline" | "pin";
  reference: ts.Node;
  /** The `as never` that defeats the check. */
  cast?: ts.Node;
}

const OPEN_TYPES = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.String | TypeFlags.Number;

export function existingCheck(site: Site, checker: Checker): ExistingCheck | undefined {
  const { branch, subjects } = site;
  const place = branch ?? statementsAfter(site)[0];
  if (!place) return undefined;
  const paths = new Set(subjects.map(pathOf));
  const isSubject = (node: ts.Node): boolean => isReference(node) && paths.has(pathOf(node));
  const claim = statementsOf(defaultBodyOf(site) ?? place)
    .flatMap((statement) => claimIn(statement) ?? [])
    .find(({ value }) => isSubject(bare(value)));
  if (claim) {
    const claimed = checker.getTypeFromTypeNode(claim.type);
    if (isNever(claimed)) return { kind: "inline", reference: claim.value };
    // `kind satisfies string` would take a new member too.
    const comparesValues = site.tests.every(({ kind }) => kind === "value");
    const isOpen = comparesValues && membersOf(claimed).some(({ flags }) => flags & OPEN_TYPES);
    if (!isOpen) return { kind: "pin", reference: claim.value };
  }

  // A site inside the branch has checks of its own.
  for (const reference of descendants(place, (inner) => !ts.isSwitchStatement(inner))) {
    if (ts.isTypeQueryNode(reference) && paths.has(reference.exprName.getText())) return { kind: "call", reference };
    // A variant that cannot exist is checked through its field.
    if (!isSubject(reference) && !(ts.isAccessExpression(reference) && isSubject(reference.expression))) continue;
    let value = reference;
    let cast: ts.Node | undefined;
    while (ts.isParenthesizedExpression(value.parent) || ts.isAssertionExpression(value.parent)) {
      value = value.parent;
      if (ts.isAssertionExpression(value)) cast = value;
    }
    if (takesOnlyNever(value, checker)) {
      return { kind: ts.isCallOrNewExpression(value.parent) ? "call" : "inline", reference, cast };
    }
  }
  return undefined;
}

/**
 * `x satisfies T;`, also behind `void` and as `[x] satisfies [T];`. In JavaScript the compiler makes the same node of a
 * `@satisfies` tag.
 */
function claimIn(statement: ts.Node): { value: ts.Node; type: ts.TypeNode } | undefined {
  const whole = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const claim = whole && withoutParentheses(ts.isVoidExpression(whole) ? whole.expression : whole);
  if (!claim || !ts.isSatisfiesExpression(claim)) return undefined;
  const { expression, type } = claim;
  if (!ts.isArrayLiteralExpression(expression) || !ts.isTupleTypeNode(type)) return { value: expression, type };
  const [[value], [element]] = [expression.elements, type.elements];
  return value && element && { value, type: element };
}

export function takesOnlyNever(value: ts.Node, checker: Checker): boolean {
  const { parent } = value;
  if (ts.isSatisfiesExpression(parent) || ts.isVariableDeclaration(parent)) {
    return parent.type !== undefined && isNever(checker.getTypeFromTypeNode(parent.type));
  }
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    return parent.right === value && isNever(checker.getContextualType(parent.right));
  }
  if (!ts.isCallOrNewExpression(parent)) return false;
  const index = [...(parent.arguments ?? [])].findIndex((argument) => argument === value);
  if (index < 0) return false;

  // `log<T>(value: T)` takes `never` here too, but does not demand it.
  const resolved = checker.getResolvedSignature(parent);
  const signature = parent.typeArguments ? resolved : (resolved.getTarget() ?? resolved);
  return demandsNever(checker.getParameterType(signature, index));
}
