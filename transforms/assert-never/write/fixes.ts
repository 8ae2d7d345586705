import type * as ts from "typescript/ast";
import { enclosingFunction } from "../../../src/compiler/syntax.ts";
import type { Context, Fix } from "../../../src/engine/propose/transform.ts";
import type { Edit } from "../../../src/text/edits.ts";
import type { Style } from "../../../src/text/style.ts";
import type { Subject } from "../find/references.ts";
import { preventsFallthrough, returnsValue, type Site, statementsOf, tagOf } from "../find/sites.ts";
import type { Helper } from "../helper/shape.ts";
import { type Effect, Effects } from "./effects.ts";
import { type Closing, Layout } from "./layout.ts";
import { callAroundMessage, type PlainThrow } from "./plain-throw.ts";
import { call, claim, selfContainedThrow, shownPart, type Statement } from "./statements.ts";

export type Wording = Pick<Fix, "reason" | "message" | "changesBehavior">;

/** Builds each kind of fix for one site. Which of them to offer is decided elsewhere. */
export class Fixes {
  readonly #site: Site;
  readonly #subject: string;
  readonly #closing: Closing;
  readonly #shown: string;
  /** The edits that put the subject in a `const`. */
  readonly #constant: readonly Edit[];
  readonly #style: Style;
  readonly #layout: Layout;
  readonly #effects: Effects;

  constructor(site: Site, subject: Subject, closing: Closing, context: Context) {
    this.#site = site;
    this.#subject = subject.text;
    this.#constant = subject.edits;
    this.#closing = closing;
    this.#shown = shownPart(this.#subject, site, tagOf(site, subject.node));
    this.#style = context.style(site.file);
    this.#layout = new Layout(site, this.#style);
    this.#effects = new Effects(site, context);
  }

  /** Before the default, each of the labels gets a case that does nothing. */
  guard(wording: Wording, labels: readonly string[] = []): Fix {
    const { branch, file } = this.#site;
    const statement = claim(this.#subject, ["never"], file, this.#style);
    const edits = branch
      ? [...this.#layout.addCases(labels), ...this.#layout.prepend(branch, statement)]
      : this.#layout.addDefault(statement, this.#closing, labels);
    // A guard opens a path only where the compiler saw none past the cases.
    return this.#fix(wording, branch || labels.length > 0 ? { isLocal: true } : this.#effects.ofNewPath(), edits);
  }

  /** Says which members the code of a default serves. Without such code, it adds a default that holds only the pin. */
  pin(wording: Wording, landing: ts.Node | undefined, types: readonly string[]): Fix {
    const statement = claim(this.#subject, types, this.#site.file, this.#style);
    const edits = landing
      ? this.#layout.prepend(landing, statement)
      : this.#layout.addDefault(statement, this.#closing);
    return this.#fix(wording, { isLocal: true }, edits);
  }

  /** The helper in place of the whole branch, or of its plain throw if that has a message to pass on. */
  helperCalls(helper: Helper, wording: Wording, passing?: PlainThrow): Fix[] {
    const mustReturn = returnsValue(this.#site.arms) || preventsFallthrough(this.#site);
    // A helper whose call does not end control flow for the compiler has to be returned too.
    const prefixes = [...(mustReturn ? [] : [""]), ...(enclosingFunction(this.#site.node) ? ["return "] : [])];
    return prefixes.map((prefix) => {
      const callee = prefix + helper.callee;
      const edits = passing?.message
        ? [
            ...this.#removalsBefore(passing),
            ...callAroundMessage(passing, passing.message, callee, this.#subject, this.#style),
          ]
        : this.#becomes(call(callee, this.#subject, this.#style));
      const effect = this.#effects.ofEnding(prefix ? "return" : "call");
      return {
        ...this.#fix(wording, effect, [...edits, ...helper.edits]),
        wakes: prefix ? undefined : helper.constantIn,
      };
    });
  }

  selfContainedThrow(wording: Wording): Fix {
    const statement = selfContainedThrow(this.#shown, this.#style);
    return this.#fix(wording, this.#effects.ofEnding("throw"), this.#becomes(statement));
  }

  #fix(wording: Wording, effect: Effect, edits: readonly Edit[]): Fix {
    // What the cases narrowed by testing the subject itself, they may no longer narrow through a `const`.
    const reach = this.#constant.length > 0 ? this.#effects.ofNewPath() : {};
    return { ...wording, ...effect, ...reach, edits: [...this.#constant, ...edits] };
  }

  #becomes(statement: Statement): Edit[] {
    const { branch } = this.#site;
    return branch ? this.#layout.replace(branch, statement) : this.#layout.addDefault(statement, this.#closing);
  }

  /** An inline check before the throw has done its service. */
  #removalsBefore({ statement }: PlainThrow): Edit[] {
    const [first] = this.#site.branch ? statementsOf(this.#site.branch) : [];
    return first && first !== statement
      ? [{ file: this.#site.file, start: first.getStart(), end: statement.getStart(), text: "" }]
      : [];
  }
}
