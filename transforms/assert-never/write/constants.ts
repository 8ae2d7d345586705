import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { descendants, enclosingFunction, isPropertyName, lineage, rangeOf } from "../../../src/compiler/syntax.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { withoutCasts, type Subject } from "../../../src/switches/references.ts";
import { switchesOnTypeof, type Site } from "../../../src/switches/sites.ts";
import { isUnderDirective } from "../../shared/directives.ts";
import { insertBefore } from "./layout.ts";
import { isKeyword } from "./statements.ts";

const statementOf = ({ node }: Site): ts.Node =>
  lineage(node).find(({ parent }) => !ts.isLabeledStatement(parent)) ?? node;

/** A `const` before the switch is evaluated just when the subject was. */
export function hasRoomForConstant(site: Site, subject: ts.Node): boolean {
  const statement = statementOf(site);
  const { parent } = statement;
  // Svelte runs a statement with the label `$` again whenever what it reads has changed.
  if (ts.isLabeledStatement(statement) && statement.label.text === "$") return false;
  if (isUnderDirective(subject)) return false;
  if (!ts.isSourceFile(parent)) return ts.isBlock(parent) || ts.isModuleBlock(parent);
  // At the top of a script it would be a global. At the top of a component it could hide a name from the markup.
  return parent.externalModuleIndicator !== undefined && !isStandIn(site.file);
}

/** Puts subjects in constants, each with a name of its own. */
export class Constants {
  readonly #context: Context;
  /** By function or file, the names of the variables that it mentions, and those given out. */
  readonly #takenIn = memoize((scope: ts.Node) => {
    const names = [...descendants(scope)].filter(ts.isIdentifier).filter((name) => !isPropertyName(name));
    return new Set(names.map(({ text }) => text));
  });

  constructor(context: Context) {
    this.#context = context;
  }

  holding(value: ts.Node, site: Site): Subject {
    const name = this.#nameFor(value, site);
    const replaced = switchesOnTypeof(site) ? value : site.node.expression;
    const isSequence = ts.isBinaryExpression(replaced) && replaced.operatorToken.kind === ts.SyntaxKind.CommaToken;
    const declaration = `const ${name} = ${isSequence ? `(${replaced.getText()})` : replaced.getText()}`;
    const edits = [
      insertBefore(statementOf(site), () => declaration, this.#context.style(site.file)),
      { file: site.file, ...rangeOf(replaced), text: name },
    ];
    return { node: value, text: name, edits };
  }

  #nameFor(value: ts.Node, { node, file }: Site): string {
    const { snapshot } = this.#context;
    const taken = this.#takenIn(enclosingFunction(node) ?? node.getSourceFile());
    const isFree = (name: string): boolean =>
      !taken.has(name) && !isKeyword(name) && !snapshot.checker(file).resolveName(name, SymbolFlags.Value, node, true);
    const [word = "value", owner] = wordsFor(value);
    const joined = owner === undefined ? [] : [owner + word.charAt(0).toUpperCase() + word.slice(1)];
    const numbered = Array.from({ length: taken.size + 2 }, (_, index) => `${word}${index + 2}`);
    const names = [word, ...joined, `${word}Value`, ...numbered];
    const name = names.find(isFree) ?? word;
    taken.add(name);
    return name;
  }
}

/** The names in an expression, the most telling first. `item.getKind()` and `item.kind` give `kind`, then `item`. */
function wordsFor(value: ts.Node): string[] {
  const inner = withoutCasts(value);
  if (ts.isBinaryExpression(inner)) return wordsFor(inner.left);
  if (ts.isAwaitExpression(inner) || ts.isCallExpression(inner) || ts.isElementAccessExpression(inner)) {
    return wordsFor(inner.expression);
  }
  const name = ts.isPropertyAccessExpression(inner) ? inner.name : inner;
  const owners = ts.isPropertyAccessExpression(inner) ? wordsFor(inner.expression) : [];
  // `mode.toLowerCase()` and `stack.at(0)` say more by what they are called on.
  if (!ts.isMemberName(name) || /^(?:get|at|pop|shift|to[A-Z]\w*)$/.test(name.text)) return owners;
  const word = name.text.replace(/^[#_$]+|^(?:get|read|use)(?=[A-Z])|(?<=[a-z])(?:Of|For)$/g, "");
  return /^[a-z]/i.test(word)
    ? [word.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase()), ...owners]
    : owners;
}
