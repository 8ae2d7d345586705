import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { typeText } from "../../src/compiler/types.ts";
import type { Candidate } from "./functions.ts";

/** A function's own signature as a type that returns `never`. */
export function functionTypeOf(candidate: Candidate, checker: Checker): string {
  const parameters = [...candidate.parameters];
  const lastRequired = parameters.findLastIndex(
    (parameter) => !parameter.initializer && !parameter.questionToken && !parameter.dotDotDotToken,
  );
  const typeParameters = [...(candidate.typeParameters ?? [])].map((parameter) => parameter.getText());

  const written = parameters.map((parameter, index) => {
    const { name, dotDotDotToken, questionToken, initializer } = parameter;
    // A type can hold neither a pattern's defaults nor a parameter's.
    const label = ts.isIdentifier(name)
      ? name.text
      : `${ts.isObjectBindingPattern(name) ? "options" : "items"}${index || ""}`;
    const inferred = initializer && typeText(checker, checker.getTypeAtLocation(name), candidate);
    const type = parameter.type?.getText() ?? inferred;
    const isOptional = questionToken !== undefined || (initializer !== undefined && index > lastRequired);
    const head = `${dotDotDotToken ? "..." : ""}${label}${isOptional ? "?" : ""}`;
    if (type === undefined) return head;
    if (!initializer || isOptional) return `${head}: ${type}`;
    // A parameter with a default takes `undefined`, even where required ones follow it.
    const typeNode = parameter.type ?? checker.typeToTypeNode(checker.getTypeAtLocation(name), candidate);
    const bindsLoosely =
      typeNode && (ts.isFunctionOrConstructorTypeNode(typeNode) || ts.isConditionalTypeNode(typeNode));
    return `${head}: ${bindsLoosely ? `(${type})` : type} | undefined`;
  });
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${written.join(", ")}) => never`;
}
