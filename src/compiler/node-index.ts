import * as ts from "typescript/ast";
import { countLeading } from "../basics/collections.ts";
import { descendants } from "./syntax.ts";

type KindTest<Found extends ts.Node> = (node: ts.Node) => node is Found;

/** Text that a node of each kind cannot do without. */
export const REQUIRED_TEXT = new Map<KindTest<ts.Node>, RegExp>([
  [ts.isSwitchStatement, /switch/g],
  [ts.isDefaultClause, /default/g],
  [ts.isIfStatement, /\bif\b/g],
  [ts.isThrowStatement, /throw/g],
  [ts.isThisExpression, /this/g],
  [ts.isClassLikeDeclaration, /class/g],
  [ts.isStringLiteralLikeNode, /["'`]/g],
  // An arrow, or the end of the parameters before a body, a type or a comment.
  [hasFunctionBody, /=>|\)\s*[{:/]/g],
]);

export function hasFunctionBody(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLikeDeclaration(node) && node.body !== undefined;
}

const found = new WeakMap<ts.SourceFile, Map<object | string, ts.Node[]>>();

/** The nodes of a file that pass a test such as `isSwitchStatement`, outer before inner. */
export function nodesOfKind<Found extends ts.Node>(tree: ts.SourceFile, isKind: KindTest<Found>): Found[] {
  return remembered(tree, isKind, () => nodesWithText(tree, REQUIRED_TEXT.get(isKind), isKind)).filter(isKind);
}

/** Every identifier of a file that is spelled so, whatever it refers to. */
export function identifiersNamed(tree: ts.SourceFile, name: string): readonly ts.Identifier[] {
  const isNamed = (node: ts.Node): node is ts.Identifier => ts.isIdentifier(node) && node.text === name;
  // A name may also be written with an escape, such as `\u0061`.
  const spelling = (): RegExp => new RegExp(`${name.replace(/[^\w\u0080-\uffff]/g, "[^]")}|\\\\u`, "g");
  return remembered(tree, name, () => nodesWithText(tree, spelling(), isNamed)).filter(ts.isIdentifier);
}

/**
 * Walks only the parts of a tree in which some text stands, or all of it if none is given. The client makes an object
 * of a node when that is first read, so a walk of everything is slow and takes much memory.
 */
export function nodesWithText<Found extends ts.Node>(
  tree: ts.SourceFile,
  text: RegExp | undefined,
  isWanted: KindTest<Found>,
): Found[] {
  const positions = text && Array.from(tree.text.matchAll(text), ({ index }) => index);
  const hasText = ({ pos, end }: ts.Node): boolean =>
    !positions || (positions[countLeading(positions, (position) => position < pos)] ?? Infinity) < end;
  const nodes: Found[] = [];
  for (const node of hasText(tree) ? descendants(tree, hasText) : []) if (isWanted(node)) nodes.push(node);
  return nodes;
}

function remembered(tree: ts.SourceFile, key: object | string, find: () => ts.Node[]): ts.Node[] {
  const known = found.get(tree) ?? new Map<object | string, ts.Node[]>();
  found.set(tree, known);
  const nodes = known.get(key) ?? find();
  known.set(key, nodes);
  return nodes;
}
