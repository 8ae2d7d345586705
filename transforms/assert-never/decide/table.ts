import * as ts from "typescript/ast";
import { type Checker, type Type, TypeFlags } from "typescript/sync";
import { declaredNames, descendants, enclosingFunction, hasModifier, ownNodes } from "../../../src/compiler/syntax.ts";
import { membersOf, returnTypeAround } from "../../../src/compiler/types.ts";
import { type Fix, leave, type Proposal } from "../../../src/engine/propose/transform.ts";
import { FALLBACK_KEPT } from "../../../src/engine/result/result.ts";
import { pathOf } from "../find/references.ts";
import { nextStatement, returnsValue, workOf } from "../find/sites.ts";
import { Fixes, type Wording } from "../write/fixes.ts";
import { asPlainThrow, mentionsOnly, type PlainThrow } from "../write/plain-throw.ts";
import type { Facts } from "./facts.ts";
import { canWriteSatisfies, disputesDeadCode, hasStrictNullChecks, loopholeOf, tooOld } from "./trust.ts";
import { ALREADY_CHECKED, needsThrow, type Wordings, wordingsFor } from "./wording.ts";

// The table in docs/assert-never.md, one function for each row.

interface Case extends Facts {
  subject: ts.Node;
  fixes: Fixes;
  wordings: Wordings;
  hasSatisfies: boolean;
  /** Why a valid value may arrive although the compiler says `never`. */
  loophole: string | undefined;
  /** Why no throw may be added. */
  noThrow: string | undefined;
}

const TAKES_UNDEFINED = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;
const NO_SATISFIES = tooOld("`satisfies`", "4.9, and for JavaScript with 5.0");

export function rewrite(facts: Facts, subject: ts.Node): Proposal {
  const { site, check, narrowing, context } = facts;
  const { snapshot, settings } = context;
  const loophole = loopholeOf(subject, site, snapshot);
  const nulls = hasStrictNullChecks(snapshot, site.file) ? undefined : "without strictNullChecks undefined may arrive";
  const isDisputed = settings.defaults === "throw" && disputesDeadCode(site, snapshot);
  const deadCode = isDisputed ? "your compiler may find dead code around `finally`" : undefined;
  const current: Case = {
    ...facts,
    subject,
    fixes: new Fixes(site, subject, narrowing.fallsIntoDefault, context),
    wordings: wordingsFor(subject.getText()),
    hasSatisfies: canWriteSatisfies(snapshot, site.file),
    loophole,
    noThrow: settings.defaults === "preserve" ? "--defaults preserve adds no throw" : (loophole ?? nulls ?? deadCode),
  };

  if (!site.branch) return missingDefault(current);
  const work = workOf(site.branch);
  const lastThrow = asPlainThrow(work.at(-1), snapshot.checker(site.file));
  if (check) return inlineCheck(current, work, lastThrow);
  return lastThrow && work.length === 1 ? onlyThrow(current, lastThrow) : fallback(current, work);
}

function missingDefault(current: Case): Proposal {
  const { site, fixes, wordings, noThrow, hasSatisfies, context } = current;
  const guard = (): Fix => ({
    ...fixes.guard(wordings.guardAdded),
    ifItCompiles: hasSatisfies ? undefined : NO_SATISFIES,
  });
  if (noThrow !== undefined) return { node: site.node, fixes: [guard()], whenRejected: () => needsThrow(noThrow) };

  const throwing = throwingFixes(current, wordings.throwAdded);
  if (context.settings.defaults === "throw") return offer(current, [...throwing, guard()]);
  return offer(current, mustReturnValue(current) ? throwing : [guard(), ...throwing]);
}

function onlyThrow(current: Case, thrown: PlainThrow): Proposal {
  const { fixes, wordings, context } = current;
  const calls = context.settings.defaults === "preserve" ? [] : callsInPlaceOf(current, thrown, []);
  return offer(current, [...calls, ...(current.hasSatisfies ? [fixes.guard(wordings.guardAdded)] : [])]);
}

function fallback(current: Case, work: readonly ts.Node[]): Proposal {
  const { fixes, wordings, hasSatisfies } = current;
  const throwing = mayReplace(current, work)
    ? throwingFixes(current, work.length > 0 ? wordings.fallbackReplaced : wordings.throwAdded)
    : [];
  const kept = work.length === 0 ? wordings.guardAdded : wordings.fallbackKept;
  const explained = current.noThrow && kept.reason === FALLBACK_KEPT && current.context.settings.defaults === "throw";
  const wording = explained ? { ...kept, message: `${kept.message.slice(0, -1)}, because ${current.noThrow}.` } : kept;
  return offer(current, [...throwing, ...(hasSatisfies ? [fixes.guard(wording)] : [])]);
}

/** Only `--defaults throw` gets here. */
function inlineCheck(current: Case, work: readonly ts.Node[], thrown: PlainThrow | undefined): Proposal {
  const { site, wordings } = current;
  const [first] = work;
  const isCheckThenThrow = thrown && first && (work.length === 1 || (work.length === 2 && isPureCheck(first)));
  const fixes = isCheckThenThrow
    ? callsInPlaceOf(current, thrown, declaredNames(first))
    : mayReplace(current, work)
      ? throwingFixes(current, wordings.fallbackReplaced, !work.some(ts.isThrowStatement))
      : [];
  return fixes.length > 0
    ? { node: site.node, fixes, whenRejected: () => ALREADY_CHECKED }
    : leave(site.node, ALREADY_CHECKED);
}

function offer({ site }: Case, fixes: readonly Fix[]): Proposal {
  return fixes.length > 0 ? { node: site.node, fixes } : leave(site.node, NO_SATISFIES);
}

function throwingFixes({ site, helpers, fixes, hasSatisfies }: Case, wording: Wording, orSelfContained = true): Fix[] {
  const calls = helpers.for(site).flatMap((helper) => fixes.helperCalls(helper, wording));
  return hasSatisfies && orSelfContained ? [...calls, fixes.selfContainedThrow(wording)] : calls;
}

/** `aliases` are other names for the subject, which vanish with the check that declares them. */
function callsInPlaceOf(current: Case, thrown: PlainThrow, aliases: readonly string[]): Fix[] {
  const { site, subject, check, helpers, fixes, wordings, loophole } = current;
  const { message } = thrown;
  const mayDrop = loophole === undefined && (!message || mentionsOnly(message, [pathOf(subject), ...aliases]));
  return helpers.for(site).flatMap((helper) => {
    if (message && helper.reports === "message" && !(check && mayDrop)) {
      return fixes.helperCalls(helper, wordings.messageKept, thrown);
    }
    const losesAll = message !== undefined && helper.reports === "nothing" && !check;
    return mayDrop && !losesAll ? fixes.helperCalls(helper, wordings.messageDropped) : [];
  });
}

function mayReplace({ context, noThrow }: Case, work: readonly ts.Node[]): boolean {
  // These are visible outside the branch.
  const isHoisted = (node: ts.Node): boolean =>
    ts.isFunctionDeclaration(node) || (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped));
  return (
    context.settings.defaults === "throw" &&
    noThrow === undefined &&
    !work.some((node) => isHoisted(node) || ownNodes(node).some(isHoisted))
  );
}

function isPureCheck(statement: ts.Node): boolean {
  return (
    (ts.isVariableStatement(statement) || ts.isExpressionStatement(statement)) &&
    ![...descendants(statement)].some(ts.isCallLikeExpression)
  );
}

/** Saves the compiler a round: after a guard, such a function would end without its value. */
function mustReturnValue({ site, narrowing, context }: Case): boolean {
  const owner = enclosingFunction(site.node);
  if (!owner || owner.body !== site.node.parent || nextStatement(site.node) || narrowing.fallsIntoDefault) return false;
  if (!returnsValue(site.arms)) return false;
  if (owner.type && /^(?:string|number|boolean|bigint)$/.test(owner.type.getText())) return true;
  const checker = context.snapshot.checker(site.file);
  const returned = returnTypeAround(checker, site.node);
  const result = returned && resultWithin(returned, owner, checker);
  if (!result) return false;
  if (membersOf(result).some(({ flags }) => flags & TAKES_UNDEFINED)) return false;
  // An inferred type would gain `undefined`, and a declared one has to accept it.
  return !owner.type || result.isObjectType() || !checker.isTypeAssignableTo(checker.getUndefinedType(), result);
}

/** What a function's `return` statements give, out of its promise or generator. */
function resultWithin(returned: Type, owner: ts.FunctionLikeDeclaration, checker: Checker): Type | undefined {
  if (owner.asteriskToken) {
    const isGenerator = returned.isTypeReference() && /^(?:Async)?Generator$/.test(returned.getSymbol()?.name ?? "");
    return isGenerator ? checker.getTypeArguments(returned)[1] : undefined;
  }
  return hasModifier(owner, ts.SyntaxKind.AsyncKeyword) ? checker.getAwaitedType(returned) : returned;
}
