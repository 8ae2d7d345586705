import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { groupBy, memoize } from "../basics/collections.ts";
import { readTextIfPossible } from "./encoding.ts";
import { gitIn } from "./git.ts";
import { isWithin, relativePath, repositoryRoot } from "./paths.ts";

/** A folder such as `__generated__/`, or a name such as `routes.gen.ts`. */
const GENERATED_NAME = /(?:^|\/)[._]*generated_*\/|[._-](?:gen|generated)\.[^/]+$/;

export type NotHandWritten = "generated" | "vendored";

/** Tells the files that are not written by hand, by their names and by git's attributes. */
export class Authorship {
  /** Set once a `.gitattributes` could not be read, for want of git. */
  lacksGit = false;
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  /** Files that are written by hand are left out. */
  of(files: readonly string[]): Map<string, NotHandWritten> {
    const found = new Map<string, NotHandWritten>();
    for (const [top, own] of groupBy(files, (file) => this.#topOf(path.dirname(file)))) {
      const attributes = this.#attributesOf(own, top);
      for (const file of own) {
        const isSet = (name: string): boolean | undefined =>
          attributes.get(`${relativePath(top, file)}\0linguist-${name}`);
        const isNamedSo = GENERATED_NAME.test(relativePath(top, file));
        if (isSet("generated") ?? isNamedSo) found.set(file, "generated");
        else if (isSet("vendored")) found.set(file, "vendored");
      }
    }
    return found;
  }

  readonly #topOf = memoize(
    (directory: string) => repositoryRoot(directory) ?? (isWithin(this.#root, directory) ? this.#root : directory),
  );

  /** Git is asked only if one of its files has the word. */
  readonly #mayBeMarked = memoize((directory: string): boolean => {
    const isTop = directory === this.#topOf(directory);
    const names = isTop ? [".gitattributes", ".git/info/attributes"] : [".gitattributes"];
    const hasWord = names.some((name) => readTextIfPossible(`${directory}/${name}`)?.includes("linguist-"));
    return hasWord || (!isTop && this.#mayBeMarked(path.dirname(directory)));
  });

  /** By path and attribute, those that are set or unset. */
  #attributesOf(files: readonly string[], top: string): Map<string, boolean> {
    const asked = files.filter((file) => this.#mayBeMarked(path.dirname(file))).map((file) => relativePath(top, file));
    const answer = asked.length > 0 ? checkAttributes(asked, top) : "";
    this.lacksGit ||= answer === undefined;
    const entries = [...(answer ?? "").matchAll(/([^\0]+\0[^\0]+)\0([^\0]*)\0/g)].filter(
      ([, , value]) => value !== "unspecified",
    );
    return new Map(entries.map(([, key = "", value]) => [key, value !== "unset" && value !== "false"]));
  }
}

/** Git reads attributes only for a repository, so any other folder is lent an empty one. */
function checkAttributes(names: readonly string[], top: string): string | undefined {
  const git = gitIn(top);
  const ask = (...options: string[]): string | undefined =>
    git?.(
      [...options, "check-attr", "-z", "--stdin", "linguist-generated", "linguist-vendored"],
      `${names.join("\0")}\0`,
    ).stdout?.toString();
  const answer = fs.existsSync(`${top}/.git`) ? ask() : undefined;
  if (!git || answer !== undefined) return answer;
  const store = fs.mkdtempSync(path.join(os.tmpdir(), "never-codemod-"));
  try {
    git(["init", "--quiet", "--bare", store]);
    return ask(`--git-dir=${store}`, "--work-tree=.");
  } finally {
    fs.rmSync(store, { recursive: true, force: true });
  }
}
