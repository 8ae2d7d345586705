import * as ts from "typescript/ast";
import { isJavaScript } from "../../../src/files/paths.ts";
import { satisfies } from "../../../src/switches/references.ts";
import { keyOf, type Site } from "../../../src/switches/sites.ts";
import { fits, type Style } from "../../../src/text/style.ts";

/** A statement's text without its semicolon, given the indentation of its line if it has one to itself. */
export type Statement = (indent: string | undefined, newline: string) => string;

/** Flow's keywords, which Prettier treats as keywords in TypeScript too. */
const FOREIGN_KEYWORDS = new Set(["component", "hook"]);

export const isKeyword = (word: string): boolean =>
  word !== "this" && (ts.stringToToken(word) !== undefined || FOREIGN_KEYWORDS.has(word));

/** The names that some parser, or Prettier, reads as the start of a declaration when another word follows. */
const STARTS_DECLARATION = new Set([
  "type",
  "interface",
  "module",
  "namespace",
  "declare",
  "abstract",
  "using",
  "accessor",
  "let",
  "await",
  "yield",
  "public",
  "protected",
  "private",
  "static",
  "readonly",
  ...FOREIGN_KEYWORDS,
]);

/** A guard or a pin: says that the subject is one of some types, and does nothing at run time. */
export function claim(subject: string, types: readonly string[], file: string, style: Style): Statement {
  const union = types.join(" | ");
  if (isJavaScript(file)) {
    // Without semicolons, formatters would put one between the JSDoc comment and its parenthesis.
    return () => (style.semicolon ? satisfies(subject, union, file) : `void (${satisfies(subject, union, file)})`);
  }
  // `type satisfies …` would start a declaration. Some formatters make that of `(type) satisfies …`, and linters
  // refuse `void (…)`. All leave `[type] satisfies […]` alone.
  const isTuple = STARTS_DECLARATION.has(subject);
  return (indent, newline) => {
    const separator = indent !== undefined && !style.semicolon ? ";" : "";
    const head = isTuple ? `${separator}[${subject}] satisfies [` : `${subject} satisfies`;
    const flat = isTuple ? `${head}${union}]` : `${head} ${union}`;
    if (indent === undefined || types.length < 2 || fits(indent + flat + style.semicolon, style)) return flat;

    const inner = indent + style.indent;
    const tupleComma = style.isPrettier2 ? style.trailingComma : style.trailingListComma;
    const after = isTuple ? tupleComma : style.semicolon;
    const isJoined = (isTuple || style.joinsUnions) && fits(inner + union + after, style);
    const lines = [head, ...(isJoined ? [inner + union] : types.map((type) => `${inner}| ${type}`))].join(newline);
    return isTuple ? `${lines}${after}${newline}${indent}]` : lines;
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
  const written = !isName && tag && ts.isElementAccessExpression(tag) ? tag.argumentExpression.getText() : key;
  const isOptional = tag !== undefined && ts.isOptionalChain(tag);
  const access = isName ? `.${key}` : `[${written}]`;
  // JavaScript has no short cast. `Object()` needs none, and takes a missing value too.
  if (isJavaScript(file)) return `String(Object(${check})${access})`;
  return isOptional
    ? `String((${check} as { ${written}: unknown } | undefined)?${isName ? "" : "."}${access})`
    : `String((${check} as { ${written}: unknown })${access})`;
}

export function selfContainedThrow(shown: string, style: Style): Statement {
  return call("throw new Error", `\`Unexpected value: \${${shown}}\``, style);
}
