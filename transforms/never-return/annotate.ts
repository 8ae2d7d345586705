import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { fileOf, rangeOf } from "../../src/compiler/syntax.ts";
import { isNever, membersOf, returnTypeOf } from "../../src/compiler/types.ts";
import { type Context, skipped, unresolved, type Verdict } from "../../src/engine/propose/transform.ts";
import { isJavaScript } from "../../src/files/paths.ts";
import { type Edit, insertion } from "../../src/text/edits.ts";
import { functionTypeOf } from "./function-type.ts";
import { type Candidate, isAsync, variableOf } from "./functions.ts";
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
  candidate: Candidate,
  context: Context,
  isCalledAsStatement: () => boolean,
): Annotation | Verdict | undefined {
  const file = fileOf(candidate);
  if (isJavaScript(file)) return annotateInJsDoc(candidate, context);
  const checker = context.snapshot.checker(file);
  const variable = variableOf(candidate);
  const variableType = variable?.type;
  if (variableType && !ts.isFunctionTypeNode(variableType)) {
    const [signature] = checker.getTypeFromTypeNode(variableType).getCallSignatures();
    return isNever(signature?.getReturnType()) ? undefined : DECLARED_TYPE;
  }

  const edits: Edit[] = [];
  const writtenTypes = [variableType?.type, candidate.type].filter((type) => type !== undefined);
  for (const type of writtenTypes) {
    if (ts.isTypePredicateNode(type)) return type.assertsModifier ? ASSERTS : DECLARED_TYPE;
    const meaning = meaningOfKeyword(type) ?? meaningOf(checker.getTypeFromTypeNode(type), candidate, context);
    if (typeof meaning === "object") return meaning;
    if (meaning === "nothing") edits.push(replaceType(type, candidate));
  }

  // Only a call to a variable with a written type ends control flow.
  const typesVariable =
    variable !== undefined &&
    ts.isVariableDeclaration(variable) &&
    !variableType &&
    !isAsync(candidate) &&
    isCalledAsStatement();
  if (typesVariable) edits.push(insertion(file, variable.name.end, `: ${functionTypeOf(candidate, checker)}`));
  else if (writtenTypes.length === 0) edits.push(...addReturnType(candidate));
  if (edits.length === 0) return undefined;

  // TypeScript ignores the type of `@returns`, but readers do not.
  const documented = documentedReturnType(candidate);
  if (documented && isVoidKeyword(promisedTypeIn(documented) ?? documented)) {
    edits.push(replaceType(documented, candidate));
  }
  return { edits: [...edits, ...wrapSignature(candidate, edits, context.style(file))], typesVariable };
}

function annotateInJsDoc(candidate: Candidate, context: Context): Annotation | Verdict | undefined {
  if (hasSignatureTag(candidate)) return DECLARED_TYPE;
  const documented = documentedReturnType(candidate);
  if (!documented) return { edits: [documentReturnType(candidate, neverFor(candidate))], typesVariable: false };
  const meaning = meaningOf(returnTypeOf(context.snapshot.checker(fileOf(candidate)), candidate), candidate, context);
  if (meaning === "nothing") return { edits: [replaceType(documented, candidate)], typesVariable: false };
  return meaning === "never" ? undefined : meaning;
}

const neverFor = (candidate: Candidate): string => (isAsync(candidate) ? "Promise<never>" : "never");

const isVoidKeyword = ({ kind }: ts.Node): boolean =>
  kind === ts.SyntaxKind.VoidKeyword || kind === ts.SyntaxKind.UndefinedKeyword;

/** What a written return type says: `never` already, nothing of use, or something to keep. */
type Meaning = "never" | "nothing" | Verdict;

/** The two commonest types need no round trip. */
function meaningOfKeyword({ kind }: ts.Node): Meaning | undefined {
  return kind === ts.SyntaxKind.VoidKeyword ? "nothing" : kind === ts.SyntaxKind.NeverKeyword ? "never" : undefined;
}

function meaningOf(declared: Type, candidate: Candidate, context: Context): Meaning {
  const checker = context.snapshot.checker(fileOf(candidate));
  const type = (!declared.isErrorType() && isAsync(candidate) && checker.getAwaitedType(declared)) || declared;
  if (type.isErrorType()) return unresolved([variableOf(candidate)?.type ?? candidate.type ?? candidate], context);
  if (isNever(type)) return "never";
  const saysNothing = membersOf(type).every(({ flags }) => flags & (TypeFlags.VoidLike | TypeFlags.Any));
  return saysNothing ? "nothing" : DECLARED_TYPE;
}

/** The `T` in `Promise<T>`. */
function promisedTypeIn(type: ts.TypeNode): ts.TypeNode | undefined {
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : undefined;
}

function replaceType(type: ts.TypeNode, candidate: Candidate): Edit {
  const promised = isAsync(candidate) ? promisedTypeIn(type) : undefined;
  return { file: fileOf(type), ...rangeOf(promised ?? type), text: promised ? "never" : neverFor(candidate) };
}

function addReturnType(candidate: Candidate): Edit[] {
  const { text, fileName } = candidate.getSourceFile();
  const annotation = `: ${neverFor(candidate)}`;
  const afterParameters = ts.skipTrivia(text, candidate.parameters.end);
  const [first] = candidate.parameters;
  if (text[afterParameters] === ")" || !first) return [insertion(fileName, afterParameters + 1, annotation)];
  // `reason => …` has no room for a type until its parameter is in parentheses.
  return [insertion(fileName, first.getStart(), "("), insertion(fileName, first.end, `)${annotation}`)];
}
