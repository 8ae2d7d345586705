import { isBuiltin } from "node:module";
import path from "node:path";
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { sourceOfDeclaredType } from "../compiler/declarations.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { descendants, fileOf } from "../compiler/syntax.ts";
import { isComponentPath, isStandIn } from "../files/components.ts";
import { isDependencyPath, isFile, relativePath, resolvePath } from "../files/paths.ts";
import { generatorOf } from "../projects/broken-configs.ts";
import { isRemoteModule } from "../projects/deno.ts";
import { packageNameOf, PLUG_AND_PLAY } from "../projects/packages.ts";

/** Enough for a long chain of aliases, and a bound on the work for a type that is merely large. */
const MOST_DECLARATIONS = 60;

/** A sentence on why some code has no type: the import that fails, and what is wrong with it. Empty if none is found. */
export function whyUnresolved(parts: readonly ts.Node[], snapshot: Snapshot, root: string): string {
  const trail = new Set(parts);
  for (const node of trail) {
    const file = fileOf(node);
    const checker = snapshot.checker(file);
    const isMissing = (specifier: ts.Node): boolean => !checker.getSymbolAtLocation(specifier);
    const explain = (specifier: ts.Node): string =>
      explainImport(specifier.getText().slice(1, -1), file, snapshot, root);

    const statement = ts.findAncestor(
      node,
      (around) => ts.isImportDeclaration(around) || ts.isExportDeclaration(around),
    );
    const specifier = statement && "moduleSpecifier" in statement ? statement.moduleSpecifier : undefined;
    if (specifier && isMissing(specifier)) return explain(specifier);

    const inner = [...descendants(node, (part) => !ts.isBlock(part))];
    const inline = inner
      .filter(ts.isImportTypeNode)
      .flatMap(({ argument }) => (ts.isLiteralTypeNode(argument) ? argument.literal : []));
    const failing = inline.find(isMissing);
    if (failing) return explain(failing);

    for (const name of inner.filter(ts.isIdentifier)) {
      const symbol = checker.getSymbolAtLocation(name);
      if (!symbol?.declarations.length && isFreeName(name)) return explainName(name.text, file, snapshot);
      const target =
        symbol && specifier && symbol.flags & SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : symbol;
      if (specifier && !target?.declarations.length) {
        return explainMember(name.text, specifier.getText(), file, snapshot);
      }
      const handle = target?.declarations[0];
      const isOwn = handle && handle.kind !== ts.SyntaxKind.SourceFile && !isDependencyPath(handle.path);
      const declaration = isOwn && trail.size < MOST_DECLARATIONS ? snapshot.resolve(handle) : undefined;
      if (declaration) trail.add(sourceOfType(declaration));
    }
  }
  return "";
}

/** A callback's parameter has its type from the call. */
function sourceOfType(declaration: ts.Node): ts.Node {
  const whole = sourceOfDeclaredType(declaration);
  return ts.isParameterDeclaration(whole) && !whole.type ? whole.parent.parent : whole;
}

function isFreeName(name: ts.Identifier): boolean {
  const { parent } = name;
  return (
    (ts.isTypeReferenceNode(parent) && name.text !== "const") ||
    ((ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) && parent.expression === name)
  );
}

function explainName(name: string, file: string, snapshot: Snapshot): string {
  return name === "process"
    ? explainImport("node:process", file, snapshot, "")
    : `\`${name}\` is ${isStandIn(file) ? "not declared in the component's script" : "not declared anywhere"}.`;
}

function explainMember(name: string, specifier: string, file: string, snapshot: Snapshot): string {
  const { packages } = snapshot.group.host;
  const hint = packages.installed(packageNameOf(specifier.slice(1, -1)), path.dirname(file))
    ? " If it is generated, run its generator."
    : "";
  return `"${specifier.slice(1, -1)}" has no export \`${name}\`.${hint}`;
}

function explainImport(specifier: string, file: string, snapshot: Snapshot, root: string): string {
  const { packages } = snapshot.group.host;
  const generator = generatorOf(specifier);
  if (generator) return `"${specifier}" is not generated yet. Run \`${generator}\`.`;
  const isThere = isFile(resolvePath(path.dirname(file), specifier));
  if (isComponentPath(specifier) && isThere) return `"${specifier}" is a component that the tsconfig cannot import.`;

  const [project] = snapshot.projectsOf(file);
  if (isRemoteModule(specifier, project?.file)) return `"${specifier}" is a remote module, which is not downloaded.`;
  const aliases = Object.keys((project && snapshot.options(project).paths) ?? {}).filter((alias) => alias !== "*");
  const isAlias = aliases.some((alias) =>
    alias.endsWith("*") ? specifier.startsWith(alias.slice(0, -1)) : specifier === alias,
  );
  const isRelative = ts.isExternalModuleNameRelative(specifier);
  if (isRelative || isAlias || specifier.startsWith("#")) {
    const target = isRelative ? relativePath(root, resolvePath(path.dirname(file), specifier)) : specifier;
    return `"${target}" does not exist. If it is generated, build it first.`;
  }

  const name = isBuiltin(specifier) ? "@types/node" : packageNameOf(specifier);
  const installed = packages.installed(name, path.dirname(file));
  if (!installed && packages.usesPlugAndPlay(file)) return `"${name}" cannot be found. ${PLUG_AND_PLAY}.`;
  if (!installed) return `"${name}" is not installed.`;
  if (name === "@types/node") return `"${name}" is installed, but the tsconfig's \`types\` leaves it out.`;
  return isDependencyPath(installed.directory)
    ? `"${specifier}" is installed, but has no types that the tsconfig finds.`
    : `"${specifier}" is a workspace package that is not built.`;
}
