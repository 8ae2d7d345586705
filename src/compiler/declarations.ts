import * as ts from "typescript/ast";
import { isObject } from "../basics/json.ts";
import { descendants, hasModifier, isAssigned, lineage } from "./syntax.ts";

/** A place in a file. */
export interface FilePosition {
  file: string;
  position: number;
}

/** The names by which code can refer to a declaration or an export. A default export goes by `default` too. */
export function namesOf(node: ts.Node): string[] {
  if (ts.isExportAssignment(node)) return ["default"];
  if (ts.isVariableDeclaration(node)) {
    return [...descendants(node.name)].filter(ts.isIdentifier).map(({ text }) => text);
  }
  const name = nameNodeOf(node);
  const own = name && (ts.isMemberName(name) || ts.isStringLiteral(name)) ? [name.text.replace("#", "")] : [];
  return hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? [...own, "default"] : own;
}

/** The name of a declaration, or of the property that an assignment declares. */
export function nameNodeOf(node: ts.Node): ts.Node | undefined {
  if (ts.isBinaryExpression(node)) {
    return isAssigned(node.left) && ts.isPropertyAccessExpression(node.left) ? node.left.name : undefined;
  }
  const isNamed =
    !ts.isPropertyAccessExpression(node) && !ts.isModuleDeclaration(node) && !ts.isTypeParameterDeclaration(node);
  return isNamed && "name" in node && isNode(node.name) ? node.name : undefined;
}

function isNode(value: unknown): value is ts.Node {
  return isObject(value) && "kind" in value;
}

/** The nearest declaration with a name, from a node upward. */
export function declarationAround(node: ts.Node): ts.Node | undefined {
  // A function expression is known outside by what holds it.
  return lineage(node).find((around) => !ts.isFunctionExpression(around) && namesOf(around).length > 0);
}
