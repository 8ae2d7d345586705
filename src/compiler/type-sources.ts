import * as ts from "typescript/ast";
import { isDependencyPath } from "../files/paths.ts";
import { nameNodeOf } from "./declarations.ts";
import { isDefaultLibrary } from "./opening.ts";
import { targetOfAlias } from "./references.ts";
import type { Snapshot } from "./snapshot.ts";
import { descendants, fileOf } from "./syntax.ts";

// A type does not know where it was written. These follow the names in an expression to the code that gives it its type.

/** The nearest come first, so this bound cuts off only what has little to do with the type. */
const MOST_SOURCES = 400;

/** Code that a type may come from. */
export interface TypeSource {
  node: ts.Node;
  /** Its names and literals, as far as they have a part in the type. */
  tokens: ts.Node[];
  /** The names in other declarations that lead to it, the last first. */
  via: ts.Node[];
}

/** The expressions themselves, and then the user's declarations behind them, the nearest first. */
export function* typeSourcesOf(expressions: readonly ts.Node[], snapshot: Snapshot): Generator<TypeSource> {
  // The map grows while it is walked.
  const reached = new Map<ts.Node, ts.Node[]>(expressions.map((expression) => [expression, []]));
  for (const [node, via] of reached) {
    const tokens = [...descendants(node, givesType)].filter((part) => ts.isTokenKind(part.kind) && givesType(part));
    yield { node, tokens, via };
    for (const name of reached.size < MOST_SOURCES ? tokens.filter(isReferenceName) : []) {
      const own = declarationsOf(name, snapshot).filter((declaration) => !isDependencyPath(fileOf(declaration)));
      for (const source of own.flatMap(sourcesOfType)) {
        if (!reached.has(source)) reached.set(source, expressions.includes(node) ? via : [name, ...via]);
      }
    }
  }
}

/** Whether a token refers to a declaration, and is not the name of one. */
const isReferenceName = (token: ts.Node): token is ts.Identifier =>
  ts.isIdentifier(token) && (nameNodeOf(token.parent) !== token || ts.isShorthandPropertyAssignment(token.parent));

/**
 * Through imports and re-exports, unless those fail. The compiler's own libraries and whole modules are left out, but
 * a JSON file is not.
 */
export function declarationsOf(name: ts.Node, snapshot: Snapshot): ts.Node[] {
  const checker = snapshot.checker(fileOf(name));
  const local = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  const target = targetOfAlias(local, checker);
  const symbol = target?.declarations.length ? target : local;
  return (symbol?.declarations ?? [])
    .filter(
      ({ kind, path }) => !isDefaultLibrary(path) && (kind !== ts.SyntaxKind.SourceFile || path.endsWith(".json")),
    )
    .flatMap((handle) => snapshot.resolve(handle) ?? []);
}

/** The body of a function with a written result has no part in its type, and neither has what a test compares with. */
function givesType(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return true;
  if (ts.isFunctionLikeDeclaration(parent) && parent.body === node) return parent.type === undefined;
  const isTest = (ts.isCaseClause(parent) || ts.isIfStatement(parent)) && parent.expression === node;
  return !isTest && !ts.isExpressionStatement(node);
}

/** A parameter without a type has one from its function's place. */
function sourcesOfType(declaration: ts.Node): ts.Node[] {
  // A JSON file is one expression statement.
  if (ts.isSourceFile(declaration)) {
    return declaration.statements.filter(ts.isExpressionStatement).map(({ expression }) => expression);
  }
  // A destructured name has its type from the whole declaration, and the variable of a loop from what it loops over.
  const whole =
    (ts.isBindingElement(declaration) && ts.findAncestor(declaration, ts.isVariableOrParameterDeclaration)) ||
    declaration;
  if (ts.isVariableDeclaration(whole) && ts.isForOfStatement(whole.parent.parent)) {
    return [whole.parent.parent.expression];
  }
  if (!ts.isParameterDeclaration(whole) || whole.type) return [whole];
  const place = whole.parent.parent;
  if (ts.isCallOrNewExpression(place)) return [whole, place.expression, ...(place.typeArguments ?? [])];
  return ts.isVariableOrPropertyDeclaration(place) && place.type ? [whole, place.type] : [whole];
}
