import * as ts from "typescript/ast";
import { declaredNameOf } from "../../src/compiler/references.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { descendants } from "../../src/compiler/syntax.ts";
import { nameOf, type FunctionNode } from "./functions.ts";

// These two read prose and names, which are all that tells a stub from a helper whose job is to throw.
const SAYS_UNFINISHED = /not[\s_-]*(?:yet[\s_-]*)?implemented|unimplemented|implement[\s_-]*me\b|\btodo\b/i;
const NAME_OF_FAILING_HELPER =
  /not_?(?:yet_?)?implemented|unimplemented|unsupported|unreachable|^[#_]*(?:todo|error|stub)$|^[#_]*(?:throw|fail|panic|die|raise|abort|bail|fatal|crash)(?![a-z])/;

/** Whether a function throws only until someone writes it: `save() { throw new Error("TODO"); }` */
export function isPlaceholder(func: FunctionNode, endings: readonly ts.Node[], snapshot: Snapshot): boolean {
  // In snake case, `failFast` begins with the word `fail`, and `failure` does not.
  const name = (nameOf(func) ?? "").replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  if (NAME_OF_FAILING_HELPER.test(name)) return false;
  return endings
    .filter((ending) => !ts.isIterationStatement(ending, false))
    .flatMap((ending) => [...descendants(ending)])
    .some((node) => wordsOf(node, snapshot).some((words) => SAYS_UNFINISHED.test(words)));
}

function wordsOf(node: ts.Node, snapshot: Snapshot): string[] {
  if (ts.isStringTextContainingNode(node)) return [node.text];
  if (!ts.isMemberName(node)) return [];
  const isCalled = ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
  return isCalled ? [node.text, declaredNameOf(node, snapshot) ?? ""] : [node.text];
}
