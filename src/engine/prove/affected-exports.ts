import * as ts from "typescript/ast";
import { isAugmentation } from "../../compiler/globals.ts";
import { identifiersNamed } from "../../compiler/node-index.ts";
import {
  declaredNames,
  flowContainerOf,
  hasModifier,
  isPropertyName,
  lineage,
  ownNodes,
} from "../../compiler/syntax.ts";
import { isJavaScript } from "../../files/paths.ts";

/** The exports whose types may have changed: some, any of them, or globals too. */
export type AffectedExports = ReadonlySet<string> | "all" | "globals";

/** A node whose type may have changed, from which the change can spread to the top level of its file. */
export interface Use {
  node: ts.Node;
  /** The statement at the top level that holds it. */
  statement: ts.Node;
  /** The names which that statement declares, and those under which it exports something. */
  names: readonly string[];
  exports: readonly string[];
  /** Whether the statement runs code that can narrow the file's variables, or assign to them. */
  mayNarrow: boolean;
}

/** Follows changed types through one file, by the names of its top-level declarations. Every doubt counts as a change. */
export class AffectedFile {
  /** Every node that may have a changed type, also within functions that keep the change to themselves. */
  readonly nodes = new Set<ts.Node>();
  readonly uses: Use[] = [];
  readonly #tree: ts.SourceFile;
  readonly #names = new Set<string>();
  readonly #exported = new Set<string>();
  #affectsAllExports = false;
  #affectsGlobals = false;
  /** From here on, the file's variables may be narrowed otherwise. */
  #narrowedFrom = Infinity;

  constructor(tree: ts.SourceFile) {
    this.#tree = tree;
  }

  get exports(): AffectedExports {
    return this.#affectsGlobals ? "globals" : this.#affectsAllExports ? "all" : this.#exported;
  }

  /** Starts from a function or switch that a fix edits. */
  addEdited(node: ts.Node): void {
    const use = useOf(node, hasWrittenResult);
    if (use) this.addReferences(this.#spreadFrom(use));
  }

  /** Starts from a part of an earlier version of the file, which this one lacks. */
  addRemoved(node: ts.Node): void {
    const use = useOf(node, hasWrittenResult);
    if (use) {
      this.addReferences(
        this.#spreadFrom({
          ...use,
          statement: use.mayNarrow ? (this.#tree.statements[0] ?? use.statement) : use.statement,
        }),
      );
    }
  }

  addReferences(references: readonly ts.Node[]): void {
    const pending = new Set(references);
    for (const node of pending) {
      if (this.nodes.has(node)) continue;
      this.nodes.add(node);
      const use = useOf(node, ignoresBody);
      for (const next of use ? this.#spreadFrom(use) : []) pending.add(next);
    }
  }

  /** Notes what a use exports, and gives the references to which it passes the change on. */
  #spreadFrom(use: Use): ts.Node[] {
    const { node, statement, names, exports, mayNarrow } = use;
    const tree = this.#tree;
    this.uses.push(use);
    for (const name of exports) this.#exported.add(name);
    const isModule = tree.externalModuleIndicator !== undefined || tree.commonJsModuleIndicator !== undefined;
    const isLost = !canFollow(use);
    this.#affectsAllExports ||= isLost;
    this.#affectsGlobals ||=
      !isModule ||
      (isLost ? tree.statements : [statement]).some(isAugmentation) ||
      tree.statements.some(ts.isNamespaceExportDeclaration);

    // `handler.fail = die` adds a property to the function `handler`.
    const changed = [...names, ...(mayNarrow ? namesAssignedAround(node) : [])].filter(
      (name) => !this.#names.has(name),
    );
    for (const name of changed) this.#names.add(name);
    const references = changed.flatMap((name) => identifiersNamed(tree, name)).filter(mayReferToVariable);
    return mayNarrow ? [...references, ...this.#variablesFrom(statement)] : references;
  }

  /** The references to the file's variables in a statement and after it. Each is given only once. */
  #variablesFrom({ pos }: ts.Node): ts.Node[] {
    const end = this.#narrowedFrom;
    if (pos >= end) return [];
    this.#narrowedFrom = pos;
    return this.#tree.statements
      .filter((statement) => ts.isVariableStatement(statement) || isImport(statement))
      .flatMap((statement) => namesDeclaredBy(statement, []))
      .flatMap((name) => identifiersNamed(this.#tree, name))
      .filter((reference) => pos <= reference.pos && reference.pos < end && mayBeNarrowed(reference));
  }
}

/** Whether the names in a use are all by which its type can travel on. If not, it may reach anything that the file declares. */
function canFollow({ statement, names, exports }: Use): boolean {
  // In JavaScript, a comment such as `@typedef` can export a type, and any assignment a value.
  if (isJavaScript(statement.getSourceFile().fileName)) return false;
  // `export =` and `export *` name nothing.
  if (ts.isExportAssignment(statement) || ts.isExportDeclaration(statement)) return exports.length > 0;
  return names.length > 0 || !ownNodes(statement).some(isHoistedVariable);
}

/** The `var` in `if (ready) { var handler = die; }` belongs to the file. */
const isHoistedVariable = (node: ts.Node): boolean =>
  ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.BlockScoped) === 0;

/** Undefined if the node lies in the body of a function whose type `isIndependent` of that body. */
function useOf(node: ts.Node, isIndependent: (owner: ts.FunctionLikeDeclaration) => boolean): Use | undefined {
  const path = lineage(node);
  const statement = path.at(-2);
  if (!statement) return undefined;
  // In JavaScript, comments hold types, and an assignment anywhere can declare a property.
  if (
    !isJavaScript(node.getSourceFile().fileName) &&
    path.slice(0, -1).some((inner) => keepsTypesInside(inner, isIndependent))
  ) {
    return undefined;
  }

  const names = namesDeclaredBy(statement, path);
  const exports = namesExportedBy(statement, path, names);
  const isDeclaration = names.length > 0 || ts.isExportDeclaration(statement) || ts.isExportAssignment(statement);
  return { node, statement, names, exports, mayNarrow: !isDeclaration || path.some(runsInFile) };
}

/** Whether a node is a body or an initializer that has no part in the type of what it belongs to. */
export function keepsTypesInside(node: ts.Node, isIndependent = ignoresBody): boolean {
  const { parent } = node;
  if (ts.isPropertyDeclaration(parent)) return parent.initializer === node && parent.type !== undefined;
  const isBody = ts.isFunctionLikeDeclaration(parent) && parent.body === node;
  return isBody && flowContainerOf(node) === parent && isIndependent(parent);
}

const ignoresBody = (owner: ts.FunctionLikeDeclaration): boolean => hasWrittenResult(owner) || staysVoid(owner);

const hasWrittenResult = (owner: ts.FunctionLikeDeclaration): boolean => owner.type !== undefined;

/** Only a function expression is ever inferred to return `never`. Any other that returns no value is `void`. */
function staysVoid(owner: ts.FunctionLikeDeclaration): boolean {
  const isDeclared =
    ts.isFunctionDeclaration(owner) || (ts.isMethodDeclaration(owner) && ts.isClassLikeDeclaration(owner.parent));
  const givesValue = (node: ts.Node): boolean => ts.isReturnStatement(node) && node.expression !== undefined;
  return isDeclared && !owner.asteriskToken && owner.body !== undefined && !ownNodes(owner.body).some(givesValue);
}

/** Even within a declaration, an assignment or a block that runs on the spot can narrow the file's variables. */
function runsInFile(node: ts.Node): boolean {
  return (ts.isBlock(node) || isAssignment(node)) && ts.isSourceFile(flowContainerOf(node));
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind);
}

function namesAssignedAround(node: ts.Node): string[] {
  return lineage(node)
    .filter(isAssignment)
    .flatMap(({ left }) => ownNodes(left))
    .filter(ts.isIdentifier)
    .filter(mayReferToVariable)
    .map(({ text }) => text);
}

/** The `die` of `other.die` does not: a change gets there through `other`. */
function mayReferToVariable(name: ts.Node): boolean {
  return !isPropertyName(name);
}

/** Narrowing reaches into function expressions, but not into a function declaration. */
function mayBeNarrowed(reference: ts.Node): boolean {
  const isDeclaredHere = ts.isVariableDeclaration(reference.parent) && reference.parent.name === reference;
  const isOutOfReach = lineage(reference).some((around) => ts.isFunctionDeclaration(around) || isImport(around));
  return mayReferToVariable(reference) && !isDeclaredHere && !isOutOfReach;
}

const isImport = (node: ts.Node): boolean => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);

/** Of an import, only the name on the path counts, if the path leads to one. */
export function namesDeclaredBy(statement: ts.Node, path: readonly ts.Node[]): string[] {
  if (ts.isExportAssignment(statement)) return [];
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name.text];
  if (!ts.isImportDeclaration(statement)) return declaredNames(statement);
  const specifier = path.find(ts.isImportSpecifier);
  if (specifier) return [specifier.name.text];
  const { name, namedBindings } = statement.importClause ?? {};
  const bindings = namedBindings && ts.isNamedImports(namedBindings) ? [...namedBindings.elements] : [namedBindings];
  return [name, ...bindings.map((binding) => binding?.name)].flatMap((identifier) => identifier?.text ?? []);
}

function namesExportedBy(statement: ts.Node, path: readonly ts.Node[], names: readonly string[]): readonly string[] {
  if (ts.isExportAssignment(statement)) return statement.isExportEquals ? [] : ["default"];
  if (ts.isExportDeclaration(statement)) {
    const exporter = path.find(ts.isExportSpecifier) ?? statement.exportClause;
    if (!exporter) return [];
    return (ts.isNamedExports(exporter) ? [...exporter.elements] : [exporter]).map(({ name }) => name.text);
  }
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return ["default"];
  const isAmbient = statement.getSourceFile().isDeclarationFile;
  return isAmbient || hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? names : [];
}
