import fs from "node:fs";
import path from "node:path";
import { describeError, UsageError } from "../basics/errors.ts";
import { objectOrEmpty } from "../basics/json.ts";
import { CompilerDied } from "../compiler/supervisor.ts";
import { LiveEngine } from "../engine/live/live-engine.ts";
import type { Transform } from "../engine/propose/transform.ts";
import { BYTE_ORDER_MARK } from "../files/encoding.ts";
import { isWithin, realPath, resolvePath } from "../files/paths.ts";
import { type Config, jsonSchema, readConfig } from "../options/schema.ts";
import { MESSAGES, reportOf, setupReport } from "./reports.ts";
import type { Report, Rule, RuleContext } from "./types.ts";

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

function reportsFor(transform: Transform, context: RuleContext): Report[] {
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
