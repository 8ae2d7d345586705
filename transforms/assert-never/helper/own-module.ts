import * as ts from "typescript/ast";
import { SymbolFlags, type Checker } from "typescript/sync";
import { memoize, uniqueBy } from "../../../src/basics/collections.ts";
import { referencesTo, targetOfAlias } from "../../../src/compiler/references.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import {
  descendants,
  fileOf,
  isAmbient,
  isPropertyName,
  isValuePosition,
  lineage,
} from "../../../src/compiler/syntax.ts";
import { isDeclarationPath, isDependencyPath } from "../../../src/files/paths.ts";

type Declaration = ts.FunctionDeclaration | ts.VariableDeclaration | ts.ParameterDeclaration;

/** Libraries whose build plugins turn callbacks into worklets, which run on another thread. */
const WORKLET_LIBRARIES = ["reanimated", "worklets", "gesture-handler", "vision-camera"];
/** The calls that test runners lift above the imports: `jest.mock(…)`, `vi.hoisted(…)`. */
const HOISTED_CALLS = ["mock", "mockModule", "unstable_mockModule", "doMock", "setMock", "hoisted"];
/** The declarations of the language, the DOM and Node, whose functions call a callback where it stands. */
const PLATFORM_PATH = /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//;

/**
 * Tells whether the code at a place runs in its own module, and so can call a helper. It does not if a
 * function around it is a worklet, a mock's factory, or is sent away as text, as `page.evaluate` does.
 */
export function runsInOwnModule(snapshot: Snapshot): (node: ts.Node) => boolean {
  const staysInModule = memoize((owner: ts.FunctionLikeDeclaration): boolean => {
    if (ts.isClassLikeDeclaration(owner.parent)) return true;
    if (isMovedByPlugin(owner, snapshot)) return false;
    // A function that reads a variable from outside would fail as text already.
    return readsOuterVariable(owner, snapshot.checker(fileOf(owner))) || !mayBecomeText(owner, snapshot);
  });
  return (node) => {
    const around = lineage(node);
    return !around.some(hasWorkletDirective) && around.filter(ts.isFunctionLikeDeclaration).every(staysInModule);
  };
}

/** At the top of a file, the directive makes a worklet of every function. */
function hasWorkletDirective(node: ts.Node): boolean {
  if (!ts.isSourceFile(node) && !ts.isBlock(node)) return false;
  for (const statement of node.statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    if (statement.expression.text === "worklet") return true;
  }
  return false;
}

/** Build plugins look at one file at a time, so only the function's own matters. */
function isMovedByPlugin(owner: ts.FunctionLikeDeclaration, snapshot: Snapshot): boolean {
  const file = fileOf(owner);
  if (![...WORKLET_LIBRARIES, ...HOISTED_CALLS].some((word) => snapshot.text(file).includes(word))) return false;
  return finalUsesOf(owner, snapshot).some((use) => {
    const call = callTaking(use);
    if (!call || fileOf(call) !== file) return false;
    const path = snapshot.checker(file).getResolvedSignature(call).declaration?.path ?? "";
    return HOISTED_CALLS.includes(lastNameOf(call.expression)) || WORKLET_LIBRARIES.some((name) => path.includes(name));
  });
}

function mayBecomeText(owner: ts.FunctionLikeDeclaration, snapshot: Snapshot): boolean {
  return finalUsesOf(owner, snapshot).some((use) => {
    const { parent } = use;
    if (ts.isTemplateSpan(parent)) return true;
    if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "toString";
    const call = callTaking(use);
    return call !== undefined && !isKnownToCallIt(call, snapshot);
  });
}

/** For a call whose parameter cannot be followed into a body. */
function isKnownToCallIt(call: ts.CallOrNewExpression, snapshot: Snapshot): boolean {
  const { expression: callee } = call;
  const isToStringCall = ts.isPropertyAccessExpression(callee) && lastNameOf(callee.expression) === "toString";
  if (lastNameOf(callee) === "String" || isToStringCall) return false;
  const handle = snapshot.checker(fileOf(call)).getResolvedSignature(call).declaration;
  if (!handle || isDeclarationPath(handle.path)) return PLATFORM_PATH.test(handle?.path ?? "");
  // A constant of the project's own may have its type written apart from its function.
  const signature = snapshot.resolve(handle);
  return (
    signature !== undefined &&
    !isDependencyPath(handle.path) &&
    !ts.isMethodSignatureDeclaration(signature) &&
    ts.findAncestor(signature, ts.isVariableDeclaration)?.initializer !== undefined
  );
}

/** Follows a function through variables, parameters and literals, and gives the places from which it goes no further. */
function finalUsesOf(owner: ts.FunctionLikeDeclaration, snapshot: Snapshot): ts.Node[] {
  const final: ts.Node[] = [];
  const values = new Set<ts.Node>([owner]);
  for (const value of values) {
    const receiver = declarationReceiving(value, snapshot);
    if (receiver) for (const use of uncalledUsesOf(receiver, snapshot)) values.add(use);
    else if (carriesItsParts(value.parent)) values.add(value.parent);
    else final.push(value);
  }
  return final;
}

/** The places that read a declared name without calling it. */
function uncalledUsesOf(declaration: Declaration, snapshot: Snapshot): ts.Node[] {
  // `export default function () {}` has no name, and the compiler finds its references by the keyword.
  const name =
    declaration.name ?? declaration.getModifiers()?.find(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
  return (name ? referencesTo(name, snapshot) : [])
    .filter((use) => use !== name && isValuePosition(use))
    .map((use) => (ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use))
    .filter((use) => !ts.isCallExpression(use.parent) || use.parent.expression !== use);
}

/** The function declaration, variable or parameter by whose name a value is known from here on. */
function declarationReceiving(value: ts.Node, snapshot: Snapshot): Declaration | undefined {
  const { parent } = value;
  if (ts.isFunctionDeclaration(value)) return value;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? parent : undefined;
  const call = callTaking(value);
  const handle = call && snapshot.checker(fileOf(call)).getResolvedSignature(call).declaration;
  const callee = handle && !isDeclarationPath(handle.path) ? snapshot.resolve(handle) : undefined;
  if (!callee || !ts.isFunctionLikeDeclaration(callee) || !callee.body) return undefined;
  const parameter = callee.parameters[[...(call?.arguments ?? [])].findIndex((argument) => argument === value)];
  return parameter && ts.isIdentifier(parameter.name) ? parameter : undefined;
}

/** The call of which a value is an argument. */
function callTaking(value: ts.Node): ts.CallOrNewExpression | undefined {
  const { parent } = value;
  return ts.isCallOrNewExpression(parent) && parent.expression !== value ? parent : undefined;
}

/** What carries a function along to whoever takes the whole, as in `executeScript({ func })`. */
function carriesItsParts(node: ts.Node): boolean {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node)
  );
}

/** `mock` for `vi.mock`. */
function lastNameOf(expression: ts.Node): string {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return ts.isIdentifier(name) ? name.text : "";
}

function readsOuterVariable(owner: ts.FunctionLikeDeclaration, checker: Checker): boolean {
  const { path } = owner.getSourceFile();
  const isOutside = (declaration: ts.Node | undefined): boolean =>
    declaration !== undefined &&
    !isAmbient(declaration) &&
    (declaration.end <= owner.pos || declaration.pos >= owner.end);
  const names = [...descendants(owner, (node) => !ts.isTypeNode(node))]
    .filter(ts.isIdentifier)
    .filter((name) => !isPropertyName(name) && !isBeingDeclared(name));
  return uniqueBy(names, ({ text }) => text).some((name) => {
    const symbol = checker.getResolvedSymbol(name);
    if (!symbol?.declarations.some((handle) => handle.path === path && isOutside(handle.resolve()))) return false;
    // The members of a `const enum` are inlined.
    const { flags } = targetOfAlias(symbol, checker) ?? symbol;
    return !(flags & SymbolFlags.ConstEnum);
  });
}

function isBeingDeclared(name: ts.Node): boolean {
  const { parent } = name;
  return "name" in parent && parent.name === name && !ts.isShorthandPropertyAssignment(parent);
}
