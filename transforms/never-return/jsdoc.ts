import * as ts from "typescript/ast";
import { type Edit, insertion, type Range } from "../../src/text/edits.ts";
import { indentAt, lineStart, newlineAt, startsLine } from "../../src/text/lines.ts";
import { type Candidate, holderOf } from "./functions.ts";

export interface Excerpt extends Range {
  text: string;
}

/** The node that a function's JSDoc stands before. */
function hostOf(candidate: Candidate): ts.Node {
  const holder = holderOf(candidate);
  const isFirstVariable =
    holder && ts.isVariableDeclarationList(holder.parent) && holder.parent.declarations[0] === holder;
  return isFirstVariable ? holder.parent.parent : (holder ?? candidate);
}

export function docCommentOf(candidate: Candidate): Excerpt | undefined {
  const { text } = candidate.getSourceFile();
  const comment = (ts.getLeadingCommentRanges(text, hostOf(candidate).pos) ?? [])
    .map(({ pos, end }) => ({ start: pos, end, text: text.slice(pos, end) }))
    .findLast((found) => found.text.startsWith("/**"));
  return comment && !/@(?:typedef|callback|import|license|file|fileoverview|module)\b/.test(comment.text)
    ? comment
    : undefined;
}

/** The type between the braces of `@returns`. */
export function returnsTagIn(comment: Excerpt): Excerpt | undefined {
  const match = /(@returns?\s*\{\s*)([^}]*?)\s*\}/.exec(comment.text);
  if (!match) return undefined;
  const [, head = "", text = ""] = match;
  const start = comment.start + match.index + head.length;
  return { start, end: start + text.length, text };
}

export function addReturnsTag(candidate: Candidate, comment: Excerpt | undefined, type: string): Edit {
  const { text, fileName } = candidate.getSourceFile();
  const tag = `@returns {${type}}`;
  if (!comment) {
    const host = hostOf(candidate);
    // A comment that speaks of the next line has to stay directly above it.
    const directive = ts
      .getLeadingCommentRanges(text, host.pos)
      ?.find(({ pos, end }) => /-next-line\b/.test(text.slice(pos, end)));
    const start = directive?.pos ?? host.getStart();
    const gap = startsLine(text, start) ? newlineAt(text, start) + indentAt(text, start) : " ";
    return insertion(fileName, start, `/** ${tag} */${gap}`);
  }

  const untyped = /@returns?\b/.exec(comment.text);
  if (untyped) return insertion(fileName, comment.start + untyped.index + untyped[0].length, ` {${type}}`);
  const close = comment.end - "*/".length;
  if (!startsLine(text, close)) return insertion(fileName, close, `${text[close - 1] === " " ? "" : " "}${tag} `);
  return insertion(fileName, lineStart(text, close), `${indentAt(text, close)}* ${tag}${newlineAt(text, close)}`);
}
