import { isJavaScript } from "../../src/text/paths.ts";
import { fits, type Style } from "../../src/text/style.ts";

/** A statement's text without its semicolon, given the indentation of its line if it has one to itself. */
export type Statement = (indent: string | undefined, newline: string) => string;

/** Followed by `satisfies`, these would start a declaration. */
const KEYWORD = /^(?:type|interface|module|namespace|using|let|await|yield|component|hook)$/;

export function satisfiesNever(subject: string, file: string): string {
  return isJavaScript(file) ? `/** @satisfies {never} */ (${subject})` : `${subject} satisfies never`;
}

export function guard(subject: string, file: string, { semicolon }: Style): Statement {
  if (isJavaScript(file) || !KEYWORD.test(subject)) return () => satisfiesNever(subject, file);
  return () => (semicolon ? "" : ";") + satisfiesNever(`(${subject})`, file);
}

export function call(callee: string, argument: string, style: Style): Statement {
  return (indent, newline) => {
    const flat = `${callee}(${argument})`;
    if (indent === undefined || fits(indent + flat + style.semicolon, style)) return flat;
    return `${callee}(${newline}${indent}${style.indent}${argument}${style.trailingComma}${newline}${indent})`;
  };
}

export function selfContainedThrow(subject: string, file: string, style: Style): Statement {
  return call("throw new Error", `\`Unexpected value: \${String(${satisfiesNever(subject, file)})}\``, style);
}
