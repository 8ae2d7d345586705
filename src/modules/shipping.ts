import path from "node:path";
import ignore from "ignore";
import picomatch from "picomatch";
import { memoize } from "../basics/collections.ts";
import { objectOrEmpty, stringsIn } from "../basics/json.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { ancestors, isDeclarationPath, isWithin, relativePath, repositoryRoot } from "../files/paths.ts";
import { gitIgnore, type IsIgnored } from "../files/walk.ts";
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

  /** The other top folders from which the shipped code in a directory loads values. */
  readonly #roadsFrom = memoize((directory: string): string[] => {
    const owner = this.#snapshot.group.host.packages.at(directory);
    const isInside = (file: string): boolean =>
      owner || directory === this.#root ? path.dirname(file) === directory : isWithin(directory, file);
    const shipped = this.#snapshot.files.filter((file) => isInside(file) && !this.isForDevelopment(file));
    return [...new Set(shipped.flatMap(this.#roadsOf))];
  });

  readonly #roadsOf = memoize((file: string): string[] =>
    (isDeclarationPath(file) ? [] : this.#modules.importsOf(file)).flatMap((found) => {
      const target = this.#modules.targetOf(found);
      if (target === undefined || this.#homeOf(target) !== this.#homeOf(file)) return [];
      const leavesTop = this.topFolderOf(target) !== this.topFolderOf(file);
      const isShipped = !isDeclarationPath(target) && !this.isForDevelopment(target);
      return leavesTop && isShipped && this.#modules.takesValues(found) ? this.topFolderOf(target) : [];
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

  /** A build may compile some folders of a package's root and leave out the others. The root's own files are one more. */
  topFolderOf(file: string): string {
    const home = this.#homeOf(file);
    const [first, ...rest] = relativePath(home, file).split("/");
    return rest.length > 0 ? `${home}/${first}` : home;
  }

  /**
   * The top folders that are known to be built wherever a file is: its own, and those from which the code around it
   * loads values. The nearest code that loads any counts, as `plugins/a/server` may be built without `plugins/a/client`.
   */
  topFoldersOpenTo(file: string): string[] {
    const top = this.topFolderOf(file);
    const nearest = ancestors(path.dirname(file)).find(
      (directory) => isWithin(top, directory) && this.#roadsFrom(directory).length > 0,
    );
    return [...new Set([top, ...this.#roadsOf(file), ...(nearest ? this.#roadsFrom(nearest) : [])])];
  }

  shipsWith(module: string, file: string): boolean {
    const owner = this.#snapshot.packageOf(file);
    const home = this.#homeOf(file);
    if (this.#homeOf(module) !== home || !isWithin(home, module) || !isWithin(home, file) || this.#isIgnored(module)) {
      return false;
    }
    // A submodule is checked out without its host, and a host may be without its submodule.
    if (repositoryRoot(path.dirname(module)) !== repositoryRoot(path.dirname(file))) return false;
    const [moduleName, fileName] = [relativePath(home, module), relativePath(home, file)];
    if (owner && this.#packs(owner)(fileName) && !this.#packs(owner)(moduleName)) return false;
    // A module for development is there only for the files in the same `test/` or `scripts/`.
    const match = FOR_DEVELOPMENT.exec(moduleName);
    if (match && !fileName.startsWith(moduleName.slice(0, match.index + match[0].length))) return false;
    const top = this.topFolderOf(module);
    return top === this.topFolderOf(file) || this.topFoldersOpenTo(file).includes(top);
  }

  /** Whether a package is installed wherever `file` runs, given that `user` takes something from it. */
  dependencyShipsWith(specifier: string, user: string, file: string): boolean {
    if (this.isForDevelopment(file)) return true;
    const { manifest = {} } = this.#snapshot.packageOf(file) ?? {};
    const isIn = (field: string): boolean => packageNameOf(specifier) in objectOrEmpty(manifest[field]);
    const mayBeMissing = !isIn("dependencies") && (isIn("devDependencies") || isIn("optionalDependencies"));
    return !mayBeMissing && this.shipsWith(user, file);
  }

  #homeOf(file: string): string {
    return this.#snapshot.packageOf(file)?.directory ?? this.#root;
  }
}
