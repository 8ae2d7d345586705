import * as ts from "typescript/ast";
import { SymbolFlags, type Checker } from "typescript/sync";
import { uniqueBy } from "../../../src/basics/collections.ts";
import { referableNameOf, referencesTo, targetOfAlias } from "../../../src/compiler/references.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import {
  descendants,
  fileOf,
  isAmbient,
  isPropertyName,
  isValuePosition,
  lineage,
  withoutParentheses,
} from "../../../src/compiler/syntax.ts";

/** Libraries whose build plugins turn callbacks into worklets, which run on another thread. */
const WORKLET_LIBRARY = /reanimated|worklets|gesture-handler|vision-camera/;
/** The calls that test runners lift above the imports: `jest.mock(…)`, `vi.hoisted(…)`. */
const HOISTED_CALL = /\b(?:mock|mockModule|unstable_mockModule|doMock|setMock|hoisted)$/;
/** The declarations of the language, the DOM and Node, whose functions call a callback where it stands. */
const PLATFORM_PATH = /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//;

/**
 * Tells whether the code at a place runs in its own module, and so can call a helper. It does not if a
 * function around it is a worklet, a mock's factory, or is sent away as text, as `page.evaluate` does.
 */
export function runsInOwnModule(node: ts.Node, snapshot: Snapshot): boolean {
  const around = lineage(node);
  const mayBeWorklet = node.getSourceFile().imports.some((literal) => WORKLET_LIBRARY.test(literal.getText()));
  const staysInModule = (owner: ts.FunctionLikeDeclaration): boolean => {
    if (ts.isClassLikeDeclaration(owner.parent)) return true;
    // A function that reads a variable from outside would fail as text already.
    return (
      !mayBeWorklet && (readsOuterVariable(owner, snapshot.checker(fileOf(owner))) || isOnlyCalled(owner, snapshot))
    );
  };
  const isHoisted = (call: ts.Node): boolean =>
    ts.isCallExpression(call) && HOISTED_CALL.test(call.expression.getText());
  return (
    !around.some((one) => hasWorkletDirective(one) || isHoisted(one)) &&
    around.filter(ts.isFunctionLikeDeclaration).every(staysInModule)
  );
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

/** Whether nothing is done with a function but to call it, render it, export it, or have the platform call it. */
function isOnlyCalled(owner: ts.FunctionLikeDeclaration, snapshot: Snapshot): boolean {
  // A method goes wherever its object does.
  const outside = ts.findAncestor(
    owner.parent,
    (around) => !ts.isObjectLiteralExpression(around) && !ts.isPropertyAssignment(around),
  );
  const holder = outside && ts.isVariableDeclaration(outside) ? outside : owner;
  if (ts.isObjectLiteralElementLike(holder)) return false;
  const name = ts.isExpression(holder) ? undefined : referableNameOf(holder);
  const uses = name ? referencesTo(name, snapshot).filter((use) => use !== name && isValuePosition(use)) : [owner];
  return uses.every((use) => {
    const value = ts.isPropertyAccessExpression(use.parent) && use.parent.name.text !== "toString" ? use.parent : use;
    const parent = ts.findAncestor(value.parent, (around) => !ts.isParenthesizedExpression(around)) ?? value;
    if (!ts.isCallOrNewExpression(parent)) {
      const isImportOrExport =
        ts.isImportOrExportSpecifier(parent) || ts.isImportClause(parent) || ts.isExportAssignment(parent);
      return isImportOrExport || ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
    }
    if (withoutParentheses(parent.expression) === value) return true;
    const { path = "" } = snapshot.checker(fileOf(use)).getResolvedSignature(parent).declaration ?? {};
    return PLATFORM_PATH.test(path) && !/String/.test(parent.expression.getText());
  });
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
