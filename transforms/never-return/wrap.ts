import * as ts from "typescript/ast";
import { applyEdits, type Edit } from "../../src/text/edits.ts";
import { indentAt, lineEnd, lineStart, newlineAt } from "../../src/text/lines.ts";
import { fits, type Style } from "../../src/text/style.ts";
import type { Candidate } from "./functions.ts";

/** Gives each parameter a line, or a lone call its own, as Prettier would, where the edits make a signature outgrow its own. */
export function wrapParameters(candidate: Candidate, edits: readonly Edit[], style: Style): Edit[] {
  const { text, fileName: file } = candidate.getSourceFile();
  const parameters = [...candidate.parameters];
  const [open, close] = [candidate.parameters.pos, candidate.parameters.end];
  const [start, end] = [lineStart(text, open), lineEnd(text, open)];
  const editedUpTo = (limit: number): string =>
    applyEdits(
      text.slice(start, limit),
      edits
        .filter((edit) => start <= edit.start && edit.end <= limit)
        .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
  if (!style.isFormatted || close >= end || !fits(text.slice(start, end), style) || fits(editedUpTo(end), style)) {
    return [];
  }

  const newline = newlineAt(text, open) + indentAt(text, open);
  const hasBlock = !ts.isArrowFunction(candidate) || ts.isBlock(candidate.body);
  if (
    !hasBlock &&
    ts.isCallExpression(candidate.body) &&
    candidate.end <= end &&
    fits(editedUpTo(candidate.body.pos), style)
  ) {
    return [{ file, start: candidate.body.pos, end: candidate.body.getStart(), text: newline + style.indent }];
  }

  // Prettier has other ways with patterns, object types, comments and other bodies without braces.
  const last = parameters.at(-1);
  if (
    !last ||
    !hasBlock ||
    text[close] !== ")" ||
    /[{/]/.test(text.slice(open, close)) ||
    !fits(editedUpTo(open), style)
  ) {
    return [];
  }

  return [
    ...parameters.map((parameter) => ({
      file,
      start: parameter.pos,
      end: parameter.getStart(),
      text: newline + style.indent,
    })),
    { file, start: last.end, end: close, text: (last.dotDotDotToken ? "" : style.trailingComma) + newline },
  ];
}
