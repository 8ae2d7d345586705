import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { fileOf, rangeOf } from "../../src/compiler/syntax.ts";
import { isNever, membersOf, returnTypeOf, typeText } from "../../src/compiler/types.ts";
import { skipped, unresolved, type Context, type Verdict } from "../../src/engine/propose/transform.ts";
import { isJavaScript } from "../../src/files/paths.ts";
import { insertion, type Edit } from "../../src/text/edits.ts";
import { isAsync, variableHolding, type FunctionNode } from "./functions.ts";
import { documentedReturnType, documentReturnType, hasSignatureTag } from "./jsdoc.ts";
import { wrapSignature } from "./wrap.ts";

export interface Annotation {
  edits: Edit[];
  /** Whether the type goes on the variable that holds the function. */
  typesVariable: boolean;
}

const DECLARED_TYPE = skipped("declared-type", "It declares a value type, which is its contract.");
const ASSERTS = skipped("asserts", "It has an assertion signature.");

/** The edits that make a function's type say `never`. Undefined where it says so already. */
export function annotate(
  func: FunctionNode,
  context: Context,
  isCalledAsStatement: () => boolean,
): Annotation | Verdict | undefined {
  const file = fileOf(func);
  if (isJavaScript(file)) return annotateInJsDoc(func, context);
  const checker = context.snapshot.checker(file);
  const variable = variableHolding(func);
  const variableType = variable?.type;
  if (variableType && !ts.isFunctionTypeNode(variableType)) {
    const [signature] = checker.getTypeFromTypeNode(variableType).getCallSignatures();
    return isNever(signature?.getReturnType()) ? undefined : DECLARED_TYPE;
  }

  const edits: Edit[] = [];
  const writtenTypes = [variableType?.type, func.type].filter((type) => type !== undefined);
  for (const type of writtenTypes) {
    if (ts.isTypePredicateNode(type)) return type.assertsModifier ? ASSERTS : DECLARED_TYPE;
    const meaning = meaningOfKeyword(type) ?? meaningOfResult(checker.getTypeFromTypeNode(type), func, context);
    if (typeof meaning === "object") return meaning;
    if (meaning === "nothing") edits.push(replaceType(type, func));
  }

  // Only a call to a variable with a written type ends control flow.
  const typesVariable =
    variable !== undefined &&
    ts.isVariableDeclaration(variable) &&
    !variableType &&
    !isAsync(func) &&
    isCalledAsStatement();
  if (typesVariable) edits.push(insertion(file, variable.name.end, `: ${functionTypeOf(func, checker)}`));
  else if (writtenTypes.length === 0) edits.push(...addReturnType(func));
  if (edits.length === 0) return undefined;

  // TypeScript ignores the type of `@returns`, but readers do not.
  const documented = documentedReturnType(func);
  if (documented && isVoidKeyword(promisedTypeIn(documented) ?? documented)) {
    edits.push(replaceType(documented, func));
  }
  return { edits: [...edits, ...wrapSignature(func, edits, context.style(file))], typesVariable };
}

function annotateInJsDoc(func: FunctionNode, context: Context): Annotation | Verdict | undefined {
  if (hasSignatureTag(func)) return DECLARED_TYPE;
  const documented = documentedReturnType(func);
  if (!documented) return { edits: [documentReturnType(func, neverFor(func))], typesVariable: false };
  const meaning = meaningOfResult(returnTypeOf(context.snapshot.checker(fileOf(func)), func), func, context);
  if (meaning === "nothing") return { edits: [replaceType(documented, func)], typesVariable: false };
  return meaning === "never" ? undefined : meaning;
}

const neverFor = (func: FunctionNode): string => (isAsync(func) ? "Promise<never>" : "never");

const isVoidKeyword = ({ kind }: ts.Node): boolean =>
  kind === ts.SyntaxKind.VoidKeyword || kind === ts.SyntaxKind.UndefinedKeyword;

/** What a written return type says: `never` already, nothing of use, or something to keep. */
type Meaning = "never" | "nothing" | Verdict;

/** The two commonest types need no round trip. */
function meaningOfKeyword({ kind }: ts.Node): Meaning | undefined {
  return kind === ts.SyntaxKind.VoidKeyword ? "nothing" : kind === ts.SyntaxKind.NeverKeyword ? "never" : undefined;
}

function meaningOfResult(declared: Type, func: FunctionNode, context: Context): Meaning {
  const checker = context.snapshot.checker(fileOf(func));
  const type = (!declared.isErrorType() && isAsync(func) && checker.getAwaitedType(declared)) || declared;
  if (type.isErrorType()) return unresolved([variableHolding(func)?.type ?? func.type ?? func], context);
  if (isNever(type)) return "never";
  const saysNothing = membersOf(type).every(({ flags }) => flags & (TypeFlags.VoidLike | TypeFlags.Any));
  return saysNothing ? "nothing" : DECLARED_TYPE;
}

/** The `T` in `Promise<T>`. */
function promisedTypeIn(type: ts.TypeNode): ts.TypeNode | undefined {
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : undefined;
}

function replaceType(type: ts.TypeNode, func: FunctionNode): Edit {
  const promised = isAsync(func) ? promisedTypeIn(type) : undefined;
  return { file: fileOf(type), ...rangeOf(promised ?? type), text: promised ? "never" : neverFor(func) };
}

function addReturnType(func: FunctionNode): Edit[] {
  const { text, fileName } = func.getSourceFile();
  const annotation = `: ${neverFor(func)}`;
  const afterParameters = ts.skipTrivia(text, func.parameters.end);
  const [first] = func.parameters;
  if (text[afterParameters] === ")" || !first) return [insertion(fileName, afterParameters + 1, annotation)];
  // `reason => …` has no room for a type until its parameter is in parentheses.
  return [insertion(fileName, first.getStart(), "("), insertion(fileName, first.end, `)${annotation}`)];
}

/** A function's own signature as a type that returns `never`. */
function functionTypeOf(func: FunctionNode, checker: Checker): string {
  const parameters = [...func.parameters];
  const lastRequired = parameters.findLastIndex(
    (parameter) => !parameter.initializer && !parameter.questionToken && !parameter.dotDotDotToken,
  );
  const typeParameters = [...(func.typeParameters ?? [])].map((parameter) => parameter.getText());

  const written = parameters.map((parameter, index) => {
    const { name, dotDotDotToken, questionToken, initializer } = parameter;
    // A type can hold neither a pattern's defaults nor a parameter's.
    const label = ts.isIdentifier(name)
      ? name.text
      : `${ts.isObjectBindingPattern(name) ? "options" : "items"}${index || ""}`;
    const inferred = initializer && typeText(checker, checker.getTypeAtLocation(name), func);
    const type = parameter.type?.getText() ?? inferred;
    const isOptional = questionToken !== undefined || (initializer !== undefined && index > lastRequired);
    const head = `${dotDotDotToken ? "..." : ""}${label}${isOptional ? "?" : ""}`;
    if (type === undefined) return head;
    if (!initializer || isOptional) return `${head}: ${type}`;
    // A parameter with a default takes `undefined`, even where required ones follow it.
    const typeNode = parameter.type ?? checker.typeToTypeNode(checker.getTypeAtLocation(name), func);
    const bindsLoosely =
      typeNode && (ts.isFunctionOrConstructorTypeNode(typeNode) || ts.isConditionalTypeNode(typeNode));
    return `${head}: ${bindsLoosely ? `(${type})` : type} | undefined`;
  });
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${written.join(", ")}) => never`;
}
