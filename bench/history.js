import { execFileSync, spawnSync } from "node:child_process";

/** An installed checkout whose commits are visited in place. Its dependencies stay those of its last commit. */
export class History {
  constructor(root) {
    this.root = root;
    if (this.git("status", "--porcelain") !== "") throw new Error(`${root} has changes. Commit or stash them first.`);
    this.start = this.git("branch", "--show-current") || this.git("rev-parse", "HEAD");
    /** The newest first. */
    this.commits = this.git("rev-list", "--first-parent", "HEAD").split("\n");
  }

  git(...args) {
    return execFileSync("git", args, { cwd: this.root, encoding: "utf8", maxBuffer: Infinity }).trim();
  }

  /** For a question that may have no answer. */
  gitOrNothing(...args) {
    return spawnSync("git", args, { cwd: this.root, encoding: "utf8", maxBuffer: Infinity }).stdout;
  }

  checkOut(commit) {
    this.git("checkout", "--quiet", "--force", commit);
  }

  /** Puts the checkout back afterwards. */
  async visit(work) {
    try {
      return await work();
    } finally {
      this.checkOut(this.start);
    }
  }
}
