import * as ts from "typescript/ast";
import { nodesOfKind } from "../../src/compiler/node-index.ts";
import { referencesTo } from "../../src/compiler/references.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { descendants, fileOf, hasModifier, isAssigned, lineage } from "../../src/compiler/syntax.ts";
import type { Context } from "../../src/engine/propose/transform.ts";

const { AbstractKeyword, ExportKeyword, OverrideKeyword, PrivateKeyword, StaticKeyword } = ts.SyntaxKind;
const OBJECT_METHODS = new Set(["toString", "toLocaleString", "toJSON", "valueOf"]);

/** A sentence that says what contract a member is part of, if any. */
export function contractOf(member: ts.Node, { snapshot }: Context): string | undefined {
  const owner = member.parent;
  if (ts.isObjectLiteralExpression(owner)) {
    return "It is a method of an object literal, whose users give it its meaning.";
  }
  if (!ts.isClassLikeDeclaration(owner) || !(ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member))) {
    return undefined;
  }
  if (member.modifiers?.some(ts.isDecorator)) return "A decorator may replace it.";
  if (hasModifier(member, PrivateKeyword) || ts.isPrivateIdentifier(member.name)) return undefined;
  if (!ts.isPropertyNameLiteral(member.name)) return "It has a computed name, as the methods of a protocol do.";

  const name = member.name.text;
  const inherited = inheritedDeclarations(member, name, snapshot);
  if (hasModifier(member, OverrideKeyword) || OBJECT_METHODS.has(name) || inherited?.length) {
    return "It implements or overrides another member.";
  }
  if (!inherited) return "What its class extends or implements cannot be resolved.";
  if (hasModifier(owner, AbstractKeyword)) return "It belongs to an abstract class.";
  if (isOverridden(member, name, snapshot)) return "Another class overrides or implements it.";
  return isPublished(owner, snapshot) ? "Users of this published package can override it." : undefined;
}

/** The members of that name in the types that a member's class extends or implements. Undefined if one is unresolved. */
function inheritedDeclarations(
  member: ts.Node,
  name: string,
  snapshot: Snapshot,
): { path: string; index: number }[] | undefined {
  const checker = snapshot.checker(fileOf(member));
  const clauses = ts.isClassLikeDeclaration(member.parent) ? [...(member.parent.heritageClauses ?? [])] : [];
  const types = clauses
    .flatMap((clause) => [...clause.types])
    .map((base) =>
      hasModifier(member, StaticKeyword) && ts.isExpressionWithTypeArguments(base) ? base.expression : base,
    )
    .map((base) => checker.getTypeAtLocation(base));
  if (types.some((type) => type.isErrorType())) return undefined;
  return types.flatMap((type) => type.getProperty(name)?.declarations ?? []);
}

function isOverridden(member: ts.Declaration, name: string, snapshot: Snapshot): boolean {
  const own = snapshot.checker(fileOf(member)).getSymbolOfDeclaration(member).declarations;
  const mayOverride = (text: string): boolean =>
    text.includes(name) && text.includes("class") && (text.includes("extends") || text.includes("implements"));
  const files = snapshot.files.filter((file) => mayOverride(snapshot.text(file)));
  snapshot.prepareTrees(files);
  return files
    .flatMap((file) => nodesOfKind(snapshot.tree(file), ts.isClassLikeDeclaration))
    .flatMap(({ members }) => [...members])
    .filter((other) => other !== member && hasName(other, name))
    .flatMap((other) => inheritedDeclarations(other, name, snapshot) ?? [])
    .some((base) => own.some(({ path, index }) => base.path === path && base.index === index));
}

function hasName(member: ts.ClassElement, name: string): boolean {
  const written = ts.getNameOfDeclaration(member);
  return written !== undefined && ts.isPropertyNameLiteral(written) && written.text === name;
}

function isPublished(owner: ts.ClassLikeDeclaration, snapshot: Snapshot): boolean {
  const manifest = snapshot.packageOf(fileOf(owner))?.manifest;
  if (manifest?.["name"] === undefined || manifest["private"]) return false;
  if (!owner.name || ts.isClassExpression(owner) || hasModifier(owner, ExportKeyword)) return true;
  return referencesTo(owner.name, snapshot).some(isExportUse);
}

/** `export { Parser }`, `export default Parser`, or in CommonJS `module.exports = { Parser }`. */
function isExportUse(reference: ts.Node): boolean {
  if (ts.isExportSpecifier(reference.parent) || ts.isExportAssignment(reference.parent)) return true;
  return lineage(reference).some(
    (around) =>
      ts.isBinaryExpression(around) &&
      isAssigned(around.left) &&
      [...descendants(around.left)].some((part) => ts.isIdentifier(part) && part.text === "exports"),
  );
}
