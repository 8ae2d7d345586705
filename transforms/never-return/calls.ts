import path from "node:path";
import * as ts from "typescript/ast";
import type { APIRequestGenerator, Checker, Signature, Type } from "typescript/sync";
import { groupBy, memoize, once } from "../../src/basics/collections.ts";
import { type Hit, nodesAt } from "../../src/compiler/declarations.ts";
import { fileOf, nodeAt } from "../../src/compiler/syntax.ts";
import { declaredResultOf, isAssertion, isNever, isNeverOrPromiseOfIt } from "../../src/compiler/types.ts";
import type { Context, Proposal } from "../../src/engine/propose/transform.ts";
import { namespaceSpecifierIn } from "../../src/modules/imports.ts";
import { wordIndex } from "../../src/text/word-index.ts";
import {
  callsTo,
  canEndPath,
  isCallAt,
  isCallWithFalse,
  opensIfBody,
  PASSES_FALSE,
  qualifierAt,
  THROW_OR_LOOP,
} from "./call-sites.ts";
import { type Call, calleeOf } from "./endings.ts";
import { type Candidate, variableOf, isAsync, nameOf } from "./functions.ts";
import { mentionsAmong, type NameTable, type Role } from "./name-table.ts";
import type { EndingNames } from "./names.ts";

/** Why a call does not return: its target is `never` already, or will be by this proposal. */
export type Callee = "never" | "unresolved" | Proposal;

/** Finds the calls that may not return. Names narrow the search, and the compiler decides. */
export class Calls {
  readonly #context: Context;
  readonly #proposals: ReadonlyMap<ts.Node, Proposal>;
  readonly #names: NameTable;
  readonly #filesWith: (name: string) => string[];
  readonly #calleeOf = memoize((call: Call) => this.#checkerOf(call).getTypeAtLocation(calleeOf(call)));
  readonly #resultOf = memoize((call: Call) => declaredResultOf(this.#checkerOf(call), call));

  readonly #to = memoize((candidate: Candidate): Hit[] => {
    const { snapshot } = this.#context;
    const name = nameOf(candidate)?.replace("#", "") ?? "";
    const files = this.#filesWith(name);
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
    const { snapshot, find } = this.#context;
    const mayEndFunction = ({ file, position }: Hit): boolean => !opensIfBody(snapshot.code(file), position);
    const statements = find(THROW_OR_LOOP).filter((hit) => mayEndFunction(hit) && !this.#context.isInFixedCode(hit));
    const assertions = this.#callsOf(
      "assertion",
      isCallWithFalse,
      this.#context.dueFiles.filter((file) => PASSES_FALSE.test(snapshot.code(file))),
    );
    return [...statements, ...this.toNever(mayEndFunction), ...assertions.filter(mayEndFunction)];
  }

  /** The calls that are due for a look, and whose callee may be `never`. */
  toNever(isWanted: (hit: Hit) => boolean = () => true): Hit[] {
    const { snapshot } = this.#context;
    return this.#whose(this.#callsOf("never", isCallAt).filter(isWanted), (type, checker, hit) => {
      if (!type || type.isErrorType()) return snapshot.text(hit.file).endsWith("process.", hit.position);
      const callee = signaturesOf(type).length > 0 ? type : type.getNumberIndexType();
      return signaturesOf(callee).some((signature) => isNeverOrPromiseOfIt(signature.getReturnType(), checker));
    });
  }

  /** The calls, in files that may be edited, to a function that is about to get `never`. */
  toFixed(candidate: Candidate): Hit[] {
    const { snapshot } = this.#context;
    const hits = this.#to(candidate).filter(({ file }) => this.#editable().has(file));
    for (const { file, position } of hits) {
      this.#names.add(nodeAt(snapshot.tree(file), position).getText().replace("#", ""), "never", file, "own files");
    }
    return hits;
  }

  statementsCalling(candidate: Candidate): ts.ExpressionStatement[] {
    return callStatementsAt(this.#context, this.#to(candidate));
  }

  judge(call: Call, caller: Candidate | undefined): Callee | undefined {
    const name = calledName(call);
    const [condition] = ts.isCallExpression(call) && ts.isExpressionStatement(call.parent) ? call.arguments : [];
    const mayFailAssertion =
      condition !== undefined && ts.isFalseLiteral(condition) && this.#names.has(name, "assertion");
    if (!mayFailAssertion && !this.#names.has(name, "never")) return undefined;
    const checker = this.#checkerOf(call);
    const type = this.#calleeOf(call);
    if (type.isErrorType()) return "unresolved";
    if (mayFailAssertion && isAssertion(checker.getResolvedSignature(call), checker)) return "never";

    // A promise that rejects ends only an async function, and only by being returned or awaited.
    const takesPromise = caller !== undefined && isAsync(caller) && !ts.isExpressionStatement(call.parent);
    const signatures = signaturesOf(type);
    const [planned] = signatures.length === 1 ? signatures.flatMap((signature) => this.#plannedFor(signature)) : [];
    if (planned) return takesPromise || !isAsync(planned.candidate) ? planned.proposal : undefined;

    const ends = (result: Type): boolean => (takesPromise ? isNeverOrPromiseOfIt(result, checker) : isNever(result));
    return signatures.some((signature) => ends(signature.getReturnType())) && ends(this.#resultOf(call))
      ? "never"
      : undefined;
  }

  #callsOf(role: Role, isWanted: (code: string, end: number) => boolean, dueFiles = this.#context.dueFiles): Hit[] {
    const { snapshot, isDue } = this.#context;
    return this.#names.withRole(role).flatMap((entry) => {
      const files =
        entry.scope === "own files" ? [...entry.declaredIn].filter((file) => this.#editable().has(file)) : dueFiles;
      return mentionsAmong(entry, files, snapshot).filter(
        (hit) => isWanted(snapshot.code(hit.file), hit.position + entry.name.length) && isDue(hit),
      );
    });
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

  /** All calls such as `Result.fail(…)` have one target, and need one question. */
  #targetKey(hit: Hit): unknown {
    const code = this.#context.snapshot.code(hit.file);
    const qualifier = qualifierAt(code, hit.position);
    const [name] = code.slice(hit.position, hit.position + 80).split(/[^\w$]/, 1);
    if (!/^[A-Z]/.test(qualifier)) return hit;
    const specifier = namespaceSpecifierIn(code, qualifier.slice(0, -1));
    return specifier?.startsWith(".")
      ? `${path.join(hit.file, "..", specifier)} ${name}`
      : `${hit.file} ${qualifier}${name}`;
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
    const node = this.#context.snapshot.resolve(declaration);
    if (!node) return undefined;
    if (ts.isFunctionLikeDeclaration(node) || ts.isMethodSignatureDeclaration(node)) return node;
    const initializer = ts.isVariableOrPropertyDeclaration(node.parent) ? node.parent.initializer : undefined;
    return initializer && ts.isFunctionLikeDeclaration(initializer) && variableOf(initializer)
      ? initializer
      : undefined;
  }
}

/** The statements that are just a call of the name at one of these places. */
export function callStatementsAt({ snapshot }: Context, hits: readonly Hit[]): ts.ExpressionStatement[] {
  return nodesAt(snapshot, hits).flatMap((name) => {
    const statement = ts.findAncestor(name, ts.isCallExpression)?.parent;
    return statement && ts.isExpressionStatement(statement) ? statement : [];
  });
}

/** `fail` for `fail()`, `log.fail()` and `fail[0]()`. */
export function calledName(call: Call): string {
  const callee = calleeOf(call);
  const holder = ts.isElementAccessExpression(callee) ? callee.expression : callee;
  const name = ts.isPropertyAccessExpression(holder) ? holder.name : holder;
  return ts.isMemberName(name) ? name.text.replace("#", "") : "";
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
