import * as ts from "typescript/ast";
import type { Checker, Signature, Type } from "typescript/sync";
import { ownNodes, withoutParentheses } from "../../src/compiler/syntax.ts";
import { isNever } from "../../src/compiler/types.ts";
import type { Edit } from "../../src/text/edits.ts";
import { isDeclarationPath } from "../../src/text/paths.ts";

/** One way to call a helper from a site. */
export interface Helper {
  callee: string;
  takesMessage: boolean;
  /** The import, and the new file, that the call needs. */
  edits: readonly Edit[];
}

export interface HelperShape {
  takesMessage: boolean;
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
  if (!signature || !isNever(signature.getReturnType()) || canReturn(signature)) return undefined;

  const second = signature.getParameters()[1];
  const takesMessage =
    second !== undefined &&
    /message|msg|reason|text|desc|detail/i.test(second.name) &&
    checker.isTypeAssignableTo(checker.getStringType(), checker.getParameterType(signature, 1));
  return { takesMessage, signature };
}

/** `(value: never): never => value` compiles, and would turn a throw into a return. */
function canReturn({ declaration }: Signature): boolean {
  const node = declaration && !isDeclarationPath(declaration.path) ? declaration.resolve() : undefined;
  const implementation = node && ts.isVariableDeclaration(node.parent) ? node.parent.initializer : node;
  const body = implementation && ts.isFunctionLikeDeclaration(implementation) ? implementation.body : undefined;
  if (!body) return false;
  const results = ts.isBlock(body)
    ? ownNodes(body)
        .filter(ts.isReturnStatement)
        .map(({ expression }) => expression)
    : [body];
  return results.some((result) => !result || !ts.isCallExpression(withoutParentheses(result)));
}
