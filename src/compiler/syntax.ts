import * as ts from "typescript/ast";
import { countLeading } from "../basics/collections.ts";
import { commentsIn } from "../files/tokens.ts";
import type { Range } from "../text/edits.ts";

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

/** A tree decodes its name anew each time it is asked. */
const fileNames = new WeakMap<ts.SourceFile, string>();

export function fileOf(node: ts.Node): string {
  const tree = node.getSourceFile();
  if (!fileNames.has(tree)) fileNames.set(tree, tree.fileName);
  return fileNames.get(tree) ?? tree.fileName;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return node.getModifiers()?.some((modifier) => modifier.kind === kind) ?? false;
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** The node and all below it that `enters` lets through, in source order. Deep trees cannot overflow the stack. */
export function* descendants(root: ts.Node, enters: (node: ts.Node) => boolean = () => true): Generator<ts.Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (node === root || enters(node)) for (const child of childrenOf(node).reverse()) pending.push(child);
  }
}

/** What runs as part of a node, so not the bodies of the functions in it. */
export function ownNodes(root: ts.Node): ts.Node[] {
  return ts.isFunctionLikeDeclaration(root)
    ? []
    : [...descendants(root, (node) => !ts.isFunctionLikeDeclaration(node))];
}

const knownChildren = new WeakMap<ts.Node, ts.Node[]>();

/** The innermost node that holds a position. Comments belong to the node that they lead. */
export function nodeAt(tree: ts.SourceFile, position: number): ts.Node {
  let node: ts.Node = tree;
  for (;;) {
    const children: ts.Node[] = knownChildren.get(node) ?? childrenOf(node).filter(isWritten);
    knownChildren.set(node, children);
    const child = children[countLeading(children, ({ end }) => end <= position)];
    if (!child || child.pos > position) return node;
    node = child;
  }
}

/** In JavaScript the compiler turns JSDoc into nodes, which lie outside their parent's text. */
export function isWritten(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.Reparsed) === 0;
}

/** The node, then its parents up to the file. */
export function lineage(node: ts.Node): ts.Node[] {
  const nodes = [node];
  for (let current = node; !ts.isSourceFile(current); current = current.parent) nodes.push(current.parent);
  return nodes;
}

export function enclosingFunction(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLikeDeclaration);
}

/** The function or file whose paths a node is part of. A function that is called on the spot continues them. */
export function flowContainerOf(node: ts.Node): ts.Node {
  const owner = enclosingFunction(node);
  if (!owner) return node.getSourceFile();
  const outside = ts.findAncestor(owner.parent, (around) => !ts.isParenthesizedExpression(around));
  const isCalledOnTheSpot = outside && ts.isCallExpression(outside) && withoutParentheses(outside.expression) === owner;
  return isCalledOnTheSpot ? flowContainerOf(owner) : owner;
}

export function withoutParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** The names of the declarations around a node, such as `Parser.fail`. */
export function ownerNameOf(node: ts.Node): string {
  const names = lineage(node).flatMap((around) => {
    const isNamed =
      ts.isFunctionLike(around) ||
      ts.isClassLikeDeclaration(around) ||
      ts.isModuleDeclaration(around) ||
      ts.isVariableOrPropertyDeclaration(around) ||
      ts.isPropertyAssignment(around);
    return isNamed && "name" in around && around.name && ts.isPropertyNameLiteral(around.name) ? around.name.text : [];
  });
  return names.reverse().join(".");
}

/** Says which function or switch a node is without saying where: `Parser.fail`, or `size: switch (kind)`. */
export function labelOf(node: ts.Node): string {
  const test = ts.isSwitchStatement(node) || ts.isIfStatement(node) ? codeOnOneLine(node.expression) : undefined;
  const statement = test && `${ts.isIfStatement(node) ? "if" : "switch"} (${test})`;
  return [ownerNameOf(node), statement].filter(Boolean).join(": ");
}

function codeOnOneLine(node: ts.Node): string {
  const text = node.getText();
  const code = commentsIn(text).reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  return code.replace(/\s+/g, " ");
}

/** The names that a statement declares. */
export function declaredNames(statement: ts.Node): string[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations
      .flatMap(({ name }) => [...descendants(name)])
      .filter(ts.isIdentifier)
      .map(({ text }) => text);
  }
  const name = ts.isDeclarationStatement(statement) ? ts.getNameOfDeclaration(statement) : undefined;
  return name && ts.isIdentifier(name) ? [name.text] : [];
}

/** Whether a name is that of a property, as in `a.name` or `{ name: 1 }`, and so refers to no variable. */
export function isPropertyName(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const hasPropertyName =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassOrTypeElement(parent) ||
    ts.isEnumMember(parent) ||
    ts.isJsxAttribute(parent);
  return hasPropertyName && "name" in parent && parent.name === node;
}

/** Whether a name is read when the code runs, and is not part of a type. */
export function isValuePosition(node: ts.Node): boolean {
  return !lineage(node).some((around) => {
    if (ts.isHeritageClause(around)) return around.token === ts.SyntaxKind.ImplementsKeyword;
    return (
      (ts.isTypeNode(around) && !ts.isExpressionWithTypeArguments(around) && !ts.isExpression(around)) ||
      isErased(around)
    );
  });
}

/** Whether a statement leaves nothing behind when it is compiled. */
export function isErased(statement: ts.Node): boolean {
  return (
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    (ts.isExportDeclaration(statement) && statement.isTypeOnly) ||
    hasModifier(statement, ts.SyntaxKind.DeclareKeyword)
  );
}

/** Whether a declaration only claims that something exists. */
export function isAmbient(declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && (declaration.flags & ts.NodeFlags.Ambient) !== 0;
}

/** Whether a reference is written to: by an assignment, `++`, a pattern, `delete` or the head of a loop. */
export function isAssigned(reference: ts.Node): boolean {
  const { parent } = reference;
  if (ts.isBinaryExpression(parent)) {
    return parent.left === reference && ts.isAssignmentOperator(parent.operatorToken.kind);
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return ts.isPostfixUnaryOperator(parent.operator);
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === reference;
  const isPartOfTarget =
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElementLike(parent) ||
    ts.isSpreadElement(parent);
  return ts.isDeleteExpression(parent) || (isPartOfTarget && isAssigned(parent));
}

/** The statements of the block, clause or file that directly holds one, itself among them. */
export function siblingsOf({ parent }: ts.Node): ts.Node[] {
  const holdsStatements =
    ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent);
  return holdsStatements ? [...parent.statements] : [];
}

export function nextStatement(node: ts.Node): ts.Node | undefined {
  return siblingsOf(node).find((statement) => statement.pos >= node.end);
}

/** Where a statement begins, with the comments on the lines above it. */
export function startWithComments(statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  return ts.getLeadingCommentRanges(text, statement.pos)?.[0]?.pos ?? statement.getStart();
}
