import * as ts from "typescript/ast";
import { namesOf } from "../../../compiler/declarations.ts";
import { lineage, ownerNameOf } from "../../../compiler/syntax.ts";
import type { Fate } from "../../../switches/fate.ts";
import { subjectAt, withoutCasts } from "../../../switches/references.ts";
import { armsOf, fallbackOf, type ValueTest } from "../../../switches/value-tests.ts";
import type { Place } from "./places.ts";

/** What becomes of a member that passes some tests. Behind a negated one, it is not the fallback that it takes. */
export function fateOfTests(tests: readonly ValueTest[]): Fate | undefined {
  const conditions = armsOf(tests).map((arm) => (ts.isConditionalExpression(arm) ? arm.condition : arm.expression));
  if (conditions.some((condition) => condition.getText().includes("!"))) return undefined;
  const [first] = fallbackOf(tests).filter((node) => !ts.isDefaultClause(node));
  if (!first) return "nothing-runs";
  return ts.isThrowStatement(first) ? "later-throw" : "fallback";
}

/** `label` finds a place again, and `name` begins a sentence about it. */
export function namesOfPlace({ node, kind, tests: [first] }: Place): { label: string; name: string } {
  const holder = lineage(node).find((around) => withoutCasts(around) !== node && !ts.isNewExpression(around));
  const declaration = ts.isEnumDeclaration(node) ? node : holder;
  const [own] = declaration ? namesOf(declaration) : [];
  const owner = ownerNameOf(node) || (own ?? "");
  if (first) {
    const value = subjectAt(withoutCasts(first.value)).text;
    return { label: [owner, value].filter(Boolean).join(": "), name: `\`${value}\`` };
  }
  const noun = kind === "copy" ? "A union" : `A ${kind}`;
  return { label: owner, name: own === undefined ? noun + (owner && ` in \`${owner}\``) : `\`${own}\`` };
}
