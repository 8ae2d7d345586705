import * as ts from "typescript/ast";
import type { Checker, Signature, Type } from "typescript/sync";
import { fileOf, nodeAt } from "../../src/compiler/syntax.ts";
import { declaredResultOf, isNever } from "../../src/compiler/types.ts";
import type { Context, Hit, Proposal } from "../../src/engine/transform.ts";
import { append, groupBy, memoize, once } from "../../src/text/collections.ts";
import { anyWord } from "../../src/text/words.ts";
import { type Candidate, holderOf, isAsync, nameOf } from "./functions.ts";
import { CALL, callsByName, neverNames } from "./names.ts";

/** Why a call does not return: its target is `never` already, or will be by this proposal. */
export type Callee = "never" | "unresolved" | Proposal;

/** Finds the calls that may not return. Names narrow the search, and the compiler decides. */
export class Calls {
  readonly #context: Context;
  readonly #proposals: ReadonlyMap<ts.Node, Proposal>;
  readonly #names: Set<string>;
  readonly #signaturesOf = memoize((type: Type) => type.getCallSignatures());

  readonly #index = once(() => {
    const { snapshot } = this.#context;
    const index = new Map<string, Hit[]>();
    for (const file of snapshot.files) {
      for (const [name, positions] of callsByName(snapshot.code(file))) {
        for (const position of positions) append(index, name, { file, position });
      }
    }
    return index;
  });

  readonly #editable = once(() => new Set(this.#context.files));

  constructor(context: Context, proposals: ReadonlyMap<ts.Node, Proposal>) {
    this.#context = context;
    this.#proposals = proposals;
    this.#names = neverNames(context.snapshot);
  }

  /** The calls that are due for a look and whose target may be `never` already. */
  toNever(): Hit[] {
    const mayBeNever = (type: Type, checker: Checker): boolean =>
      type.isErrorType() ||
      this.#signaturesOf(type).some((signature) => isNeverOrPromiseOfIt(signature.getReturnType(), checker));
    return this.#whose(this.#context.find(new RegExp(anyWord(this.#names) + CALL)), mayBeNever);
  }

  /** The calls, in files that may be edited, to a function that is about to get `never`. */
  toFixed(candidate: Candidate): Hit[] {
    const { snapshot } = this.#context;
    const hits = this.#to(candidate).filter(({ file }) => this.#editable().has(file));
    for (const { file, position } of hits)
      this.#names.add(nodeAt(snapshot.tree(file), position).getText().replace("#", ""));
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
    if (!ts.isMemberName(name) || !this.#names.has(name.text.replace("#", ""))) return undefined;
    const checker = this.#context.snapshot.checker(fileOf(call));
    const type = checker.getTypeAtLocation(call.expression);
    if (type.isErrorType()) return "unresolved";

    // A promise that rejects ends only an async function, and only by being returned.
    const takesPromise = isAsync(caller) && !ts.isExpressionStatement(call.parent);
    const signatures = this.#signaturesOf(type);
    const [planned] = signatures.length === 1 ? signatures.flatMap((signature) => this.#plannedFor(signature)) : [];
    if (planned) return takesPromise || !isAsync(planned.candidate) ? planned.proposal : undefined;

    const ends = (result: Type): boolean => (takesPromise ? isNeverOrPromiseOfIt(result, checker) : isNever(result));
    return signatures.some((signature) => ends(signature.getReturnType())) && ends(declaredResultOf(checker, call))
      ? "never"
      : undefined;
  }

  #to(candidate: Candidate): Hit[] {
    const hits = this.#index().get(nameOf(candidate)?.replace("#", "") ?? "") ?? [];
    return this.#whose(hits, (type) =>
      this.#signaturesOf(type).some((signature) => this.#declarationOf(signature, fileOf(candidate)) === candidate),
    );
  }

  /** Asks for the types by position, so that no tree is fetched for the calls that fail the test. */
  #whose(hits: readonly Hit[], test: (type: Type, checker: Checker) => boolean): Hit[] {
    return [...groupBy(hits, ({ file }) => file)].flatMap(([file, inFile]) => {
      const checker = this.#context.snapshot.checker(file);
      const passes = memoize((type: Type | undefined) => type !== undefined && test(type, checker));
      const types = checker.getTypeAtPosition(
        file,
        inFile.map(({ position }) => position),
      );
      return inFile.filter((_, index) => passes(types[index]));
    });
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

function isNeverOrPromiseOfIt(type: Type, checker: Checker): boolean {
  return (
    isNever(type) ||
    (type.isTypeReference() && type.getSymbol()?.name === "Promise" && isNever(checker.getTypeArguments(type)[0]))
  );
}
