import type { LiveFinding } from "../engine/live/live-session.ts";
import { applyEdits, type Edit } from "../text/edits.ts";
import type { LintFix, Report } from "./types.ts";

/** The engine has worded each message already. */
export const MESSAGES = {
  fix: "{{text}}",
  problem: "{{text}}",
  setup: "never-codemod cannot check this file: {{text}}",
  apply: "{{text}}",
};

const CHANGES_BEHAVIOR = "Apply the fix, which changes what happens to a value outside the type.";

/** `text` is the file without a byte-order mark, and `offset` the length of the mark that the linter counts. */
export function reportOf(finding: LiveFinding, text: string, offset: number): Report {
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

export function setupReport(message: string): Report {
  const start = { line: 1, column: 0 };
  return { loc: { start, end: start }, messageId: "setup", data: { text: message } };
}
