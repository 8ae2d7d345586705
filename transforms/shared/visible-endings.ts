import * as ts from "typescript/ast";
import { enclosingFunction, ownNodes, siblingsOf } from "../../src/compiler/syntax.ts";
import { visiblyEnds } from "../../src/switches/endings.ts";
import { returnsValue } from "../../src/switches/sites.ts";

// Linters do not know that a call never returns. Where a `throw` or a `return` gives way to one, they see a new path.

/** Where that path would seem to lead: into the next case, or to the end of the function. Undefined if it ends sooner. */
export function destinationAfter(statement: ts.Node): ts.CaseOrDefaultClause | ts.FunctionLikeDeclaration | undefined {
  let node: ts.Node | undefined = statement;
  while (node && !ts.isSourceFile(node)) {
    const { parent, end }: ts.Node = node;
    if (ts.isFunctionLikeDeclaration(parent)) return parent;
    const ending: ts.Node | undefined = siblingsOf(node).find((later) => later.pos >= end && visiblyEnds(later));
    const nextClause = ts.isCaseOrDefaultClause(parent) && !ending ? clauseAfter(parent) : undefined;
    if (nextClause) return nextClause;
    const jump: ts.Node | undefined = ending && ownNodes(ending).find(ts.isBreakStatement);
    node = ending ? jump && statementLeftByBreakAt(jump) : parent;
  }
  return undefined;
}

function clauseAfter(clause: ts.CaseOrDefaultClause): ts.CaseOrDefaultClause | undefined {
  return ts.isCaseBlock(clause.parent) ? clause.parent.clauses.find(({ pos }) => pos >= clause.end) : undefined;
}

export function statementLeftByBreakAt(place: ts.Node): ts.Node | undefined {
  return ts.findAncestor(place, (around) => ts.isSwitchStatement(around) || ts.isIterationStatement(around, false));
}

/** Whether a linter would report that path: as a fallthrough, as a missing result, or as a missing `super()`. */
export function needsVisibleEnding(statement: ts.Node): boolean {
  const destination = destinationAfter(statement);
  if (!destination || ts.isCaseOrDefaultClause(destination)) return destination !== undefined;
  return ts.isGetAccessorDeclaration(destination) || hasValueReturn(destination) || callsSuperInBranches(destination);
}

export function callsSuperInBranches(owner: ts.FunctionLikeDeclaration): boolean {
  if (!ts.isConstructorDeclaration(owner) || !owner.body) return false;
  return ownNodes(owner.body)
    .filter((node) => ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword)
    .some((call) => call.parent.parent !== owner.body);
}

/** Whether `return fail()` may stand at a place. A function that gives nothing returns no value, not even `never`. */
export function mayReturnValueAt(place: ts.Node): boolean {
  const owner = enclosingFunction(place);
  if (!owner || ts.isConstructorDeclaration(owner) || isDeclaredWithoutResult(owner)) return false;
  return ts.isGetAccessorDeclaration(owner) || hasValueReturn(owner);
}

/**
 * `void`, `asserts value` or `Promise<void>`. So is `never`, or a second run would judge otherwise once `void` has
 * become that.
 */
function isDeclaredWithoutResult({ type }: ts.FunctionLikeDeclaration): boolean {
  if (type && ts.isTypePredicateNode(type)) return type.assertsModifier !== undefined;
  const isPromise = type && ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise";
  const kind = (isPromise ? type.typeArguments?.[0] : type)?.kind;
  return kind === ts.SyntaxKind.VoidKeyword || kind === ts.SyntaxKind.NeverKeyword;
}

function hasValueReturn({ body }: ts.FunctionLikeDeclaration): boolean {
  return body !== undefined && returnsValue([body]);
}
