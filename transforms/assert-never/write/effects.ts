import * as ts from "typescript/ast";
import { once } from "../../../src/basics/collections.ts";
import { descendants, enclosingFunction, flowContainerOf, ownNodes } from "../../../src/compiler/syntax.ts";
import { resultsAround } from "../../../src/compiler/types.ts";
import type { Context, Fix } from "../../../src/engine/propose/transform.ts";
import { isJavaScript } from "../../../src/files/paths.ts";
import { returnsValue, type Site } from "../find/sites.ts";

export type Effect = Pick<Fix, "isLocal" | "altersFlow" | "keepsReturnType">;

/** Tells the engine how far a change to the paths through a site can be felt, and so what its proof has to cover. */
export class Effects {
  readonly #site: Site;
  readonly #context: Context;
  readonly #owner: ts.FunctionLikeDeclaration | undefined;
  /** The function whose paths change. Those of a file or a constructor give types to more than a result. */
  readonly #container: ts.FunctionLikeDeclaration | undefined;

  readonly #inferredResults = once(() =>
    resultsAround(this.#context.snapshot.checker(this.#site.file), this.#site.node),
  );

  readonly #keepingTypes = once((): Effect => {
    const container = this.#container;
    const isInferred = [this.#owner, container].some((around) => around && !around.type);
    // A class or a `typeof` type can change its shape while the result's type reads the same.
    const canHideChange = (node: ts.Node): boolean => ts.isClassLikeDeclaration(node) || ts.isTypeQueryNode(node);
    return {
      isLocal:
        container !== undefined && (container.type !== undefined || ![...descendants(container)].some(canHideChange)),
      keepsReturnType: isInferred ? this.#inferredResults() : undefined,
    };
  });

  constructor(site: Site, context: Context) {
    this.#site = site;
    this.#context = context;
    this.#owner = enclosingFunction(site.node);
    const container = flowContainerOf(site.node);
    const isPlain = ts.isFunctionLikeDeclaration(container) && !ts.isConstructorDeclaration(container);
    // In JavaScript, any assignment to a property of `this` or `exports` declares it.
    const declaresProperties = isJavaScript(site.file) && /\b(?:this|exports)\b/.test(container.getText());
    this.#container = isPlain && !declaresProperties ? container : undefined;
  }

  /** For a default that runs on into the code after its switch. */
  ofNewPath(): Effect {
    const owner = this.#owner;
    // Only a function expression is inferred as `never`. Any other that returns no value stays `void`.
    const isDeclared = owner && (ts.isFunctionDeclaration(owner) || ts.isClassLikeDeclaration(owner.parent));
    const staysVoid = isDeclared && owner.body && !owner.asteriskToken && !returnsValue([owner.body]);
    return staysVoid ? { isLocal: this.#container !== undefined } : this.#keepingTypes();
  }

  /** For a branch that comes to end in a throw, or in the helper's call, which may be returned. */
  ofEnding(ending: "throw" | "call" | "return"): Effect {
    // Taking a fallback away may well narrow a type, which the files that use it then have to bear.
    if (this.#context.settings.defaults === "throw") {
      return { isLocal: this.#container?.type !== undefined, altersFlow: true };
    }
    // Otherwise the path has ended here before, in a throw or for want of a value.
    const keepsTypes = ending === "throw" || (ending === "return" && this.#hasRoomForReturn());
    return { ...(keepsTypes ? { isLocal: true } : this.#keepingTypes()), altersFlow: this.#closesLastWayOut() };
  }

  /** Such a function could return only for a value outside the type, and can now be declared `never`. */
  #closesLastWayOut(): boolean {
    const { node, branch } = this.#site;
    const isWayOut = (inner: ts.Node): boolean =>
      ts.isReturnStatement(inner) && (!inner.expression || ![...descendants(inner)].some(ts.isCallExpression));
    if (branch || this.#owner?.type || ownNodes(node).some(isWayOut)) return false;
    return /^(?:never|Promise<never>)$/.test(this.#inferredResults());
  }

  /** A first `return` makes `void` into `undefined`, and a second one ends an inferred type predicate. */
  #hasRoomForReturn(): boolean {
    const { type, body } = this.#owner ?? {};
    if (!returnsValue(this.#site.arms)) return false;
    return type !== undefined || (body !== undefined && ownNodes(body).filter(ts.isReturnStatement).length > 1);
  }
}
