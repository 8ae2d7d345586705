import * as ts from "typescript/ast";
import { nameNodeOf } from "../compiler/declarations.ts";
import { identifiersNamed } from "../compiler/node-index.ts";
import { enclosingFunction, isPropertyName, lineage } from "../compiler/syntax.ts";
import { isReference, pathOf, withoutCasts } from "./references.ts";

// The code before a change is often only parsed, so these go by syntax. Nothing that they say leads to an edit.

/** Which value an expression reads. */
export interface Value {
  /** The function that declares it, or else the outermost one that reads it. */
  scope: ts.Node;
  /** Equal for `job.state`, and for `state` after `const { state } = job`. */
  key: string;
}

export function valueIn(expression: ts.Node): Value {
  const node = withoutCasts(expression);
  if (ts.isAccessExpression(node)) {
    return propertyOf(node.expression, pathOf(node).slice(pathOf(node.expression).length));
  }
  const declaration = localDeclarationOf(node);
  if (declaration && declaration.end <= node.pos) {
    const source = constantOf(declaration);
    if (source && isReference(source)) return valueIn(source);
    const holder = ts.isObjectBindingPattern(declaration.parent) ? constantOf(declaration.parent.parent) : undefined;
    if (holder && isReference(holder) && ts.isBindingElement(declaration)) {
      return propertyOf(holder, `.${(declaration.propertyName ?? node).getText()}`);
    }
  }
  const scope =
    (declaration && enclosingFunction(declaration)) ??
    lineage(node).findLast(ts.isFunctionLikeDeclaration) ??
    node.getSourceFile();
  return { scope, key: `${scope.pos}:${declaration?.pos}:${node.getText()}` };
}

function propertyOf(holder: ts.Node, suffix: string): Value {
  const { scope, key } = valueIn(holder);
  return { scope, key: key + suffix };
}

/** The nearest variable or parameter of a name. */
export function localDeclarationOf(name: ts.Node): ts.Node | undefined {
  if (!ts.isIdentifier(name) || isPropertyName(name)) return undefined;
  const declarations = identifiersNamed(name.getSourceFile(), name.text)
    .filter((other) => nameNodeOf(other.parent) === other)
    .map(({ parent }) => parent)
    .filter((parent) => ts.isVariableOrParameterDeclaration(parent) || ts.isBindingElement(parent));
  const blockOf = (declaration: ts.Node): ts.Node | undefined => lineage(declaration).find(opensScope);
  return lineage(name).flatMap((around) => declarations.filter((one) => blockOf(one) === around))[0];
}

const opensScope = (node: ts.Node): boolean =>
  ts.isFunctionLike(node) ||
  ts.isBlock(node) ||
  ts.isCaseBlock(node) ||
  ts.isIterationStatement(node, false) ||
  ts.isSourceFile(node);

function constantOf(declaration: ts.Node | undefined): ts.Node | undefined {
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isConstant && declaration.initializer ? withoutCasts(declaration.initializer) : undefined;
}

/** The entries of an array or a set that is written in the same file. */
export function elementsOf(list: ts.Node | undefined): ts.Node[] {
  const node = list && withoutCasts(list);
  if (!node) return [];
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.flatMap((element) => (ts.isSpreadElement(element) ? elementsOf(element.expression) : element));
  }
  if (ts.isNewExpression(node)) return elementsOf(node.arguments?.[0]);
  const declaration = localDeclarationOf(node);
  return declaration && !lineage(node).includes(declaration) ? elementsOf(constantOf(declaration)) : [];
}

/** Sets aside letter case and separators, in which `Role.TeamLead`, `TEAM_LEAD` and `"team-lead"` differ. */
export const asWord = (text: string): string => text.replace(/(?<=.)[_-]/g, "").toLowerCase();

/** How a literal or a name spells a member. */
export function wordOf(expression: ts.Node): string | undefined {
  const node = withoutCasts(expression);
  if (ts.isLiteralTypeNode(node)) return wordOf(node.literal);
  if (ts.isComputedPropertyName(node)) return wordOf(node.expression);
  if (ts.isPropertyAccessExpression(node)) return wordOf(node.name);
  if (ts.isPrefixUnaryExpression(node)) return node.getText();
  return ts.isNumericOrStringLikeLiteral(node) || ts.isIdentifier(node) ? asWord(node.text) : undefined;
}

export const wordsOf = (nodes: readonly ts.Node[]): Set<string> => new Set(nodes.flatMap((node) => wordOf(node) ?? []));
