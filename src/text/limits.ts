export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_NESTING = 500;

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;

const STEP = new Int8Array(256);
for (const bracket of "([{") STEP[bracket.charCodeAt(0)] = 1;
for (const bracket of ")]}") STEP[bracket.charCodeAt(0)] = -1;

/** Checking time grows steeply with depth, so such a file is kept from the compiler. */
export function isNestedTooDeeply(bytes: Buffer, text: string): boolean {
  // Brackets in strings and comments rarely add up, so they are removed only to confirm.
  return bracketsRunTooDeep(bytes) && bracketsRunTooDeep(Buffer.from(text.replace(COMMENT_OR_STRING, "")));
}

function bracketsRunTooDeep(bytes: Buffer): boolean {
  let depth = 0;
  for (let index = 0, { length } = bytes; index < length; index++) {
    depth += STEP[bytes[index] ?? 0] ?? 0;
    if (depth < 0) depth = 0;
    else if (depth > MAX_NESTING) return true;
  }
  return false;
}
