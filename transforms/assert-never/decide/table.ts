import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { once } from "../../../src/basics/collections.ts";
import {
  declaredNames,
  descendants,
  enclosingFunction,
  hasModifier,
  nextStatement,
  ownNodes,
} from "../../../src/compiler/syntax.ts";
import { membersOf, returnTypeAround } from "../../../src/compiler/types.ts";
import {
  NO_FIXES,
  unresolved,
  withoutFix,
  type Context,
  type Fix,
  type Proposal,
  type Verdict,
} from "../../../src/engine/propose/transform.ts";
import { FALLBACK_KEPT } from "../../../src/engine/result/result.ts";
import { pathOf, type Subject } from "../../../src/switches/references.ts";
import { clauseBeforeDefault, returnsValue, statementsWithoutBreak, type Site } from "../../../src/switches/sites.ts";
import { directivesBetween, isUnderDirective } from "../../shared/directives.ts";
import { FixBuilder, type Wording } from "../write/fixes.ts";
import { asPlainThrow, mentionsOnly, printsWhole, type PlainThrow } from "../write/plain-throw.ts";
import { doubtAbout } from "./evidence.ts";
import { closingOf, type Facts } from "./facts.ts";
import { isPrimitive } from "./narrowing.ts";
import { disputesDeadCode, lackOfSatisfies } from "./older-tools.ts";
import { ALREADY_CHECKED, needsThrow, wordingsFor, type Wordings } from "./wording.ts";

// The table in docs/assert-never.md, one function for each row.

/** A site whose cases leave its subject `never`, with what all rows need to know of it. */
interface ExhaustiveSite extends Facts {
  subject: Subject;
  fixes: FixBuilder;
  wordings: Wordings;
  /** Why no guard can be written. */
  noSatisfies: Verdict | undefined;
  /** Why a valid value may arrive although the compiler says `never`. */
  doubt: () => string | undefined;
  /** Why no throw may be added. */
  noThrow: () => string | undefined;
}

const DOES_NOT_COMPILE = "its call or its import does not compile";
const TAKES_UNDEFINED = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;

export function rewrite(facts: Facts, subject: Subject): Proposal {
  const { site, check, narrowing, context } = facts;
  const { snapshot, settings } = context;
  if (settings.fixes === false) return withoutFix(site.node, NO_FIXES);
  const doubt = once(() => subject.doubt ?? doubtAbout(subject.node, site, snapshot));
  const noThrow = (): string | undefined => {
    if (settings.defaults === "preserve") return "--defaults preserve adds no throw";
    const isDisputed = settings.defaults === "throw" && disputesDeadCode(site, snapshot);
    return doubt() ?? (isDisputed ? "your compiler may find dead code around `finally`" : undefined);
  };
  const current: ExhaustiveSite = {
    ...facts,
    subject,
    fixes: new FixBuilder(site, subject, closingOf(site, narrowing, snapshot), context),
    wordings: wordingsFor(subject.text),
    noSatisfies: lackOfSatisfies(snapshot, site.file),
    doubt,
    noThrow,
  };

  if (!site.branch) return missingDefault(current);
  const work = statementsWithoutBreak(site.branch);
  const lastThrow = asPlainThrow(work.at(-1), snapshot.checker(site.file));
  if (check) return inlineCheck(current, work, lastThrow);
  return lastThrow && work.length === 1 ? onlyThrow(current, lastThrow) : fallback(current, work);
}

/** Whether the table is likely to give a site a throw and not a guard, as far as its syntax tells. */
export function isLikelyToThrow({ branch, arms }: Site, { settings }: Context): boolean {
  if (settings.defaults !== "auto") return settings.defaults === "throw";
  return branch
    ? statementsWithoutBreak(branch).some((first, index) => index === 0 && ts.isThrowStatement(first))
    : returnsValue(arms);
}

function missingDefault(current: ExhaustiveSite): Proposal {
  const { site, fixes, wordings, noSatisfies, context } = current;
  const guard = (): Fix => ({ ...fixes.guard(wordings.guardAdded), ifItCompiles: noSatisfies });
  // Without the type of the result, the proof could not see that a guard leaves it without a value.
  const result = enclosingFunction(site.node)?.type;
  const isBlind =
    ts.isSwitchStatement(site.node) &&
    result !== undefined &&
    ts.isTypeReferenceNode(result) &&
    context.snapshot.checker(site.file).getTypeFromTypeNode(result).isErrorType();
  const noThrow = current.noThrow();
  if (noThrow !== undefined) {
    return isBlind
      ? withoutFix(site.node, unresolved([result], context))
      : { node: site.node, fixes: [guard()], whenRejected: () => needsThrow(noThrow) };
  }

  const throwing = throwingFixes(current, wordings.throwAdded);
  if (isBlind || mustReturnValue(current)) return offer(current, throwing);
  return offer(current, context.settings.defaults === "throw" ? [...throwing, guard()] : [guard(), ...throwing]);
}

function onlyThrow(current: ExhaustiveSite, thrown: PlainThrow): Proposal {
  const { fixes, wordings, context } = current;
  const calls = context.settings.defaults === "preserve" ? [] : callsInPlaceOf(current, thrown, []);
  const why = calls.length > 0 ? DOES_NOT_COMPILE : "the throw has to stay as it is, for its message or for a linter";
  const note =
    context.settings.defaults === "preserve" ? undefined : current.helpers.noteOnPassingOver(current.site, why);
  return offer(current, [...calls, ...(current.noSatisfies ? [] : [{ ...fixes.guard(wordings.guardAdded), note }])]);
}

function fallback(current: ExhaustiveSite, work: readonly ts.Node[]): Proposal {
  const { fixes, wordings, noSatisfies, context } = current;
  const throwing = mayReplace(current, work)
    ? throwingFixes(current, work.length > 0 ? wordings.fallbackReplaced : wordings.throwAdded)
    : [];
  const kept = work.length === 0 ? wordings.guardAdded : wordings.fallbackKept;
  const explained = kept.reason === FALLBACK_KEPT && context.settings.defaults === "throw" && current.noThrow();
  const wording = explained ? { ...kept, message: `${kept.message.slice(0, -1)}, because ${explained}.` } : kept;
  return offer(current, [...throwing, ...(noSatisfies ? [] : [fixes.guard(wording)])]);
}

/** Only `--defaults throw` gets here. */
function inlineCheck(current: ExhaustiveSite, work: readonly ts.Node[], thrown: PlainThrow | undefined): Proposal {
  const { site, wordings } = current;
  const [first] = work;
  if (isListedByComplete(current, work)) return withoutFix(site.node, ALREADY_CHECKED);
  const isCheckThenThrow = thrown && first && (work.length === 1 || (work.length === 2 && isPureCheck(first)));
  const fixes = isCheckThenThrow
    ? callsInPlaceOf(current, thrown, declaredNames(first))
    : mayReplace(current, work)
      ? throwingFixes(current, wordings.fallbackReplaced, !work.some(ts.isThrowStatement))
      : [];
  return fixes.length > 0
    ? { node: site.node, fixes, whenRejected: () => ALREADY_CHECKED }
    : withoutFix(site.node, ALREADY_CHECKED);
}

/** `--complete` ends its idle cases with a bare guard. A second run with the same flags has to leave that. */
function isListedByComplete({ site, context }: ExhaustiveSite, work: readonly ts.Node[]): boolean {
  const previous = clauseBeforeDefault(site);
  const isBareGuard = work.length === 1 && work.every((node) => ts.isExpressionStatement(node) && isPureCheck(node));
  return (
    Boolean(context.settings.complete) &&
    isBareGuard &&
    previous !== undefined &&
    statementsWithoutBreak(previous).length === 0
  );
}

function offer({ site, noSatisfies }: ExhaustiveSite, fixes: readonly Fix[]): Proposal {
  return { node: site.node, fixes, verdict: noSatisfies };
}

function throwingFixes(
  { site, helpers, fixes, noSatisfies }: ExhaustiveSite,
  wording: Wording,
  orSelfContained = true,
): Fix[] {
  const calls = helpers.for(site).flatMap((helper) => fixes.helperCalls(helper, wording));
  const note = helpers.noteOnPassingOver(site, calls.length > 0 ? DOES_NOT_COMPILE : "linters have to see a throw");
  return !noSatisfies && orSelfContained ? [...calls, { ...fixes.selfContainedThrow(wording), note }] : calls;
}

/**
 * The helper has to throw the same error. Or else no valid value may arrive, and its error has to tell all that
 * the message did, but no more of an object. `aliases` are other names for the subject, which vanish with their check.
 */
function callsInPlaceOf(current: ExhaustiveSite, thrown: PlainThrow, aliases: readonly string[]): Fix[] {
  const { site, subject, check, helpers, fixes, wordings, doubt, context } = current;
  // A directive speaks of the throw as it is written, and would lose its line or its cause.
  if (isUnderDirective(thrown.statement)) return [];
  const { message } = thrown;
  const checker = context.snapshot.checker(site.file);
  const paths = [pathOf(subject.node), ...aliases];
  const showsTooMuch = once(
    () => !isPrimitive(checker.getTypeAtLocation(subject.node), checker) && !(message && printsWhole(message, paths)),
  );
  return helpers.for(site).flatMap((helper) => {
    const mayDiffer = (): boolean => doubt() === undefined && !(helper.shows === "all" && showsTooMuch());
    const losesNothing =
      !message || (mentionsOnly(message, paths) && (helper.shows !== "nothing" || check !== undefined));
    if ((check || !message || !helper.takesMessage) && losesNothing && mayDiffer()) {
      return fixes.helperCalls(helper, wordings.messageDropped);
    }
    if (message && helper.keepsMessage) return fixes.helperCalls(helper, wordings.messageKept, thrown);
    return message && helper.takesMessage && mayDiffer()
      ? fixes.helperCalls(helper, wordings.messagePassed, thrown)
      : [];
  });
}

function mayReplace({ context, noThrow }: ExhaustiveSite, work: readonly ts.Node[]): boolean {
  // These are visible outside the branch.
  const isHoisted = (node: ts.Node): boolean =>
    ts.isFunctionDeclaration(node) || (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped));
  // Without its other half, a comment such as `eslint-disable` would go on to the end of the file.
  const holdsRegionComment = (node: ts.Node): boolean =>
    directivesBetween(node.getSourceFile(), node === work[0] ? node.getStart() : node.pos, node.end).some(
      ({ kind }) => kind === "region",
    );
  return (
    context.settings.defaults === "throw" &&
    noThrow() === undefined &&
    !work.some((node) => holdsRegionComment(node) || isHoisted(node) || ownNodes(node).some(isHoisted))
  );
}

function isPureCheck(statement: ts.Node): boolean {
  return (
    (ts.isVariableStatement(statement) || ts.isExpressionStatement(statement)) &&
    ![...descendants(statement)].some(ts.isCallLikeExpression)
  );
}

/** Saves the compiler a round: after a guard, such a function would end without its value. */
function mustReturnValue({ site, narrowing, context }: ExhaustiveSite): boolean {
  const owner = enclosingFunction(site.node);
  if (!owner || owner.body !== site.node.parent || nextStatement(site.node) || narrowing.fallsIntoDefault) return false;
  // The compiler sees a path past any chain, with or without the guard.
  if (ts.isIfStatement(site.node) || !returnsValue(site.arms)) return false;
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
