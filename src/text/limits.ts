export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_NESTING = 500;

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** Checking time grows steeply with depth, so such a file is kept from the compiler. */
export function isNestedTooDeeply(text: string): boolean {
  // Brackets in strings and comments rarely add up, so they are removed only to confirm.
  return bracketsRunTooDeep(text) && bracketsRunTooDeep(text.replace(COMMENT_OR_STRING, ""));
}

function bracketsRunTooDeep(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    switch (text.charCodeAt(index)) {
      case 0x28: // (
      case 0x5b: // [
      case 0x7b: // {
        if (++depth > MAX_NESTING) return true;
        break;
      case 0x29: // )
      case 0x5d: // ]
      case 0x7d: // }
        if (depth > 0) depth--;
    }
  }
  return false;
}
