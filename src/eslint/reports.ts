import type { Finding } from "../engine/result/result.ts";
import { applyEdits } from "../text/edits.ts";
import type { LintFix, Report } from "./types.ts";

/** The engine has worded each message already. */
export const MESSAGES = {
  fix: "{{text}}",
  problem: "{{text}}",
  setup: "never-codemod cannot check this file: {{text}}",
  apply: "{{text}}",
};

/** `text` is the file without a byte-order mark, and `offset` the length of the mark that the linter counts. */
export function reportOf(finding: Finding, text: string, offset: number): Report {
  const { line, column, status, message, edits = [], changesBehavior } = finding;
  const lineLength = text.split(/\r\n?|\n/, line).at(-1)?.length ?? column;
  const loc = { start: { line, column: column - 1 }, end: { line, column: lineLength } };
  const report = { loc, messageId: status, data: { text: message } };
  if (status !== "fix") return report;

  // Linters take one range for a fix, and would not know in which order to join insertions at one place.
  const start = Math.min(...edits.map((edit) => edit.start));
  const end = Math.max(...edits.map((edit) => edit.end));
  const edited = applyEdits(text, edits);
  const replacement = edited.slice(start, edited.length - (text.length - end));
  const fix = (): LintFix[] => [{ range: [start + offset, end + offset], text: replacement }];
  if (!changesBehavior) return { ...report, fix };
  const data = { text: "Apply the fix, which changes what happens to a value outside the type." };
  return { ...report, suggest: [{ messageId: "apply", data, fix }] };
}

export function setupReport(message: string): Report {
  const start = { line: 1, column: 0 };
  return { loc: { start, end: start }, messageId: "setup", data: { text: message } };
}
