import * as ts from "typescript/ast";
import { once } from "../../../src/basics/collections.ts";
import { descendants, enclosingFunction, ownNodes } from "../../../src/compiler/syntax.ts";
import { isNever, isPromiseOfNever, returnTypeAround } from "../../../src/compiler/types.ts";
import type { Context, Fix } from "../../../src/engine/propose/transform.ts";
import { returnsValue, type Site } from "../../../src/switches/sites.ts";
import { type Reach, reachChangingResult, reachKeepingResult, sealedFunctionAround } from "../../shared/reach.ts";

export type Effect = Reach & Pick<Fix, "altersFlow">;

/** For a fix that leaves every path as it was, such as a guard before a fallback. */
export const NO_EFFECT: Effect = { isLocal: true };

/** Tells the engine what each kind of fix does to the paths through a site, and so what its proof has to cover. */
export class Effects {
  readonly #site: Site;
  readonly #context: Context;
  readonly #keepingResult = once(() => reachKeepingResult(this.#site.node, this.#context.snapshot));

  constructor(site: Site, context: Context) {
    this.#site = site;
    this.#context = context;
  }

  /** For a new default that runs on into the code after its switch, where the compiler saw no path before. */
  ofNewPath(): Effect {
    const { node } = this.#site;
    return staysVoid(enclosingFunction(node))
      ? { isLocal: sealedFunctionAround(node) !== undefined }
      : this.#keepingResult();
  }

  /** For a branch that comes to end in a throw or in the helper's call. */
  ofEnding(): Effect {
    // Only this mode takes fallbacks away, and with them their part of an inferred result.
    if (this.#context.settings.defaults === "throw") {
      return { ...reachChangingResult(this.#site.node), altersFlow: true };
    }
    return { ...this.#keepingResult(), altersFlow: this.#closesLastWayOut() };
  }

  /** Whether the function could return only through the missing default, so that never-return should look again. */
  #closesLastWayOut(): boolean {
    const { node, branch, file } = this.#site;
    const isWayOut = (inner: ts.Node): boolean =>
      ts.isReturnStatement(inner) && (!inner.expression || ![...descendants(inner)].some(ts.isCallExpression));
    if (branch || enclosingFunction(node)?.type || ownNodes(node).some(isWayOut)) return false;
    const checker = this.#context.snapshot.checker(file);
    const result = returnTypeAround(checker, node);
    return result !== undefined && (isNever(result) || isPromiseOfNever(result, checker));
  }
}

/** Only a function expression is inferred as `never`. Any other that returns no value is `void`, whatever its paths. */
function staysVoid(owner: ts.FunctionLikeDeclaration | undefined): boolean {
  if (!owner?.body || owner.asteriskToken) return false;
  return (ts.isFunctionDeclaration(owner) || ts.isClassLikeDeclaration(owner.parent)) && !returnsValue([owner.body]);
}
