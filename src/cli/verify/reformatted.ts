import * as ts from "typescript/ast";
import type { API } from "typescript/sync";
import { startCompiler } from "../../compiler/process.ts";
import { isComponentPath, splitComponent, standInFor } from "../../files/components.ts";
import type { FileChange } from "../../files/file-change.ts";
import { LineMap } from "../../text/line-map.ts";

/** Whether a text is the change with only our own lines laid out anew, so that taking it back loses nobody's work. */
export function isReformatted(root: string, { file, before = "", after }: FileChange, text: string): boolean {
  const linesTakenBy = (edited: string): number =>
    new LineMap(before.split("\n"), edited.split("\n")).differences().filter(Number.isInteger).length;
  if (linesTakenBy(text) > linesTakenBy(after) || withoutPunctuation(text) !== withoutPunctuation(after)) return false;

  // A blank may lie in a string, and parentheses may group, so only the parser can tell that nothing else has changed.
  const compiler = startCompiler(root, undefined);
  try {
    return outlineOf(compiler.api, file, text) === outlineOf(compiler.api, file, after);
  } finally {
    compiler.stop();
  }
}

/** Leaves what no formatter changes. That includes comments and markup, which a syntax tree does not show. */
const withoutPunctuation = (text: string): string => text.replace(/[\s;,()'"]/g, "");

/** The kinds of a file's nodes, how they nest, and the value of each name and literal. */
function outlineOf(api: API, file: string, text: string): string {
  const parsed = isComponentPath(file)
    ? api.createSourceFile(standInFor(file, text), splitComponent(file, text).code)
    : api.createSourceFile(file, text);
  const parts: unknown[] = [];
  const visit = (node: ts.Node): void => {
    // What parentheses group already shows in how the nodes nest.
    if (ts.isParenthesizedExpression(node)) return visit(node.expression);
    if (ts.isParenthesizedTypeNode(node)) return visit(node.type);
    parts.push(node.kind, "text" in node && node.text);
    node.forEachChild(visit);
    parts.push(null);
  };
  parsed.sourceFile.forEachChild(visit);
  return JSON.stringify(parts);
}
