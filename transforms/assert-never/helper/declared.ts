import * as ts from "typescript/ast";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { isJavaScript } from "../../../src/files/paths.ts";

// These choose what is worth a closer look. Whether it is a helper is for `helperShape` to say.

/**
 * Every helper's file has `never` between two such marks, as in `(value: never)`, `<T extends never>` or `{never}`, or
 * beside a comment. The bare word is in the prose of most declaration files, whose trees are then not worth fetching.
 */
const NEVER_AS_WHOLE_TYPE = /never(?=\s*[,)>=}/])(?<=(?:[(/\n]\s*[^\s(:]*\s*:|[{/\n]|extends)\s*never)/;

/** Trees outlast a round, and in an editor a run. */
const known = new WeakMap<ts.SourceFile, string[]>();

/** The names of a file's top-level functions and constants whose first parameter is written as `never`. */
export function possibleHelpersIn(file: string, snapshot: Snapshot): string[] {
  if (!NEVER_AS_WHOLE_TYPE.test(snapshot.text(file))) return [];
  const tree = snapshot.tree(file);
  const names = known.get(tree) ?? possibleHelpersAmong(topLevelDeclarations(tree));
  known.set(tree, names);
  return names;
}

function possibleHelpersAmong(declarations: readonly ts.Node[]): string[] {
  const helperTypes = declarations
    .filter((node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node))
    .filter((node) => (ts.isTypeAliasDeclaration(node) ? [node.type] : [...node.members]).some(takesNever))
    .map(({ name }) => name.text);
  const isHelperType = (type: ts.Node | undefined): boolean =>
    takesNever(type) || (!!type && ts.isTypeReferenceNode(type) && helperTypes.includes(type.typeName.getText()));
  return declarations.flatMap((node) => {
    if (ts.isExportAssignment(node)) return takesNever(node.expression) ? "default" : [];
    if (ts.isFunctionDeclaration(node)) return takesNever(node) ? (node.name?.text ?? "default") : [];
    const isConstant = ts.isVariableDeclaration(node) && (takesNever(node.initializer) || isHelperType(node.type));
    return isConstant ? node.name.getText() : [];
  });
}

/** The statements of a file and of its `declare module` blocks, with variables in place of their statements. */
export function topLevelDeclarations({ statements }: ts.SourceFile | ts.ModuleBlock): ts.Node[] {
  return [...statements].flatMap((statement): ts.Node[] => {
    if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
    const body = ts.isModuleDeclaration(statement) && ts.isStringLiteral(statement.name) ? statement.body : undefined;
    return body && ts.isModuleBlock(body) ? topLevelDeclarations(body) : [statement];
  });
}

/** `(value: never)`, or `<T extends never>(value: T)`. */
export function takesNever(node: ts.Node | undefined): boolean {
  if (!node) return false;
  if (ts.isTypeLiteralNode(node)) return node.members.some(takesNever);
  if (!ts.isFunctionLike(node)) return false;
  const [first] = node.parameters;
  if (!first || !ts.isParameterDeclaration(first)) return false;
  if (!first.type) return hasSignatureInComment(node);
  const constraints = [...(node.typeParameters ?? [])].map(({ constraint }) => constraint);
  return [first.type, ...constraints].some((type) => type?.kind === ts.SyntaxKind.NeverKeyword);
}

/** In JavaScript, one `@type` comment may give the types of all parameters. */
function hasSignatureInComment(node: ts.Node): boolean {
  const { text, fileName } = node.getSourceFile();
  return isJavaScript(fileName) && text.slice(node.pos, node.getStart()).includes("never");
}
