import * as ts from "typescript/ast";
import { once } from "../../../src/basics/collections.ts";
import { descendants, enclosingFunction, ownNodes, startWithComments } from "../../../src/compiler/syntax.ts";
import { isNever, isPromiseOfNever, returnTypeAround } from "../../../src/compiler/types.ts";
import type { Context, Fix } from "../../../src/engine/propose/transform.ts";
import { visiblyEnds } from "../../../src/switches/endings.ts";
import type { Subject } from "../../../src/switches/references.ts";
import { returnsValue, statementsOf, tagOf, type Site } from "../../../src/switches/sites.ts";
import type { Edit } from "../../../src/text/edits.ts";
import { quoted, type Style } from "../../../src/text/style.ts";
import { recountForSite } from "../../shared/counted-hints.ts";
import { startWithDirectives, withoutSuppressionsOf } from "../../shared/directives.ts";
import { reachChangingResult, reachKeepingResult, sealedFunctionAround, type FixReach } from "../../shared/reach.ts";
import { mayReturnValueAt, needsVisibleEnding } from "../../shared/visible-endings.ts";
import type { Helper } from "../helper/shape.ts";
import { idleClause, Layout, type Closing } from "./layout.ts";
import { callAroundMessage, type PlainThrow } from "./plain-throw.ts";
import { call, claim, selfContainedThrow, shownPart, type Statement } from "./statements.ts";

export type Wording = Pick<Fix, "reason" | "message" | "changesBehavior">;

/** The lint rules that ask for a default, and those that ask for a case for every member. */
const DEFAULT_RULES = ["default-case", "useDefaultSwitchClause"];
const MEMBER_RULES = ["switch-exhaustiveness-check", "useExhaustiveSwitchCases"];

/** Builds each kind of fix for one site. Which of them to offer is decided elsewhere. */
export class FixBuilder {
  readonly #site: Site;
  readonly #subject: Subject;
  readonly #closing: Closing;
  readonly #style: Style;
  readonly #layout: Layout;
  readonly #effects: Effects;

  constructor(site: Site, subject: Subject, closing: Closing, context: Context) {
    this.#site = site;
    this.#subject = subject;
    this.#closing = closing;
    this.#style = context.style(site.file);
    this.#layout = new Layout(site, this.#style);
    this.#effects = new Effects(site, context);
  }

  /** Before the default, each of the labels gets a case that does nothing. */
  guard(wording: Wording, labels: readonly string[] = []): Fix {
    const { branch } = this.#site;
    const statement = this.#claim(["never"]);
    const edits = branch
      ? [...this.#layout.addCases(idleClause(labels)), ...this.#layout.prepend(branch, statement)]
      : this.#layout.addDefault(statement, this.#closing, labels);
    if (labels.length > 0) return this.#fix(wording, NO_EFFECT, edits, MEMBER_RULES);
    return this.#fix(wording, branch ? NO_EFFECT : this.#effects.ofNewPath(), edits);
  }

  /** Says which members the code of a default serves. Without such code, it adds a default that holds only the pin. */
  pin(wording: Wording, landing: ts.Node | undefined, types: readonly string[]): Fix {
    const statement = this.#claim(types);
    const edits = landing
      ? this.#layout.prepend(landing, statement)
      : this.#layout.addDefault(statement, this.#closing);
    return this.#fix(wording, NO_EFFECT, edits);
  }

  /** Each label gets a case that throws, until somebody writes it. */
  unwrittenCases(wording: Wording, labels: readonly string[]): Fix {
    const clauses = labels.map((label) => ({
      heads: [`case ${label}:`],
      statement: call(
        "throw new Error",
        quoted(`Not implemented: ${label.replace(/^["']|["']$/g, "")}`, this.#style),
        this.#style,
      ),
    }));
    const edits = this.#layout.addCases(clauses, this.#closing);
    return { ...wording, ...this.#effects.ofNewPath(), edits };
  }

  /** The helper in place of the whole branch, or of its plain throw if that has a message to pass on. */
  helperCalls(helper: Helper, wording: Wording, passing?: PlainThrow): Fix[] {
    const subject = this.#subject.text;
    return this.#waysToCall().map((way) => {
      const callee = way === "returned" ? `return ${helper.callee}` : helper.callee;
      const edits = passing?.message
        ? [
            ...this.#removalsBefore(passing),
            ...callAroundMessage(passing, passing.message, callee, subject, this.#style),
          ]
        : this.#becomes(call(callee, subject, this.#style));
      return {
        ...this.#fix(wording, this.#effects.ofEnding(), [...edits, ...helper.edits]),
        searchAgainIn: way === "statement" ? helper.constantIn : undefined,
      };
    });
  }

  selfContainedThrow(wording: Wording): Fix {
    const shown = shownPart(this.#subject.text, this.#site, tagOf(this.#site, this.#subject.node));
    return this.#fix(wording, this.#effects.ofEnding(), this.#becomes(selfContainedThrow(shown, this.#style)));
  }

  /** Best first. There is none where linters have to see the path end, and the function returns no value. */
  #waysToCall(): ("statement" | "returned")[] {
    const { node, arms, branch } = this.#site;
    const last = branch && visiblyEnds(branch) ? statementsOf(branch).at(-1) : undefined;
    const mustEnd = last !== undefined && needsVisibleEnding(last);
    if (!mayReturnValueAt(node)) return mustEnd ? [] : ["statement"];
    // A helper whose call does not end a path for the compiler has to be returned too.
    return mustEnd || returnsValue(arms) ? ["returned"] : ["statement", "returned"];
  }

  #claim(types: readonly string[]): Statement {
    return claim(this.#subject.text, types, this.#site.file, this.#style);
  }

  /** Adds what every fix may need: the subject's `const`, and corrections to directive comments. */
  #fix(wording: Wording, effect: Effect, own: readonly Edit[], obeyedRules: readonly string[] = []): Fix {
    const { node, branch } = this.#site;
    const constant = this.#subject.edits;
    const suppressions = withoutSuppressionsOf([...obeyedRules, ...(branch ? [] : DEFAULT_RULES)], node);
    const edits = [...constant, ...own, ...suppressions];
    // What the cases narrowed by testing the subject itself, they may no longer narrow through a `const`.
    const reach = constant.length > 0 ? this.#effects.ofNewPath() : {};
    return { ...wording, ...effect, ...reach, edits: [...edits, ...recountForSite(node, branch, edits)] };
  }

  #becomes(statement: Statement): Edit[] {
    const { branch } = this.#site;
    return branch ? this.#layout.replace(branch, statement) : this.#layout.addDefault(statement, this.#closing);
  }

  /** An inline check before the throw has done its service. */
  #removalsBefore({ statement }: PlainThrow): Edit[] {
    const { branch, file } = this.#site;
    const [first] = branch ? statementsOf(branch) : [];
    return first && first !== statement
      ? [{ file, start: startWithDirectives(first), end: startWithComments(statement), text: "" }]
      : [];
  }
}

export type Effect = FixReach & Pick<Fix, "altersFlow">;

/** For a fix that leaves every path as it was, such as a guard before a fallback. */
const NO_EFFECT: Effect = { isLocal: true };

/** Tells the engine what each kind of fix does to the paths through a site, and so what its proof has to cover. */
class Effects {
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
    return isInferredVoid(enclosingFunction(node))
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
function isInferredVoid(owner: ts.FunctionLikeDeclaration | undefined): boolean {
  if (!owner?.body || owner.asteriskToken) return false;
  return (ts.isFunctionDeclaration(owner) || ts.isClassLikeDeclaration(owner.parent)) && !returnsValue([owner.body]);
}
