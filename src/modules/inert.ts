import * as ts from "typescript/ast";
import type { Snapshot } from "../compiler/snapshot.ts";
import {
  descendants,
  fileOf,
  hasModifier,
  isAmbient,
  isAssigned,
  isErased,
  isValuePosition,
} from "../compiler/syntax.ts";
import { isStandIn } from "../files/components.ts";
import { isDeclarationPath } from "../files/paths.ts";
import type { Modules } from "./loading.ts";

/** The language's own functions that only make a value. */
const PURE_CALLEE = /^(?:Symbol|Map|Set|WeakMap|RegExp|Object\.freeze)$/;

/** Whether loading a module can do nothing but declare: neither its top level nor any module that it loads runs code. */
export function isInert(module: string, modules: Modules, snapshot: Snapshot, around: readonly string[] = []): boolean {
  // In a cycle, what is initialised first depends on who enters it, and a new importer could change that.
  if (isDeclarationPath(module) || isStandIn(module) || around.includes(module)) return false;
  const runsOnLoad = (node: ts.Node): boolean => {
    const isInstanceField =
      ts.isPropertyDeclaration(node.parent) && !hasModifier(node.parent, ts.SyntaxKind.StaticKeyword);
    const isBody = ts.isFunctionLikeDeclaration(node.parent) && node.parent.body === node;
    return (
      !isErased(node) && !ts.isAnyImportSyntax(node) && !isBody && !isInstanceField && !ts.isParameterDeclaration(node)
    );
  };
  const tree = snapshot.tree(module);
  const isInertTarget = (target: string | undefined): boolean =>
    target !== undefined && isInert(target, modules, snapshot, [...around, module]);
  return (
    ![...descendants(tree, runsOnLoad)].some(
      (node) => node !== tree && runsOnLoad(node) && mayHaveEffect(node, snapshot),
    ) && modules.loadsOf(module).every((found) => isInertTarget(modules.targetOf(found)))
  );
}

function mayHaveEffect(node: ts.Node, snapshot: Snapshot): boolean {
  // Any other directive, such as "use client", changes how the module is bundled.
  if (ts.isExpressionStatement(node)) return !/^.use strict.;?$/.test(node.getText());
  if (ts.isCallOrNewExpression(node)) return !PURE_CALLEE.test(node.expression.getText());
  // A getter runs code, and a global such as `window` may be missing where the new importer runs.
  if (ts.isIdentifier(node) && isValuePosition(node)) {
    const declarations = snapshot.checker(fileOf(node)).getSymbolAtLocation(node)?.declarations ?? [];
    const isOfLanguage = declarations.some(({ path }) => /\/lib\.es[\w.]+$/.test(path));
    return declarations.some(
      (handle) => handle.kind === ts.SyntaxKind.GetAccessor || (!isOfLanguage && isAmbient(handle.resolve())),
    );
  }
  if (ts.isBinaryExpression(node)) return isAssigned(node.left);
  return (
    ts.isCallLikeExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isThrowStatement(node) ||
    ts.isIterationStatement(node, false)
  );
}
