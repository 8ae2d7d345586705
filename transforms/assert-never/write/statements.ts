import * as ts from "typescript/ast";
import { isJavaScript } from "../../../src/files/paths.ts";
import { fits, type Style } from "../../../src/text/style.ts";
import { keyOf, type Site } from "../find/sites.ts";

/** A statement's text without its semicolon, given the indentation of its line if it has one to itself. */
export type Statement = (indent: string | undefined, newline: string) => string;

/** Flow's keywords, which Prettier treats as keywords in TypeScript too. */
const FOREIGN_KEYWORDS = new Set(["component", "hook"]);

const isKeyword = (word: string): boolean =>
  word !== "this" && (ts.stringToToken(word) !== undefined || FOREIGN_KEYWORDS.has(word));

export function satisfiesNever(subject: string, file: string): string {
  return isJavaScript(file) ? `/** @satisfies {never} */ (${subject})` : `${subject} satisfies never`;
}

/**
 * `type satisfies …` would start a declaration, and formatters disagree on `(type) satisfies …`. Without
 * semicolons they put one between a JSDoc comment and its parenthesis. All leave a `void` expression alone.
 */
export function guard(subject: string, file: string, { semicolon }: Style): Statement {
  const check = satisfiesNever(subject, file);
  if (isJavaScript(file)) return () => (semicolon ? check : `void (${check})`);
  return () => (isKeyword(subject) ? `void (${check})` : check);
}

export function call(callee: string, argument: string, style: Style): Statement {
  return (indent, newline) => {
    const flat = `${callee}(${argument})`;
    if (indent === undefined || fits(indent + flat + style.semicolon, style)) return flat;
    return `${callee}(${newline}${indent}${style.indent}${argument}${style.trailingComma}${newline}${indent})`;
  };
}

/** An expression that checks the subject, and gives as text what the site has tested of it, and no more. */
export function shownPart(subject: string, { file, tests }: Site, tag: ts.AccessExpression | undefined): string {
  const check = satisfiesNever(subject, file);
  const key = tag && keyOf(tag);
  if (key === undefined) {
    const isCompared = !tag && tests.every(({ kind }) => kind !== "typeof");
    return isCompared ? `String(${check})` : `typeof ${isJavaScript(file) ? check : `(${check})`}`;
  }
  const isName = ts.isIdentifierText(key);
  const property = isName
    ? `.${key}`
    : `[${tag && ts.isElementAccessExpression(tag) ? tag.argumentExpression.getText() : key}]`;
  // `Object()` needs no cast, and takes a missing value too.
  const isCast = isName && !isJavaScript(file) && !(tag && ts.isOptionalChain(tag));
  return `String(${isCast ? `(${check} as { ${key}: unknown })` : `Object(${check})`}${property})`;
}

export function selfContainedThrow(shown: string, style: Style): Statement {
  return call("throw new Error", `\`Unexpected value: \${${shown}}\``, style);
}
