export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_NESTING = 500;

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;

const STEP = new Int8Array(256);
for (const bracket of "([{") STEP[bracket.charCodeAt(0)] = 1;
for (const bracket of ")]}") STEP[bracket.charCodeAt(0)] = -1;

/** Checking time grows steeply with depth, so such a file is kept from the compiler. */
export function isNestedTooDeeply(bytes: Buffer, text: string): boolean {
  // Brackets in strings and comments rarely add up, so they are removed only to confirm.
  return mayRunTooDeep(bytes) && runsTooDeep(Buffer.from(text.replace(COMMENT_OR_STRING, "")));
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

function runsTooDeep(bytes: Buffer): boolean {
  let depth = 0;
  for (let index = 0; index < bytes.length && depth <= MAX_NESTING; index++) {
    depth = Math.max(0, depth + stepAt(bytes, index));
  }
  return depth > MAX_NESTING;
}
