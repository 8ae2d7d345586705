import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize, once } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { lineage } from "../../../src/compiler/syntax.ts";
import { isDeclarationPath, isJavaScript } from "../../../src/files/paths.ts";
import { defaultImportsIn, namesDocumentedWith, namesTakingNever } from "../../../src/text/signatures.ts";
import { anyWord, NAME } from "../../../src/text/words.ts";
import type { Site } from "../find/sites.ts";
import { type Helper, helperShape, type Reports } from "./shape.ts";

/** A helper that can be imported: from one of the user's files, or from a package by its specifier. */
export interface HelperSource {
  module: { file: string } | { specifier: string };
  /** The exported name, or `default`. */
  exported: string;
  name: string;
  reports: Reports;
  /** The file that declares it, or that shows it to be a dependency. */
  seenIn: string;
}

const TELLING_NAME = /never|unreach|exhaust|impossible|absurd/i;

/** Finds the helpers that the user has already. */
export class HelperSearch {
  readonly #snapshot: Snapshot;

  readonly #namesIn = memoize((file: string): string[] => {
    const text = this.#snapshot.text(file);
    if (!text.includes("never")) return [];
    return isJavaScript(file)
      ? namesDocumentedWith(text, /@param\s*\{never\}/)
      : namesTakingNever(this.#snapshot.code(file));
  });

  readonly #names = once(() => {
    const { files, group } = this.#snapshot;
    return bestFirst([...new Set([...files, ...group.dependencyFiles].flatMap(this.#namesIn))], (name) => name);
  });

  readonly #globalNames = once(() => {
    const isScript = (file: string): boolean => !/^(?:import|export)\b/m.test(this.#snapshot.code(file));
    return this.#snapshot.files.flatMap((file) =>
      this.#namesIn(file).length > 0 && isScript(file) ? this.#namesIn(file) : [],
    );
  });

  /** The expressions in a file that may name a helper: `name`, `util.name`, or an alias. */
  readonly #spellingsIn = memoize((file: string): string[] => {
    const code = this.#snapshot.code(file);
    const mention = new RegExp(`${anyWord([...this.#names(), "default"])}(?!\\s*:)(?:\\s+as\\s+(${NAME}))?`, "g");
    const qualifier = new RegExp(`(?:${NAME}\\.)*$`);
    const mentions = [...code.matchAll(mention)].map(
      ({ 0: name, 1: alias, index }) =>
        alias ?? `${qualifier.exec(code.slice(Math.max(0, index - 60), index))?.[0]}${name}`,
    );
    const defaults = defaultImportsIn(code);
    return bestFirst([...new Set([...mentions, ...defaults, ...this.#globalNames()])], (name) => name).filter(
      (name) => !name.endsWith("default"),
    );
  });

  /** The package's own helpers, then those that it imports from elsewhere. */
  readonly inPackage = memoize((directory: string | undefined): HelperSource[] => {
    const { files, group } = this.#snapshot;
    const own = files.filter(
      (file) => !isDeclarationPath(file) && group.host.packages.of(file)?.directory === directory,
    );
    const mention = new RegExp(anyWord(this.#names()));
    const exported = own.filter((file) => this.#namesIn(file).length > 0).flatMap((file) => this.#exportedBy(file));
    const imports = new RegExp(String.raw`\bimport\b[^"';]*${mention.source}[^"';]*["'][^.]`);
    const imported = own
      .filter((file) => imports.test(this.#snapshot.code(file)))
      .flatMap((file) => this.#importedBy(file, own));
    return [...bestFirst(exported, ({ name }) => name), ...imported];
  });

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  inScope({ file, node }: Site): Helper | undefined {
    const checker = this.#snapshot.checker(file);
    for (const callee of this.#spellingsIn(file)) {
      const [root = "", ...properties] = callee.split(".");
      const symbol = checker.resolveName(root, SymbolFlags.Value, node);
      let type = symbol && checker.getTypeOfSymbol(symbol);
      for (const property of properties) type = type && checker.getTypeOfPropertyOfType(type, property);
      const shape = helperShape(type, checker);
      if (!shape) continue;
      if (symbol?.declarations.some((handle) => symbol.flags & SymbolFlags.Alias && isTypeOnly(handle.resolve()))) {
        continue;
      }
      const declaration = shape.signature.declaration;
      const own =
        declaration && this.#snapshot.group.fileAt(declaration.path) === file ? declaration.resolve() : undefined;
      if (!own || !lineage(node).includes(own)) return { callee, reports: shape.reports, edits: [] };
    }
    return undefined;
  }

  #exportedBy(file: string): HelperSource[] {
    const checker = this.#snapshot.checker(file);
    const module = checker.getSymbolOfSourceFile(file);
    const names = this.#namesIn(file);
    const renamed = this.#snapshot.code(file).matchAll(new RegExp(`${anyWord(names)}\\s+as\\s+(${NAME})`, "g"));
    const exports = new Set([...names, ...Array.from(renamed, ([, name = ""]) => name), "default"]);
    return [...exports].flatMap((exported) => {
      const symbol = module && checker.getMemberInModuleExports(module, exported);
      const shape = symbol && helperShape(checker.getTypeOfSymbol(symbol), checker);
      const name =
        exported === "default" ? (names.find((found) => TELLING_NAME.test(found)) ?? "assertNever") : exported;
      return shape ? [{ module: { file }, exported, name, reports: shape.reports, seenIn: file }] : [];
    });
  }

  #importedBy(file: string, ownFiles: readonly string[]): HelperSource[] {
    const checker = this.#snapshot.checker(file);
    return [...this.#snapshot.tree(file).statements]
      .filter(ts.isImportDeclaration)
      .flatMap(({ importClause, moduleSpecifier }) => {
        if (
          !importClause ||
          importClause.phaseModifier ||
          !ts.isStringLiteral(moduleSpecifier) ||
          moduleSpecifier.text.startsWith(".")
        ) {
          return [];
        }
        const { name: defaultName, namedBindings } = importClause;
        const named = namedBindings && ts.isNamedImports(namedBindings) ? [...namedBindings.elements] : [];
        const bindings = [
          ...(defaultName ? [{ exported: "default", local: defaultName }] : []),
          ...named.map(({ name, propertyName }) => ({ exported: (propertyName ?? name).text, local: name })),
        ];
        return bindings.flatMap(({ exported, local }) => {
          const shape =
            exported === "default" || this.#names().includes(exported)
              ? helperShape(checker.getTypeAtLocation(local), checker)
              : undefined;
          if (!shape || ownFiles.includes(this.#snapshot.group.fileAt(shape.signature.declaration?.path ?? ""))) {
            return [];
          }
          return [
            {
              module: { specifier: moduleSpecifier.text },
              exported,
              name: local.text,
              reports: shape.reports,
              seenIn: file,
            },
          ];
        });
      });
  }
}

function isTypeOnly(declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && ts.isTypeOnlyImportDeclaration(declaration);
}

function bestFirst<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const rank = (item: Item): number => Number(TELLING_NAME.test(nameOf(item)));
  return items.toSorted((one, other) => rank(other) - rank(one));
}
