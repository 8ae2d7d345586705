import path from "node:path";
import ignore from "ignore";
import picomatch from "picomatch";
import { memoize } from "../basics/collections.ts";
import { objectOrEmpty, stringsIn } from "../basics/json.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { gitIgnore, type IsIgnored } from "../files/gitignore.ts";
import { isWithin, relativePath, repositoryRoot } from "../files/paths.ts";
import { packageNameOf, type Package } from "../projects/packages.ts";
import type { Modules } from "./loading.ts";

/** A folder or a name that only development uses: `test/`, `scripts/`, `a.spec.ts`, `test-utils.ts`, `vite.config.ts`. */
export const FOR_DEVELOPMENT =
  /(?:^|\/)(?:__\w+__|tests?|specs?|testing|test-?(?:utils?|helpers?)|e2e|cypress|fixtures|mocks?|stories|scripts?|tools|bench(?:marks?)?|examples?|\.\w+)(?:\/|\.\w+$)|[.-](?:test|spec|mock|stories|bench|config)\.\w+$/i;

/** Tells whether a module is there wherever a file of the same package is. */
export class Shipping {
  readonly #snapshot: Snapshot;
  readonly #modules: Modules;
  readonly #root: string;
  readonly #isIgnored: IsIgnored;

  /** Whether npm would pack a path, by `files` or else by .npmignore. */
  readonly #packs = memoize(({ directory, manifest }: Package): ((name: string) => boolean) => {
    const patterns = stringsIn(manifest["files"]);
    const matcherFor = (globs: string[]): ((name: string) => boolean) =>
      picomatch(
        globs.map((glob) => glob.replace(/^!?\.?\/?|\/$/g, "") || "**").flatMap((glob) => [glob, `${glob}/**`]),
      );
    const isListed = matcherFor(patterns.filter((glob) => !glob.startsWith("!")));
    const isUnlisted = matcherFor(patterns.filter((glob) => glob.startsWith("!")));
    const rules = ignore().add(readTextIfPossible(`${directory}/.npmignore`) ?? "");
    return (name) => (patterns.length > 0 ? isListed(name) && !isUnlisted(name) : !rules.ignores(name));
  });

  /** Whether the code in one top folder of a package, such as `src`, loads something from another, such as `lib`. */
  readonly #loadsFrom = memoize((from: string) =>
    memoize((folder: string): boolean => {
      const namesFolder = (file: string): boolean => this.#snapshot.text(file).includes(`${path.basename(folder)}/`);
      return this.#snapshot.files
        .filter((file) => isWithin(from, file) && !this.isForDevelopment(file) && namesFolder(file))
        .some((file) =>
          this.#modules.loadsOf(file).some((found) => isWithin(folder, this.#modules.targetOf(found) ?? "")),
        );
    }),
  );

  constructor(snapshot: Snapshot, modules: Modules, root: string) {
    this.#snapshot = snapshot;
    this.#modules = modules;
    this.#root = root;
    this.#isIgnored = gitIgnore(root);
  }

  isForDevelopment(file: string): boolean {
    return FOR_DEVELOPMENT.test(relativePath(this.#homeOf(file), file));
  }

  shipsWith(module: string, file: string): boolean {
    const owner = this.#snapshot.group.host.packages.of(file);
    const home = this.#homeOf(file);
    if (this.#homeOf(module) !== home || !isWithin(home, module) || !isWithin(home, file) || this.#isIgnored(module)) {
      return false;
    }
    // A submodule is checked out without its host, and a host may be without its submodule.
    if (repositoryRoot(path.dirname(module)) !== repositoryRoot(path.dirname(file))) return false;
    const [moduleName, fileName] = [relativePath(home, module), relativePath(home, file)];
    if (owner && this.#packs(owner)(fileName) && !this.#packs(owner)(moduleName)) return false;
    if (this.isForDevelopment(file)) return true;
    if (this.isForDevelopment(module)) return false;
    const topOf = (name: string): string => `${home}/${name.split("/")[0]}`;
    const isNearby = isWithin(path.dirname(module), file) || topOf(moduleName) === topOf(fileName);
    return isNearby || this.#loadsFrom(topOf(fileName))(topOf(moduleName));
  }

  /** Whether a package is installed wherever `file` runs, given that `user` takes something from it. */
  dependencyShipsWith(specifier: string, user: string, file: string): boolean {
    if (this.isForDevelopment(file)) return true;
    const { manifest = {} } = this.#snapshot.group.host.packages.of(file) ?? {};
    const isIn = (field: string): boolean => packageNameOf(specifier) in objectOrEmpty(manifest[field]);
    const mayBeMissing = !isIn("dependencies") && (isIn("devDependencies") || isIn("optionalDependencies"));
    return !mayBeMissing && this.shipsWith(user, file);
  }

  #homeOf(file: string): string {
    return this.#snapshot.group.host.packages.of(file)?.directory ?? this.#root;
  }
}
