import path from "node:path";
import { shellCommand } from "../../report/shell.ts";
import type { Author } from "./review.ts";

const MOST_CHARACTERS = 4000;

const asOperand = (name: string): string => name.replace(/^-/, "./-");

/** The command that makes the fixes in these files, from the root of the repository. */
export function commandFor({ directory, config }: Author, paths: readonly string[]): string {
  const { only, defaults, helper, project = [] } = config;
  const switches = Object.entries(config).flatMap(([key, value]) =>
    value === true && key !== "explain" ? [`--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`] : [],
  );
  const flags = [
    ...Object.entries({ only, defaults, helper }).flatMap(([name, value]) =>
      value === undefined ? [] : [`--${name}`, value],
    ),
    ...switches,
    ...project.flatMap((name) => ["--project", name]),
  ];
  const files = [...new Set(paths)].map((file) => asOperand(path.posix.relative(`/${directory}`, `/${file}`)));
  const start = directory ? `${shellCommand(["cd", asOperand(directory)])} && ` : "";
  const commands = [[...flags, ...files], flags].map(
    (words) => start + shellCommand(["npx", "never-codemod", "--write", ...words]),
  );
  return commands.find(({ length }) => length <= MOST_CHARACTERS) ?? "npx never-codemod --write";
}
