import * as core from "@actions/core";
import { printable } from "../../text/words.ts";

/** The runner takes `##[` anywhere in a line for a command, and `::` at its start. */
function inert(text: string): string {
  return printable(text)
    .replaceAll("##[", "## [")
    .replace(/^(\s*):(?=:)/, "$1: ");
}

export function info(message: string): void {
  core.info(inert(message));
}

export function addAnnotation(
  level: "notice" | "warning" | "error",
  message: string,
  place?: { file: string; startLine?: number },
): void {
  ({ notice: core.notice, warning: core.warning, error: core.error })[level](inert(message), {
    title: "never-codemod",
    ...(place && { ...place, file: inert(place.file) }),
  });
}

export function fail(message: string): void {
  core.setFailed(inert(message));
}
