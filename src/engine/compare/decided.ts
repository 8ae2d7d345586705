import * as ts from "typescript/ast";
import { groupBy } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { descendants, lineage } from "../../compiler/syntax.ts";
import { declarationsOf } from "../../compiler/type-sources.ts";
import type { Site } from "../../switches/sites.ts";
import { armOf, armsOf, branchingOf, fallbackOf, testsOf, type ValueTest } from "../../switches/value-tests.ts";
import { localDeclarationOf, wordOf, wordsOf } from "../../switches/values.ts";
import { hasWord } from "../../text/words.ts";
import { isAmong, type Member } from "./member.ts";

// A case is forgotten only if the change's author has not been there.

/** A value that some code tells apart. */
export interface Tested {
  value: ts.Node;
  /** The switch, chain or `?:` that does. Undefined for the tests of a function taken together. */
  branching: ts.Node | undefined;
}

export function testedBy({ node }: Site, value: ts.Node): Tested {
  return { value, branching: ts.isSwitchStatement(node) ? node : branchingOf(node.expression) };
}

const ownTestsOf = ({ value, branching }: Tested): ValueTest[] =>
  testsOf(value).filter(({ node }) => !branching || branchingOf(node) === branching);

/** Whether the change writes a new default, or adds a test of the same value to the function. */
export function hasDecided(now: Tested, before: Tested, members: readonly Member[]): boolean {
  return now.value !== before.value && (writesDefault(now, before, members) || addsTest(now, before));
}

function writesDefault(now: Tested, before: Tested, members: readonly Member[]): boolean {
  const [fallback = [], earlier = []] = now.branching ? [now, before].map((side) => fallbackOf(ownTestsOf(side))) : [];
  if (fallback.length === 0 || shapeOf(fallback) === shapeOf(earlier)) return false;
  // A throw that is only reworded takes the new member by chance, as the old one would have.
  const isReworded = [fallback, earlier].every(([first]) => first && ts.isThrowStatement(first));
  return !isReworded || members.some(({ spelling }) => fallback.some((node) => hasWord(node.getText(), spelling)));
}

function addsTest(now: Tested, before: Tested): boolean {
  const keyOf = ({ node, against, isDirect }: ValueTest): string =>
    (isDirect && against[0] && wordOf(against[0])) || shapeOf([node, ...against]);
  const earlier = groupBy(testsOf(before.value), keyOf);
  const isOld = (test: ValueTest): boolean => earlier.get(keyOf(test))?.pop() !== undefined;
  const branchings = [...groupBy(testsOf(now.value), ({ node }) => branchingOf(node))];
  return branchings
    .sort(([, one], [, other]) => other.length - one.length)
    .some(([branching, tests]) => {
      const old = tests.filter(isOld);
      const added = tests.filter((test) => !old.includes(test));
      // To complete one switch or chain says nothing of another, or of a second new member.
      const isCompleted = armsOf(old).length >= (ts.isSwitchStatement(branching) ? 1 : 2);
      return added.some(({ isDirect }) => !isCompleted || (branching === now.branching && !isDirect));
    });
}

/** Equal for code that differs only in layout, quotes, and the names of variables. */
function shapeOf(nodes: readonly ts.Node[]): string {
  return nodes
    .flatMap((node) => [...descendants(node)])
    .filter((node) => !ts.isParenthesizedExpression(node) && !ts.isBlock(node))
    .map((node) => {
      if (ts.isNumericOrStringLikeLiteral(node)) return node.text;
      return ts.isTokenKind(node.kind) && !localDeclarationOf(node) ? node.getText() : node.kind;
    })
    .join(" ");
}

/**
 * The words of the members that pass a branching's tests although it names them: as `kind === "a" && isReady` does, or
 * its fallback.
 */
export function namedAnyway(tested: Tested): Set<string> {
  const own = ownTestsOf(tested);
  const fallback = fallbackOf(own);
  const further = testsOf(tested.value).filter(({ node }) => lineage(node).some((around) => fallback.includes(around)));
  return wordsOf([...own, ...further].flatMap(({ against }) => against));
}

/** The words in the lists and helpers that an `if` of the function asks, as in `if (DEAD.has(state)) return;`. */
export function namedByHelpers({ value }: Tested, old: readonly Member[], snapshot: Snapshot): Set<string> {
  const helpers = testsOf(value)
    .filter(({ node, isDirect }) => !isDirect && armOf(node))
    .map((test) => {
      const names = [...descendants(test.node, (node) => node !== test.value)].filter(ts.isIdentifier);
      const declarations = names.flatMap((name) => (name === test.value ? [] : declarationsOf(name, snapshot)));
      return wordsOf(declarations.flatMap((declaration) => [...descendants(declaration)]));
    });
  // One that knows every member singles out none.
  return new Set(helpers.flatMap((words) => (old.every((member) => isAmong(member, words)) ? [] : [...words])));
}
