import { once } from "../../basics/collections.ts";
import { gitIn, type Git } from "../../files/git.ts";
import { relativePath, repositoryRoot, resolvePath } from "../../files/paths.ts";
import type { ListedFile } from "../github/repository.ts";

const STATUSES: Record<string, string> = { A: "added", D: "removed", R: "renamed" };

/** The tree that is judged, and what git knows of it. A clone may be shallow, so any answer can be missing. */
export class Checkout {
  /** The working directory, which the paths of findings are relative to. */
  readonly root: string;
  /** The top of the repository, which GitHub's paths are relative to. */
  readonly top: string;
  readonly #runGit: Git | undefined;

  readonly commit = once(() => this.#git("rev-parse", "HEAD")?.toString().trim());

  /** What git says if it will not read the checkout at all, as in a container that runs as another user. */
  readonly refusal = once((): string | undefined => {
    const answer = repositoryRoot(this.root) === undefined ? undefined : this.#runGit?.(["rev-parse", "HEAD"]);
    return answer && !answer.stdout ? `git refuses the checkout: ${answer.stderr.replace(/\s+/g, " ")}` : undefined;
  });

  constructor(root: string, workspace: string) {
    this.root = root;
    this.top = repositoryRoot(root) ?? workspace;
    this.#runGit = gitIn(this.top);
  }

  pathOf(file: string): string {
    return relativePath(this.top, resolvePath(this.root, file));
  }

  /** Read from the commit's own text, because a shallow clone hides them everywhere else. */
  parents(): string[] {
    const header = this.#git("cat-file", "commit", "HEAD")?.toString().split("\n\n")[0];
    return header?.match(/(?<=^parent )\w+/gm) ?? [];
  }

  mergeBaseWith(commit: string): string | undefined {
    return this.#git("merge-base", commit, "HEAD")?.toString().trim();
  }

  fileAt(commit: string, path: string): Buffer | undefined {
    return this.#git("cat-file", "blob", `${commit}:${path}`);
  }

  filesChangedSince(commit: string): ListedFile[] | undefined {
    const listing = this.#git("diff-tree", "-r", "-z", "--name-status", "--find-renames", commit, "HEAD")?.toString();
    if (listing === undefined) return undefined;
    return Array.from(
      listing.matchAll(/(?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g),
      ([, previous, code = "R", filename = ""]) => ({
        filename,
        previous_filename: previous,
        status: STATUSES[code] ?? "modified",
      }),
    );
  }

  #git(...args: string[]): Buffer | undefined {
    return this.#runGit?.(args).stdout;
  }
}
