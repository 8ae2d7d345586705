import { parseArgs } from "node:util";
import { closest, distance } from "fastest-levenshtein";
import { describeError, UsageError } from "../basics/errors.ts";
import { readConfig, type Config } from "../options/schema.ts";
import { readTimeLimit } from "./verify/command.ts";

const FLAGS = {
  write: { type: "boolean" },
  verify: { type: "string", multiple: true },
  "verify-timeout": { type: "string" },
  check: { type: "boolean" },
  "fail-on": { type: "string" },
  "no-fixes": { type: "boolean" },
  "no-hints": { type: "boolean" },
  only: { type: "string" },
  defaults: { type: "string" },
  "all-functions": { type: "boolean" },
  complete: { type: "boolean" },
  "complete-limit": { type: "string" },
  prune: { type: "boolean" },
  helper: { type: "string" },
  proof: { type: "string" },
  project: { type: "string", short: "p", multiple: true },
  since: { type: "string" },
  staged: { type: "boolean" },
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  explain: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export interface Arguments {
  action: "preview" | "write" | "help" | "version";
  config: Config;
  /** Kept out of the config, since only a hook wants it. */
  staged: boolean;
  /** Kept out of the config, so that no file can make us run a command. */
  verify: string | undefined;
  /** In seconds, for each run of that command. */
  verifyTimeout: number | undefined;
}

export function parseArguments(args: readonly string[]): Arguments {
  const { values, positionals } = parseFlags(args);
  const paths = positionals.length > 0 ? positionals : undefined;
  const action = values.help ? "help" : values.version ? "version" : values.write ? "write" : "preview";
  const [verify, another] = values.verify ?? [];
  if (verify !== undefined && action === "preview") {
    throw new UsageError("--verify needs --write, because the command checks the files on the disk.");
  }
  if (verify?.trim() === "") throw new UsageError('--verify needs a command, such as "npm test".');
  if (another !== undefined) throw new UsageError("--verify takes one command. Join several with &&.");
  if (values["no-fixes"] && action === "write") throw new UsageError("--no-fixes leaves nothing for --write to do.");
  if (values.staged && action === "write") {
    throw new UsageError(
      "--staged cannot be used with --write, because it reads the index, and the files on the disk may differ. Use --since HEAD --write.",
    );
  }
  if (values.staged && values.since !== undefined) {
    throw new UsageError("--staged and --since name different changes. Give one.");
  }
  // A config file that turns fixes off for a gate must not keep `--write` from its work.
  const fixes = values["no-fixes"] ? false : values.write;
  return {
    action,
    staged: values.staged === true,
    verify,
    verifyTimeout: readTimeLimit(values["verify-timeout"], verify),
    config: readConfig({ ...values, paths, fixes, hints: values["no-hints"] ? false : undefined }, (name) =>
      name === "paths" ? "A path" : `--${name}`,
    ),
  };
}

function parseFlags(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [sentence] = describeError(error).split(/\.\s/);
    throw new UsageError(`${sentence}. ${hintFor(args) ?? "See never-codemod --help."}`);
  }
}

/** What other tools call the things that we do without a flag, or with `--write`. */
const HABITS = [
  { names: ["dry-run", "dry", "dryrun", "preview", "diff"], hint: "Without --write, every run is a dry run." },
  { names: ["fix", "apply"], hint: "Did you mean --write?" },
];

function hintFor(args: readonly string[]): string | undefined {
  const { tokens } = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  const [name] = tokens.flatMap((token) =>
    token.kind === "option" && !Object.hasOwn(FLAGS, token.name) ? token.name : [],
  );
  if (name === undefined) return undefined;
  const habit = HABITS.find(({ names }) => names.includes(name));
  const nearest =
    Object.keys(FLAGS).find((flag) => name.length > 2 && flag.startsWith(name)) ?? closest(name, Object.keys(FLAGS));
  const isNear = nearest.startsWith(name) || distance(name, nearest) <= Math.min(2, name.length / 2);
  return habit?.hint ?? (isNear ? `Did you mean --${nearest}?` : undefined);
}
