import * as ts from "typescript/ast";
import { type Edit, insertion } from "../../src/text/edits.ts";
import { indentAt, lineStart, newlineAt, startsLine } from "../../src/text/lines.ts";
import { directivesBetween } from "../shared/directives.ts";
import { type Candidate, variableOf } from "./functions.ts";

/** A comment with one of these tags is about something other than the function below it. */
const FOREIGN_TAGS = new Set(["typedef", "callback", "import", "license", "file", "fileoverview", "module"]);

/** The node that a function's JSDoc stands before. */
function hostOf(candidate: Candidate): ts.Node {
  const variable = variableOf(candidate);
  if (!variable || candidate.jsDoc) return candidate;
  const list = variable.parent;
  return ts.isVariableDeclarationList(list) && list.declarations[0] === variable ? list.parent : variable;
}

function docCommentOf(candidate: Candidate): ts.JSDoc | undefined {
  const comment = hostOf(candidate).jsDoc?.findLast(ts.isJSDoc);
  return comment?.tags?.some(({ tagName }) => FOREIGN_TAGS.has(tagName.text)) ? undefined : comment;
}

const tagsOf = (candidate: Candidate): ts.JSDocTag[] => [...(docCommentOf(candidate)?.tags ?? [])];

/** Whether `@type`, `@satisfies` or `@overload` gives the function its whole signature. */
export function hasSignatureTag(candidate: Candidate): boolean {
  return tagsOf(candidate).some(
    (tag) => ts.isJSDocTypeTag(tag) || ts.isJSDocSatisfiesTag(tag) || ts.isJSDocOverloadTag(tag),
  );
}

/** The type between the braces of `@returns`. */
export function documentedReturnType(candidate: Candidate): ts.TypeNode | undefined {
  const braces = tagsOf(candidate).find(ts.isJSDocReturnTag)?.typeExpression;
  return braces && ts.isJSDocTypeExpression(braces) ? braces.type : undefined;
}

/** Documents the return type of a function that has none: in its bare `@returns`, in its comment, or in a new comment. */
export function documentReturnType(candidate: Candidate, type: string): Edit {
  const { text, fileName } = candidate.getSourceFile();
  const bareTag = tagsOf(candidate).find(ts.isJSDocReturnTag);
  if (bareTag) return insertion(fileName, bareTag.tagName.end, ` {${type}}`);

  const tag = `@returns {${type}}`;
  const comment = docCommentOf(candidate);
  if (!comment) return commentAbove(hostOf(candidate), `/** ${tag} */`);
  const close = comment.end - "*/".length;
  if (!startsLine(text, close)) return insertion(fileName, close, `${text[close - 1] === " " ? "" : " "}${tag} `);
  return insertion(fileName, lineStart(text, close), `${indentAt(text, close)}* ${tag}${newlineAt(text, close)}`);
}

function commentAbove(host: ts.Node, comment: string): Edit {
  const { text, fileName } = host.getSourceFile();
  // A comment that speaks of the next line has to stay directly above it.
  const [directive] = directivesBetween(host.getSourceFile(), host.pos, host.getStart());
  const start = directive?.start ?? host.getStart();
  const gap = startsLine(text, start) ? newlineAt(text, start) + indentAt(text, start) : " ";
  return insertion(fileName, start, comment + gap);
}
