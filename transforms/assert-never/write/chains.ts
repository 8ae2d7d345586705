import * as ts from "typescript/ast";
import { siblingsOf } from "../../../src/compiler/syntax.ts";
import { isEarlyExit, statementsOf, type Site } from "../../../src/switches/sites.ts";
import { insertion, type Edit } from "../../../src/text/edits.ts";
import { afterTrailingComments, indentAt, lineEnd, newlineAt, onOneLine, startsLine } from "../../../src/text/lines.ts";
import type { Style } from "../../../src/text/style.ts";
import { isUnderDirective } from "../../shared/directives.ts";
import type { Statement } from "./statements.ts";

/** Ends a chain with an `else` in the form of its last link. */
export function addElse({ file, node, arms }: Site, statement: Statement, style: Style): Edit[] {
  const { text } = node.getSourceFile();
  const arm = arms.at(-1) ?? node;
  const newline = newlineAt(text, arm.end);
  const indent = indentAt(text, node.getStart());
  const code = (own?: string): string => statement(own, newline) + style.semicolon;
  const end = afterTrailingComments(text, arm.end);
  const endsLine = end === lineEnd(text, end);

  // Linters forbid an `else` after branches that all return, and the chain's end is as good.
  if (isEarlyExit(node) && siblingsOf(node).length > 0 && endsLine && startsLine(text, node.getStart())) {
    return [insertion(file, end, newline + indent + code(indent))];
  }

  const isElseOnOwnLine = startsLine(text, ts.skipTrivia(text, arms.at(-2)?.end ?? 0));
  const first = statementsOf(arm)[0] ?? arm;
  const inner =
    startsLine(text, first.getStart()) && first !== arm ? indentAt(text, first.getStart()) : indent + style.indent;
  if (ts.isBlock(arm)) {
    const open = startsLine(text, arm.getStart()) ? `${newline}${indent}{` : " {";
    const body = onOneLine(text, arm.getStart(), arm.end)
      ? ` ${code()} }`
      : `${newline}${inner}${code(inner)}${newline}${indent}}`;
    return [
      isElseOnOwnLine && endsLine
        ? insertion(file, end, `${newline}${indent}else${open}${body}`)
        : insertion(file, arm.end, ` else${open}${body}`),
    ];
  }
  const body = startsLine(text, arm.getStart()) ? newline + inner + code(inner) : ` ${code()}`;
  if (isElseOnOwnLine && endsLine) return [insertion(file, end, `${newline}${indent}else${body}`)];
  return [
    insertion(
      file,
      arm.end,
      `${/[;}]/.test(text.charAt(arm.end - 1)) ? "" : ";"} else ${statement(undefined, newline)}${endsLine ? style.semicolon : ";"}`,
    ),
  ];
}

/** When the `else` of a chain without braces gets some, so do the other branches, as `curly: consistent` asks. */
export function bracesForArms({ file, node, arms }: Site, style: Style): Edit[] {
  if (arms.some(ts.isBlock)) return [];
  const { text } = node.getSourceFile();
  return arms.flatMap((arm) => {
    const [start, nextElse] = [arm.getStart(), ts.skipTrivia(text, arm.end)];
    const isSpread = startsLine(text, nextElse) && !isUnderDirective(arm);
    if (isSpread && startsLine(text, start)) return [insertion(file, arm.pos, " {"), insertion(file, nextElse, "} ")];
    if (!isSpread || !onOneLine(text, start, arm.end)) {
      return [insertion(file, start, "{ "), insertion(file, arm.end, " }")];
    }
    return [
      insertion(file, start, `{${newlineAt(text, start)}${indentAt(text, nextElse)}${style.indent}`),
      insertion(file, nextElse, "} "),
    ];
  });
}
