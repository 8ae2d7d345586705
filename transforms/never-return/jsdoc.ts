import * as ts from "typescript/ast";
import { insertion, type Edit } from "../../src/text/edits.ts";
import { indentAt, lineStart, newlineAt, startsLine } from "../../src/text/lines.ts";
import { directivesBetween } from "../shared/directives.ts";
import { variableHolding, type FunctionNode } from "./functions.ts";

/** A comment with one of these tags is about something other than the function below it. */
const FOREIGN_TAGS = new Set(["typedef", "callback", "import", "license", "file", "fileoverview", "module"]);

/** The node that a function's JSDoc stands before. */
function hostOf(func: FunctionNode): ts.Node {
  const variable = variableHolding(func);
  if (!variable || func.jsDoc) return func;
  const list = variable.parent;
  return ts.isVariableDeclarationList(list) && list.declarations[0] === variable ? list.parent : variable;
}

function docCommentOf(func: FunctionNode): ts.JSDoc | undefined {
  const comment = hostOf(func).jsDoc?.findLast(ts.isJSDoc);
  return comment?.tags?.some(({ tagName }) => FOREIGN_TAGS.has(tagName.text)) ? undefined : comment;
}

const tagsOf = (func: FunctionNode): ts.JSDocTag[] => [...(docCommentOf(func)?.tags ?? [])];

/** Whether `@type`, `@satisfies` or `@overload` gives the function its whole signature. */
export function hasSignatureTag(func: FunctionNode): boolean {
  return tagsOf(func).some(
    (tag) => ts.isJSDocTypeTag(tag) || ts.isJSDocSatisfiesTag(tag) || ts.isJSDocOverloadTag(tag),
  );
}

/** The type between the braces of `@returns`. */
export function documentedReturnType(func: FunctionNode): ts.TypeNode | undefined {
  const braces = tagsOf(func).find(ts.isJSDocReturnTag)?.typeExpression;
  return braces && ts.isJSDocTypeExpression(braces) ? braces.type : undefined;
}

/** Documents the return type of a function that has none: in its bare `@returns`, in its comment, or in a new comment. */
export function documentReturnType(func: FunctionNode, type: string): Edit {
  const { text, fileName } = func.getSourceFile();
  const bareTag = tagsOf(func).find(ts.isJSDocReturnTag);
  if (bareTag) return insertion(fileName, bareTag.tagName.end, ` {${type}}`);

  const tag = `@returns {${type}}`;
  const comment = docCommentOf(func);
  if (!comment) return commentAbove(hostOf(func), `/** ${tag} */`);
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
