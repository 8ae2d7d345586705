import { spawnSync } from "node:child_process";
import { context } from "@actions/github";
import { memoize, once } from "../basics/collections.ts";
import { relativePath, repositoryRoot, resolvePath } from "../files/paths.ts";
import type { Config, Finding } from "../index.ts";
import { shellCommand } from "../report/shell.ts";
import { link } from "./markdown.ts";

/** Says where findings are, in the terms of the repository on GitHub. */
export class Places {
  readonly root: string;
  readonly repository: string;
  /** The pull request's head, and the files that were analysed as it has them. */
  head: { sha: string; files: ReadonlySet<string> } | undefined;

  readonly #checkedOut = once(() => this.#git("rev-parse", "HEAD")?.trim());

  /** Lines are counted in what was analysed, which for a file that the base has changed is the merge commit. */
  readonly #commitFor = memoize((file: string): string => {
    const { head } = this;
    const isAsOnHead =
      head &&
      (head.files.has(this.absolute(file)) ||
        this.#git("diff", "--quiet", head.sha, "HEAD", "--", `:(literal)${this.inRepository(file)}`) === "");
    return isAsOnHead ? head.sha : (this.#checkedOut() ?? head?.sha ?? context.sha);
  });

  constructor(root: string, workspace: string) {
    this.root = root;
    this.repository = repositoryRoot(root) ?? workspace;
  }

  absolute(file: string): string {
    return resolvePath(this.root, file);
  }

  inRepository(file: string): string {
    return relativePath(this.repository, this.absolute(file));
  }

  link({ file, line }: Finding): string {
    const name = this.inRepository(file);
    const address = [
      context.serverUrl,
      process.env["GITHUB_REPOSITORY"],
      "blob",
      this.#commitFor(file),
      ...name.split("/").map(encodeURIComponent),
    ];
    return link(`${name}:${line}`, `${address.join("/")}#L${line}`);
  }

  /** The command that makes these fixes, from the root of the repository. */
  command(fixes: readonly Finding[], { only, defaults, allFunctions, helper, project = [] }: Config): string {
    const flags = [
      ...Object.entries({ only, defaults, helper }).flatMap(([name, value]) =>
        value === undefined ? [] : [`--${name}`, value],
      ),
      ...(allFunctions ? ["--all-functions"] : []),
      ...project.flatMap((name) => ["--project", name]),
    ];
    const files = [...new Set(fixes.map(({ file }) => file.replace(/^-/, "./-")))];
    const directory = relativePath(this.repository, this.root).replace(/^-/, "./-");
    const run = shellCommand([
      "npx",
      "never-codemod",
      "--write",
      ...flags,
      ...(files.join(" ").length <= 4000 ? files : []),
    ]);
    return directory ? `${shellCommand(["cd", directory])} && ${run}` : run;
  }

  #git(...args: string[]): string | undefined {
    const { status, stdout } = spawnSync("git", args, { cwd: this.repository, encoding: "utf8" });
    return status === 0 ? stdout : undefined;
  }
}
