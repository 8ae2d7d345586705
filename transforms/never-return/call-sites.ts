import { NAME, wordPositions } from "../../src/text/words.ts";

// These only spare trees and questions. What they let through is judged on the tree, by the checker.

/** What follows the name of a callee: `fail(`, `fail<T>(`, fail`why`, `handlers[0](`. */
const CALL = /^(?:\s*[(<`]|\[[^\]\n]*\]\()/;
/** What follows that of an assertion that always fails: `assert(false`. */
export const PASSES_FALSE = /\(\s*false\b/;
/** `throw`, `while (true)`, `while (1)`, `for (;;)` */
export const THROW_OR_LOOP =
  /\bthrow\b|\b(?:while\s*\(\s*(?:true\b|1\s*\)|\/\*)|for\s*\([^;]{0,200};\s*(?:true\b|[;/]))/;

/** What follows a name that an import renames: ` as die,` */
const RENAMING = new RegExp(String.raw`^\s+as\s+(${NAME})\s*[,}]`);
/** The text before an argument or an operand: `x = `, `log(`, `a + `. Without semicolons, `i++` and `x!` may end a line. */
const LEADS_OPERAND = /(?:(?:[=,[&|]|[^+]\+|[\w$]\(|\b(?:yield\*?|function|new))\s*|!)$/;
/** The text before the line that follows `// a comment,` */
const ENDS_IN_COMMENT = /\/\/.*\s*$/;
/** The text before the first statement of an `if`: `if (!ok) {` or `if (!ok) return `. */
const OPENS_IF_BODY = /(?<![\w$.])if ?\((?!true\))(?:(?!function|=>)[^{};\n])*\)(?: ?\{\s*| )(?:return )?$/;

export const isCallAt = (code: string, end: number): boolean => CALL.test(code.slice(end, end + 80));
export const isCallWithFalse = (code: string, end: number): boolean =>
  code.slice(end, end + 80).search(PASSES_FALSE) === 0;

/** Where a file calls a name, or an alias under which it imports that name. */
export function callsTo(name: string, code: string): number[] {
  const mentions = wordPositions(code, name);
  const after = (position: number, word: string): string =>
    code.slice(position + word.length, position + word.length + 80);
  const aliases = mentions.flatMap((position) => RENAMING.exec(after(position, name))?.[1] ?? []);
  return [name, ...new Set(aliases)].flatMap((word) =>
    (word === name ? mentions : wordPositions(code, word)).filter((position) => isCallAt(code, position + word.length)),
  );
}

/** What stands before a name in a callee, such as `this.log.`. */
export function qualifierAt(code: string, position: number): string {
  let start = position;
  while (/[\w$.#]/.test(code.charAt(start - 1))) start--;
  return code.slice(start, position);
}

function textBefore(code: string, position: number): string {
  const start = position - qualifierAt(code, position).length;
  return code.slice(Math.max(0, start - 160), start);
}

/** Only a statement or a result can end a path, so not an argument or an operand. */
export function canEndPath(code: string, position: number): boolean {
  const before = textBefore(code, position);
  return !LEADS_OPERAND.test(before) || ENDS_IN_COMMENT.test(before);
}

/** A function that never returns has an ending besides those that open the body of an `if`. */
export function opensIfBody(code: string, position: number): boolean {
  return OPENS_IF_BODY.test(textBefore(code, position));
}
