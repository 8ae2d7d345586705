import * as ts from "typescript/ast";
import type { Checker, Signature, Type } from "typescript/sync";
import { descendants, ownNodes, withoutParentheses } from "../../../src/compiler/syntax.ts";
import { isNever } from "../../../src/compiler/types.ts";
import { isDeclarationPath } from "../../../src/files/paths.ts";
import type { Edit } from "../../../src/text/edits.ts";

/** What a helper's error can tell: a message that it is given, else the value, else nothing. */
export type Reports = "message" | "value" | "nothing";

/** One way to call a helper from a site. */
export interface Helper {
  callee: string;
  reports: Reports;
  /** The import, and the new file, that the call needs. */
  edits: readonly Edit[];
}

export interface HelperShape {
  reports: Reports;
  signature: Signature;
}

/** Recognises `(value: never, …) => never`, whatever its name. */
export function helperShape(type: Type | undefined, checker: Checker): HelperShape | undefined {
  const signature = type
    ?.getCallSignatures()
    .find(
      (found) =>
        found.parameters.length > Number(found.hasRestParameter) && isNever(checker.getParameterType(found, 0)),
    );
  if (!signature || !isNever(signature.getReturnType())) return undefined;
  const implementation = implementationOf(signature);
  if (implementation?.body && canReturn(implementation.body)) return undefined;

  const second = signature.getParameters()[1];
  const takesMessage =
    second !== undefined &&
    /message|msg|reason|text|desc|detail/i.test(second.name) &&
    checker.isTypeAssignableTo(checker.getStringType(), checker.getParameterType(signature, 1));
  return { reports: takesMessage ? "message" : ignoresValue(implementation) ? "nothing" : "value", signature };
}

function implementationOf({ declaration }: Signature): ts.FunctionLikeDeclaration | undefined {
  const node = declaration && !isDeclarationPath(declaration.path) ? declaration.resolve() : undefined;
  const implementation = node && ts.isVariableDeclaration(node.parent) ? node.parent.initializer : node;
  return implementation && ts.isFunctionLikeDeclaration(implementation) ? implementation : undefined;
}

function ignoresValue(implementation: ts.FunctionLikeDeclaration | undefined): boolean {
  const name = implementation?.parameters[0]?.name.getText();
  const body = implementation?.body;
  return body !== undefined && ![...descendants(body)].some((node) => ts.isIdentifier(node) && node.text === name);
}

/** `(value: never): never => value` compiles, and would turn a throw into a return. */
function canReturn(body: ts.Node): boolean {
  const results = ts.isBlock(body)
    ? ownNodes(body)
        .filter(ts.isReturnStatement)
        .map(({ expression }) => expression)
    : [body];
  return results.some((result) => !result || !ts.isCallExpression(withoutParentheses(result)));
}
