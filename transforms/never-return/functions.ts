import * as ts from "typescript/ast";
import { hasFunctionBody, nodesOfKind } from "../../src/compiler/node-index.ts";
import { hasModifier, isWritten } from "../../src/compiler/syntax.ts";
import type { Context } from "../../src/engine/propose/transform.ts";

export type FunctionNode = ts.FunctionLikeDeclaration | ts.MethodSignatureDeclaration;

const isFunctionNode = (node: ts.Node): node is FunctionNode =>
  ts.isFunctionLikeDeclaration(node) || ts.isMethodSignatureDeclaration(node);

/** Those with a body, and the declarations that are tagged `@noreturn`. */
export function functionsToSearch({ snapshot, filesToSearch, needsSearch }: Context): FunctionNode[] {
  snapshot.prepareTrees(filesToSearch);
  return filesToSearch.flatMap((file) => {
    const mayHaveTag = /@noreturn/i.test(snapshot.text(file));
    return nodesOfKind(snapshot.tree(file), mayHaveTag ? isFunctionNode : hasFunctionBody).filter(
      (func) => (bodyOf(func) || isTaggedNoReturn(func)) && needsSearch({ file, position: func.getStart() }),
    );
  });
}

function isTaggedNoReturn(func: FunctionNode): boolean {
  const comments = ts.getLeadingCommentRanges(func.getSourceFile().text, func.pos) ?? [];
  return (
    ts.getJSDocTags(func).some(({ tagName }) => tagName.text.toLowerCase() === "noreturn") ||
    comments.some(({ pos, end }) => /^[/*\s]*@noreturn\b/i.test(func.getSourceFile().text.slice(pos, end)))
  );
}

export function bodyOf(func: FunctionNode): ts.Node | undefined {
  const body = ts.isMethodSignatureDeclaration(func) ? undefined : func.body;
  // Under a JSDoc `@type`, the compiler's API gives that type as the body.
  return body && !isWritten(body) ? func.forEachChild((child) => (ts.isBlock(child) ? child : undefined)) : body;
}

/** The variable, or the property of a class, that a function expression initialises. */
export function variableHolding(func: FunctionNode): ts.VariableDeclaration | ts.PropertyDeclaration | undefined {
  const { parent } = func;
  return ts.isVariableOrPropertyDeclaration(parent) && parent.initializer === func ? parent : undefined;
}

/** The function that a signature declares. In `const fail: () => void = () => {…}`, the type stands for the arrow. */
export function functionBehind(signature: ts.Node): FunctionNode | undefined {
  if (isFunctionNode(signature)) return signature;
  const initializer = ts.isVariableOrPropertyDeclaration(signature.parent) ? signature.parent.initializer : undefined;
  return initializer && isFunctionNode(initializer) ? initializer : undefined;
}

export function nameOf(func: FunctionNode): string | undefined {
  const name = ts.getNameOfDeclaration(variableHolding(func) ?? func);
  return name && ts.isMemberName(name) ? name.text : undefined;
}

/** Whether a function is written where it is used, as a callback is. */
export function isInline(func: FunctionNode): boolean {
  return (ts.isArrowFunction(func) || ts.isFunctionExpression(func)) && !variableHolding(func);
}

export function isAsync(func: FunctionNode): boolean {
  return hasModifier(func, ts.SyntaxKind.AsyncKeyword);
}
