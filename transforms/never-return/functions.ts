import * as ts from "typescript/ast";
import { hasFunctionBody, nodesOfKind } from "../../src/compiler/node-index.ts";
import { hasModifier, isWritten } from "../../src/compiler/syntax.ts";
import type { Context } from "../../src/engine/propose/transform.ts";

export type Candidate = ts.FunctionLikeDeclaration | ts.MethodSignatureDeclaration;

const isCandidate = (node: ts.Node): node is Candidate =>
  ts.isFunctionLikeDeclaration(node) || ts.isMethodSignatureDeclaration(node);

/** Those with a body, and the declarations that are tagged `@noreturn`. */
export function functionsToSearch({ snapshot, filesToSearch, needsSearch }: Context): Candidate[] {
  snapshot.prepareTrees(filesToSearch);
  return filesToSearch.flatMap((file) => {
    const mayHaveTag = /@noreturn/i.test(snapshot.text(file));
    return nodesOfKind(snapshot.tree(file), mayHaveTag ? isCandidate : hasFunctionBody).filter(
      (candidate) =>
        (bodyOf(candidate) || isTaggedNoReturn(candidate)) && needsSearch({ file, position: candidate.getStart() }),
    );
  });
}

function isTaggedNoReturn(candidate: Candidate): boolean {
  const comments = ts.getLeadingCommentRanges(candidate.getSourceFile().text, candidate.pos) ?? [];
  return (
    ts.getJSDocTags(candidate).some(({ tagName }) => tagName.text.toLowerCase() === "noreturn") ||
    comments.some(({ pos, end }) => /^[/*\s]*@noreturn\b/i.test(candidate.getSourceFile().text.slice(pos, end)))
  );
}

export function bodyOf(candidate: Candidate): ts.Node | undefined {
  const body = ts.isMethodSignatureDeclaration(candidate) ? undefined : candidate.body;
  // Under a JSDoc `@type`, the compiler's API gives that type as the body.
  return body && !isWritten(body) ? candidate.forEachChild((child) => (ts.isBlock(child) ? child : undefined)) : body;
}

/** The variable, or the property of a class, that a function expression initialises. */
export function variableOf(candidate: Candidate): ts.VariableDeclaration | ts.PropertyDeclaration | undefined {
  const { parent } = candidate;
  return ts.isVariableOrPropertyDeclaration(parent) && parent.initializer === candidate ? parent : undefined;
}

/** The function that a signature declares. In `const fail: () => void = () => {…}`, the type stands for the arrow. */
export function functionBehind(signature: ts.Node): Candidate | undefined {
  if (isCandidate(signature)) return signature;
  const initializer = ts.isVariableOrPropertyDeclaration(signature.parent) ? signature.parent.initializer : undefined;
  return initializer && isCandidate(initializer) ? initializer : undefined;
}

export function nameOf(candidate: Candidate): string | undefined {
  const name = ts.getNameOfDeclaration(variableOf(candidate) ?? candidate);
  return name && ts.isMemberName(name) ? name.text : undefined;
}

/** Whether a function is written where it is used, as a callback is. */
export function isInline(candidate: Candidate): boolean {
  return (ts.isArrowFunction(candidate) || ts.isFunctionExpression(candidate)) && !variableOf(candidate);
}

export function isAsync(candidate: Candidate): boolean {
  return hasModifier(candidate, ts.SyntaxKind.AsyncKeyword);
}
