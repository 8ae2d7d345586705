import path from "node:path";
import * as ts from "typescript/ast";
import { memoize } from "../basics/collections.ts";
import { nodesOfKind, nodesWithText } from "../compiler/node-index.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { isSourcePath, resolvePath } from "../files/paths.ts";
import { filesBelow, gitIgnore } from "../files/walk.ts";
import { packageNameOf } from "../projects/packages.ts";

/** Part of a name by which tests replace modules or functions: `vi.mock`, `jest.spyOn`, `sinon.stub`, `proxyquire`. */
const REPLACING_WORD = /mock|spy|stub|proxyquire|rewire|testdouble|moduleNameMapper/i;

/** The path by which a file can be imported. */
const importPathOf = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");

/**
 * What the tests below a directory may replace. They often lie outside every project, so they are parsed and not
 * checked. A name can reach a mock through a variable, so every string in a file that mocks anything counts.
 */
export class Mocks {
  readonly #snapshot: Snapshot;
  /** The texts of the files that may replace something. */
  readonly #texts = new Map<string, string>();
  /** The stems and package names that a file in a `__mocks__` folder stands for. */
  readonly #manual: string[] = [];

  /** With a relative path resolved, and without its extension. */
  readonly #stringsIn = memoize((file: string): string[] =>
    this.#literalsIn(file).flatMap((text) => [
      text,
      importPathOf(text.startsWith(".") ? resolvePath(path.dirname(file), text) : text),
    ]),
  );

  constructor(directory: string, snapshot: Snapshot) {
    this.#snapshot = snapshot;
    for (const file of filesBelow(directory, gitIgnore(directory)).filter(isSourcePath)) {
      const [folder, manual] = file.split("/__mocks__/");
      if (manual !== undefined) this.#manual.push(importPathOf(manual), importPathOf(`${folder}/${manual}`));
      const text = readTextIfPossible(file) ?? "";
      if (REPLACING_WORD.test(text)) this.#texts.set(file, text);
    }
  }

  readonly mayReplaceFile = memoize((file: string): boolean => {
    const stem = importPathOf(file);
    // `vi.mock("..")` names an index file by no word at all.
    const word = path.basename(file).startsWith("index.") ? "" : path.basename(stem);
    // An alias such as `@/lib/util` ends as the file's path does.
    const isAlias = (text: string): boolean => /^[^./].*\//.test(text) && stem.endsWith(text.slice(text.indexOf("/")));
    return this.#hasString(word, (text) => text === stem || isAlias(text));
  });

  /** For a file in node_modules. */
  mayReplacePackageOf(file: string): boolean {
    const name = packageNameOf(file.slice(file.lastIndexOf("/node_modules/") + "/node_modules/".length));
    return this.#hasString(name, (text) => packageNameOf(text) === name);
  }

  /** For the specifier of a package, or the name of a function, as in `spyOn(log, "fatal")`. */
  readonly mayReplace = memoize((name: string): boolean => this.#hasString(name, (text) => text === name));

  #literalsIn(file: string): string[] {
    const { group } = this.#snapshot;
    if (group.holds(file)) return stringsBesideMocks(this.#snapshot.tree(file));
    const parsed = group.host.api.createSourceFile(file, this.#texts.get(file) ?? "");
    const strings = stringsBesideMocks(parsed.sourceFile);
    parsed.dispose();
    return strings;
  }

  /** Only the files that hold the word are parsed. */
  #hasString(word: string, matches: (text: string) => boolean): boolean {
    return (
      this.#manual.some(matches) ||
      [...this.#texts].some(([file, text]) => text.includes(word) && this.#stringsIn(file).some(matches))
    );
  }
}

/** The strings of a file that replaces something, less those that only say where an import comes from. */
function stringsBesideMocks(tree: ts.SourceFile): string[] {
  const strings = nodesOfKind(tree, ts.isStringLiteralLikeNode);
  const isSpecifier = ({ parent }: ts.Node): boolean =>
    ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent);
  const names = [...nodesWithText(tree, new RegExp(REPLACING_WORD, "gi"), ts.isIdentifier), ...strings];
  return names.some(({ text }) => REPLACING_WORD.test(text))
    ? strings.filter((literal) => !isSpecifier(literal)).map(({ text }) => text)
    : [];
}

/** Gives the mocks of a file's package. */
export function mocksByPackage(snapshot: Snapshot, root: string): (file: string) => Mocks {
  const mocksIn = memoize((directory: string) => new Mocks(directory, snapshot));
  return (file) => mocksIn(snapshot.packageOf(file)?.directory ?? root);
}
