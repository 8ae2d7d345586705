import * as ts from "typescript/ast";
import { type Checker, type Symbol as TypeScriptSymbol, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import {
  descendants,
  enclosingFunction,
  fileOf,
  flowContainerOf,
  isAssigned,
  isPropertyName,
  lineage,
  nodeAt,
  ownNodes,
} from "../../../src/compiler/syntax.ts";
import { mentionsOf } from "../../../src/modules/loading.ts";
import { wordPositions } from "../../../src/text/words.ts";
import { bare, isReference, pathOf, rootOf, testOf } from "../find/references.ts";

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
  const declaration = ts.isIdentifier(root)
    ? snapshot.resolve(checker.getResolvedSymbol(root)?.valueDeclaration)
    : undefined;
  const holder = declaration && ts.findAncestor(declaration, ts.isVariableOrParameterDeclaration);
  // A variable without a written type has taken over whatever its initialiser was narrowed to.
  const source =
    root === node && holder && ts.isVariableDeclaration(holder) && !holder.type ? holder.initializer : undefined;
  if (holder && source && holder.end <= node.pos && !isMadeOfTrueTypes(source, snapshot)) return false;

  const scope =
    holder && fileOf(holder) === fileOf(node) ? holder.end : ts.isThisExpression(root) ? flowContainerOf(place).pos : 0;
  const earlier = mentionsBetween(node, scope, place.getStart(), snapshot);
  const [first] = earlier;
  if (!first) return true;
  const symbol = ts.isThisExpression(node) ? undefined : checker.getSymbolAtLocation(node);
  if (symbol && isDeclaredType(node, checker.getTypeOfSymbol(symbol), checker)) return true;
  if (!earlier.every((mention) => narrowsExactly(mention, checker))) return false;
  const assigned = earlier.flatMap(({ parent }) =>
    ts.isBinaryExpression(parent) && isAssigned(parent.left) ? parent.right : [],
  );
  if (!assigned.every((value) => isMadeOfTrueTypes(value, snapshot))) return false;
  if (ts.isThisExpression(node) || (ts.isIdentifier(node) && symbol && isFixed(node, symbol, snapshot))) return true;
  return flowContainerOf(first) === flowContainerOf(place) && !hasEffectBetween(first, place);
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

/** The same reference, between two positions of its file. */
function mentionsBetween(reference: ts.Node, start: number, end: number, snapshot: Snapshot): ts.Node[] {
  const [file, path] = [fileOf(reference), pathOf(reference)];
  return wordPositions(snapshot.code(file).slice(start, end), rootOf(reference).getText())
    .map((offset) => nodeAt(snapshot.tree(file), start + offset))
    .flatMap(
      (root) => lineage(root).find((node) => isReference(node) && pathOf(node) === path && !isPropertyName(node)) ?? [],
    );
}

/** Whether all that a mention can tell the compiler is true. One that is in no test tells it nothing. */
function narrowsExactly(mention: ts.Node, checker: Checker): boolean {
  const { parent } = mention;
  if (ts.isAccessExpression(parent) || ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) {
    return parent.expression !== mention || narrowsExactly(parent, checker);
  }
  if (ts.isCallExpression(parent)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(parent));
  if (ts.isTypeOfExpression(parent)) {
    // Only "object" and "function" can disagree with a type.
    const asksForPrimitive =
      ts.isBinaryExpression(parent.parent) &&
      !/object|function/.test(parent.parent.getText().replace(parent.getText(), ""));
    return asksForPrimitive || isPrimitive(checker.getTypeAtLocation(mention), checker);
  }
  const { InKeyword, InstanceOfKeyword } = ts.SyntaxKind;
  return !ts.isBinaryExpression(parent) || ![InKeyword, InstanceOfKeyword].includes(parent.operatorToken.kind);
}

/** Whether no other function can give a variable a new value. Its own function's assignments are part of the flow. */
function isFixed(variable: ts.Identifier, symbol: TypeScriptSymbol, snapshot: Snapshot): boolean {
  const checker = snapshot.checker(fileOf(variable));
  const declaration = (
    symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  ).valueDeclaration?.resolve();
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
