import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { ANY_MEANING } from "../../src/compiler/references.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import {
  descendants,
  fileOf,
  hasModifier,
  isAssigned,
  isPropertyName,
  isValuePosition,
} from "../../src/compiler/syntax.ts";
import { declaredResultOf, isNever } from "../../src/compiler/types.ts";
import { mentionsOf } from "../../src/modules/loading.ts";
import { isCall } from "../never-return/endings.ts";
import { isFiller, statementBefore } from "./filler.ts";

export interface LastUse {
  name: string;
  declaration: ts.Node;
}

/** The variables, parameters, types and imports of its file that nothing would read without a dead statement. */
export function lastUsesIn(dead: ts.Node, snapshot: Snapshot): LastUse[] {
  const checker = snapshot.checker(fileOf(dead));
  const { path } = dead.getSourceFile();
  const names = [...descendants(dead)].filter(ts.isIdentifier).filter((name) => !isPropertyName(name));
  return names.flatMap((name) => {
    const symbol = checker.resolveName(name.text, ANY_MEANING, name);
    const handles = symbol?.declarations.filter((handle) => handle.path === path) ?? [];
    const declarations = handles.flatMap((handle) => snapshot.resolve(handle) ?? []);
    if (declarations.length === 0 || declarations.some(isExported)) return [];
    // An import that is left with uses in types only is erased, and its module no longer loads.
    const needsValueUse = symbol !== undefined && (symbol.flags & SymbolFlags.Alias) !== 0 && isValuePosition(name);
    const isLastingRead = (use: ts.Identifier): boolean =>
      !declarations.some((declaration) => "name" in declaration && declaration.name === use) &&
      !isAssigned(use) &&
      (!needsValueUse || isValuePosition(use)) &&
      !mayBePrunedWith(dead, use, snapshot) &&
      checker.resolveName(use.text, ANY_MEANING, use) === symbol;
    return mentionsOf(name, snapshot).some(isLastingRead)
      ? []
      : declarations.map((declaration) => ({ name: name.text, declaration }));
  });
}

function isExported(declaration: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

/** Two fillers that share an import would each take the other for a use that stays. */
function mayBePrunedWith(dead: ts.Node, use: ts.Node, snapshot: Snapshot): boolean {
  const statement = ts.findAncestor(use, ts.isStatement);
  if (!statement || statement === dead) return statement === dead;
  const [own, other] = [dead, statement].map((filler) => {
    const before = isFiller(filler) ? statementBefore(filler) : undefined;
    return before && ts.isExpressionStatement(before) && isCall(before.expression) ? before.expression : undefined;
  });
  if (!own || !other) return false;
  // The callee may be about to get `never` in the same fix.
  const checker = snapshot.checker(fileOf(dead));
  const targetOf = (call: ts.Node): ts.Node | undefined => checker.getResolvedSignature(call).declaration?.resolve();
  return isNever(declaredResultOf(checker, other)) || targetOf(own) === targetOf(other);
}
