import * as ts from "typescript/ast";
import { uniqueBy } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, isAmbient, isAssigned, ownNodes } from "../../../src/compiler/syntax.ts";
import type { Verdict } from "../../../src/engine/propose/transform.ts";
import { isDeclarationPath } from "../../../src/files/paths.ts";
import { componentVariable } from "../../../src/switches/components.ts";
import type { Narrowing } from "../../../src/switches/probe.ts";
import { bare, isReference, pathOf, rootOf, subjectsOfOperand, type Test } from "../../../src/switches/references.ts";
import { clausesReachingDefault, labelsOf, sharesDefault, type Site } from "../../../src/switches/sites.ts";
import { enumsTestedBy, signOfFlags } from "./enums.ts";
import { hasTrueType, inheritsTrueType, isExact, isFixed, runsCode } from "./narrowing.ts";
import { MAY_BE_UNDECLARED, NO_SUBJECT, SUBJECT_IS_CALL, SUBJECT_IS_GETTER } from "./wording.ts";

// The compiler's `never` is a statement about types. These ask for evidence that it holds at run time.

const MAY_HAVE_CHANGED = "an earlier narrowing of the subject may not hold";

/** Why reading the subject once more might do something, so that not even a guard may be written. */
export function harmOfReading(
  subject: ts.Node,
  { file, tests, needsConst }: Site,
  snapshot: Snapshot,
): Verdict | undefined {
  if (needsConst) {
    return ownNodes(subject).some((part) => ts.isCallOrNewExpression(part) || ts.isTaggedTemplateExpression(part))
      ? SUBJECT_IS_CALL
      : NO_SUBJECT;
  }
  const checker = snapshot.checker(file);
  const accesses = [...descendants(subject)].filter(ts.isAccessExpression);
  const properties = accesses.length > 0 ? checker.getSymbolAtLocation(accesses) : [];
  if (properties.some((symbol) => symbol?.declarations.some(({ kind }) => kind === ts.SyntaxKind.GetAccessor))) {
    return SUBJECT_IS_GETTER;
  }

  // Only `typeof` can look at a global that is not there.
  const isOnlyProbed =
    ts.isIdentifier(subject) && tests.every((test) => test.kind === "typeof" || !mentions(test, subject));
  const declarations = isOnlyProbed ? (checker.getSymbolAtLocation(subject)?.declarations ?? []) : [];
  return declarations.some((handle) => isDeclarationPath(handle.path) || isAmbient(handle.resolve()))
    ? MAY_BE_UNDECLARED
    : undefined;
}

/**
 * Whether code on the way to the default assigns the subject, or may take away the object that it is read from, as
 * `queue.shift()` does to `queue[0].kind` in a case that falls through.
 */
export function mayChangeBeforeDefault(
  subject: ts.Node,
  site: Site,
  { fallsIntoDefault }: Narrowing,
  snapshot: Snapshot,
): boolean {
  const falling = sharesDefault(site, fallsIntoDefault) ? clausesReachingDefault(site).slice(0, -1) : [];
  const onTheWay = [...labelsOf(site), ...falling];
  const assigned = onTheWay.flatMap(ownNodes).filter((node) => isReference(node) && isAssigned(node));
  if (assigned.some((target) => isPartOf(target, subject))) return true;
  if (!ts.isAccessExpression(subject) || (assigned.length === 0 && !onTheWay.some(runsCode))) return false;
  const owner = bare(subject.expression);
  return !ts.isThisExpression(owner) && !(ts.isIdentifier(owner) && isFixed(owner, snapshot));
}

export function hasStrictNullChecks(snapshot: Snapshot, file: string): boolean {
  const { strictNullChecks, strict = true } = snapshot.optionsOf(file);
  return strictNullChecks ?? strict;
}

/** Why a valid value might still reach the branch. Undefined only if the cases are known to cover the declared type. */
export function doubtAbout(subject: ts.Node, site: Site, snapshot: Snapshot): string | undefined {
  const checker = snapshot.checker(site.file);
  if (!hasStrictNullChecks(snapshot, site.file)) return "without strictNullChecks undefined may arrive";

  // A test of something else is no matter, unless it runs code that may change the subject.
  const relevant = site.tests.filter(
    (test) => site.conditions.length === 0 || mentions(test, subject) || runsCode(test.node),
  );
  if (!relevant.every((test) => isExact(test.node, checker))) return "a valid value can fail such a test";
  const [sign] = enumsTestedBy({ ...site, tests: relevant }, snapshot).flatMap(
    (tested) => signOfFlags(tested, snapshot) ?? [],
  );
  if (sign !== undefined) return `members of the enum can be combined, as ${sign}`;
  if (site.needsConst) {
    const value = ts.isAwaitExpression(subject) ? subject.expression : subject;
    return ts.isCallExpression(value) || ts.isAccessExpression(value) ? undefined : "the subject has no declared type";
  }
  // The probe has judged a component's variable by its declared type, whatever narrowed it since.
  if (componentVariable(rootOf(subject), snapshot)) {
    return inheritsTrueType(rootOf(subject), snapshot) ? undefined : MAY_HAVE_CHANGED;
  }
  const references = relevant
    .flatMap(({ operands }) => operands.flatMap(subjectsOfOperand))
    .filter((other) => isPartOf(subject, other));
  return uniqueBy([subject, ...references], pathOf).every((reference) => hasTrueType(reference, site.node, snapshot))
    ? undefined
    : MAY_HAVE_CHANGED;
}

const isPartOf = (whole: ts.Node, part: ts.Node): boolean => `${pathOf(part)}.`.startsWith(`${pathOf(whole)}.`);

function mentions({ operands }: Test, subject: ts.Node): boolean {
  const root = rootOf(subject).getText();
  return operands.some((operand) =>
    [...descendants(operand)].some((node) => node.kind === rootOf(subject).kind && node.getText() === root),
  );
}
