import path from "node:path";
import { memoize } from "../basics/collections.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { gitIgnore } from "../files/gitignore.ts";
import { isSourcePath, resolvePath } from "../files/paths.ts";
import { filesBelow } from "../files/walk.ts";
import { packageNameOf, type Packages } from "../projects/packages.ts";

/** A word that shows a file to replace modules or functions: `vi.mock`, `jest.spyOn`, `sinon.stub`, `proxyquire`. */
const REPLACES = /mock|spy|stub|proxyquire|rewire|testdouble|moduleNameMapper/i;
/** A string that is not the specifier of an import: `"./util"` in `vi.mock("./util")`. */
const STRING = /(\bfrom\s*)?(["'`])([\w@#$~./-]+)\2/g;

const stemOf = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");

/** What the tests below a directory may replace. They often lie outside every project, so only their text is read. */
export class Mocks {
  /** With relative paths resolved. */
  readonly #strings = new Set<string>();

  constructor(directory: string) {
    for (const file of filesBelow(directory, gitIgnore(directory)).filter(isSourcePath)) {
      // A manual mock stands for its neighbour, or for a package.
      const [folder, manual] = file.split("/__mocks__/");
      if (manual !== undefined) this.#strings.add(stemOf(manual)).add(stemOf(`${folder}/${manual}`));
      const text = readTextIfPossible(file) ?? "";
      for (const [, from, , value = ""] of REPLACES.test(text) ? text.matchAll(STRING) : []) {
        if (!from) {
          this.#strings.add(value).add(stemOf(value.startsWith(".") ? resolvePath(path.dirname(file), value) : value));
        }
      }
    }
  }

  mayReplaceFile(file: string): boolean {
    const stem = stemOf(file);
    // An alias such as `@/lib/util` ends as the file's path does.
    return [...this.#strings].some(
      (value) => value === stem || (/^[^./].*\//.test(value) && stem.endsWith(value.slice(value.indexOf("/")))),
    );
  }

  /** For a file in node_modules. */
  mayReplacePackageOf(file: string): boolean {
    const name = packageNameOf(file.slice(file.lastIndexOf("/node_modules/") + "/node_modules/".length));
    return [...this.#strings].some((value) => packageNameOf(value) === name);
  }

  /** For the specifier of a package, or the name of a function, as in `spyOn(log, "fatal")`. */
  mayReplace(name: string): boolean {
    return this.#strings.has(name);
  }
}

/** Gives the mocks of a file's package. */
export function mocksByPackage(packages: Packages, root: string, _api?: unknown): (file: string) => Mocks {
  const mocksIn = memoize((directory: string) => new Mocks(directory));
  return (file) => mocksIn(packages.of(file)?.directory ?? root);
}
