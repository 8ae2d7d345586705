import * as ts from "typescript/ast";
import { isJavaScript } from "../../../src/files/paths.ts";
import { fits, type Style } from "../../../src/text/style.ts";
import { keyOf, type Site } from "../find/sites.ts";

/** A statement's text without its semicolon, given the indentation of its line if it has one to itself. */
export type Statement = (indent: string | undefined, newline: string) => string;

/** Flow's keywords, which Prettier treats as keywords in TypeScript too. */
const FOREIGN_KEYWORDS = new Set(["component", "hook"]);

export const isKeyword = (word: string): boolean =>
  word !== "this" && (ts.stringToToken(word) !== undefined || FOREIGN_KEYWORDS.has(word));

export function satisfies(subject: string, type: string, file: string): string {
  return isJavaScript(file) ? `/** @satisfies {${type}} */ (${subject})` : `${subject} satisfies ${type}`;
}

/**
 * A guard or a pin: says that the subject is one of some types, and does nothing at run time.
 *
 * `type satisfies …` would start a declaration, and formatters disagree on `(type) satisfies …`. Without
 * semicolons they put one between a JSDoc comment and its parenthesis. All leave a `void` expression alone.
 */
export function claim(subject: string, types: readonly string[], file: string, style: Style): Statement {
  const needsVoid = isJavaScript(file) ? !style.semicolon : isKeyword(subject);
  const flat = satisfies(subject, types.join(" | "), file);
  const whole = needsVoid ? `void (${flat})` : flat;
  return (indent, newline) => {
    if (
      indent === undefined ||
      types.length < 2 ||
      isJavaScript(file) ||
      fits(indent + whole + style.semicolon, style)
    ) {
      return whole;
    }
    const inner = indent + style.indent;
    const joined = inner + types.join(" | ");
    const isJoined = style.joinsUnions && fits(joined + (needsVoid ? ")" : "") + style.semicolon, style);
    const listed = [`${subject} satisfies`, ...(isJoined ? [joined] : types.map((type) => `${inner}| ${type}`))].join(
      newline,
    );
    return needsVoid ? `void (${listed})` : listed;
  };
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
  const check = satisfies(subject, "never", file);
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
