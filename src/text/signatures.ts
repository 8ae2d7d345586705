import { NAME } from "./words.ts";

// Both look back from the rare word, which is several times faster than looking ahead from each parenthesis.
const RETURNS_NEVER = /never(?<=(\)\s*(?::|=>)\s*(?:Promise\s*<\s*)?)never)\b(?![\s>]*\[)/g;
const TAKES_NEVER = new RegExp(
  String.raw`never(?<=(\(\s*${NAME}\??\s*:\s*)never)\s*(?:[,=]|\)(?!\s*(?::|=>)\s*(?!never\b)[\w$]+\s*[<,;\n]))`,
  "g",
);
const DEFAULT_IMPORT = new RegExp(String.raw`\bimport\s+(${NAME})\s*(?:,|from\b|=)`, "g");
const GENERICS = String.raw`(?:<[^()]*>\s*)?`;
const NAME_BEFORE_PARAMETERS = new RegExp(
  String.raw`(${NAME})(?:\?(?! ))?\s*${GENERICS}(?:(?::|=(?!>))\s*(?:async\s*)?(?:function\s*)?${GENERICS})?$`,
);
const DECLARED_NAME = new RegExp(String.raw`\b(?:interface|type|const|let|var)\s+(${NAME})`, "g");
const NAME_AFTER_COMMENT = new RegExp(
  String.raw`\*/\s*(?:(?:export|default|async|function|const|static)\s+|[\w.]+\.|#)*(${NAME})`,
  "y",
);

// These read names off the text, to choose which trees to fetch. The compiler judges each of them.

export function namesReturningNever(code: string): string[] {
  return startsOf(code, RETURNS_NEVER).flatMap((closing) => nameBefore(code, openingParenthesis(code, closing)));
}

export function namesTakingNever(code: string): string[] {
  const names = startsOf(code, TAKES_NEVER).flatMap((opening) => nameBefore(code, opening));
  return names.filter((name) => name !== "new" && name !== "constructor");
}

export function defaultImportsIn(code: string): string[] {
  return Array.from(code.matchAll(DEFAULT_IMPORT), ([, name = ""]) => name);
}

/** The names of the declarations in whose JSDoc the pattern occurs. */
export function namesDocumentedWith(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(new RegExp(pattern, "g"))].flatMap(({ index }) => {
    NAME_AFTER_COMMENT.lastIndex = text.indexOf("*/", index);
    return NAME_AFTER_COMMENT.exec(text)?.[1] ?? [];
  });
}

export function openingParenthesis(code: string, closing: number): number {
  let position = closing;
  for (let depth = 1; depth > 0 && position > 0;) {
    position--;
    depth += code[position] === ")" ? 1 : code[position] === "(" ? -1 : 0;
  }
  return position;
}

/** Where the text begins that a pattern has captured by looking back. */
function startsOf(code: string, pattern: RegExp): number[] {
  return Array.from(code.matchAll(pattern), ({ 1: before = "", index }) => index - before.length);
}

function nameBefore(code: string, parenthesis: number): string[] {
  const before = code.slice(Math.max(0, parenthesis - 160), parenthesis).trimEnd();
  const name = NAME_BEFORE_PARAMETERS.exec(before)?.[1];
  if (name !== undefined) return [name];
  // A call signature goes by the name of the type that holds it.
  if (!/(?:^|[{;,]|\n\s*)\s*(?:<[^()]*>)?$/.test(code.slice(Math.max(0, parenthesis - 160), parenthesis))) return [];
  const earlier = code.slice(Math.max(0, parenthesis - 4000), parenthesis);
  return [...earlier.matchAll(DECLARED_NAME)].at(-1)?.slice(1) ?? [];
}
