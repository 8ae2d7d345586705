import * as ts from "typescript/ast";
import { nodeAt, siblingsOf, startWithComments } from "../../../src/compiler/syntax.ts";
import { clauseBeforeDefault, containerOf, statementsOf, type Site } from "../../../src/switches/sites.ts";
import { insertion, type Edit } from "../../../src/text/edits.ts";
import {
  afterTrailingComments,
  indentAt,
  lineStart,
  newlineAt,
  onOneLine,
  startsLine,
} from "../../../src/text/lines.ts";
import type { Style } from "../../../src/text/style.ts";
import {
  coverageHintsFor,
  directivesBetween,
  endWithDirectives,
  isUnderDirective,
  startWithDirectives,
} from "../../shared/directives.ts";
import { addElse, bracesForArms } from "./chains.ts";
import type { Statement } from "./statements.ts";

/** How the clause before a new one is ended: by a `break`, or by a comment that linters take for one. */
export type Closing = "nothing" | "break" | "comment";

/** A clause that is to be added. */
export interface Clause {
  /** Such as `case "a":`. */
  heads: readonly string[];
  statement: Statement;
}

export function idleClause(labels: readonly string[]): Clause[] {
  return labels.length > 0 ? [{ heads: labels.map((label) => `case ${label}:`), statement: () => "break" }] : [];
}

/** Puts a statement before another of the same block, and before the comments above that. */
export function insertBefore(next: ts.Node, statement: Statement, style: Style): Edit {
  const { text, fileName: file } = next.getSourceFile();
  const start = Math.min(startWithComments(next), startOfLeadingDirectives(next));
  const newline = newlineAt(text, start);
  const hints = coverageHintsFor(next, start);
  if (!startsLine(text, start)) {
    return insertion(file, start, `${inlineHints(hints)}${statement(undefined, newline)}; `);
  }
  const indent = indentAt(text, start);
  const code = statement(indent, newline) + style.semicolon;
  const separator = CONTINUES_STATEMENT.test(code) && mayRunOn(next) ? ";" : "";
  return insertion(file, start, [...hints, separator + code, ""].join(newline + indent));
}

/** Code that begins so is read as more of the line above, unless a semicolon comes between. */
const CONTINUES_STATEMENT = /^[([`<+\-/*]/;

/** Whether the statement before this one lacks a semicolon or a brace that closes it. */
function mayRunOn(next: ts.Node): boolean {
  const tree = next.getSourceFile();
  const isFirst = siblingsOf(next)[0] === next;
  return !isFirst && tree.text[next.pos - 1] !== ";" && !ts.isBlock(nodeAt(tree, next.pos - 1));
}

/** Nothing may come between these comments and their statement. */
function startOfLeadingDirectives(statement: ts.Node): number {
  const above = directivesBetween(statement.getSourceFile(), statement.pos, statement.getStart());
  return above.find(({ kind }) => kind === "next-line" || kind === "coverage")?.start ?? statement.getStart();
}

function inlineHints(hints: readonly string[]): string {
  return hints.map((hint) => (hint.startsWith("//") ? `/*${hint.slice(2)} */ ` : `${hint} `)).join("");
}

/** Puts statements into a site so that they look like their neighbours. */
export class Layout {
  readonly #site: Site;
  readonly #style: Style;
  readonly #text: string;
  readonly #newline: string;

  constructor(site: Site, style: Style) {
    this.#site = site;
    this.#style = style;
    this.#text = site.node.getSourceFile().text;
    this.#newline = newlineAt(this.#text, (site.branch ?? site.arms.at(-1) ?? site.node).end);
  }

  /** Adds a default clause, and before it one that does nothing for the labels. */
  addDefault(statement: Statement, closing: Closing, labels: readonly string[] = []): Edit[] {
    if (ts.isIfStatement(this.#site.node)) return addElse(this.#site, statement, this.#style);
    const end = this.#text.slice(0, this.#site.node.end - 1).trimEnd().length;
    return this.#addClauses([...idleClause(labels), { heads: ["default:"], statement }], closing, end);
  }

  /** Adds clauses before the default, or else after the last case. */
  addCases(added: readonly Clause[], closing: Closing = "nothing"): Edit[] {
    const last = clauseBeforeDefault(this.#site);
    return last && added.length > 0
      ? this.#addClauses(added, closing, afterTrailingComments(this.#text, last.end))
      : [];
  }

  /** Adds clauses at a position, with the braces, blank lines and indentation of the others. */
  #addClauses(added: readonly Clause[], closing: Closing, end: number): Edit[] {
    const text = this.#text;
    const last = clauseBeforeDefault(this.#site);
    if (!last) return [];
    const jump = closing === "break" ? [this.#append(last, () => "break")] : [];
    const leader = this.#site.arms.findLast((arm) => startsLine(text, arm.getStart()));
    if (!leader && !(end > last.end && this.#endsLine(end))) {
      const inline = added
        .map(({ heads, statement }) => `${heads.join(" ")} ${statement(undefined, this.#newline)}`)
        .join("; ");
      const lead = this.#terminator(last, closing === "break") + (closing === "comment" ? " /* falls through */" : "");
      return [...jump, this.#insert(last.end, `${lead} ${inline}${this.#site.branch ? ";" : this.#style.semicolon}`)];
    }

    const indent = indentAt(text, (leader ?? last).getStart());
    const clauses = this.#site.arms.filter(ts.isCaseClause).filter(({ statements }) => statements.length > 0);
    const hasBraces = clauses.length > 0 && clauses.every((clause) => containerOf(clause) !== clause);
    const isSpaced = clauses.length > 1 && clauses.slice(0, -1).every((clause) => this.#isFollowedByBlankLine(clause));
    const inner = this.#bodyIndent(indent);
    const lines = added.map(({ heads, statement }, index) => {
      const comment = index === 0 && closing === "comment" ? ["// falls through"] : [];
      const body = inner === undefined ? ` ${this.#inline(statement)}` : this.#line(inner, statement);
      const close = inner === undefined ? " }" : `${this.#newline}${indent}}`;
      const head = [...comment, ...heads].map((line) => this.#newline + indent + line).join("");
      return (isSpaced ? this.#newline : "") + head + (hasBraces ? ` {${body}${close}` : body);
    });
    return [...jump, this.#insert(end, lines.join(""))];
  }

  /** Makes a statement the first of the branch. */
  prepend(branch: ts.Node, statement: Statement): Edit[] {
    const text = this.#text;
    const container = containerOf(branch);
    const [first] = statementsOf(branch);
    if (!container) {
      return ts.isIfStatement(branch.parent)
        ? [...bracesForArms(this.#site, this.#style), ...this.#wrapInBlock(branch, statement)]
        : [insertBefore(branch, statement, this.#style)];
    }
    if (!first) return [this.#append(branch, statement)];

    const opening = container.statements.pos;
    if (onOneLine(text, opening, first.getStart())) {
      const hints = inlineHints(coverageHintsFor(first, opening));
      return [this.#insert(startOfLeadingDirectives(first), `${hints}${statement(undefined, this.#newline)}; `)];
    }

    // A comment on the label's line stays there, unless it speaks of the next line. A hint is then repeated below.
    const labelEnd = afterTrailingComments(text, opening);
    const onLabel = directivesBetween(first.getSourceFile(), opening, labelEnd);
    const position = onLabel.some(({ kind }) => kind === "next-line") ? opening : labelEnd;
    const repeated = onLabel.filter((hint) => position === labelEnd && /ignore next(?! \d)/.test(hint.text));

    const indent = indentAt(text, first.getStart());
    const nextToken = ts.skipTrivia(text, opening);
    const needsSemicolon = CONTINUES_STATEMENT.test(text.charAt(nextToken));
    const code = statement(indent, this.#newline) + (needsSemicolon ? ";" : this.#style.semicolon);
    const lines = [...coverageHintsFor(first, position), code, ...repeated.map((hint) => hint.text)];
    return [this.#insert(position, lines.map((line) => this.#newline + indent + line).join(""))];
  }

  /** Puts a statement in place of all that the branch does, and of the directives that told linters to allow it. */
  replace(branch: ts.Node, statement: Statement): Edit[] {
    const statements = statementsOf(branch);
    const [first, last] = [statements[0], statements.at(-1)];
    if (!first || !last) return [this.#append(branch, statement)];
    const start = startsLine(this.#text, startWithDirectives(first)) ? startWithDirectives(first) : first.getStart();
    const end = endWithDirectives(last);
    const indent = startsLine(this.#text, start) ? indentAt(this.#text, start) : undefined;
    const semicolon = this.#text[last.end - 1] === ";" ? ";" : this.#semicolonAt(last.end);
    return [{ file: this.#site.file, start, end, text: statement(indent, this.#newline) + semicolon }];
  }

  /** Adds a statement at the end of a clause or block. */
  #append(branch: ts.Node, statement: Statement): Edit {
    const text = this.#text;
    const container = containerOf(branch) ?? branch;
    const last = statementsOf(branch).at(-1);
    const isBlock = ts.isBlock(container);
    const opening = indentAt(text, container.getStart());
    const end = isBlock
      ? text.slice(0, container.end - 1).trimEnd().length
      : afterTrailingComments(text, container.end);

    if (last && (startsLine(text, last.getStart()) || end > last.end) && this.#endsLine(end)) {
      return this.#insert(end, this.#line(indentAt(text, last.getStart()), statement));
    }
    if (last) return this.#insert(last.end, `${this.#terminator(last, false)} ${this.#inline(statement)}`);

    const inner = this.#bodyIndent(opening);
    const isOpen = this.#endsLine(end);
    if (isOpen && (isBlock || inner !== undefined)) {
      return this.#insert(end, this.#line(inner ?? opening + this.#style.indent, statement));
    }
    if (!isBlock) {
      return this.#insert(container.end, ` ${statement(undefined, this.#newline)}${this.#semicolonAt(container.end)}`);
    }
    const closing = inner === undefined ? " " : this.#newline + opening;
    const body = inner === undefined ? ` ${this.#inline(statement)}` : this.#line(inner, statement);
    return { file: this.#site.file, start: end, end: container.end - 1, text: body + closing };
  }

  /** An `else` without braces has room for one statement only. */
  #wrapInBlock(lone: ts.Node, statement: Statement): Edit[] {
    const text = this.#text;
    const start = lone.getStart();
    const outer = indentAt(text, lone.pos);
    const close = (position: number): Edit =>
      this.#insert(afterTrailingComments(text, position), `${this.#newline}${outer}}`);
    if (startsLine(text, start)) {
      const indent = indentAt(text, start);
      const hints = coverageHintsFor(lone, lone.pos).map((hint) => this.#newline + indent + hint);
      return [this.#insert(lone.pos, ` {${hints.join("")}${this.#line(indent, statement)}`), close(lone.end)];
    }
    if (
      isUnderDirective(lone) ||
      !startsLine(text, this.#site.node.getStart()) ||
      !onOneLine(text, start, lone.end) ||
      !this.#endsLine(afterTrailingComments(text, lone.end))
    ) {
      return [this.#insert(start, `{ ${statement(undefined, this.#newline)}; `), this.#insert(lone.end, " }")];
    }
    const inner = outer + this.#style.indent;
    return [this.#insert(start, `{${this.#line(inner, statement)}${this.#newline}${inner}`), close(lone.end)];
  }

  /** How the other arms indent their statements, or undefined if they keep them on the label's line. */
  #bodyIndent(outer: string): string | undefined {
    const text = this.#text;
    const arm = this.#site.arms.findLast((candidate) => statementsOf(candidate).length > 0);
    const first = arm && statementsOf(arm)[0];
    if (!arm || !first) return outer + this.#style.indent;
    if (!startsLine(text, first.getStart())) return undefined;
    const step = indentAt(text, first.getStart()).slice(indentAt(text, arm.getStart()).length);
    return outer + (ts.isCaseClause(arm) ? step : step || this.#style.indent);
  }

  #line(indent: string, statement: Statement): string {
    return this.#newline + indent + statement(indent, this.#newline) + this.#style.semicolon;
  }

  #inline(statement: Statement): string {
    return statement(undefined, this.#newline) + this.#style.semicolon;
  }

  /** What has to follow a node before more code can stand on its line. */
  #terminator(node: ts.Node, hasNewBreak: boolean): string {
    if (hasNewBreak) return this.#style.semicolon ? "" : ";";
    const last = ts.isCaseOrDefaultClause(node) ? node.statements.at(-1) : node;
    return !last || ts.isBlock(last) || this.#text[node.end - 1] === ";" ? "" : ";";
  }

  #semicolonAt(position: number): string {
    const isLastOnLine =
      this.#endsLine(afterTrailingComments(this.#text, position)) ||
      /^\s*\}/.test(this.#text.slice(position, position + 8));
    return isLastOnLine ? this.#style.semicolon : ";";
  }

  #endsLine(position: number): boolean {
    return /^[ \t]*(?:[\r\n]|$)/.test(this.#text.slice(position, position + 80));
  }

  #isFollowedByBlankLine(clause: ts.Node): boolean {
    const end = afterTrailingComments(this.#text, clause.end);
    const next = end + this.#text.slice(end, end + 200).search(/\S/);
    return /\n\s*\n/.test(this.#text.slice(end, lineStart(this.#text, next)));
  }

  #insert(position: number, text: string): Edit {
    return insertion(this.#site.file, position, text);
  }
}
