import { SyntaxKind } from "typescript/ast";
import { tokensIn } from "./tokens.ts";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_NESTING = 500;

const OPENING = new Set([
  SyntaxKind.OpenParenToken,
  SyntaxKind.OpenBracketToken,
  SyntaxKind.OpenBraceToken,
  SyntaxKind.TemplateHead,
]);
const CLOSING = new Set([
  SyntaxKind.CloseParenToken,
  SyntaxKind.CloseBracketToken,
  SyntaxKind.CloseBraceToken,
  SyntaxKind.TemplateTail,
]);

/** By byte, how it changes the depth. */
const STEP = new Int8Array(256);
for (const bracket of "([{") STEP[bracket.charCodeAt(0)] = 1;
for (const bracket of ")]}") STEP[bracket.charCodeAt(0)] = -1;

/** Checking time grows steeply with depth, so such a file is kept from the compiler. */
export function isNestedTooDeeply(bytes: Buffer, text: string): boolean {
  // Brackets in strings and comments rarely add up, so the slower scanner is needed only to confirm.
  return mayRunTooDeep(bytes) && runsTooDeep(text);
}

const stepAt = (bytes: Buffer, index: number): number => STEP[bytes[index] ?? 0] ?? 0;

/** Every byte of a project passes here before the compiler can start, so it takes four at a time. */
function mayRunTooDeep(bytes: Buffer): boolean {
  let depth = 0;
  for (let index = 0, end = bytes.length - 3; index < end; index += 4) {
    depth += stepAt(bytes, index) + stepAt(bytes, index + 1) + stepAt(bytes, index + 2) + stepAt(bytes, index + 3);
    if (depth < 0) depth = 0;
    else if (depth > MAX_NESTING - 8) return true;
  }
  return false;
}

function runsTooDeep(text: string): boolean {
  let depth = 0;
  for (const { kind } of tokensIn(text)) {
    if (OPENING.has(kind) && ++depth > MAX_NESTING) return true;
    if (CLOSING.has(kind) && depth > 0) depth--;
  }
  return false;
}
