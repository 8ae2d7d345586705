import type * as ts from "typescript/ast";
import { isJavaScript } from "../../../src/files/paths.ts";
import { fits, type Style } from "../../../src/text/style.ts";

export const NEW_HELPER = {
  takesMessage: true,
  keepsMessage: true,
  shows: "primitives",
} as const;

/** With a tab for each step of indentation. No line outgrows 80 columns. */
const BODY = [
  "\t// An object may hold secrets, so its contents stay out of the message.",
  '\tconst isObject = typeof value === "object" || typeof value === "function";',
  '\tconst shown = isObject ? "an object" : String(value);',
  "\tthrow new Error(message ?? `Unexpected value: ${shown}`);",
];

/** The body that earlier releases wrote, and that is still in use. Its list held the names of some tags. */
const EARLIER_BODY = [
  "const tags = [].map((key: string) => {",
  "const own = Object.getOwnPropertyDescriptor(Object(value), key);",
  "const tag: unknown = own?.value ?? {};",
  'return Object(tag) === tag ? "" : `, ${key}: ${String(tag)}`;',
  "});",
  'const text = Object(value) === value ? "an object" : String(value);',
  'throw new Error(message ?? `Unexpected value: ${text}${tags.join("")}`);',
];

/** `head` is what stands before the parameters. */
export function helperText(file: string, head: string, licence: string | undefined, style: Style): string {
  const isTyped = !isJavaScript(file);
  const lines = [
    ...(licence === undefined ? [] : [...licence.split("\n"), ""]),
    "// Fails to compile until every case is handled, and throws if reached.",
    ...(isTyped ? [] : ["/** @param {never} value @param {string} [message] @returns {never} */"]),
    ...(isTyped ? typedSignature(head, style) : [`${head}(value, message) {`]),
    ...BODY.map((line) => line.replace("\t", style.indent).replaceAll('"', style.quote).replace(/;$/, style.semicolon)),
    "}",
    "",
  ];
  return lines.join(style.newline);
}

function typedSignature(head: string, style: Style): string[] {
  const flat = `${head}(value: never, message?: string): never {`;
  if (fits(flat, style)) return [flat];
  const { indent, trailingComma } = style;
  return [`${head}(`, `${indent}value: never,`, `${indent}message?: string${trailingComma}`, "): never {"];
}

/** Whether a function's body is one that we write, whatever its layout, so that all its traits are known. */
export function isCreatedHelper(body: ts.Node): boolean {
  const essence = (code: string): string =>
    code.replace(/\/\/.*|: (?:string|unknown)/g, "").replace(/\[.*?\]|[\s;,'"()]/gs, "");
  return [BODY, EARLIER_BODY].some((lines) => essence(body.getText()) === essence(`{${lines.join("\n")}}`));
}
