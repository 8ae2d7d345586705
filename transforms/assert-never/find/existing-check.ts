import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { descendants, nextStatement, withoutParentheses } from "../../../src/compiler/syntax.ts";
import { demandsNever, isNever } from "../../../src/compiler/types.ts";
import { bare, isReference, pathOf } from "./references.ts";
import { landingOf, type Site, statementsOf } from "./sites.ts";

/** A place where the code already asks the compiler whether the subject is `never`. */
export interface ExistingCheck {
  /** A `call` passes it to a function, whatever its name. A `pin` names the members that the default serves. */
  kind: "call" | "inline" | "pin";
  reference: ts.Node;
  /** The `as never` that defeats the check. */
  cast?: ts.Node;
}

/** `@satisfies {never}`, or `@satisfies {"a" | "b"}`, before an expression. */
const SATISFIES_TAG = /@satisfies\s*\{\s*([^}]*?)\s*\}\s*\*\/\s*\([\w$.?]+\)/;

export function existingCheck(site: Site, checker: Checker): ExistingCheck | undefined {
  const { node, branch, subjects } = site;
  const place = branch ?? nextStatement(node);
  if (!place) return undefined;
  const paths = new Set(subjects.map(pathOf));
  const isSubject = (node: ts.Node): boolean => isReference(node) && paths.has(pathOf(node));
  const landing = landingOf(site) ?? branch;
  const [, documented] = (landing && SATISFIES_TAG.exec(landing.getText())) ?? [];
  if (landing && documented) return { kind: documented === "never" ? "inline" : "pin", reference: landing };
  const pin = (landing ? statementsOf(landing) : [])
    .flatMap((statement) => claimIn(statement) ?? [])
    .find(({ expression }) => isSubject(bare(expression)));
  if (pin && !isNever(checker.getTypeFromTypeNode(pin.type))) return { kind: "pin", reference: pin };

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

/** `x satisfies T;`, or the same behind `void`. */
function claimIn(statement: ts.Node): ts.SatisfiesExpression | undefined {
  const value = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const claim = value && withoutParentheses(ts.isVoidExpression(value) ? value.expression : value);
  return claim && ts.isSatisfiesExpression(claim) ? claim : undefined;
}

function takesOnlyNever(value: ts.Node, checker: Checker): boolean {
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
