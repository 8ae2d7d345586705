import * as ts from "typescript/ast";
import { SymbolFlags, TypeFlags, type APIRequestGenerator, type Checker, type Type } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { identifiersNamed, nodesOfKind, nodesWithText } from "../../../src/compiler/node-index.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { fileOf, isValuePosition, lineage, nextStatement } from "../../../src/compiler/syntax.ts";
import type { Importing } from "../../../src/modules/importing.ts";
import type { Binding } from "../../../src/modules/imports.ts";
import type { Modules } from "../../../src/modules/loading.ts";
import { isReference, pathOf } from "../../../src/switches/references.ts";
import { statementsOf, type Site } from "../../../src/switches/sites.ts";
import { takesNever, topLevelDeclarations } from "./declared.ts";
import { bestNamedFirst, helperShape, type Helper } from "./shape.ts";

/** Finds a helper that a site can call without a new import. */
export function helperInScope(snapshot: Snapshot, importing: Importing): (site: Site) => Helper | undefined {
  const candidatesIn = memoize((file: string) => calleesWorthALook(file, snapshot, importing.modules));
  return ({ file, node }) => {
    const checker = snapshot.checker(file);
    for (const callee of candidatesIn(file)) {
      const [type] = snapshot.group.host.api.batch(typeOfCallee(callee, node, checker));
      const shape = helperShape(type, checker, snapshot);
      // A helper with a switch of its own must not come to call itself.
      if (!shape || lineage(node).some((around) => around === shape.implementation)) continue;
      if (isThereAtRunTime(callee.replace(/\..*/, ""), node, snapshot, importing)) {
        return { ...shape, callee, edits: [] };
      }
    }
    return undefined;
  };
}

/** Such as `unreachable` or `Debug.assertNever`. */
function calleesWorthALook(file: string, snapshot: Snapshot, modules: Modules): string[] {
  const tree = snapshot.tree(file);
  const imported = modules.importsOf(file).flatMap(({ bindings }) => bindings.flatMap(({ name }) => name?.text ?? []));
  const constants = topLevelDeclarations(tree)
    .filter(ts.isVariableDeclaration)
    .filter(({ type }) => type);
  const callees = [
    ...new Set([...imported, ...constants.map(({ name }) => name.getText()), ...calleesOfLastResort(tree)]),
  ];
  const answers = snapshot.group.host.api.batch(
    ...callees.map((callee) => mayBeHelper(callee, tree, snapshot.checker(file))),
  );
  // These may lie inside a function, where the file's own scope does not reach.
  const declared = nodesWithText(tree, /never/g, ts.isFunctionLikeDeclaration)
    .filter(takesNever)
    .flatMap(
      (node) => ts.getNameOfDeclaration(ts.isVariableDeclaration(node.parent) ? node.parent : node)?.getText() ?? [],
    );
  return bestNamedFirst([...new Set([...callees.filter((_, index) => answers[index]), ...declared])], String);
}

/** The compiler also sees the globals of scripts that never run together, and imports that are erased. */
function isThereAtRunTime(name: string, place: ts.Node, snapshot: Snapshot, importing: Importing): boolean {
  const file = fileOf(place);
  const symbol = snapshot.checker(file).resolveName(name, SymbolFlags.Value, place);
  const isGlobal = !symbol?.declarations.some(({ path }) => snapshot.group.fileAt(path) === file);
  if (isGlobal) return identifiersNamed(snapshot.tree(file), name).some(isValuePosition);

  const bindsIt = (binding: Binding): boolean => binding.name?.text === name;
  const found = importing.modules.importsOf(file).find(({ bindings }) => bindings.some(bindsIt));
  if (!found) return true;
  if (found.isTypeOnly || found.bindings.find(bindsIt)?.isTypeOnly) return false;
  const target = importing.modules.targetOf(found);
  return !importing.obstacleTo(target ? { file: target } : { specifier: found.specifier, user: file }, file);
}

/**
 * What a file calls in a `default`, in an `else` or right after a switch. A helper that is a global or a property
 * shows only there.
 */
function calleesOfLastResort(tree: ts.SourceFile): string[] {
  const branches = [
    ...nodesOfKind(tree, ts.isDefaultClause),
    ...nodesOfKind(tree, ts.isIfStatement).flatMap(({ elseStatement }) => elseStatement ?? []),
    ...nodesOfKind(tree, ts.isSwitchStatement).flatMap((node) => nextStatement(node) ?? []),
  ];
  return branches.flatMap(statementsOf).flatMap((statement) => {
    const hasValue =
      ts.isExpressionStatement(statement) || ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
    const call = hasValue ? statement.expression : undefined;
    return call && ts.isCallExpression(call) && isReference(call.expression) ? pathOf(call.expression) : [];
  });
}

/** The type that a callee such as `Debug.assertNever` would have at a place. */
function* typeOfCallee(callee: string, place: ts.Node, checker: Checker): APIRequestGenerator<Type | undefined> {
  const [root = "", ...properties] = callee.split(".");
  const symbol = yield* checker.resolveName.gen(root, SymbolFlags.Value, place);
  let type = symbol && (yield* checker.getTypeOfSymbol.gen(symbol));
  for (const property of properties) type = type && (yield* checker.getTypeOfPropertyOfType.gen(type, property));
  return type;
}

/** The first test of `helperShape`, in a form that one batch can put to every callee of a file. */
function* mayBeHelper(callee: string, place: ts.Node, checker: Checker): APIRequestGenerator<boolean> {
  const type = yield* typeOfCallee(callee, place, checker);
  for (const signature of type ? yield* type.getCallSignatures.gen() : []) {
    if (signature.parameters.length === 0) continue;
    const first = yield* checker.getParameterType.gen(signature, 0);
    const demanded = first.isTypeParameter() ? yield* first.getConstraint.gen() : first;
    if (demanded && demanded.flags & TypeFlags.Never) return true;
  }
  return false;
}
