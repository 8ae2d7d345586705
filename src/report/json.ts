import type { Result } from "../engine/result/result.ts";

/** `written` is given after `--write`. */
export function formatJson(
  { findings, hints, summary, errors, notes, comparison }: Result,
  written: readonly string[] = [],
): string {
  const all = { ...summary, written, errors, notes, ...comparison };
  return `${JSON.stringify({ version: 1, findings, hints, summary: all }, undefined, 2)}\n`;
}
