import type { Result } from "../engine/result/result.ts";

/** `written` is given after `--write`. */
export function formatJson({ findings, summary, errors, notes }: Result, written: readonly string[] = []): string {
  return `${JSON.stringify({ version: 1, findings, summary: { ...summary, written, errors, notes } }, undefined, 2)}\n`;
}
