import * as ts from "typescript/ast";
import type { APIRequestGenerator, Checker, Signature, Type } from "typescript/sync";
import { groupBy, memoize } from "../../src/basics/collections.ts";
import { isUsersFile, referableNameOf, referencesTo } from "../../src/compiler/references.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { fileOf } from "../../src/compiler/syntax.ts";
import { isAssertion, isNever, isPromiseOfNever } from "../../src/compiler/types.ts";
import type { Context } from "../../src/engine/propose/transform.ts";
import { isJavaScript } from "../../src/files/paths.ts";
import { calleeOf, endingsOf, isCall, surelyReturns, type Call } from "./endings.ts";
import { functionBehind, isAsync, variableHolding, type FunctionNode } from "./functions.ts";
import { isPlaceholder } from "./placeholders.ts";

const isMethod = ({ declaration }: Signature): boolean =>
  declaration?.kind === ts.SyntaxKind.MethodSignature || declaration?.kind === ts.SyntaxKind.MethodDeclaration;

/** Tells from the callee's signature whether a call returns. It lasts for one round, as the checker's answers do. */
export class Callees {
  readonly #snapshot: Snapshot;
  readonly #typeOfCallee = new Map<Call, Type>();
  readonly #signaturesOfType = new Map<Type, readonly Signature[]>();
  /** Only for the signatures whose result is worth asking for. */
  readonly #results = new Map<Signature, Type>();
  readonly #assumedNever = new Set<FunctionNode>();

  constructor({ snapshot }: Context) {
    this.#snapshot = snapshot;
  }

  /** Asks about many calls in a few requests. A call that was not loaded costs as many requests on its own. */
  load(calls: readonly Call[]): void {
    const unknown = calls.filter((call) => !this.isLoaded(call));
    this.#snapshot.prepare(unknown.map((call) => this.#snapshot.homeOf(fileOf(call))));
    const { api } = this.#snapshot.group.host;
    const byChecker = [...groupBy(unknown, (call) => this.#checkerOf(call))];
    const types = api.batch(...byChecker.map(([checker, some]) => this.#loadTypes(checker, some))).flat();
    const newTypes = [...new Set(types)].filter((type) => !this.#signaturesOfType.has(type));
    api.batch(...newTypes.map((type) => this.#loadSignatures(type)));
  }

  isLoaded(call: Call): boolean {
    return this.#typeOfCallee.has(call);
  }

  /** From now on, judges the calls of a function as if it had its fix. */
  assumeNever(func: FunctionNode): void {
    this.#assumedNever.add(func);
  }

  neverReturns(call: Call): boolean {
    const target = this.targetOf(call);
    if (target && this.#assumedNever.has(target)) return !isAsync(target);
    return this.#signatureSays(call, (_, result) => isNever(result)) || this.#assertsFalse(call);
  }

  /** Whether a call gives a promise that is never fulfilled. */
  neverResolves(call: Call): boolean {
    const target = this.targetOf(call);
    if (target && this.#assumedNever.has(target)) return isAsync(target);
    return this.#signatureSays(call, (_, result) => this.#isPromiseOfNever(this.#checkerOf(call))(result));
  }

  isUnresolved(call: Call): boolean {
    return this.#typeOf(call).isErrorType();
  }

  /** The function of the user's that a call runs, if it can be only one. */
  targetOf(call: Call): FunctionNode | undefined {
    const [signature, overload] = this.#signaturesOf(call);
    const declaration = signature && !overload && !this.#typeOf(call).isUnionType() && this.#declarationOf(signature);
    return declaration ? functionBehind(declaration) : undefined;
  }

  readonly #isPromiseOfNever = memoize((checker: Checker) => memoize((type: Type) => isPromiseOfNever(type, checker)));

  /** `assert(false);` */
  #assertsFalse(call: Call): boolean {
    const [condition] = ts.isCallExpression(call) && ts.isExpressionStatement(call.parent) ? call.arguments : [];
    if (!condition || !ts.isFalseLiteral(condition)) return false;
    return this.#signatureSays(call, (signature) => isAssertion(signature, this.#checkerOf(call)));
  }

  /** Tests the signature as the callee has it. In `identity(value)`, a `never` that is inferred from `value` does not count. */
  #signatureSays(call: Call, test: (signature: Signature, result: Type) => boolean): boolean {
    const signatures = this.#signaturesOf(call);
    const passing = signatures.filter((signature) => {
      const result = this.#results.get(signature);
      return result && test(signature, result);
    });
    if (passing.length === 0) return false;
    if (passing.length === signatures.length) return true;
    const overload = this.#checkerOf(call).getResolvedSignature(call);
    return passing.some((signature) => signature === overload || signature === overload.getTarget());
  }

  *#loadTypes(checker: Checker, calls: readonly Call[]): APIRequestGenerator<Type[]> {
    const types = yield* checker.getTypeAtLocation.gen(calls.map(calleeOf));
    for (const [index, call] of calls.entries()) this.#typeOfCallee.set(call, types[index] ?? checker.getAnyType());
    return types;
  }

  *#loadSignatures(type: Type): APIRequestGenerator<void> {
    const signatures = yield* type.getCallSignatures.gen();
    this.#signaturesOfType.set(type, signatures);
    for (const signature of signatures) {
      // A method is read without its owner's type arguments. `items = []` makes a `never[]`, whose `reduce` does return.
      const declared = (isMethod(signature) && (yield* signature.getTarget.gen())) || signature;
      if (yield* this.#hasTrustedResult(declared)) this.#results.set(signature, yield* declared.getReturnType.gen());
    }
  }

  /** A written result is taken at its word. To infer one is slow, and `return value as never` infers `never` too. */
  *#hasTrustedResult(signature: Signature): APIRequestGenerator<boolean> {
    const declaration = this.#declarationOf(signature);
    const isInferred = declaration && ts.isFunctionLikeDeclaration(declaration) && !declaration.type;
    if (!isInferred || !declaration.body) return true;
    // Unchecked JavaScript may put any function in the place of one that throws.
    if (isJavaScript(fileOf(declaration))) return false;
    const visibleEndings = endingsOf(declaration.body, () => false);
    if (visibleEndings) return !isPlaceholder(declaration, visibleEndings, this.#snapshot);

    // `(...args: A) => callback(...args)` gets its `never` from a type argument.
    const generic = surelyReturns(declaration.body) ? undefined : yield* signature.getTarget.gen();
    return generic !== undefined && !isNever(yield* generic.getReturnType.gen());
  }

  /** Libraries write their results out, so their trees are not fetched. */
  readonly #declarationOf = memoize(({ declaration }: Signature): ts.Node | undefined =>
    declaration && isUsersFile(declaration.path, this.#snapshot) ? this.#snapshot.resolve(declaration) : undefined,
  );

  #signaturesOf(call: Call): readonly Signature[] {
    return this.#signaturesOfType.get(this.#typeOf(call)) ?? [];
  }

  #typeOf(call: Call): Type {
    if (!this.isLoaded(call)) this.load([call]);
    return this.#typeOfCallee.get(call) ?? this.#checkerOf(call).getAnyType();
  }

  #checkerOf(call: Call): Checker {
    return this.#snapshot.checker(fileOf(call));
  }
}

/** The calls of a function in all of the user's files, selected or not. */
export function callsTo(func: FunctionNode, callees: Callees, snapshot: Snapshot): Call[] {
  const name = referableNameOf(variableHolding(func) ?? func);
  const calls = (name ? referencesTo(name, snapshot) : []).flatMap((reference) => {
    const { parent } = reference;
    const callee = ts.isPropertyAccessExpression(parent) && parent.name === reference ? parent : reference;
    return isCall(callee.parent) && calleeOf(callee.parent) === callee ? callee.parent : [];
  });
  // The references of a method include those of the methods that it is related to.
  callees.load(calls);
  return calls.filter((call) => callees.targetOf(call) === func);
}
