import { UsageError } from "../../basics/errors.ts";
import { gitIn, type Git } from "../../files/git.ts";
import { realPath, repositoryRoot, resolvePath } from "../../files/paths.ts";

/** One entry of `git diff --raw -z`: the earlier mode, the earlier blob, the status, and the path. */
const RAW_ENTRY = /:(\d+) \d+ (\w+) \w+ (\w+)\0([^\0]+)\0/g;
const RAW_FLAGS = ["--raw", "--no-abbrev", "--no-renames", "-z"];

export const ABSENT = "000000";

/** A file that differs, as the earlier side has it. */
export interface GitEntry {
  file: string;
  mode: string;
  blob: string;
  status?: string;
}

/** The repository around a directory. `flag` is what asked for it, and begins each message. */
export class GitRepository {
  readonly top: string;
  readonly #git: Git;
  readonly #flag: string;

  constructor(flag: string, root: string) {
    const answer = gitIn(root)?.(["rev-parse", "--show-toplevel"]);
    if (!answer) {
      throw new UsageError(`${flag.split(" ")[0]} needs git, and PATH has none outside the repository. Install git.`);
    }
    const top = answer.stdout && realPath(answer.stdout.toString().trimEnd());
    const git = top === undefined ? undefined : gitIn(top);
    if (top === undefined || !git) {
      const cause = repositoryRoot(root)
        ? `git refuses the repository: ${answer.stderr.replace(/\s+/g, " ")}`
        : "the working directory is not in a git repository. Run it in a checkout that `git clone` has made.";
      throw new UsageError(`${flag}: ${cause}`);
    }
    [this.top, this.#git, this.#flag] = [top, git, flag];
  }

  /** Undefined if git has no answer. */
  ask(...args: string[]): string | undefined {
    return this.#git(args).stdout?.toString().trim();
  }

  diff(command: "diff" | "diff-files", ...args: string[]): GitEntry[] {
    const entries = this.#list(command, ...RAW_FLAGS, ...args, "--").matchAll(RAW_ENTRY);
    return Array.from(entries, ([, mode = "", blob = "", status, name = ""]) => ({
      file: resolvePath(this.top, name),
      mode,
      blob,
      status,
    }));
  }

  untracked(): GitEntry[] {
    const names = this.#list("ls-files", "--others", "--exclude-standard", "-z").split("\0").slice(0, -1);
    return names.map((name) => ({ file: resolvePath(this.top, name), mode: ABSENT, blob: "" }));
  }

  /** The files that a sparse checkout leaves out. */
  hidden(): string[] {
    if (this.ask("config", "--bool", "core.sparseCheckout") !== "true") return [];
    const entries = this.#list("ls-files", "-t", "-z").split("\0");
    return entries.flatMap((entry) => (entry.startsWith("S ") ? resolvePath(this.top, entry.slice(2)) : []));
  }

  /** By file, the bytes of those regular files whose blobs the clone has. */
  contentsOf(entries: readonly GitEntry[]): Map<string, Buffer> {
    const contents = new Map<string, Buffer>();
    const regular = entries.filter(isRegular);
    const input = regular.map(({ blob }) => `${blob}\n`).join("");
    const output = input ? this.#git(["cat-file", "--batch"], input).stdout : undefined;
    if (!output) return contents;
    // Each answer is a line `HASH blob SIZE` and the bytes, or a line `HASH missing`.
    let start = 0;
    for (const { file } of regular) {
      const body = output.indexOf("\n", start) + 1;
      const [, , size] = output.toString("latin1", start, body - 1).split(" ");
      const bytes = size === undefined ? undefined : output.subarray(body, body + Number(size));
      if (bytes && !isLfsPointer(bytes)) contents.set(file, bytes);
      start = bytes ? body + bytes.length + 1 : body;
    }
    return contents;
  }

  #list(...args: string[]): string {
    const { stdout, stderr } = this.#git(args);
    if (!stdout) throw new UsageError(`${this.#flag}: git could not list the changes: ${stderr.split("\n")[0]}`);
    return stdout.toString();
  }
}

export const isRegular = ({ mode }: GitEntry): boolean => mode.startsWith("100");

const isLfsPointer = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 40).startsWith("version https://git-lfs.");
