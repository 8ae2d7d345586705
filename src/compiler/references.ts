import * as ts from "typescript/ast";
import { SymbolFlags, type Checker, type Symbol } from "typescript/sync";
import { uniqueBy } from "../basics/collections.ts";
import { isDependencyPath } from "../files/paths.ts";
import { nameNodeOf } from "./declarations.ts";
import type { Snapshot } from "./snapshot.ts";
import { fileOf, nodeAt } from "./syntax.ts";

export const ANY_MEANING = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;

/** "Find all references" in the user's files. The compiler follows renaming imports, barrels and default exports. */
export function referencesTo(name: ts.Node, snapshot: Snapshot): ts.Node[] {
  const { group } = snapshot;
  const [file, position] = [fileOf(name), name.getStart()];
  const configs = uniqueBy(snapshot.projectsOf(file), (config) => group.programOf(config));
  snapshot.prepare(configs);
  const references = configs.flatMap((config) => {
    const { program, languageService } = snapshot.project(config);
    // Each program knows only its own tree of the file.
    const tree = program.getSourceFile(file);
    const symbols = tree ? languageService.getReferencedSymbolsForNode(nodeAt(tree, position), position) : [];
    return symbols
      .flatMap((symbol) => symbol.references)
      .filter(({ path }) => isUsersFile(path, snapshot))
      .flatMap((handle) => snapshot.resolve(handle) ?? []);
  });
  return [...new Set(references)];
}

/** `export default function () {}` has no name, and the compiler finds its references by the keyword. */
export function referableNameOf(declaration: ts.Node): ts.Node | undefined {
  return (
    nameNodeOf(declaration) ?? declaration.getModifiers()?.find(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword)
  );
}

/** Whether the path of a node's handle is that of the user's own code, and not of a dependency or of `lib.d.ts`. */
export function isUsersFile(path: string, { group }: Snapshot): boolean {
  const file = group.fileAt(path);
  return group.holds(file) && !isDependencyPath(file);
}

/** The name that a declaration has at home, whatever an import calls it here. */
export function declaredNameOf(reference: ts.Node, snapshot: Snapshot): string | undefined {
  const checker = snapshot.checker(fileOf(reference));
  const symbol = targetOfAlias(checker.getSymbolAtLocation(reference), checker);
  return symbol?.name === "default" ? checker.symbolToString(symbol) : symbol?.name;
}

/** What a symbol stands for: itself, unless it is an import or an export of something else. */
export function targetOfAlias(symbol: Symbol | undefined, checker: Checker): Symbol | undefined {
  return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
