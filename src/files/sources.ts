import fs from "node:fs";
import { SyntaxKind } from "typescript/ast";
import { describeError } from "../basics/errors.ts";
import { pathOnDisk, splitComponent, type Component } from "./components.ts";
import { decode, type DecodedText } from "./encoding.ts";
import { isDependencyPath } from "./paths.ts";
import { tokensIn } from "./tokens.ts";

export interface Source extends DecodedText {
  /** Why the file cannot be handled. Its text is then a stand-in. */
  refusal?: string;
  /** Whether the compiler would see another text if it read the file itself. */
  needsOverlay: boolean;
  /** If the text is only the scripts of a component. */
  component?: Component;
}

/** Reads a file from the disk, unless the caller has given its bytes. */
export function readSource(name: string, contents: ReadonlyMap<string, Buffer>): Source {
  const file = contents.has(name) ? name : pathOnDisk(name);
  const source = readFile(file, contents.get(file));
  if (file === name || source.refusal) return source;
  const { code, component } = splitComponent(file, source.text);
  return { ...source, text: code, component, needsOverlay: true };
}

function readFile(file: string, given: Buffer | undefined): Source {
  const refuse = (refusal: string): Source => ({ text: "export {};\n", encoding: "utf8", refusal, needsOverlay: true });
  const hasLimits = !isDependencyPath(file);
  try {
    if (hasLimits && (given?.length ?? fs.statSync(file).size) > MAX_FILE_BYTES) {
      return refuse(`is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    }
    const bytes = given ?? fs.readFileSync(file);
    const { text, encoding } = decode(bytes);
    if (hasLimits && isNestedTooDeeply(bytes, text)) {
      return refuse(`is nested deeper than the limit of ${MAX_NESTING} levels`);
    }
    return { text, encoding, needsOverlay: given !== undefined || (encoding !== "utf8" && encoding !== "utf8-bom") };
  } catch (error) {
    return refuse(`cannot be read: ${describeError(error)}`);
  }
}

const MAX_FILE_BYTES = 16 * 1024 * 1024;
const MAX_NESTING = 500;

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
function isNestedTooDeeply(bytes: Buffer, text: string): boolean {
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
