import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants } from "../../../src/compiler/syntax.ts";
import { membersOf } from "../../../src/compiler/types.ts";
import type { Verdict } from "../../../src/engine/propose/transform.ts";
import { componentVariablesIn } from "../../../src/switches/components.ts";
import { divisionOf } from "../../../src/switches/division.ts";
import { isUnit } from "../../../src/switches/finite.ts";
import type { Unhandled } from "../../../src/switches/probe.ts";
import { subjectAt } from "../../../src/switches/references.ts";
import { throwForRest } from "../../../src/switches/rest.ts";
import { labelsOf, type Site } from "../../../src/switches/sites.ts";
import { plural } from "../../../src/text/words.ts";
import { claim } from "../write/statements.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { hasDeclaredType } from "./narrowing.ts";
import { lackOfSatisfies } from "./older-tools.ts";
import { castHides, forgotten, NARROWED_IN_COMPONENT, notExhaustive, OPAQUE_TEST, refused } from "./wording.ts";

/** A message shows a pin only if its types are short, and hold nothing that could pass for markup. */
const READS_WELL = /^[\w$."| -]{1,120}$/;

/** As in "Unknown kind", "should never happen" or `unreachable()`. */
const SAYS_IMPOSSIBLE =
  /\b(?:unknown|unexpected|unhandled|unrecogni[sz]ed|unreachable|impossible|exhaustive\w*|invariant|absurd|never|bug|not (?:handled|reached)|(?:should|can)(?: ?not|n?'t) (?:happen|get here|reach|be reached))\b/;
/** As in "Unexpected token, expected a name" or "Unknown or unsupported format". */
const SAYS_REFUSED = /\b(?:expected|must|only|invalid|unsupported|not (?:supported|allowed))\b/;

/** Says whether the members that a site leaves out look forgotten. Only then are they a problem. */
export function verdictOnGap(facts: Facts): Verdict {
  const { site, check, narrowing, context } = facts;
  const checker = context.snapshot.checker(site.file);
  const ending = check?.cast ?? throwForRest(site, checker);
  const gap = ending && narrowing.unhandled();
  if (!ending || !gap) {
    return looksNarrower(site, context.snapshot) ? NARROWED_IN_COMPONENT : notExhaustive(describeGap(facts));
  }
  if (hasOpaqueTest(site, checker)) return OPAQUE_TEST;
  if (check) return castHides(gap);

  const { members, handled } = gap;
  // In a small union, one or two members are no "many".
  const isMostlyHandled = handled > members.length || members.length <= 2;
  const isAbsence = members.every((member) => member === "undefined" || member === "null");
  return isMostlyHandled && !isAbsence && treatsAsImpossible(ending)
    ? forgotten(gap, pinFor(gap, facts), site)
    : refused(gap, site);
}

/** Whether the editor shows a component's variable with fewer members than it was judged by. */
function looksNarrower({ file, subjects }: Site, snapshot: Snapshot): boolean {
  return componentVariablesIn(subjects, snapshot).some((name) => !hasDeclaredType(name, snapshot.checker(file)));
}

/** Tells a type that no cases could cover from one that these cases do not. */
export function describeGap({ site, narrowing }: Facts): string {
  const division = divisionOf(site, narrowing);
  if (division) {
    const { handled, left } = division;
    return `\`${subjectAt(division.tested).text}\` has cases for ${handled} of its ${plural(handled + left.length, "member")}.`;
  }
  const { subject, before } = narrowing.types.at(-1) ?? {};
  const open = before && membersOf(before).find((member) => !isUnit(member));
  const name = `\`${subject ? subjectAt(subject).text : ""}\``;
  if (site.conditions.length > 0 || !open) return `The tests do not cover the type of ${name}.`;
  return `${name} has an open type (\`${narrowing.checker.typeToString(open)}\`), which its ${plural(site.arms.length, "case")} cannot cover.`;
}

/** The statement that would say that these members are meant to reach the throw. */
function pinFor({ subject, members }: Unhandled, { site, narrowing, context }: Facts): string | undefined {
  const { snapshot } = context;
  const canBeRead = narrowing.types.every((found) => !harmOfReading(found.subject, site, snapshot));
  if (!canBeRead || !READS_WELL.test(members.join(" | ")) || lackOfSatisfies(snapshot, site.file)) return undefined;
  return `${claim(subject, members, site.file, context.style(site.file))(undefined, "\n")};`;
}

/** Goes by the words of the error, and of what builds it. One that has nothing to say to a caller counts too. */
function treatsAsImpossible(error: ts.Node): boolean {
  const parts = [...descendants(error, (node) => !ts.isTypeNode(node))];
  const texts = parts.flatMap((node) =>
    ts.isStringLiteral(node) || ts.isTemplateLiteralLikeNode(node) ? node.text : [],
  );
  const builder = ts.isCallOrNewExpression(error) ? error.expression.getText() : "Error";
  const words = [builder.replace(/(?<=[a-z])(?=[A-Z])/g, " "), ...texts].join(" ").toLowerCase();
  return (
    (builder === "Error" && !texts.some((text) => /\p{L}{3}/u.test(text))) ||
    (SAYS_IMPOSSIBLE.test(words) && !SAYS_REFUSED.test(words))
  );
}

/** Whether a test may take members without the compiler's knowing, as `isImage(type)` or `case someString:` can. */
function hasOpaqueTest(site: Site, checker: Checker): boolean {
  const { conditions, tests } = site;
  if (conditions.length === 0) return !checker.getTypeAtLocation(labelsOf(site)).every(isUnit);
  return tests.some(({ kind, node: test }) => {
    if (ts.isCallExpression(test)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(test));
    const operator = ts.isBinaryExpression(test) ? test.operatorToken.kind : ts.SyntaxKind.InKeyword;
    return kind === "guess" && operator !== ts.SyntaxKind.InKeyword && operator !== ts.SyntaxKind.InstanceOfKeyword;
  });
}
