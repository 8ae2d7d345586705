import fs from "node:fs";
import path from "node:path";
import { memoize } from "../basics/collections.ts";
import { gitIn } from "./git.ts";
import { isFile, realPath, repositoryRoot, resolvePath } from "./paths.ts";

/** Tells the files of the repositories that a run is about from those of submodules, worktrees and other clones. */
export class Repositories {
  readonly #own: ReadonlySet<string | undefined>;

  /** `places` are the directory in which the run starts, and the paths that it names. */
  constructor(places: readonly string[]) {
    this.#own = new Set(places.map((place) => this.#topOf(isFile(place) ? path.dirname(place) : place)));
  }

  isOwn(file: string): boolean {
    const top = this.#topOf(path.dirname(file));
    return top === undefined || this.#own.has(top);
  }

  /** A worktree of one of our repositories only repeats it, so it is not even read. */
  isOtherWorktree(directory: string): boolean {
    if (!isFile(`${directory}/.git`) || this.#own.has(directory)) return false;
    const store = storeOf(directory);
    return store !== undefined && [...this.#own].some((top) => top !== undefined && storeOf(top) === store);
  }

  /** The top of the working tree that holds a directory. */
  readonly #topOf = memoize((directory: string): string | undefined => {
    const parent = path.dirname(directory);
    return isTop(directory) ? directory : parent === directory ? undefined : this.#topOf(parent);
  });
}

/** A fixture may have a `.git` that is no repository, and only git can tell. If it cannot be asked, the `.git` counts. */
function isTop(directory: string): boolean {
  if (!fs.existsSync(`${directory}/.git`)) return false;
  const isNested = repositoryRoot(path.dirname(directory)) !== undefined;
  const top = isNested ? gitIn(directory)?.(["rev-parse", "--show-toplevel"]).stdout : undefined;
  return !top || realPath(top.toString().trimEnd()) === realPath(directory);
}

/** Where a working tree keeps its history. All worktrees of a repository have the same. */
function storeOf(top: string): string | undefined {
  const store = gitIn(top)?.(["rev-parse", "--git-common-dir"]).stdout;
  return store && realPath(resolvePath(top, store.toString().trimEnd()));
}
