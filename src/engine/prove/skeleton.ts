import * as ts from "typescript/ast";
import { groupBy } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf, flowContainerOf, isErased } from "../../compiler/syntax.ts";
import { isJavaScript } from "../../files/paths.ts";
import { type Edit, overlaps, type Range } from "../../text/edits.ts";
import type { Change } from "./change.ts";

/** A file cut down to what some local changes can affect, and what that depends on. */
export interface Skeleton {
  /** The statements at the top level that hold the changes. Only their errors count. */
  kept: readonly Range[];
  /** The edits that take out the rest. */
  cuts: readonly Edit[];
}

/** Shorter code costs less to check than to look through. */
const SMALL = 200;

/** Checking costs by the file, so the files that only local changes touch are checked as skeletons. */
export function skeletonsFor(
  changes: readonly Change[],
  reached: ReadonlySet<string>,
  base: Snapshot,
): Map<string, Skeleton> {
  const skeletons = new Map<string, Skeleton>();
  for (const [file, own] of groupBy(changes, (change) => change.file)) {
    // Text that goes may have held the last use of something outside.
    const mayOrphan = (): boolean =>
      own.some(({ edits }) => edits.some(({ start, end }) => start < end)) &&
      base
        .projectsOf(file)
        .some((project) => base.options(project).noUnusedLocals || base.options(project).noUnusedParameters);
    // In JavaScript, an assignment anywhere can declare a property, and comments hold types.
    if (reached.has(file) || isJavaScript(file) || base.group.namesOf(file).length > 1 || mayOrphan()) continue;
    const scopes = own.map(({ scope }) => scope);
    const holdsScope = ({ pos, end }: ts.Node): boolean => scopes.some((scope) => overlaps(scope, { start: pos, end }));
    const statements = groupBy(base.tree(file).statements, holdsScope);
    const kept = (statements.get(true) ?? []).map(({ pos, end }) => ({ start: pos, end }));
    skeletons.set(file, { kept, cuts: (statements.get(false) ?? []).flatMap(cutsIn) });
  }
  return skeletons;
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
    if (hidden)
      cuts.push({ file, start: hidden.pos, end: hidden.end, text: ts.isBlock(hidden) ? "{throw 0}" : " 0 as never" });
    else
      node.forEachChild(
        (child) => void (child.end - child.pos > SMALL && !ts.isTypeNode(child) && pending.push(child)),
      );
  }
  return cuts;
}

/** What is inside a function with a written result, or behind a constant with a written signature, gives a type to nothing. */
function hiddenPartOf(node: ts.Node): ts.Node | undefined {
  if (ts.isFunctionLikeDeclaration(node))
    return node.type && node.body && flowContainerOf(node.body) === node ? node.body : undefined;
  // Any other type may be a union, which the value narrows.
  const hasSignature =
    ts.isVariableDeclaration(node) &&
    node.type &&
    (ts.isFunctionTypeNode(node.type) || ts.isTypeLiteralNode(node.type));
  return hasSignature ? node.initializer : undefined;
}
