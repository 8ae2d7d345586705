import path from "node:path";
import { context } from "@actions/github";
import { shellCommand } from "../../text/words.ts";
import type { Author } from "./review.ts";

const LONGEST_COMMAND = 4000;

/** A runner gets the Action as an archive, in which git has replaced this with the commit. See .gitattributes. */
const ARCHIVED_COMMIT = "$Format:%H$";

const asOperand = (name: string): string => name.replace(/^-/, "./-");

/** The command that makes the fixes in these files, from the root of the repository. */
export function commandFor({ directory, config, baseSha }: Author, paths: readonly string[]): string {
  const { only, defaults, helper, proof, completeLimit, project = [] } = config;
  const switches = Object.entries(config).flatMap(([key, value]) =>
    value === true && key !== "explain" && key !== "fixes" ? [`--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`] : [],
  );
  const flags = [
    ...Object.entries({ only, defaults, helper, proof, "complete-limit": completeLimit }).flatMap(([name, value]) =>
      value === undefined ? [] : [`--${name}`, String(value)],
    ),
    ...switches,
    ...project.flatMap((name) => ["--project", name]),
  ];
  const files = [...new Set(paths)].map((file) => asOperand(path.posix.relative(`/${directory}`, `/${file}`)));
  const start = directory ? `${shellCommand(["cd", asOperand(directory)])} && ` : "";
  const write = [...launcher(), "never-codemod", "--write"];
  // With these, `--complete` pins neither a member that the change adds nor any other forgotten case.
  const safeguards = config.complete ? [...(baseSha ? ["--since", baseSha] : []), "--fail-on", "problem"] : [];
  const commands = [[...flags, ...files], flags].map(
    (words) => start + shellCommand([...write, ...words, ...safeguards]),
  );
  return commands.find(({ length }) => length <= LONGEST_COMMAND) ?? shellCommand([...write, ...safeguards]);
}

/** The words that start this very version. A bare `npx never-codemod` would run whoever has that name on npm. */
function launcher(): string[] {
  const { GITHUB_ACTION_REPOSITORY: repository, GITHUB_ACTION_REF: ref } = process.env;
  // A workflow that names the Action by a path sets neither, and then only an installed copy is run.
  if (!repository || !ref) return ["npx", "--no", "--"];
  const version = /^[0-9a-f]+$/.test(ARCHIVED_COMMIT) ? ARCHIVED_COMMIT : ref;
  // npm 12 refuses a git URL without the flag.
  return ["npx", "--yes", "--allow-git=all", "--package", `git+${context.serverUrl}/${repository}.git#${version}`];
}
