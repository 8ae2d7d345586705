import * as ts from "typescript/ast";
import type { APIRequestGenerator, Checker, Signature, Type } from "typescript/sync";
import { groupBy, memoize, once } from "../../src/basics/collections.ts";
import type { Hit } from "../../src/compiler/declarations.ts";
import { fileOf, nodeAt } from "../../src/compiler/syntax.ts";
import { declaredResultOf, isNever, isNeverOrPromiseOfIt } from "../../src/compiler/types.ts";
import type { Context, Proposal } from "../../src/engine/propose/transform.ts";
import { wordIndex } from "../../src/text/word-index.ts";
import { anyWord } from "../../src/text/words.ts";
import { CALL, callsTo, canEndPath, opensIfBody, qualifierAt, THROW_OR_LOOP } from "./call-sites.ts";
import { type Candidate, holderOf, isAsync, isKnownOutsideFile, nameOf } from "./functions.ts";
import type { EndingNames } from "./names.ts";

/** Why a call does not return: its target is `never` already, or will be by this proposal. */
export type Callee = "never" | "unresolved" | Proposal;

/** Finds the calls that may not return. Names narrow the search, and the compiler decides. */
export class Calls {
  readonly #context: Context;
  readonly #proposals: ReadonlyMap<ts.Node, Proposal>;
  readonly #names: EndingNames;
  readonly #filesWith: (name: string) => string[];
  readonly #calleeOf = memoize((call: ts.CallExpression) => this.#checkerOf(call).getTypeAtLocation(call.expression));
  readonly #resultOf = memoize((call: ts.CallExpression) => declaredResultOf(this.#checkerOf(call), call));

  readonly #to = memoize((candidate: Candidate): Hit[] => {
    const { snapshot } = this.#context;
    const name = nameOf(candidate)?.replace("#", "") ?? "";
    const files = isKnownOutsideFile(candidate) ? this.#filesWith(name) : [fileOf(candidate)];
    const hits = files.flatMap((file) => callsTo(name, snapshot.code(file)).map((position) => ({ file, position })));
    return this.#whose(hits, (type) =>
      signaturesOf(type).some((signature) => this.#declarationOf(signature, fileOf(candidate)) === candidate),
    );
  });

  readonly #editable = once(() => new Set(this.#context.files));

  constructor(context: Context, names: EndingNames, proposals: ReadonlyMap<ts.Node, Proposal> = new Map()) {
    this.#names = names.update(context.snapshot);
    this.#context = context;
    this.#proposals = proposals;
    this.#filesWith = wordIndex(context.snapshot.files, (file) => context.snapshot.code(file));
  }

  /** The throws, endless loops and calls to `never` that are due for a look. */
  possibleEndings(): Hit[] {
    const { snapshot } = this.#context;
    const find = (pattern: RegExp): Hit[] =>
      this.#context.find(pattern).filter(({ file, position }) => !opensIfBody(snapshot.code(file), position));
    const statements = find(THROW_OR_LOOP).filter((hit) => !this.#context.isInFixedCode(hit));
    snapshot.prefetch(statements.map(({ file }) => file));
    const calls = this.#whose(find(new RegExp(anyWord(this.#names.never) + CALL)), (type, checker, hit) =>
      type && !type.isErrorType()
        ? signaturesOf(type).some((signature) => isNeverOrPromiseOfIt(signature.getReturnType(), checker))
        : snapshot.text(hit.file).endsWith("process.", hit.position),
    );
    return [...statements, ...calls];
  }

  /** The calls, in files that may be edited, to a function that is about to get `never`. */
  toFixed(candidate: Candidate): Hit[] {
    const { snapshot } = this.#context;
    const hits = this.#to(candidate).filter(({ file }) => this.#editable().has(file));
    for (const { file, position } of hits) {
      this.#names.never.add(nodeAt(snapshot.tree(file), position).getText().replace("#", ""));
    }
    return hits;
  }

  isCalledAsStatement(candidate: Candidate): boolean {
    return this.#to(candidate).some(({ file, position }) => {
      const call = ts.findAncestor(nodeAt(this.#context.snapshot.tree(file), position), ts.isCallExpression);
      return call !== undefined && ts.isExpressionStatement(call.parent);
    });
  }

  judge(call: ts.CallExpression, caller: Candidate): Callee | undefined {
    const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
    if (!ts.isMemberName(name) || !this.#names.never.has(name.text.replace("#", ""))) return undefined;
    const checker = this.#checkerOf(call);
    const type = this.#calleeOf(call);
    if (type.isErrorType()) return "unresolved";

    // A promise that rejects ends only an async function, and only by being returned.
    const takesPromise = isAsync(caller) && !ts.isExpressionStatement(call.parent);
    const signatures = signaturesOf(type);
    const [planned] = signatures.length === 1 ? signatures.flatMap((signature) => this.#plannedFor(signature)) : [];
    if (planned) return takesPromise || !isAsync(planned.candidate) ? planned.proposal : undefined;

    const ends = (result: Type): boolean => (takesPromise ? isNeverOrPromiseOfIt(result, checker) : isNever(result));
    return signatures.some((signature) => ends(signature.getReturnType())) && ends(this.#resultOf(call))
      ? "never"
      : undefined;
  }

  /** Asks by position, so that no tree is fetched for the calls that fail the test. */
  #whose(hits: readonly Hit[], test: (type: Type | undefined, checker: Checker, hit: Hit) => boolean): Hit[] {
    const { snapshot } = this.#context;
    const possible = hits.filter(({ file, position }) => canEndPath(snapshot.code(file), position));
    const alike = [...groupBy(possible, (hit) => this.#targetKey(hit)).values()];
    const leaders = alike.flatMap((same) => same.slice(0, 1));
    const types = snapshot.group.host.api.batch(...leaders.map((hit) => calleeTypeAt(hit, snapshot.checker(hit.file))));
    return leaders.flatMap((leader, index) =>
      test(types[index], snapshot.checker(leader.file), leader) ? (alike[index] ?? []) : [],
    );
  }

  #checkerOf(node: ts.Node): Checker {
    return this.#context.snapshot.checker(fileOf(node));
  }

  /** In one file, all calls such as `Result.fail(…)` have one target, and need one question. */
  #targetKey(hit: Hit): unknown {
    const code = this.#context.snapshot.code(hit.file);
    const qualifier = qualifierAt(code, hit.position);
    const [name] = code.slice(hit.position, hit.position + 80).split(/[^\w$]/, 1);
    return /^[A-Z]/.test(qualifier) ? `${hit.file} ${qualifier}${name}` : hit;
  }

  #plannedFor(signature: Signature): { candidate: Candidate; proposal: Proposal }[] {
    const candidate = this.#declarationOf(signature);
    const proposal = candidate && this.#proposals.get(candidate);
    return candidate && proposal?.fixes.length ? [{ candidate, proposal }] : [];
  }

  /** The function behind a signature, if it is in a file that may be edited. */
  #declarationOf({ declaration }: Signature, onlyIn?: string): Candidate | undefined {
    const file = declaration && this.#context.snapshot.group.fileAt(declaration.path);
    if (file === undefined || !this.#editable().has(file) || (onlyIn ?? file) !== file) return undefined;
    const node = declaration?.resolve();
    if (!node) return undefined;
    if (ts.isFunctionLikeDeclaration(node) || ts.isMethodSignatureDeclaration(node)) return node;
    const initializer = ts.isVariableOrPropertyDeclaration(node.parent) ? node.parent.initializer : undefined;
    return initializer && ts.isFunctionLikeDeclaration(initializer) && holderOf(initializer) ? initializer : undefined;
  }
}

/** The type of the name at a place. Its signatures' results are loaded too, so that a batch takes them all at once. */
function* calleeTypeAt({ file, position }: Hit, checker: Checker): APIRequestGenerator<Type | undefined> {
  const symbol = yield* checker.getSymbolAtPosition.gen(file, position);
  const type = symbol && (yield* checker.getTypeOfSymbol.gen(symbol));
  for (const signature of type ? yield* type.getCallSignatures.gen() : []) yield* signature.getReturnType.gen();
  return type;
}

function signaturesOf(type: Type | undefined): readonly Signature[] {
  return type?.getCallSignatures() ?? [];
}
