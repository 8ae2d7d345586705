import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { groupBy, memoize, once } from "../../../src/basics/collections.ts";
import { declarationAround, namesOf, nodesAt, search } from "../../../src/compiler/declarations.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, fileOf, isValuePosition, lineage } from "../../../src/compiler/syntax.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { isDeclarationPath, isJavaScript } from "../../../src/files/paths.ts";
import type { Importing, ModuleSource } from "../../../src/modules/importing.ts";
import { identifiersNamed } from "../../../src/modules/loading.ts";
import { anyWord } from "../../../src/text/words.ts";
import { isReference, pathOf } from "../find/references.ts";
import type { Site } from "../find/sites.ts";
import { type Helper, helperShape, type Traits, traitsOf } from "./shape.ts";

/** A helper that can be imported. */
export interface HelperSource extends Traits, Pick<Helper, "constantIn"> {
  module: ModuleSource;
  /** The exported name, or `default`. */
  exported: string;
  name: string;
}

const TELLING_NAME = /never|unreach|exhaust|impossible|absurd/i;

/**
 * Chooses the files to look at: `(value: never`, `<T extends never` or `@param {never}`, but not the
 * markers of variance in `(_: never) => T`.
 */
const NEVER_PARAMETER =
  /never\b(?<=(?:(?<!new ?)\(\s*(?:\/[/*].*\s*)?[\w$]+\??\s*:\s*|<\w+ extends |@param\s*\{)never)(?!\) => (?!never))/;

/** Finds the helpers that the user has already. */
export class ExistingHelpers {
  readonly #snapshot: Snapshot;
  readonly #importing: Importing;

  /** By file, the names of the functions and types whose first parameter may be `never`. */
  readonly #declared = once(() => {
    const { files, group } = this.#snapshot;
    const withNever = [...files, ...group.dependencyFiles].filter((file) =>
      this.#snapshot.text(file).includes("never"),
    );
    const nodes = nodesAt(this.#snapshot, search(this.#snapshot, withNever, NEVER_PARAMETER));
    return groupBy(
      nodes.flatMap((node) => declarationOfFunctionAt(node) ?? []),
      fileOf,
    );
  });

  readonly #names = once(() => new Set([...this.#declared().values()].flat().flatMap(namesOf)));

  /** The expressions in a file that may name a helper: `name`, `util.name`, or an import under any name. */
  readonly #spellingsIn = memoize((file: string): string[] => {
    const mayBeOne = (name: string): boolean =>
      name === "default" || this.#names().has(name) || TELLING_NAME.test(name);
    const imported = this.#importing.modules
      .importsOf(file)
      .flatMap(({ bindings }) =>
        bindings.flatMap(({ imported: name, name: local }) => (local && mayBeOne(name) ? local.text : [])),
      );
    const written = [...this.#names()]
      .flatMap((name) => identifiersNamed(name, file, this.#snapshot))
      .flatMap((name) => {
        const { parent } = name;
        if (ts.isPropertyAccessExpression(parent) && parent.name === name) {
          return isReference(parent) ? pathOf(parent) : [];
        }
        // A constant may have the function's type by its name.
        return ts.isTypeReferenceNode(parent) ? namesOf(parent.parent) : name.text;
      });
    return bestFirst([...new Set([...imported, ...written])], (name) => name);
  });

  /** The package's own helpers, then those that it imports from elsewhere. */
  readonly inPackage = memoize((directory: string | undefined): HelperSource[] => {
    const { files, group } = this.#snapshot;
    const own = files.filter(
      (file) => !isDeclarationPath(file) && !isStandIn(file) && group.host.packages.of(file)?.directory === directory,
    );
    const exported = own.filter((file) => this.#declared().has(file)).flatMap((file) => this.#exportedBy(file));
    const foreignNames = [...this.#declared()].flatMap(([file, found]) =>
      own.includes(file) ? [] : found.flatMap(namesOf),
    );
    /** `import { absurd } from "fp"` */
    const takenFromPackage = new RegExp(String.raw`\bimport\b[^"';]*${anyWord(foreignNames)}[^"';]*["'][^.]`);
    const users = foreignNames.length > 0 ? own.filter((file) => takenFromPackage.test(this.#snapshot.code(file))) : [];
    return [...bestFirst(exported, ({ name }) => name), ...users.flatMap((file) => this.#importedBy(file, own))];
  });

  constructor(snapshot: Snapshot, importing: Importing) {
    this.#snapshot = snapshot;
    this.#importing = importing;
  }

  inScope({ file, node }: Site): Helper | undefined {
    const checker = this.#snapshot.checker(file);
    for (const callee of this.#spellingsIn(file)) {
      const [root = "", ...properties] = callee.split(".");
      const symbol = checker.resolveName(root, SymbolFlags.Value, node);
      let type = symbol && checker.getTypeOfSymbol(symbol);
      for (const property of properties) type = type && checker.getTypeOfPropertyOfType(type, property);
      const shape = helperShape(type, checker);
      const isAround = shape?.implementation !== undefined && lineage(node).includes(shape.implementation);
      if (!symbol || !shape || isAround) continue;
      const isOwn = symbol.declarations.some(({ path }) => this.#snapshot.group.fileAt(path) === file);
      if (this.#isThereAtRunTime(root, isOwn, file)) return { ...traitsOf(shape), callee, edits: [] };
    }
    return undefined;
  }

  /** The compiler also sees the globals of scripts that never run together, and imports that are erased. */
  #isThereAtRunTime(name: string, isOwn: boolean, file: string): boolean {
    const { modules } = this.#importing;
    if (!isOwn) return identifiersNamed(name, file, this.#snapshot).some(isValuePosition);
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

  #exportedBy(file: string): HelperSource[] {
    const checker = this.#snapshot.checker(file);
    const module = checker.getSymbolOfSourceFile(file);
    const names = this.#spellingsIn(file);
    const renamed = [...this.#snapshot.tree(file).statements]
      .flatMap((statement) =>
        ts.isExportDeclaration(statement) && statement.exportClause ? [...descendants(statement.exportClause)] : [],
      )
      .flatMap((node) =>
        ts.isExportSpecifier(node) && names.includes(node.propertyName?.text ?? "") ? node.name.text : [],
      );
    return [...new Set([...names, ...renamed, "default"])].flatMap((exported) => {
      const symbol = module && checker.getMemberInModuleExports(module, exported);
      const shape = symbol && helperShape(checker.getTypeOfSymbol(symbol), checker);
      const name =
        exported === "default" ? (names.find((found) => TELLING_NAME.test(found)) ?? "assertNever") : exported;
      return shape ? [{ ...traitsOf(shape), module: { file }, exported, name }] : [];
    });
  }

  #importedBy(file: string, ownFiles: readonly string[]): HelperSource[] {
    const checker = this.#snapshot.checker(file);
    const fromPackages = this.#importing.modules.loadsOf(file).filter(({ specifier }) => !specifier.startsWith("."));
    return fromPackages.flatMap(({ specifier, bindings }) =>
      bindings.flatMap(({ imported: exported, name, isTypeOnly }) => {
        const mayBeOne = name && !isTypeOnly && (exported === "default" || this.#names().has(exported));
        const shape = mayBeOne && helperShape(checker.getTypeAtLocation(name), checker);
        if (!shape || ownFiles.includes(this.#snapshot.group.fileAt(shape.signature.declaration?.path ?? ""))) {
          return [];
        }
        return [{ ...traitsOf(shape), module: { specifier, user: file }, exported, name: name.text }];
      }),
    );
  }
}

/** Takes a place among a function's parameters, or in its doc comment. */
function declarationOfFunctionAt(node: ts.Node): ts.Node | undefined {
  if (isJavaScript(fileOf(node))) return declarationAround(node);
  const signature = ts.findAncestor(node, ts.isFunctionLike);
  const mayReturnNever =
    signature && (!signature.type || !ts.isKeywordTypeNode(signature.type) || signature.type.getText() === "never");
  return mayReturnNever && !ts.isConstructorDeclaration(signature) ? declarationAround(signature) : undefined;
}

function bestFirst<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const rank = (item: Item): number => Number(TELLING_NAME.test(nameOf(item)));
  return items.toSorted((one, other) => rank(other) - rank(one));
}
