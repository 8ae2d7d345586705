import * as ts from "typescript/ast";
import { type Checker, type NodeHandle, SymbolFlags } from "typescript/sync";
import type { Snapshot } from "../compiler/snapshot.ts";
import { descendants, hasModifier, isAmbient, isAssigned, isErased, isValuePosition } from "../compiler/syntax.ts";
import { isStandIn } from "../files/components.ts";
import { isDeclarationPath } from "../files/paths.ts";
import type { Modules } from "./loading.ts";

/** Tells whether loading a module does nothing but declare: it and all that it loads hold only declarations and constants. */
export function inertness(modules: Modules, snapshot: Snapshot): (module: string) => boolean {
  const known = new Map<string, boolean>();
  const isInert = (module: string): boolean => {
    if (known.has(module) || isDeclarationPath(module) || isStandIn(module)) return known.get(module) ?? false;
    // In a cycle, what is initialised first depends on who enters it, and a new importer could change that.
    known.set(module, false);
    const answer =
      snapshot.tree(module).statements.every((statement) => onlyDeclares(statement, snapshot.checker(module))) &&
      modules.loadsOf(module).every((found) => {
        const target = modules.targetOf(found);
        return target !== undefined && isInert(target);
      });
    known.set(module, answer);
    return answer;
  };
  return isInert;
}

function onlyDeclares(node: ts.Node, checker: Checker): boolean {
  const constant = (value: ts.Node | undefined): boolean => !value || isConstant(value, checker);
  if (isErased(node) || ts.isFunctionDeclaration(node) || ts.isEmptyStatement(node)) return true;
  if (ts.isAnyImportSyntax(node) || ts.isExportDeclaration(node)) return true;
  if (ts.isExportAssignment(node)) return constant(node.expression);
  if (ts.isEnumDeclaration(node)) return node.members.every(({ initializer }) => constant(initializer));
  if (ts.isClassDeclaration(node)) return constant(node);
  if (ts.isModuleBlock(node)) return node.statements.every((statement) => onlyDeclares(statement, checker));
  if (ts.isModuleDeclaration(node)) return !node.body || onlyDeclares(node.body, checker);
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.every(
      ({ name, initializer }) => ts.isIdentifier(name) && constant(initializer),
    );
  }
  // Any other directive, such as "use client", changes how the module is bundled.
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression) && node.expression.text === "use strict";
}

/** The language's own functions that only make a value. */
const PURE_BUILT_INS = new Set([
  "Symbol",
  "Symbol.for",
  "BigInt",
  "Map",
  "Set",
  "WeakMap",
  "WeakSet",
  "RegExp",
  "Object.freeze",
]);

function isConstant(node: ts.Node, checker: Checker): boolean {
  const all = (parts: Iterable<ts.Node | undefined>): boolean =>
    [...parts].every((part) => !part || isConstant(part, checker));
  if (ts.isLiteralExpression(node) || ts.isBooleanLiteral(node) || ts.isNullLiteral(node)) return true;
  if (ts.isIdentifier(node)) return existsEverywhere(node, checker);
  if (ts.isPropertyAccessExpression(node)) {
    const flags = checker.getSymbolAtLocation(node)?.flags ?? SymbolFlags.GetAccessor;
    return !(flags & SymbolFlags.GetAccessor) && all([node.expression]);
  }
  if (ts.isCallOrNewExpression(node)) {
    return (
      (isPureBuiltInCall(node, checker) || isMarkedPure(node)) && all([node.expression, ...(node.arguments ?? [])])
    );
  }
  if (ts.isClassLikeDeclaration(node)) {
    const bases = [...(node.heritageClauses ?? [])].filter(isValuePosition).flatMap(({ types }) => [...types]);
    return (
      ![...descendants(node, (inner) => !ts.isBlock(inner))].some(ts.isDecorator) && all([...bases, ...node.members])
    );
  }
  if (ts.isClassStaticBlockDeclaration(node)) return false;
  if (ts.isClassElement(node) || ts.isPropertyAssignment(node)) {
    const name = ts.getNameOfDeclaration(node);
    const runsAtOnce =
      ts.isPropertyAssignment(node) ||
      (ts.isPropertyDeclaration(node) && hasModifier(node, ts.SyntaxKind.StaticKeyword));
    return all([
      name && ts.isComputedPropertyName(name) ? name.expression : undefined,
      runsAtOnce ? node.initializer : undefined,
    ]);
  }
  if (ts.isFunctionLike(node)) return true;
  if (ts.isShorthandPropertyAssignment(node)) return true;
  if (ts.isArrayLiteralExpression(node)) return all(node.elements);
  if (ts.isObjectLiteralExpression(node)) return all(node.properties);
  if (ts.isTemplateExpression(node)) return all(node.templateSpans.map(({ expression }) => expression));
  if (ts.isBinaryExpression(node)) {
    return !ts.isAssignmentOperator(node.operatorToken.kind) && all([node.left, node.right]);
  }
  if (ts.isPrefixUnaryExpression(node)) return !isAssigned(node.operand) && all([node.operand]);
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node);
  return isWrapper && all([node.expression]);
}

function isPureBuiltInCall(
  { expression: callee, arguments: values }: ts.CallOrNewExpression,
  checker: Checker,
): boolean {
  // `Object.freeze` changes what it is given, which has to be new.
  const takesOnlyNew = [...(values ?? [])].every((value) => !ts.isIdentifier(value) && !ts.isAccessExpression(value));
  return (
    takesOnlyNew &&
    PURE_BUILT_INS.has(callee.getText()) &&
    (checker.getSymbolAtLocation(callee)?.declarations ?? []).some(isOfLanguage)
  );
}

/** Bundlers take a `__PURE__` comment before a call as the author's word that it has no effect. */
function isMarkedPure(call: ts.Node): boolean {
  return call.getSourceFile().text.slice(call.pos, call.getStart()).includes("__PURE__");
}

function isOfLanguage({ path }: NodeHandle): boolean {
  return /\/lib\.es[\w.]+$/.test(path);
}

/** `window` or `process` may be missing where the new importer runs. The language's own globals are not. */
function existsEverywhere(name: ts.Identifier, checker: Checker): boolean {
  const declarations = checker.getSymbolAtLocation(name)?.declarations ?? [];
  const isOwn = (handle: NodeHandle): boolean =>
    handle.path === name.getSourceFile().path && !isAmbient(handle.resolve());
  return name.text === "undefined" || declarations.some((handle) => isOwn(handle) || isOfLanguage(handle));
}
