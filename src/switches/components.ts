import * as ts from "typescript/ast";
import { uniqueBy } from "../basics/collections.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { enclosingFunction, fileOf, flowContainerOf, isPropertyName, ownNodes } from "../compiler/syntax.ts";
import { isStandIn } from "../files/components.ts";
import { rootOf } from "./references.ts";

/**
 * The declaration of a name, if it is a variable at the top of a Vue, Svelte or Astro component. Markup and parents
 * give such a variable new values where the compiler does not look, so no narrowing of it can be trusted.
 */
export function componentVariable(name: ts.Node, snapshot: Snapshot): ts.VariableDeclaration | undefined {
  const file = fileOf(name);
  if (!ts.isIdentifier(name) || isPropertyName(name) || !isStandIn(file)) return undefined;
  const symbol = snapshot.checker(file).getResolvedSymbol(name)?.getExportSymbol();
  const declaration = snapshot.resolve(symbol?.valueDeclaration);
  if (!declaration || enclosingFunction(declaration)) return undefined;
  const variable = ts.findAncestor(declaration, ts.isVariableDeclaration);
  const statement = variable?.parent.parent;
  return statement && ts.isVariableStatement(statement) && statement.parent === name.getSourceFile()
    ? variable
    : undefined;
}

/** The variables of a component that some expressions read, each once. */
export function componentVariablesIn(expressions: readonly ts.Node[], snapshot: Snapshot): ts.Node[] {
  const names = expressions
    .filter((expression) => isStandIn(fileOf(expression)))
    .flatMap(ownNodes)
    .filter((name) => componentVariable(name, snapshot));
  return uniqueBy(names, (name) => name.getText());
}

/** As `export let size: Size;` does. Outside a function the compiler calls it unassigned, and can prove no check of it. */
export function awaitsValueFromOutside(subject: ts.Node, snapshot: Snapshot): boolean {
  const variable = componentVariable(rootOf(subject), snapshot);
  return (
    variable !== undefined &&
    !variable.initializer &&
    !variable.exclamationToken &&
    ts.isSourceFile(flowContainerOf(subject))
  );
}
