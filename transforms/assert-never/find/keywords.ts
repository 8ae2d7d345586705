import * as ts from "typescript/ast";
import type { Hit } from "../../../src/compiler/declarations.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";

const BRACKET_OR_LITERAL = /[(){}`/]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** The keywords of the switches, and of the chains that may end in `else`. */
export function findKeywords({ snapshot, find }: Context): Hit[] {
  return find(/\bswitch\s*[(/]|\belse(?:\s+if\b|\s*\/[/*])/).filter(({ file, position }) => {
    const code = snapshot.code(file);
    return !/^else\s+if/.test(code.slice(position, position + 20)) || mayPrecedeFinalElse(code, position);
  });
}

/** Spares fetching a tree for the many chains without a final `else`. Any doubt counts as a yes. */
function mayPrecedeFinalElse(code: string, position: number): boolean {
  const condition = endOfBrackets(code, position);
  const body = condition === undefined ? undefined : ts.skipTrivia(code, condition);
  const end = body !== undefined && code[body] === "{" ? endOfBrackets(code, body) : undefined;
  if (end === undefined) return true;
  const next = ts.skipTrivia(code, end);
  return code.startsWith("else", next) && !/^else\s+if\b/.test(code.slice(next, next + 20));
}

/** Where the next bracket is closed. Undefined if a template, a regular expression or JSX may be in the way. */
function endOfBrackets(code: string, start: number): number | undefined {
  let depth = 0;
  BRACKET_OR_LITERAL.lastIndex = start;
  for (let match; (match = BRACKET_OR_LITERAL.exec(code));) {
    const { 0: token, index } = match;
    if (token === "(" || token === "{") depth++;
    else if ((token === ")" || token === "}") && --depth === 0) return index + 1;
    else if (token === "/" && ts.skipTrivia(code, index) > index) {
      BRACKET_OR_LITERAL.lastIndex = ts.skipTrivia(code, index);
    } else if (token === "`" || token === "/") return undefined;
  }
  return undefined;
}
