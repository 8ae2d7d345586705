import { anyWord, NAME } from "./words.ts";

const GAP = String.raw`\s*(?:(?:/\*[^*]*\*/|//.*\r?\n)\s*){0,3}`;

// These look back from the rare word, which is several times faster than looking ahead from each parenthesis.
const returning = (type: string): RegExp =>
  new RegExp(String.raw`${type}(?<=(\)${GAP}(?::|=>)${GAP}(?:Promise\s*<\s*|\()?)${type})\b(?![\s>]*\[)`, "g");
const RETURNS_NEVER = returning("never");
const ALIAS_OF_NEVER = /never(?=[ \t]*(?:[;\r\n]|$))(?<=\btype\s+(\w+)\s*=\s*never)/g;
const TAKES_NEVER = new RegExp(
  String.raw`never(?<=(\(${GAP}${NAME}\??\s*:\s*)never)\s*(?:[,=/]|\)(?!\s*(?::|=>)\s*(?!never\b)[\w$]+\s*[<,;\n]))`,
  "g",
);
const DEFAULT_IMPORT = new RegExp(String.raw`\bimport\s+(${NAME})\s*(?:,|from\b|=)`, "g");
const GENERICS = String.raw`(?:<[^()]*>\s*)?`;
const NAME_BEFORE_PARAMETERS = new RegExp(
  String.raw`(${NAME})(?:\?(?! ))?\s*${GENERICS}(?:(?::|=(?!>))\s*(?:async\s*)?(?:function\b\s*(?:${NAME})?)?${GENERICS})?$`,
);
const DECLARED_NAME = new RegExp(String.raw`\b(?:interface|type|const|let|var)\s+(${NAME})`, "g");
const DECLARED_FUNCTION = new RegExp(String.raw`\bfunction\s+(${NAME})`, "g");
const NAME_AFTER_COMMENT = new RegExp(
  String.raw`\*/\s*(?:(?:export|default|async|function|const|static)\s+|[\w.]+\.|#)*(${NAME})`,
  "y",
);

// These read names off the text, to choose which trees to fetch. The compiler judges each of them.

/** `alias` is another name for `never`, to look for in its place. */
export function namesReturningNever(code: string, alias?: string): string[] {
  return startsOf(code, alias === undefined ? RETURNS_NEVER : returning(alias)).flatMap((closing) => {
    const opening = openingParenthesis(code, closing);
    const names = nameBefore(code, opening);
    // Parentheses in type parameters, strings or comments may have hidden the name.
    const isInDoubt = names.length === 0 || /["'`/]/.test(code.slice(opening, closing));
    return isInDoubt ? [...names, ...lastName(code, closing, DECLARED_FUNCTION)] : names;
  });
}

export function aliasesOfNever(code: string): string[] {
  return Array.from(code.matchAll(ALIAS_OF_NEVER), ([, alias = ""]) => alias);
}

export function namesTakingNever(code: string): string[] {
  const names = startsOf(code, TAKES_NEVER).flatMap((opening) => nameBefore(code, opening));
  // A constant may have the function's type by its name.
  const typed =
    names.length > 0 ? code.matchAll(new RegExp(String.raw`\bconst (${NAME}): ?${anyWord(names)}`, "g")) : [];
  return [...names, ...Array.from(typed, ([, name = ""]) => name)].filter(
    (name) => name !== "new" && name !== "constructor",
  );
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
  const before = code.slice(Math.max(0, parenthesis - 160), parenthesis);
  const name = NAME_BEFORE_PARAMETERS.exec(before.trimEnd())?.[1];
  if (name !== undefined) return [name];
  // A call signature goes by the name of the type that holds it.
  const isCallSignature = /(?:^|[{;,\n])\s*(?:<[^()]*>)?$/.test(before);
  return isCallSignature ? lastName(code, parenthesis, DECLARED_NAME) : [];
}

function lastName(code: string, position: number, declaration: RegExp): string[] {
  return [...code.slice(Math.max(0, position - 4000), position).matchAll(declaration)].at(-1)?.slice(1) ?? [];
}
