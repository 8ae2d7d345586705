import * as ts from "typescript/ast";
import { SymbolFlags, type Checker } from "typescript/sync";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, ownNodes } from "../../../src/compiler/syntax.ts";
import { isNever } from "../../../src/compiler/types.ts";
import type { Verdict } from "../../../src/engine/propose/transform.ts";
import { componentVariablesIn } from "../../../src/switches/components.ts";
import { finiteMembers, isUnit, memberText, partlyHandled, type Members } from "../../../src/switches/members.ts";
import { subjectAt, type Subject } from "../../../src/switches/references.ts";
import { throwForRest } from "../../../src/switches/rest.ts";
import { labelsOf, tagOf, type Site } from "../../../src/switches/sites.ts";
import { plural } from "../../../src/text/words.ts";
import { claim } from "../write/statements.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { hasDeclaredType } from "./narrowing.ts";
import { lackOfSatisfies } from "./older-tools.ts";
import {
  castHides,
  forgotten,
  NARROWED_IN_COMPONENT,
  notExhaustive,
  OPAQUE_TEST,
  refused,
  type MissingCases,
} from "./wording.ts";

/** A message shows a pin only if its types are short, and hold nothing that could pass for markup. */
const READS_WELL = /^[\w$."| -]{1,120}$/;

/** As in "Unknown kind", "should never happen" or `unreachable()`. */
const SAYS_IMPOSSIBLE =
  /\b(?:unknown|unexpected|unhandled|unrecogni[sz]ed|unreachable|impossible|exhaustive\w*|invariant|absurd|never|bug|not (?:handled|reached)|(?:should|can)(?: ?not|n?'t) (?:happen|get here|reach|be reached))\b/;
/** As in "Unexpected token, expected a name" or "Unknown or unsupported format". */
const SAYS_REFUSED = /\b(?:expected|must|only|invalid|unsupported|not (?:supported|allowed))\b/;

/** Says whether the members that a site leaves out look forgotten. Only then are they a problem. */
export function verdictOnGap(facts: Facts): Verdict {
  const { site, check, context } = facts;
  const checker = context.snapshot.checker(site.file);
  const ending = check?.cast ?? throwForRest(site, checker);
  const gap = ending && missingCases(facts);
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

/** The members that are left, if one more test of the same kind for each would finish the job. */
function missingCases({
  site: { tests, conditions },
  narrowing: { subjects, checker },
}: Facts): MissingCases | undefined {
  const isConjunction = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  const comparesValues = tests.some(({ kind }) => kind === "value");
  const couldBeFinished = ({ all, missing }: Members): boolean =>
    missing.every((member) => isUnit(member) || (!comparesValues && all.includes(member)));
  const found = partlyHandled(subjects.filter(couldBeFinished), checker);
  if (!found || conditions.flatMap(ownNodes).some(isConjunction)) return undefined;
  const members = found.missing.map((member) => memberText(member, checker));
  return { subject: found.subject.getText(), members, handled: found.handled.length };
}

/** Whether the editor shows a component's variable with fewer members than it was judged by. */
function looksNarrower({ file, subjects }: Site, snapshot: Snapshot): boolean {
  return componentVariablesIn(subjects, snapshot).some((name) => !hasDeclaredType(name, snapshot.checker(file)));
}

/** Tells a type that no cases could cover from one that these cases do not. */
export function describeGap({ site, narrowing }: Facts): string {
  const finite = finiteMembers(site, narrowing.subjects);
  if (finite) {
    return `\`${subjectAt(finite.subject).text}\` has cases for ${finite.handled.length} of its ${plural(finite.all.length, "member")}.`;
  }
  const { subject, all } = narrowing.subjects.at(-1) ?? {};
  const open = all?.find((member) => !isUnit(member));
  const name = `\`${subject ? subjectAt(subject).text : ""}\``;
  if (site.conditions.length > 0 || !open) return `The tests do not cover the type of ${name}.`;
  return `${name} has an open type (\`${narrowing.checker.typeToString(open)}\`), which its ${plural(site.arms.length, "case")} cannot cover.`;
}

/** The statement that would say that these members are meant to reach the throw. */
function pinFor({ subject, members }: MissingCases, { site, narrowing, context }: Facts): string | undefined {
  const { snapshot } = context;
  const canBeRead = narrowing.subjects.every((found) => !harmOfReading(found.subject, site, snapshot));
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

/** More variants than this are left out on purpose, and their fields are not worth reading. */
const MOST_VARIANTS = 3;

/** The field of type `never` that the variants without a case all have, as `error` in `Result<T, never>`. */
export function impossibleField({ site, narrowing, context }: Facts): Subject | undefined {
  const { checker } = narrowing;
  const [first] = narrowing.subjects;
  if (!first) return undefined;
  const { subject, type, rest, missing } = first;
  if (!rest || rest === type || !type?.isUnionType() || !tagOf(site, subject)) return undefined;
  if (missing.length > MOST_VARIANTS || harmOfReading(subject, site, context.snapshot)) return undefined;

  // Brands and other marks that exist only in types have odd names, or are optional.
  const fields = rest
    .getProperties()
    .filter(
      ({ name, flags }) =>
        /^[a-z][\w$]*$/i.test(name) && flags & SymbolFlags.Property && !(flags & SymbolFlags.Optional),
    );
  const types = fields.length > 0 ? checker.getTypeOfSymbol(fields) : [];
  const field = fields.find((_, index) => isNever(types[index]));
  const whole = subjectAt(subject);
  return (
    field && { ...whole, text: `${whole.text}.${field.name}`, doubt: "only a field says that the variant cannot exist" }
  );
}
