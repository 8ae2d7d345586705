import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { descendants, rangeOf } from "../../../src/compiler/syntax.ts";
import { pathOf, withoutCasts } from "../../../src/switches/references.ts";
import type { Edit } from "../../../src/text/edits.ts";
import { indentAt, newlineAt, onOneLine, startsLine } from "../../../src/text/lines.ts";
import { fits, type Style } from "../../../src/text/style.ts";

/** `throw new Error(message)`, and no more. */
export interface PlainThrow {
  statement: ts.ThrowStatement;
  error: ts.CallOrNewExpression;
  message: ts.Node | undefined;
}

export function asPlainThrow(statement: ts.Node | undefined, checker: Checker): PlainThrow | undefined {
  if (!statement || !ts.isThrowStatement(statement)) return undefined;
  const error = statement.expression;
  if (!ts.isCallOrNewExpression(error) || error.expression.getText() !== "Error") return undefined;
  const [message, ...others] = error.arguments ?? [];
  if (others.length > 0 || (message && ts.isSpreadElement(message))) return undefined;

  // Outside the message, a slash can only be part of a comment, which would be lost.
  const { text } = statement.getSourceFile();
  const { start, end } = message ? rangeOf(message) : { start: statement.end, end: statement.end };
  const hasComment = (text.slice(statement.getStart(), start) + text.slice(end, statement.end)).includes("/");
  const declarations = checker.getSymbolAtLocation(error.expression)?.declarations ?? [];
  const isBuiltIn = declarations.some(({ path }) => path.endsWith("/lib.es5.d.ts"));
  return isBuiltIn && !hasComment ? { statement, error, message } : undefined;
}

/** Whether a message tells nothing that a helper could not tell from these references alone. */
export function mentionsOnly(message: ts.Node, paths: readonly string[]): boolean {
  const allowed = [...paths, "String", "JSON"];
  const isName = (node: ts.Node): boolean =>
    ts.isIdentifier(node) || ts.isThisExpression(node) || ts.isPropertyAccessExpression(node);
  return [...descendants(message, (node) => !isName(node) && !ts.isTypeNode(node))]
    .filter((node) => isName(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent === message))
    .map((node) => pathOf(withoutCasts(node)))
    .every((path) => allowed.some((own) => path === own || path.startsWith(`${own}.`)));
}

/** Whether a message holds all of one of these references already, as in `JSON.stringify(action)`. */
export function printsWhole(message: ts.Node, paths: readonly string[]): boolean {
  return [...descendants(message)].some((node) => {
    const [value] = ts.isCallExpression(node) && node.expression.getText() === "JSON.stringify" ? node.arguments : [];
    return value !== undefined && paths.includes(pathOf(value));
  });
}

/** Turns the throw into a call around the message, whose bytes stay as they are. */
export function callAroundMessage(
  { statement, error }: PlainThrow,
  message: ts.Node,
  callee: string,
  subject: string,
  style: Style,
): Edit[] {
  const { text, fileName: file } = statement.getSourceFile();
  const start = statement.getStart();
  const head = (replacement: string): Edit => ({
    file,
    start,
    end: message.getStart(),
    text: `${callee}(${replacement}`,
  });
  const newline = newlineAt(text, start);
  if (startsLine(text, message.getStart())) {
    const gap = newline + indentAt(text, message.getStart());
    return [head(`${gap}${subject},${gap}`)];
  }

  const indent = indentAt(text, start);
  const flat = `${indent}${callee}(${subject}, ${text.slice(message.getStart(), statement.end)}`;
  const outgrowsLine =
    onOneLine(text, start, statement.end) && fits(indent + statement.getText(), style) && !fits(flat, style);
  if (!startsLine(text, start) || !outgrowsLine) return [head(`${subject}, `)];
  const gap = newline + indent + style.indent;
  return [
    head(`${gap}${subject},${gap}`),
    { file, start: message.end, end: error.end, text: `${style.trailingComma}${newline}${indent})` },
  ];
}
