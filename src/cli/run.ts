import path from "node:path";
import { failsRun } from "../engine/result/subset.ts";
import { isDependencyPath, realPath, relativePath, resolvePath } from "../files/paths.ts";
import { analyze, analyzeForWriting, UsageError, write, type Config, type Result } from "../index.ts";
import { findConfigFile } from "../options/config-file.ts";
import { formatJson } from "../report/json.ts";
import { formatMarkdown } from "../report/markdown.ts";
import { formatPatch } from "../report/patch.ts";
import { describeFinding, formatPretty, quotedLines } from "../report/pretty.ts";
import { formatSarif } from "../report/sarif.ts";
import { printable, shellCommand } from "../text/words.ts";
import { VERSION } from "../version.ts";
import { parseArguments, type Arguments } from "./arguments.ts";
import { HELP } from "./help.ts";
import {
  colorsFor,
  finishDespiteSignals,
  printError,
  printWarning,
  showProgress,
  tolerateClosedPipes,
} from "./terminal.ts";
import { Stopped } from "./verify/command.ts";
import { ownScript } from "./verify/own-script.ts";
import { writeVerified } from "./verify/write-verified.ts";

/** Returns the exit code. */
export async function run(args: readonly string[]): Promise<number> {
  tolerateClosedPipes();
  try {
    return await execute(args);
  } catch (error) {
    if (error instanceof UsageError) printError(error.message);
    else printError(`This is a bug in never-codemod, and no file was written: ${String(error)}`);
    if (error instanceof Stopped && error.output) {
      process.stderr.write(["The command's output ends:", ...quotedLines(error.output.split("\n")), ""].join("\n"));
    }
    if (process.env["NEVER_CODEMOD_DEBUG"]) console.error(error);
    return error instanceof Stopped ? error.exitCode : 2;
  }
}

async function execute(args: readonly string[]): Promise<number> {
  const call = parseArguments(args);
  const { action, config, verify } = call;
  if (action === "help" || action === "version") {
    process.stdout.write(action === "help" ? HELP : `${VERSION}\n`);
    return 0;
  }

  const output = { ...findConfigFile(realPath(".")).config, ...config };
  const { failOn = "never" } = output;
  const { result, written } = await perform(call, output.check === true || failOn !== "never");
  const { errors, findings, notes } = result;

  process.stdout.write(format(result, output, written, args, verify));
  if (output.format === "patch") {
    // A patch has no place for words.
    const withheld = verify === undefined ? [] : findings.filter(({ status }) => status === "withheld");
    for (const fix of withheld) process.stderr.write(`Withheld:${describeFinding(fix, colorsFor(process.stderr))}\n`);
    for (const note of notes) process.stderr.write(`Note: ${printable(note)}\n`);
  }
  for (const { file, message } of errors) printError(`${file}: ${message}`);
  const unjudged = result.comparison?.unjudged ?? [];
  for (const { file, message } of unjudged) (failOn === "never" ? printWarning : printError)(`${file}: ${message}`);
  if (errors.length > 0 || (unjudged.length > 0 && failOn !== "never")) return 2;
  if (findings.some((finding) => failsRun(finding, failOn, result))) return 1;
  return output.check && result.summary.fixes + result.summary.problems > 0 ? 1 : 0;
}

async function perform(
  { action, config, staged, verify, verifyTimeout }: Arguments,
  keepProblems: boolean,
): Promise<{ result: Result; written?: string[] }> {
  const options = { ...config, staged, keepProblems, onProgress: showProgress };
  try {
    if (action !== "write") return { result: await analyze(options) };
    if (verify !== undefined) return await writeVerified(options, verify, verifyTimeout);
    const result = await analyzeForWriting(options);
    finishDespiteSignals();
    const { written, errors } = await write(result);
    return { result: { ...result, errors: [...result.errors, ...errors] }, written };
  } finally {
    showProgress();
  }
}

function format(
  result: Result,
  config: Config,
  written: string[] | undefined,
  args: readonly string[],
  verify: string | undefined,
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
      const kept = args
        .filter((argument) => argument !== "--check" && argument !== "--explain")
        .flatMap((argument) => (argument === "--staged" ? ["--since", "HEAD"] : argument));
      const writeCommand = shellCommand([...ownCommand(), "--write", ...kept]);
      const check = { command: verify ?? ownScript(result.root), hasPassed: verify !== undefined };
      return formatPretty(result, { colors: colorsFor(process.stdout), explain, written, writeCommand, check });
    }
    default:
      throw new Error(`Unexpected value: ${String(name satisfies never)}`);
  }
}

/** The words that start this very copy again. A plain `npx never-codemod` could download whatever has that name. */
function ownCommand(): string[] {
  const script = resolvePath(process.argv[1] ?? "");
  const isInstalledHere = isDependencyPath(script) && !script.includes("/_npx/");
  if (isInstalledHere && process.env["npm_command"] !== undefined) return ["npx", "--no", "--", "never-codemod"];
  const relative = relativePath(path.resolve(), script);
  return ["node", relative.length < script.length ? relative : script];
}
