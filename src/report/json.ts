import type { Result } from "../engine/result/result.ts";

/** `written` is given after `--write`. */
export function formatJson(
  { findings, summary, errors, notes, comparison }: Result,
  written: readonly string[] = [],
): string {
  const all = { ...summary, written, errors, notes, unjudged: comparison?.unjudged };
  return `${JSON.stringify({ version: 1, findings, summary: all }, undefined, 2)}\n`;
}
