import * as ts from "typescript/ast";
import { isComment, tokensIn } from "../../src/files/tokens.ts";
import { applyEdits, type Edit } from "../../src/text/edits.ts";
import { indentAt, lineEnd, lineStart, newlineAt } from "../../src/text/lines.ts";
import { fits, type Style } from "../../src/text/style.ts";
import { mayWrap } from "../shared/directives.ts";
import type { FunctionNode } from "./functions.ts";

/** Breaks a signature as Prettier would, where the edits make it too long for its line. */
export function wrapSignature(func: FunctionNode, edits: readonly Edit[], style: Style): Edit[] {
  const { text, fileName: file } = func.getSourceFile();
  const { pos: open, end: close } = func.parameters;
  const line = { start: lineStart(text, open), end: lineEnd(text, open) };
  const fitsUpTo = (limit: number): boolean => fits(editedPart(text, line.start, limit, edits), style);
  const outgrowsLine = close < line.end && fits(text.slice(line.start, line.end), style) && !fitsUpTo(line.end);
  if (!style.isFormatted || !outgrowsLine) return [];

  const newline = newlineAt(text, open) + indentAt(text, open);
  const ownLineFor = (node: ts.Node): Edit => ({
    file,
    start: node.pos,
    end: node.getStart(),
    text: newline + style.indent,
  });
  // Of the bodies without braces, only a lone call has a simple rule: it goes to the next line.
  if (ts.isArrowFunction(func) && !ts.isBlock(func.body)) {
    const { body } = func;
    const isLoneCall =
      ts.isCallExpression(body) && body.end <= line.end && isPlain(text.slice(body.pos, body.getStart()));
    return isLoneCall && fitsUpTo(body.pos) && mayWrap(body) ? [ownLineFor(body)] : [];
  }

  const last = func.parameters.at(-1);
  if (!last || text[close] !== ")" || !isPlain(text.slice(open, close)) || !fitsUpTo(open) || !mayWrap(last)) return [];
  return [
    ...func.parameters.map(ownLineFor),
    { file, start: last.end, end: close, text: (last.dotDotDotToken ? "" : style.trailingComma) + newline },
  ];
}

function editedPart(text: string, start: number, end: number, edits: readonly Edit[]): string {
  const inside = edits.filter((edit) => start <= edit.start && edit.end <= end);
  return applyEdits(
    text.slice(start, end),
    inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
}

/** Prettier has other ways with comments, and with the braces of patterns and object types. */
function isPlain(code: string): boolean {
  return ![...tokensIn(code)].some((token) => isComment(token) || token.kind === ts.SyntaxKind.OpenBraceToken);
}
