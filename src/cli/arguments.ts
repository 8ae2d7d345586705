import { parseArgs } from "node:util";
import { type Config, readConfig } from "../options/schema.ts";
import { describeError, UsageError } from "../text/errors.ts";

const FLAGS = {
  write: { type: "boolean" },
  check: { type: "boolean" },
  only: { type: "string" },
  defaults: { type: "string" },
  "all-functions": { type: "boolean" },
  helper: { type: "string" },
  project: { type: "string", short: "p", multiple: true },
  since: { type: "string" },
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  explain: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export interface Arguments {
  action: "preview" | "write" | "help" | "version";
  config: Config;
}

export function parseArguments(args: readonly string[]): Arguments {
  const { values, positionals } = parseFlags(args);
  const paths = positionals.length > 0 ? positionals : undefined;
  return {
    action: values.help ? "help" : values.version ? "version" : values.write ? "write" : "preview",
    config: readConfig({ ...values, paths }, (name) => (name === "paths" ? "A path" : `--${name}`)),
  };
}

function parseFlags(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [sentence] = describeError(error).split(/\.\s/);
    throw new UsageError(`${sentence}. See never-codemod --help.`);
  }
}
