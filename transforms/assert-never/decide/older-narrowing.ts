import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { nodesOfKind } from "../../../src/compiler/node-index.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import {
  descendants,
  enclosingFunction,
  fileOf,
  flowContainerOf,
  isPropertyName,
  ownNodes,
} from "../../../src/compiler/syntax.ts";
import { membersOf } from "../../../src/compiler/types.ts";
import { constraintOf } from "../../../src/switches/members.ts";
import { bare, isReference, pathOf, rootOf } from "../../../src/switches/references.ts";
import { labelsOf, type Site } from "../../../src/switches/sites.ts";
import { hasDeclaredType, mentionsBefore, narrowsExactly, variableOf } from "./narrowing.ts";

// Where older compilers narrow less than version 7. bench/versions.js looks for such places.

/**
 * Whether a switch, or an earlier one on the same variable, matches `Role.Admin` with `case "admin"` or the other way
 * round. Version 7 takes the member out of the type by its value. The versions before it need the very same type.
 */
export function matchesEnumByValue(subject: ts.Node, { node, file }: Site, snapshot: Snapshot): boolean {
  const container = flowContainerOf(node);
  const variable = pathOf(rootOf(subject));
  const switches = nodesOfKind(node.getSourceFile(), ts.isSwitchStatement).filter(
    (other) =>
      other === node ||
      (container.pos <= other.pos && other.pos < node.pos && pathOf(rootOf(other.expression)) === variable),
  );
  const checker = snapshot.checker(file);
  const answers = snapshot.group.host.api.batch(
    ...switches.map(({ expression, caseBlock }) => {
      const labels = [...caseBlock.clauses].filter(ts.isCaseClause).map((clause) => clause.expression);
      return checker.getTypeAtLocation.gen([expression, ...labels]);
    }),
  );
  return answers.some(([tested, ...labels]) => {
    const members = tested ? membersOf(constraintOf(tested, checker)) : [];
    return labels.some((label) => members.some((member) => differsOnlyAsEnum(label, member)));
  });
}

function differsOnlyAsEnum(one: Type, other: Type): boolean {
  const areEqual = one.isLiteralType() && other.isLiteralType() && one.value === other.value;
  return areEqual && (one.flags & TypeFlags.EnumLike) !== (other.flags & TypeFlags.EnumLike);
}

/**
 * Whether every version from 4.9 on narrows a subject alike. Up to 5.5 each release learned new forms, so this names
 * the few that they all know, and doubts the rest.
 */
export function isNarrowedPlainly(subject: ts.Node, site: Site, snapshot: Snapshot): boolean {
  const checker = snapshot.checker(site.file);
  if (![...labelsOf(site), ...site.tests.map(({ node }) => node)].every(isSpelledPlainly)) return false;
  if (!site.tests.every((test) => test.kind !== "guess" || isDeclaredTest(test.node, checker))) return false;

  // The set grows while it is walked, by each expression that a name has its type from.
  const sources = new Set([subject]);
  for (const source of sources) {
    for (const part of partsThatGiveType(source)) {
      // A callback such as `(kind) => kind !== "z"` is a type predicate from 5.5 on.
      if (ts.isFunctionLikeDeclaration(part) && !part.type) return false;
      if (!isReference(part) || isPropertyName(part)) continue;
      if (!hasPlainPast(part, snapshot)) return false;
      const next = sourceOfType(part, snapshot);
      if (next) sources.add(next);
    }
  }
  return true;
}

/** Older versions do not see through `switch ((x.kind))`, `x!.kind` or a template with a constant in it. */
function isSpelledPlainly(test: ts.Node): boolean {
  const isDressed = (node: ts.Node): boolean => ts.isNonNullExpression(node) || ts.isTemplateExpression(node);
  const hidesTag = ts.isParenthesizedExpression(test) && ts.isAccessExpression(bare(test));
  return !hidesTag && !ownNodes(test).some(isDressed);
}

/** `in`, `instanceof` with no `Symbol.hasInstance`, or the call of a function that says what it returns. */
function isDeclaredTest(test: ts.Node, checker: Checker): boolean {
  if (ts.isCallExpression(test)) {
    const declaration = checker.getResolvedSignature(test).declaration?.resolve();
    return declaration !== undefined && ts.isFunctionLike(declaration) && declaration.type !== undefined;
  }
  if (!ts.isBinaryExpression(test)) return true;
  if (test.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword) {
    return test.operatorToken.kind === ts.SyntaxKind.InKeyword;
  }
  const properties = checker.getTypeAtLocation(test.right).getProperties();
  return !properties.some(({ name }) => name.startsWith("__@hasInstance"));
}

function partsThatGiveType(expression: ts.Node): ts.Node[] {
  const passesTypeOn = (node: ts.Node): boolean =>
    !ts.isFunctionLike(node) && !ts.isAssertionExpression(node) && !ts.isTypeNode(node);
  return passesTypeOn(expression) ? [...descendants(expression, passesTypeOn)] : [];
}

/** Whether a reference has its declared type, or has been narrowed only by exact tests in its own function. */
function hasPlainPast(reference: ts.Node, snapshot: Snapshot): boolean {
  if (hasVariableKey(reference)) return mentionsBefore(reference, reference, snapshot).length === 0;
  const checker = snapshot.checker(fileOf(reference));
  const isPlainTest = (mention: ts.Node): boolean =>
    enclosingFunction(mention) === enclosingFunction(reference) &&
    !isInCaseLabel(mention) &&
    narrowsExactly(mention, checker);
  return hasDeclaredType(reference, checker) || mentionsBefore(reference, reference, snapshot).every(isPlainTest);
}

/** Where a name without a written type gets one: its initialiser, what it loops over, or the call of its callback. */
function sourceOfType(name: ts.Node, snapshot: Snapshot): ts.Node | undefined {
  const variable = variableOf(name, snapshot);
  if (!variable || variable.type || fileOf(variable) !== fileOf(name)) return undefined;
  const around = variable.parent.parent;
  if (ts.isForOfStatement(around)) return around.expression;
  return ts.isCallExpression(around) ? around.expression : variable.initializer;
}

function isInCaseLabel(node: ts.Node): boolean {
  const clause = ts.findAncestor(node, ts.isCaseClause);
  return clause !== undefined && node.end <= clause.expression.end;
}

export function hasVariableKey(reference: ts.Node): boolean {
  const node = bare(reference);
  if (!ts.isAccessExpression(node)) return false;
  const isVariable = ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression);
  return isVariable || hasVariableKey(node.expression);
}
