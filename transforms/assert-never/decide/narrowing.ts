import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { nodesOfKind } from "../../../src/compiler/node-index.ts";
import { targetOfAlias } from "../../../src/compiler/references.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import {
  descendants,
  enclosingFunction,
  fileOf,
  flowContainerOf,
  isAssigned,
  isPropertyName,
  lineage,
  ownNodes,
} from "../../../src/compiler/syntax.ts";
import { mentionsOf } from "../../../src/modules/loading.ts";
import { componentVariable } from "../../../src/switches/components.ts";
import { bare, isReference, pathOf, rootOf, testOf } from "../../../src/switches/references.ts";

const PRIMITIVE =
  TypeFlags.StringLike |
  TypeFlags.NumberLike |
  TypeFlags.BigIntLike |
  TypeFlags.BooleanLike |
  TypeFlags.ESSymbolLike |
  TypeFlags.Null |
  TypeFlags.Undefined;

export function isPrimitive(type: Type, checker: Checker): boolean {
  if (type.isUnionType()) return type.getTypes().every((member) => isPrimitive(member, checker));
  if (type.isIntersectionType()) return type.getTypes().some((member) => isPrimitive(member, checker));
  const constraint =
    type.flags & TypeFlags.InstantiableNonPrimitive ? checker.getBaseConstraintOfType(type) : undefined;
  return constraint ? isPrimitive(constraint, checker) : (type.flags & (PRIMITIVE | TypeFlags.Never)) !== 0;
}

/** Whether a test means at run time what it means to the compiler: an equality, or `typeof` of a primitive. */
export function isExact(test: ts.Node, checker: Checker): boolean {
  const isSwitched = ts.isSwitchStatement(test.parent);
  const { operands, kind } = isSwitched ? { operands: [test], kind: "value" } : testOf(test);
  const probed = operands.map(bare).filter(ts.isTypeOfExpression);
  return (
    kind !== "guess" && probed.every(({ expression }) => isPrimitive(checker.getTypeAtLocation(expression), checker))
  );
}

export function runsCode(node: ts.Node): boolean {
  return ownNodes(node).some(isEffect);
}

const isEffect = (node: ts.Node): boolean =>
  ts.isCallOrNewExpression(node) ||
  ts.isTaggedTemplateExpression(node) ||
  ts.isAwaitExpression(node) ||
  ts.isYieldExpression(node) ||
  (ts.isAccessExpression(node) && isAssigned(node));

/**
 * Whether the type that a reference has at a place is true of its value: it is the declared one, or has
 * been narrowed by exact tests of a value that has not changed since.
 */
export function hasTrueType(reference: ts.Node, place: ts.Node, snapshot: Snapshot): boolean {
  const node = bare(reference);
  if (ts.isAccessExpression(node) && !hasTrueType(node.expression, place, snapshot)) return false;
  if (!ts.isIdentifier(node) && !ts.isAccessExpression(node) && !ts.isThisExpression(node)) return true;

  const checker = snapshot.checker(fileOf(node));
  const root = rootOf(node);
  if (root === node && !inheritsTrueType(node, snapshot)) return false;
  if (componentVariable(root, snapshot)) return hasDeclaredType(node, checker);

  const earlier = mentionsBefore(node, place, snapshot);
  const [first] = earlier;
  if (!first) return true;
  const symbol = ts.isThisExpression(node) ? undefined : checker.getSymbolAtLocation(node);
  if (symbol && isDeclaredType(node, checker.getTypeOfSymbol(symbol), checker)) return true;
  if (!earlier.every((mention) => narrowsExactly(mention, checker))) return false;
  const assigned = earlier.flatMap(({ parent }) =>
    ts.isBinaryExpression(parent) && isAssigned(parent.left) ? parent.right : [],
  );
  if (!assigned.every((value) => isMadeOfTrueTypes(value, snapshot))) return false;
  if (ts.isThisExpression(node) || (ts.isIdentifier(node) && isFixed(node, snapshot))) return true;
  return flowContainerOf(first) === flowContainerOf(place) && !hasEffectBetween(first, place);
}

/** A variable without a written type takes over whatever its initialiser was narrowed to. */
export function inheritsTrueType(name: ts.Node, snapshot: Snapshot): boolean {
  const variable = variableOf(name, snapshot);
  if (!variable || !ts.isVariableDeclaration(variable) || variable.type || !variable.initializer) return true;
  return variable.end > name.pos || isMadeOfTrueTypes(variable.initializer, snapshot);
}

/** The variable or parameter that declares a name, be it in a pattern. */
export function variableOf(
  name: ts.Node,
  snapshot: Snapshot,
): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  const symbol = ts.isIdentifier(name) ? snapshot.checker(fileOf(name)).getResolvedSymbol(name) : undefined;
  const declaration = snapshot.resolve(symbol?.getExportSymbol().valueDeclaration);
  return declaration && ts.findAncestor(declaration, ts.isVariableOrParameterDeclaration);
}

/** What a call gives has its declared type. Any other expression passes on the types of the references in it. */
function isMadeOfTrueTypes(value: ts.Node, snapshot: Snapshot): boolean {
  const passesOn = (node: ts.Node): boolean =>
    !isReference(node) &&
    !ts.isCallOrNewExpression(node) &&
    !ts.isFunctionLike(node) &&
    !ts.isAssertionExpression(node) &&
    !ts.isTypeNode(node);
  const parts = passesOn(value) ? [...descendants(value, passesOn)] : [value];
  return parts.every((part) => !isReference(part) || isPropertyName(part) || hasTrueType(part, part, snapshot));
}

export function hasDeclaredType(node: ts.Node, checker: Checker): boolean {
  const symbol = checker.getSymbolAtLocation(node);
  return !symbol || isDeclaredType(node, checker.getTypeOfSymbol(symbol), checker);
}

/** An object that may be missing is as good as declared where it is read from. */
function isDeclaredType(node: ts.Node, declared: Type, checker: Checker): boolean {
  const actual = checker.getTypeAtLocation(node);
  // `any` is assignable to whatever it has been narrowed to.
  if (declared.flags & TypeFlags.Any) return (actual.flags & TypeFlags.Any) !== 0;
  const isReadFrom = ts.isAccessExpression(node.parent) && !ts.isOptionalChain(node.parent);
  return checker.isTypeAssignableTo(isReadFrom ? declared.getNonNullableType() : declared, actual);
}

/** The same reference, from the declaration of its variable up to a place. */
export function mentionsBefore(reference: ts.Node, place: ts.Node, snapshot: Snapshot): ts.Node[] {
  const [root, path] = [rootOf(reference), pathOf(reference)];
  const variable = variableOf(root, snapshot);
  const isLocal = variable !== undefined && fileOf(variable) === fileOf(root);
  const start = isLocal ? variable.end : ts.isThisExpression(root) ? flowContainerOf(place).pos : 0;
  const roots = ts.isIdentifier(root)
    ? mentionsOf(root, snapshot)
    : nodesOfKind(root.getSourceFile(), ts.isThisExpression);
  return roots
    .filter((other) => start <= other.pos && other.end <= place.getStart())
    .flatMap((other) => lineage(other).find((node) => isReference(node) && pathOf(node) === path) ?? []);
}

/** Whether all that a mention can tell the compiler is true. One that is in no test tells it nothing. */
export function narrowsExactly(mention: ts.Node, checker: Checker): boolean {
  const { parent } = mention;
  if (ts.isAccessExpression(parent) || ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) {
    return parent.expression !== mention || narrowsExactly(parent, checker);
  }
  if (ts.isCallExpression(parent)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(parent));
  if (ts.isTypeOfExpression(parent)) {
    // Only "object" and "function" can disagree with a type.
    const comparison = parent.parent;
    const asksForPrimitive =
      ts.isBinaryExpression(comparison) &&
      [comparison.left, comparison.right].some(
        (side) => ts.isStringLiteralLikeNode(side) && side.text !== "object" && side.text !== "function",
      );
    return asksForPrimitive || isPrimitive(checker.getTypeAtLocation(mention), checker);
  }
  const { InKeyword, InstanceOfKeyword } = ts.SyntaxKind;
  return !ts.isBinaryExpression(parent) || ![InKeyword, InstanceOfKeyword].includes(parent.operatorToken.kind);
}

/** Whether no other function can give a variable a new value. Its own function's assignments are part of the flow. */
export function isFixed(variable: ts.Identifier, snapshot: Snapshot): boolean {
  const checker = snapshot.checker(fileOf(variable));
  const symbol = targetOfAlias(checker.getSymbolAtLocation(variable), checker);
  const declaration = snapshot.resolve(symbol?.valueDeclaration);
  if (!declaration) return false;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
  const owner = enclosingFunction(declaration);
  const assignments = mentionsOf(variable, snapshot).filter(
    (use) => owner && owner.pos <= use.pos && use.end <= owner.end && isAssigned(use),
  );
  return owner !== undefined && assignments.every((use) => enclosingFunction(use) === enclosingFunction(variable));
}

/** Whether code can run between a mention and a place. A loop around the place alone may bring back all of its body. */
function hasEffectBetween(mention: ts.Node, place: ts.Node): boolean {
  const loop = lineage(place).findLast((around) => ts.isIterationStatement(around, false) && around.pos >= mention.end);
  const end = loop?.end ?? place.getStart();
  const isOnTheWay = (node: ts.Node): boolean =>
    node.end > mention.pos &&
    node.pos < end &&
    !ts.isFunctionLikeDeclaration(node) &&
    (node.end > end || (!ts.isReturnStatement(node) && !ts.isThrowStatement(node)));
  return [...descendants(flowContainerOf(place), isOnTheWay)].some(
    (node) => node.end > mention.pos && node.end <= end && isEffect(node),
  );
}
