import * as ts from "typescript/ast";
import { nameNodeOf } from "../compiler/declarations.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { declarationsOf } from "../compiler/type-sources.ts";

/** Enough for a union of many interfaces, and a bound on the work for a type that leads far. */
const MOST_VISITED = 200;

/**
 * By the text of each literal, its place in the declaration of an expression's type. The compiler sorts a
 * union, so the order is read from the source: depth first, through every name that the type mentions.
 */
export function declarationOrder(tested: ts.Node, snapshot: Snapshot): Map<string, number> {
  const order = new Map<string, number>();
  const visited = new Set<ts.Node>();
  const note = (text: string): void => {
    if (!order.has(text)) order.set(text, order.size);
  };

  const follow = (name: ts.Node, tag: string | undefined): void => {
    for (const declaration of visited.size > MOST_VISITED ? [] : declarationsOf(name, snapshot)) {
      if (visited.has(declaration)) continue;
      visited.add(declaration);
      if (ts.isBindingElement(declaration)) visitField(declaration);
      else visit(declaration, tag);
    }
  };
  const visitField = (element: ts.BindingElement): void => {
    const whole = ts.findAncestor(element, ts.isVariableOrParameterDeclaration);
    const source = whole?.type ?? whole?.initializer;
    if (source) visit(source, (element.propertyName ?? element.name)?.getText());
  };
  /** Of an object type, only the property named `tag` is read, if one is given. */
  const visit = (node: ts.Node, tag: string | undefined): void => {
    const isField =
      ts.isPropertySignatureDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node);
    if (ts.isBlock(node) || (isField && tag !== undefined && node.name.getText() !== tag)) return;
    if (isField && tag === undefined && ts.isPropertyNameLiteral(node.name)) note(node.name.text);
    if (ts.isLiteralTypeNode(node) && !ts.isStringLiteralLikeNode(node.literal)) return note(node.getText());
    if (ts.isNumericOrStringLikeLiteral(node)) return note(node.text);
    if (node.kind === ts.SyntaxKind.UndefinedKeyword) return note("undefined");
    if (ts.isIdentifier(node) || ts.isQualifiedName(node) || ts.isPropertyAccessExpression(node)) {
      return follow(node, tag);
    }
    node.forEachChild((child) => {
      if (child !== nameNodeOf(node)) visit(child, isField ? undefined : tag);
    });
  };

  // The variants of a tagged union are in order only in the declaration of the object's type.
  if (ts.isPropertyAccessExpression(tested)) visit(tested.expression, tested.name.text);
  visit(tested, undefined);
  return order;
}
