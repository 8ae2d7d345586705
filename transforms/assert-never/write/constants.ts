import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { descendants, enclosingFunction, isPropertyName, lineage, rangeOf } from "../../../src/compiler/syntax.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { type Subject, withoutCasts } from "../find/references.ts";
import type { Site } from "../find/sites.ts";
import { insertBefore } from "./layout.ts";

const statementOf = ({ node }: Site): ts.Node =>
  lineage(node).find(({ parent }) => !ts.isLabeledStatement(parent)) ?? node;

/** A `const` before the switch is evaluated just when the subject was. In a script it would be a global. */
export function hasRoomForConstant(site: Site): boolean {
  const statement = statementOf(site);
  const { parent } = statement;
  // Svelte runs a statement with the label `$` again whenever what it reads has changed.
  if (ts.isLabeledStatement(statement) && statement.label.text === "$") return false;
  return ts.isBlock(parent) || (ts.isSourceFile(parent) && parent.externalModuleIndicator !== undefined);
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
    const isProbed = site.tests.some(({ kind }) => kind === "typeof");
    const replaced = isProbed ? value : site.node.expression;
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
      !taken.has(name) &&
      !isReservedWord(name) &&
      !snapshot.checker(file).resolveName(name, SymbolFlags.Value, node, true);
    const word = wordFor(value);
    const names = [
      word,
      `${word}Value`,
      ...Array.from({ length: taken.size + 2 }, (_, index) => `${word}${index + 2}`),
    ];
    const name = names.find(isFree) ?? word;
    taken.add(name);
    return name;
  }
}

function isReservedWord(name: string): boolean {
  const token = ts.stringToToken(name) ?? ts.SyntaxKind.Identifier;
  return (
    name === "await" || (token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord)
  );
}

/** `getKind()`, `kindOf(x)` and `item.kind` all give `kind`. */
function wordFor(value: ts.Node): string {
  const inner = withoutCasts(value);
  if (ts.isAwaitExpression(inner)) return wordFor(inner.expression);
  if (ts.isBinaryExpression(inner)) return wordFor(inner.left);
  if (ts.isCallExpression(inner)) {
    const { expression: callee } = inner;
    // `mode.toLowerCase()` and `stack.at(0)` say more by what they are called on.
    const isGeneral =
      ts.isPropertyAccessExpression(callee) && /^(?:get|at|pop|shift|to[A-Z]\w*)$/.test(callee.name.text);
    return isGeneral ? `${wordFor(callee.expression)}Value` : wordFor(callee);
  }
  const name = ts.isPropertyAccessExpression(inner) ? inner.name : inner;
  const word = ts.isMemberName(name)
    ? name.text.replace(/^[#_$]+|^(?:get|read|use)(?=[A-Z])|(?<=[a-z])(?:Of|For)$/g, "")
    : "";
  return /^[a-z]/i.test(word) ? word.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase()) : "value";
}
