import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { isNever, membersOf } from "../../../src/compiler/types.ts";
import { leave, type Proposal, type Verdict } from "../../../src/engine/propose/transform.ts";
import { visiblyEnds } from "../find/endings.ts";
import { type Subject, subjectAt } from "../find/references.ts";
import { clauseBeforeDefault, landingOf, type Site, workOf } from "../find/sites.ts";
import { hasRoomForConstant } from "../write/constants.ts";
import { Fixes } from "../write/fixes.ts";
import { spellKinds, spellMembers } from "../write/members.ts";
import { closingOf } from "./closing.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { lackOfNarrowing, lackOfSatisfies } from "./older-tools.ts";
import { rewrite } from "./table.ts";
import { casesListed, defaultPinned, MAY_BE_UNDECLARED, SHARED_DEFAULT } from "./wording.ts";

/** A switch that leaves out more serves a few members of many, and a list of the rest would only be noise. */
const MOST_LEFT_OVER = 10;

/** Offers the fix of `--complete` for a site that would else be left. Without the flag, it notes that there is one. */
export function completeOrLeave(facts: Facts, verdict: Verdict): Proposal {
  const { site, context } = facts;
  const complete = completionOf(facts, verdict);
  if (!complete) return leave(site.node, verdict);
  const { complete: isAsked, keepProblems } = context.settings;
  if (isAsked && keepProblems && verdict.status === "problem") return leave(site.node, verdict);
  if (isAsked) return { ...complete(), verdict, whenRejected: () => verdict };
  const advice = verdict.status === "problem" ? " If that is deliberate, --complete settles it." : "";
  return leave(site.node, { ...verdict, message: verdict.message + advice, completable: true });
}

/** Only judges whether there is one, which every run does. The work of spelling it waits for the call. */
function completionOf(facts: Facts, verdict: Verdict): (() => Proposal) | undefined {
  const { site, check, narrowing, context } = facts;
  const { snapshot } = context;
  const { subject: tested, before, arriving } = narrowing.types.at(-1) ?? {};
  if (check || site.conditions.length > 0 || !tested || !arriving || !before?.isUnionType()) return undefined;
  const members = isNever(arriving) ? [] : membersOf(arriving);
  const isProbed = site.tests.some(({ kind }) => kind === "typeof");
  if (members.length > MOST_LEFT_OVER || !(isProbed || members.every(({ flags }) => flags & TypeFlags.Unit))) {
    return undefined;
  }
  if (lackOfSatisfies(snapshot, site.file) || lackOfNarrowing(tested, site, snapshot)) return undefined;

  const landing = landingOf(site);
  const isIdle = !landing || hasIdleDefault(site);
  const harm = harmOfReading(tested, site, snapshot);
  if (harm && (harm === MAY_BE_UNDECLARED || !hasRoomForConstant(site) || verdict === SHARED_DEFAULT)) return undefined;

  return () => {
    const subject = harm ? facts.constants.holding(tested, site) : subjectAt(tested);
    if (members.length === 0) return rewrite(facts, subject);
    const fixesFor = (named: Subject): Fixes => new Fixes(site, named, closingOf(site, narrowing, snapshot), context);
    const { labels, typeLists } = isProbed
      ? spellKinds(arriving, narrowing.checker, context.style(site.file))
      : spellMembers(members, narrowing.checker, tested, site, context);

    // Once every tag has its case, it is the object that is `never`, and its tag cannot be read.
    const objects = narrowing.types
      .slice(0, -1)
      .filter((found) => found.arriving !== found.before && !harmOfReading(found.subject, site, snapshot));
    const guarded = [...objects.map((found) => subjectAt(found.subject)), subject];
    const listings = isIdle
      ? guarded.map((named) => fixesFor(named).guard(casesListed(tested.getText(), labels), labels))
      : [];
    const wording = defaultPinned(tested.getText(), labels, verdict.status === "problem");
    const pins = landing ? typeLists.map((types) => fixesFor(subject).pin(wording, landing, types)) : [];
    return { node: site.node, fixes: [...listings, ...pins] };
  };
}

/** A default that is last, is reached in no other way, and does nothing. */
function hasIdleDefault(site: Site): boolean {
  const { node, branch } = site;
  const isLast = ts.isSwitchStatement(node) && node.caseBlock.clauses.at(-1) === branch;
  return branch !== undefined && isLast && workOf(branch).length === 0 && visiblyEnds(clauseBeforeDefault(site));
}
