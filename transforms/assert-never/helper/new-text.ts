import type * as ts from "typescript/ast";
import { groupBy } from "../../../src/basics/collections.ts";
import { isJavaScript } from "../../../src/files/paths.ts";
import { fits, quoted, type Style } from "../../../src/text/style.ts";

export const NEW_HELPER = {
  exported: "assertNever",
  name: "assertNever",
  takesMessage: true,
  keepsMessage: true,
  shows: "tag",
} as const;

/** These are shown even if no switch tests them yet. */
const USUAL_TAGS = ["kind", "type"];

/**
 * The body of the helper, with a tab for each step of indentation. It needs no library newer than ES5, and no cast. It
 * cannot fail in another way, since it calls no getter and turns only primitives into text.
 */
const BODY = [
  "\tconst tags = [].map((key: string) => {",
  "\t\tconst own = Object.getOwnPropertyDescriptor(Object(value), key);",
  "\t\tconst tag: unknown = own?.value ?? {};",
  '\t\treturn Object(tag) === tag ? "" : `, ${key}: ${String(tag)}`;',
  "\t});",
  '\tconst text = Object(value) === value ? "an object" : String(value);',
  '\tthrow new Error(message ?? `Unexpected value: ${text}${tags.join("")}`);',
];
const ANNOTATIONS = /: (?:string|unknown)/g;

/** The file of a new helper. `tags` has the property that each switch of the package tests, with repeats. */
export function helperText(file: string, tags: readonly string[], licence: string | undefined, style: Style): string {
  const isTyped = !isJavaScript(file);
  const body = BODY.map((line) =>
    line
      .replaceAll("\t", style.indent)
      .replaceAll('"', style.quote)
      .replace(/;$/, style.semicolon)
      .replace(ANNOTATIONS, isTyped ? "$&" : ""),
  ).map((line) => (line.includes("[]") ? withTags(line, tags, style) : line));
  const lines = [
    ...(licence === undefined ? [] : [...licence.split("\n"), ""]),
    isTyped
      ? "/** Fails to compile until every case is handled, and throws if reached. */"
      : "/** @param {never} value @param {string} [message] @returns {never} */",
    ...(isTyped ? typedSignature(style) : ["export function assertNever(value, message) {"]),
    ...body,
    "}",
    "",
  ];
  return lines.join(style.newline);
}

function typedSignature(style: Style): string[] {
  const flat = "export function assertNever(value: never, message?: string): never {";
  if (fits(flat, style)) return [flat];
  const { indent, trailingComma } = style;
  return [
    "export function assertNever(",
    `${indent}value: never,`,
    `${indent}message?: string${trailingComma}`,
    "): never {",
  ];
}

/** Fills the empty list with as many tags as fit on its line, those that most switches test first. */
function withTags(line: string, tested: readonly string[], style: Style): string {
  const tags = [...new Set([...byFrequency(tested), ...USUAL_TAGS])].map((tag) => quoted(tag, style));
  const lines = tags.map((_, last) =>
    line.replace(
      "[]",
      () =>
        `[${tags
          .slice(0, last + 1)
          .sort()
          .join(", ")}]`,
    ),
  );
  return lines.findLast((filled, last) => last === 0 || fits(filled, style)) ?? line;
}

/** Each text once, the most frequent first. */
export function byFrequency(texts: readonly string[]): string[] {
  const groups = [...groupBy(texts, String)];
  return groups.sort(([, one], [, other]) => other.length - one.length).map(([text]) => text);
}

/** Whether a function's body is the one above, whatever its layout and its tags, so that all its traits are known. */
export function isCreatedHelper(body: ts.Node): boolean {
  const essence = (code: string): string => code.replace(ANNOTATIONS, "").replace(/\[.*?\]|[\s;,'"()]/gs, "");
  return essence(body.getText()) === essence(`{${BODY.join("")}}`);
}
