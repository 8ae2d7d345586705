import * as ts from "typescript/ast";
import { enclosingFunction } from "../../../src/compiler/syntax.ts";
import type { Context, Fix } from "../../../src/engine/propose/transform.ts";
import type { Edit } from "../../../src/text/edits.ts";
import type { Style } from "../../../src/text/style.ts";
import { preventsFallthrough } from "../find/endings.ts";
import { returnsValue, type Site, tagOf } from "../find/sites.ts";
import type { Helper } from "../helper/shape.ts";
import { Effects } from "./effects.ts";
import { type Closing, Layout } from "./layout.ts";
import { callAroundMessage, type PlainThrow } from "./plain-throw.ts";
import { call, guard, selfContainedThrow, shownPart, type Statement } from "./statements.ts";

export type Wording = Pick<Fix, "reason" | "message" | "changesBehavior">;

/** Builds each kind of fix for one site. Which of them to offer is decided elsewhere. */
export class Fixes {
  readonly #site: Site;
  readonly #subject: string;
  readonly #closing: Closing;
  readonly #shown: string;
  readonly #style: Style;
  readonly #layout: Layout;
  readonly #effects: Effects;

  constructor(site: Site, subject: ts.Node, closing: Closing, context: Context) {
    this.#site = site;
    this.#subject = subject.getText().replace(/\s*[\r\n]\s*/g, "");
    this.#closing = closing;
    this.#shown = shownPart(this.#subject, site, tagOf(site, subject));
    this.#style = context.style(site.file);
    this.#layout = new Layout(site, this.#style);
    this.#effects = new Effects(site, context);
  }

  guard(wording: Wording): Fix {
    const { branch, file } = this.#site;
    const statement = guard(this.#subject, file, this.#style);
    // In a branch that exists, a guard changes no path and so no type.
    if (branch) return { ...wording, edits: this.#layout.prepend(branch, statement), isLocal: true };
    return { ...wording, ...this.#effects.ofNewPath(), edits: this.#layout.addDefault(statement, this.#closing) };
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
        ...wording,
        ...effect,
        edits: [...edits, ...helper.edits],
        wakes: prefix ? undefined : helper.constantIn,
      };
    });
  }

  selfContainedThrow(wording: Wording): Fix {
    const statement = selfContainedThrow(this.#shown, this.#style);
    return { ...wording, ...this.#effects.ofEnding("throw"), edits: this.#becomes(statement) };
  }

  #becomes(statement: Statement): Edit[] {
    const { branch } = this.#site;
    return branch ? this.#layout.replace(branch, statement) : this.#layout.addDefault(statement, this.#closing);
  }

  /** An inline check before the throw has done its service. */
  #removalsBefore({ statement }: PlainThrow): Edit[] {
    const { parent } = statement;
    const first = ts.isBlock(parent) || ts.isDefaultClause(parent) ? parent.statements[0] : statement;
    return first && first !== statement
      ? [{ file: this.#site.file, start: first.getStart(), end: statement.getStart(), text: "" }]
      : [];
  }
}
