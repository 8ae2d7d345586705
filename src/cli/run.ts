import { analyze, analyzeForWriting, type Config, type Result, UsageError, write } from "../index.ts";
import { findConfigFile } from "../options/config-file.ts";
import { formatJson } from "../report/json.ts";
import { formatMarkdown } from "../report/markdown.ts";
import { formatPatch } from "../report/patch.ts";
import { formatPretty } from "../report/pretty.ts";
import { formatSarif } from "../report/sarif.ts";
import { realPath } from "../text/paths.ts";
import { shellCommand } from "../text/shell.ts";
import { printable } from "../text/words.ts";
import { VERSION } from "../version.ts";
import { parseArguments } from "./arguments.ts";
import { HELP } from "./help.ts";
import { colorsFor, finishDespiteSignals, printError, showProgress, tolerateClosedPipes } from "./terminal.ts";

/** Returns the exit code. */
export async function run(args: readonly string[]): Promise<number> {
  tolerateClosedPipes();
  try {
    return await execute(args);
  } catch (error) {
    showProgress();
    if (error instanceof UsageError) printError(error.message);
    else printError(`This is a bug in never-codemod, and no file was written: ${String(error)}`);
    if (process.env["NEVER_CODEMOD_DEBUG"]) console.error(error);
    return 2;
  }
}

async function execute(args: readonly string[]): Promise<number> {
  const { action, config } = parseArguments(args);
  if (action === "help" || action === "version") {
    process.stdout.write(action === "help" ? HELP : `${VERSION}\n`);
    return 0;
  }

  const output = { ...findConfigFile(realPath(".")).config, ...config };
  const result = await (action === "write" ? analyzeForWriting : analyze)({ ...config, onProgress: showProgress });
  showProgress();
  if (action === "write") finishDespiteSignals();
  const outcome = action === "write" ? await write(result) : undefined;
  const errors = [...result.errors, ...(outcome?.errors ?? [])];

  process.stdout.write(format({ ...result, errors }, output, outcome?.written, args));
  if (output.format === "patch") for (const note of result.notes) process.stderr.write(`Note: ${printable(note)}\n`);
  for (const { file, message } of errors) printError(`${file}: ${message}`);
  if (errors.length > 0) return 2;
  return output.check && result.summary.fixes + result.summary.problems > 0 ? 1 : 0;
}

function format(
  result: Result,
  config: Config,
  written: string[] | undefined,
  args: readonly string[],
): string | Buffer {
  const { format: name = "pretty", explain = false } = config;
  switch (name) {
    case "patch":
      return formatPatch(result);
    case "json":
      return formatJson(result, written);
    case "sarif":
      return formatSarif(result, explain);
    case "markdown":
      return formatMarkdown(result, explain);
    case "pretty": {
      const kept = args.filter((argument) => argument !== "--check" && argument !== "--explain");
      const writeCommand = shellCommand(["never-codemod", "--write", ...kept]);
      return formatPretty(result, { colors: colorsFor(process.stdout), explain, written, writeCommand });
    }
    default:
      throw new Error(`Unexpected value: ${String(name satisfies never)}`);
  }
}
