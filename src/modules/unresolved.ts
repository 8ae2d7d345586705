import { isBuiltin } from "node:module";
import path from "node:path";
import * as ts from "typescript/ast";
import { nameNodeOf } from "../compiler/declarations.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { fileOf, rangeOf } from "../compiler/syntax.ts";
import { typeSourcesOf } from "../compiler/type-sources.ts";
import { isComponentPath, isStandIn } from "../files/components.ts";
import { isDependencyPath, isFile, relativePath, resolvePath } from "../files/paths.ts";
import { generatorOf } from "../projects/broken-configs.ts";
import { isRemoteModule } from "../projects/deno.ts";
import { packageNameOf, PLUG_AND_PLAY } from "../projects/packages.ts";
import { contains } from "../text/edits.ts";
import { importsIn, type Import } from "./imports.ts";

/** A sentence on why some code has no type: the import that fails, and what is wrong with it. Empty if none is found. */
export function whyUnresolved(parts: readonly ts.Node[], snapshot: Snapshot, root: string): string {
  for (const { node, tokens } of typeSourcesOf(parts, snapshot)) {
    const file = fileOf(node);
    const checker = snapshot.checker(file);
    const failing = importsIn(node.getSourceFile()).find(({ literal, statement }) =>
      statement
        ? contains(rangeOf(statement), rangeOf(node))
        : tokens.includes(literal) && !checker.getSymbolAtLocation(literal),
    );
    if (failing) return explainFailure(failing, node, snapshot, root);
    const undeclared = tokens
      .filter(ts.isIdentifier)
      .find((name) => isFreeName(name) && !checker.getSymbolAtLocation(name)?.declarations.length);
    if (undeclared) return explainName(undeclared.text, file, snapshot);
  }
  return "";
}

/** For one binding of an import: its module is missing, or lacks that name, or has it from an import that fails. */
function explainFailure(
  { literal, specifier }: Import,
  binding: ts.Node,
  snapshot: Snapshot,
  root: string,
  seen = new Set([binding]),
): string {
  const file = fileOf(literal);
  const checker = snapshot.checker(file);
  if (!checker.getSymbolAtLocation(literal)) return explainImport(specifier, file, snapshot, root);
  const name = ts.isImportOrExportSpecifier(binding) ? (binding.propertyName ?? binding.name) : nameNodeOf(binding);
  const alias = checker.getSymbolAtLocation(nameNodeOf(binding) ?? binding);
  const next = snapshot.resolve(alias && checker.getImmediateAliasedSymbol(alias)?.declarations[0]);
  const onward =
    next &&
    importsIn(next.getSourceFile()).find(({ statement }) => statement && contains(rangeOf(statement), rangeOf(next)));
  if (next && onward && !seen.has(next)) return explainFailure(onward, next, snapshot, root, seen.add(next));
  const isInstalled = snapshot.group.host.packages.installed(packageNameOf(specifier), path.dirname(file));
  return `"${specifier}" has no export \`${name?.getText() ?? "default"}\`.${isInstalled ? " If it is generated, run its generator." : ""}`;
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
