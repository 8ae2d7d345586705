import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { fileOf, rangeOf } from "../../src/compiler/syntax.ts";
import { isNever, membersOf, returnTypeOf } from "../../src/compiler/types.ts";
import { type Context, skipped, unresolved, type Verdict } from "../../src/engine/propose/transform.ts";
import { isJavaScript } from "../../src/files/paths.ts";
import { type Edit, insertion } from "../../src/text/edits.ts";
import { functionTypeOf } from "./function-type.ts";
import { type Candidate, holderOf, isAsync } from "./functions.ts";
import { addReturnsTag, docCommentOf, returnsTagIn } from "./jsdoc.ts";
import { wrapParameters } from "./wrap.ts";

export interface Annotation {
  edits: Edit[];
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
  const checker = context.snapshot.checker(file);
  const never = isAsync(candidate) ? "Promise<never>" : "never";
  const comment = docCommentOf(candidate);
  const tag = comment && returnsTagIn(comment);

  if (isJavaScript(file)) {
    if (comment && /@(?:type|satisfies|overload)\b/.test(comment.text)) return DECLARED_TYPE;
    const declared = tag && meaningOf(returnTypeOf(checker, candidate), candidate, context);
    if (declared === "never") return undefined;
    if (typeof declared === "object") return declared;
    return {
      edits: [tag ? { ...tag, file, text: never } : addReturnsTag(candidate, comment, never)],
      typesVariable: false,
    };
  }

  const holder = holderOf(candidate);
  const holderType = holder?.type;
  if (holderType && !ts.isFunctionTypeNode(holderType)) {
    const [signature] = checker.getTypeFromTypeNode(holderType).getCallSignatures();
    return isNever(signature?.getReturnType()) ? undefined : DECLARED_TYPE;
  }

  const edits: Edit[] = [];
  const written = [holderType?.type, candidate.type].filter((type) => type !== undefined);
  for (const type of written) {
    if (ts.isTypePredicateNode(type)) return type.assertsModifier ? ASSERTS : DECLARED_TYPE;
    const meaning = meaningOfKeyword(type) ?? meaningOf(checker.getTypeFromTypeNode(type), candidate, context);
    if (typeof meaning === "object") return meaning;
    if (meaning === "nothing") edits.push(replaceType(type, never));
  }

  // Only a call to a variable with a written type ends control flow.
  const typesVariable =
    holder !== undefined &&
    ts.isVariableDeclaration(holder) &&
    !holderType &&
    !isAsync(candidate) &&
    isCalledAsStatement();
  if (typesVariable) edits.push(insertion(file, holder.name.end, `: ${functionTypeOf(candidate, checker)}`));
  else if (written.length === 0) edits.push(...addReturnType(candidate, never));
  if (edits.length === 0) return undefined;

  if (tag && /^(?:Promise<)?(?:void|undefined)>?$/.test(tag.text)) edits.push({ ...tag, file, text: never });
  return { edits: [...edits, ...wrapParameters(candidate, edits, context.style(file))], typesVariable };
}

/** What a written return type says: `never` already, nothing of use, or something to keep. */
type Meaning = "never" | "nothing" | Verdict;

/** The two commonest types need no round trip. */
function meaningOfKeyword({ kind }: ts.Node): Meaning | undefined {
  return kind === ts.SyntaxKind.VoidKeyword ? "nothing" : kind === ts.SyntaxKind.NeverKeyword ? "never" : undefined;
}

function meaningOf(declared: Type, candidate: Candidate, context: Context): Meaning {
  const checker = context.snapshot.checker(fileOf(candidate));
  const type = (!declared.isErrorType() && isAsync(candidate) && checker.getAwaitedType(declared)) || declared;
  if (type.isErrorType()) return unresolved([holderOf(candidate)?.type ?? candidate.type ?? candidate], context);
  if (isNever(type)) return "never";
  const saysNothing = membersOf(type).every(({ flags }) => flags & (TypeFlags.VoidLike | TypeFlags.Any));
  return saysNothing ? "nothing" : DECLARED_TYPE;
}

function replaceType(type: ts.TypeNode, never: string): Edit {
  const isPromise = never !== "never" && ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise";
  const argument = isPromise ? type.typeArguments?.[0] : undefined;
  return { file: fileOf(type), ...rangeOf(argument ?? type), text: argument ? "never" : never };
}

function addReturnType(candidate: Candidate, never: string): Edit[] {
  const { text, fileName } = candidate.getSourceFile();
  const { parameters } = candidate;
  const next = ts.skipTrivia(text, parameters.end);
  const [only] = parameters;
  if (text[next] === ")" || !only) return [insertion(fileName, next + 1, `: ${never}`)];
  return [insertion(fileName, only.getStart(), "("), insertion(fileName, only.end, `): ${never}`)];
}
