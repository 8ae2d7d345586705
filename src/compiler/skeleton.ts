import * as ts from "typescript/ast";
import { groupBy } from "../basics/collections.ts";
import { isJavaScript } from "../files/paths.ts";
import { type Edit, overlaps, type Range } from "../text/edits.ts";
import { fileOf, flowContainerOf, isErased } from "./syntax.ts";

/** A file cut down to some of its statements, and what gives them their types. */
export interface Skeleton {
  /** The statements at the top level that stay whole. */
  kept: readonly Range[];
  /** The edits that take out the rest. */
  cuts: readonly Edit[];
}

/** Shorter code costs less to check than to look through. */
const SMALL = 200;

export function skeletonAround(tree: ts.SourceFile, places: readonly Range[]): Skeleton {
  // In JavaScript, an assignment anywhere can declare a property, and comments hold types.
  const isKept = ({ pos, end }: ts.Node): boolean =>
    isJavaScript(tree.fileName) || places.some((place) => overlaps(place, { start: pos, end }));
  const statements = groupBy(tree.statements, isKept);
  return {
    kept: (statements.get(true) ?? []).map(({ pos, end }) => ({ start: pos, end })),
    cuts: (statements.get(false) ?? []).flatMap(cutsIn),
  };
}

function cutsIn(statement: ts.Node): Edit[] {
  if (ts.isImportDeclaration(statement)) return [];
  const file = fileOf(statement);
  const start = statement.getStart();
  // The comments at the top of a file can hold directives.
  const cuts: Edit[] =
    statement.pos > 0 && start - statement.pos > SMALL ? [{ file, start: statement.pos, end: start, text: "\n" }] : [];
  const pending = isErased(statement) ? [] : [statement];
  for (let node; (node = pending.pop());) {
    const hidden = hiddenPartOf(node);
    if (hidden) {
      cuts.push({ file, start: hidden.pos, end: hidden.end, text: ts.isBlock(hidden) ? "{throw 0}" : " 0 as never" });
    } else {
      node.forEachChild((child) => {
        if (child.end - child.pos > SMALL && !ts.isTypeNode(child)) pending.push(child);
      });
    }
  }
  return cuts;
}

/** What is inside a function with a written result, or behind a constant with a written signature, gives a type to nothing. */
function hiddenPartOf(node: ts.Node): ts.Node | undefined {
  if (ts.isFunctionLikeDeclaration(node)) {
    return node.type && node.body && flowContainerOf(node.body) === node ? node.body : undefined;
  }
  // Any other type may be a union, which the value narrows.
  const hasSignature =
    ts.isVariableDeclaration(node) &&
    node.type &&
    (ts.isFunctionTypeNode(node.type) || ts.isTypeLiteralNode(node.type));
  return hasSignature ? node.initializer : undefined;
}
