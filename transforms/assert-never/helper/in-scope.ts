import * as ts from "typescript/ast";
import { SymbolFlags, TypeFlags, type APIRequestGenerator, type Checker, type Type } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { identifiersNamed, nodesOfKind, nodesWithText } from "../../../src/compiler/node-index.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { isValuePosition, lineage, nextStatement } from "../../../src/compiler/syntax.ts";
import type { Importing } from "../../../src/modules/importing.ts";
import { WHOLE_MODULE } from "../../../src/modules/imports.ts";
import { isReference, pathOf } from "../../../src/switches/references.ts";
import { statementsOf, type Site } from "../../../src/switches/sites.ts";
import { takesNever, topLevelDeclarations } from "./declared.ts";
import { bestNamedFirst, helperShape, traitsOf, type Helper } from "./shape.ts";

/** Finds a helper that a site can call without a new import. */
export class HelpersInScope {
  readonly #snapshot: Snapshot;
  readonly #importing: Importing;

  /** The callees that are worth a look at each site of a file, such as `unreachable` or `Debug.assertNever`. */
  readonly #candidatesIn = memoize((file: string): string[] => {
    const tree = this.#snapshot.tree(file);
    const checker = this.#snapshot.checker(file);
    const imported = this.#importing.modules
      .importsOf(file)
      .flatMap(({ bindings, isTypeOnly }) => (isTypeOnly ? [] : bindings))
      .flatMap(({ imported: exported, name, isTypeOnly }) =>
        isTypeOnly || exported === WHOLE_MODULE ? [] : (name?.text ?? []),
      );
    const constants = topLevelDeclarations(tree)
      .filter(ts.isVariableDeclaration)
      .filter(({ type, initializer }) => type ?? (initializer && isReference(initializer)))
      .map(({ name }) => name.getText());
    const called = calleesOfLastResort(tree);
    const callees = [...new Set([...imported, ...constants, ...called])];
    const answers = this.#snapshot.group.host.api.batch(...callees.map((callee) => mayBeHelper(callee, tree, checker)));

    // These may lie inside a function, where the file's own scope does not reach.
    const declared = nodesWithText(tree, /never/g, ts.isFunctionLikeDeclaration)
      .filter(takesNever)
      .map((node) => (ts.isVariableDeclaration(node.parent) ? node.parent : node))
      .flatMap((node) => ts.getNameOfDeclaration(node)?.getText() ?? []);
    return bestNamedFirst([...new Set([...callees.filter((_, index) => answers[index]), ...declared])], String);
  });

  constructor(snapshot: Snapshot, importing: Importing) {
    this.#snapshot = snapshot;
    this.#importing = importing;
  }

  at({ file, node }: Site): Helper | undefined {
    const checker = this.#snapshot.checker(file);
    for (const callee of this.#candidatesIn(file)) {
      const [type] = this.#snapshot.group.host.api.batch(typeOfCallee(callee, node, checker));
      const shape = helperShape(type, checker, this.#snapshot);
      // A helper with a switch of its own must not come to call itself.
      const isAround = shape?.implementation !== undefined && lineage(node).includes(shape.implementation);
      const [root = ""] = callee.split(".");
      if (shape && !isAround && this.#isThereAtRunTime(root, node, file)) {
        return { ...traitsOf(shape), callee, edits: [] };
      }
    }
    return undefined;
  }

  /** The compiler also sees the globals of scripts that never run together, and imports that are erased. */
  #isThereAtRunTime(name: string, place: ts.Node, file: string): boolean {
    const snapshot = this.#snapshot;
    const { modules } = this.#importing;
    const symbol = snapshot.checker(file).resolveName(name, SymbolFlags.Value, place);
    const isGlobal = !symbol?.declarations.some(({ path }) => snapshot.group.fileAt(path) === file);
    if (isGlobal) return identifiersNamed(snapshot.tree(file), name).some(isValuePosition);

    const found = modules
      .importsOf(file)
      .find(({ bindings }) => bindings.some((binding) => binding.name?.text === name));
    if (!found) return true;
    if (found.isTypeOnly || found.bindings.some((binding) => binding.name?.text === name && binding.isTypeOnly)) {
      return false;
    }
    const target = modules.targetOf(found);
    return !this.#importing.obstacleTo(target ? { file: target } : { specifier: found.specifier, user: file }, file);
  }
}

/** What a file calls in a `default`, in an `else` or right after a switch. A helper that is a global or a property shows only there. */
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
