import fs from "node:fs";
import path from "node:path";
import { describeError, UsageError } from "../basics/errors.ts";
import { objectOrEmpty } from "../basics/json.ts";
import { CompilerDied } from "../compiler/process.ts";
import { LiveEngine } from "../engine/live/live-engine.ts";
import type { LiveFinding } from "../engine/live/live-session.ts";
import type { Transform } from "../engine/propose/transform.ts";
import { BYTE_ORDER_MARK } from "../files/encoding.ts";
import { isWithin, realPath, resolvePath } from "../files/paths.ts";
import { jsonSchema, readConfig, type Config } from "../options/schema.ts";
import { applyEdits, type Edit } from "../text/edits.ts";
import type { LintFix, LintReport, Rule, RuleContext } from "./types.ts";

const engine = new LiveEngine();

export function ruleFor(transform: Transform, description: string, optionKeys: readonly (keyof Config)[]): Rule {
  const { name } = transform;
  const allOptions = objectOrEmpty(jsonSchema()["properties"]);
  const properties = Object.fromEntries(optionKeys.map((key) => [key, allOptions[key]]));
  // The package ships its manual, so the link leads to the page of this very version.
  const url = new URL(`../docs/${name}.md`, import.meta.url).href;
  return {
    meta: {
      type: "suggestion",
      docs: { description, url, recommended: name !== "prune" },
      fixable: "code",
      hasSuggestions: true,
      messages: MESSAGES,
      schema: [{ type: "object", properties, additionalProperties: false }],
    },
    create: (context) => ({
      Program() {
        for (const report of reportsFor(transform, context)) context.report(report);
      },
    }),
  };
}

function reportsFor(transform: Transform, context: RuleContext): LintReport[] {
  const { sourceCode } = context;
  if (!("text" in sourceCode)) return [];
  const directory = path.dirname(path.resolve(context.cwd, context.filename));
  // Text without a file, or a block that a processor has cut out of one.
  if (!fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  const file = resolvePath(realPath(directory), path.basename(context.filename));
  const cwd = realPath(context.cwd);
  const offset = sourceCode.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  const text = sourceCode.text.slice(offset);
  try {
    const options = readConfig(objectOrEmpty(context.options[0]), (name) => `The option "${name}"`);
    const findings = engine.findingsFor(isWithin(cwd, file) ? cwd : path.dirname(file), {
      file,
      text,
      transform,
      options,
    });
    return findings.map((finding) => reportOf(finding, text, offset));
  } catch (error) {
    if (error instanceof UsageError && !(error instanceof CompilerDied)) {
      return isNews(error.message, file, transform) ? [setupReport(error.message)] : [];
    }
    // The linter's other rules must go on.
    engine.close();
    process.emitWarning(`never-codemod could not check ${file}: ${describeError(error)}`);
    return [];
  }
}

/** By message, the one rule that reports it, and the files in which that rule has met it. */
const troubles = new Map<string, { transform: Transform; files: Set<string> }>();

/** A run over many files hears of a broken config once. An editor, which asks about a file again, hears of it there. */
function isNews(message: string, file: string, transform: Transform): boolean {
  const trouble = troubles.get(message) ?? { transform, files: new Set() };
  troubles.set(message, trouble);
  if (trouble.transform !== transform) return false;
  const isShown = trouble.files.size === 0 || trouble.files.has(file);
  trouble.files.add(file);
  return isShown;
}

/** The engine has worded each message already. */
const MESSAGES = {
  fix: "{{text}}",
  problem: "{{text}}",
  setup: "never-codemod cannot check this file: {{text}}",
  apply: "{{text}}",
};

const CHANGES_BEHAVIOR = "Apply the fix, which changes what happens to a value outside the type.";

/** `text` is the file without a byte-order mark, and `offset` the length of the mark that the linter counts. */
function reportOf(finding: LiveFinding, text: string, offset: number): LintReport {
  const { line, column, status, message, edits = [], changesBehavior, remedies } = finding;
  const lineLength = text.split(/\r\n?|\n/, line).at(-1)?.length ?? column;
  const loc = { start: { line, column: column - 1 }, end: { line, column: lineLength } };
  const report = { loc, messageId: status, data: { text: message } };
  if (status === "fix" && !changesBehavior) return { ...report, fix: () => [asOneRange(edits, text, offset)] };

  const choices = status === "fix" ? [{ message: CHANGES_BEHAVIOR, edits }] : remedies;
  const suggest = choices.map((choice) => ({
    messageId: "apply",
    data: { text: choice.message },
    fix: () => [asOneRange(choice.edits, text, offset)],
  }));
  return suggest.length > 0 ? { ...report, suggest } : report;
}

/** Linters take one range for a fix, and would not know in which order to join insertions at one place. */
function asOneRange(edits: readonly Edit[], text: string, offset: number): LintFix {
  const start = Math.min(...edits.map((edit) => edit.start));
  const end = Math.max(...edits.map((edit) => edit.end));
  const edited = applyEdits(text, edits);
  return { range: [start + offset, end + offset], text: edited.slice(start, edited.length - (text.length - end)) };
}

function setupReport(message: string): LintReport {
  const start = { line: 1, column: 0 };
  return { loc: { start, end: start }, messageId: "setup", data: { text: message } };
}
