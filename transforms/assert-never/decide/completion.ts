import * as ts from "typescript/ast";
import { leave, type Proposal, type Verdict } from "../../../src/engine/propose/transform.ts";
import { type Division, divisionOf } from "../../../src/switches/division.ts";
import { visiblyEnds } from "../../../src/switches/endings.ts";
import { memberText } from "../../../src/switches/finite.ts";
import { type Subject, subjectAt } from "../../../src/switches/references.ts";
import { clauseBeforeDefault, landingOf, type Site, switchesOnTypeof, workOf } from "../../../src/switches/sites.ts";
import { hasRoomForConstant } from "../write/constants.ts";
import { Fixes } from "../write/fixes.ts";
import { spellKinds, spellMembers } from "../write/members.ts";
import { closingOf } from "./closing.ts";
import { harmOfReading, mayChangeBeforeDefault } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { lackOfNarrowing, lackOfSatisfies } from "./older-tools.ts";
import { rewrite } from "./table.ts";
import { unnameableAmong } from "./unnameable.ts";
import { casesListed, COMPLETION, defaultPinned, MAY_BE_UNDECLARED } from "./wording.ts";

/** A switch that leaves out more, and more than it handles, serves a few members of many. The rest would be noise. */
const DEFAULT_LIMIT = 10;

const NEW_MEMBER = "--complete leaves it, because the change adds a member that it would have to name.";

/** Offers the fix of `--complete` for a site that would else be left. Without the flag, it notes that there is one. */
export function completeOrLeave(facts: Facts, verdict: Verdict): Proposal {
  const { site, check, narrowing, context } = facts;
  const { complete, keepProblems } = context.settings;
  const isProblem = verdict.status === "problem";
  // A problem has said what to do already, and is shown to people who have no command line.
  const adding = (sentence: string): Verdict =>
    isProblem ? verdict : { ...verdict, message: `${verdict.message} ${sentence}` };

  const division = check ? undefined : divisionOf(site, narrowing);
  if (!division || verdict === MAY_BE_UNDECLARED || (complete && keepProblems && isProblem)) {
    return leave(site.node, verdict);
  }
  if (context.hasNewMember({ file: site.file, position: site.node.getStart() })) {
    return leave(site.node, adding(NEW_MEMBER));
  }
  const obstacle = obstacleTo(division, facts);
  if (obstacle !== undefined) return leave(site.node, adding(obstacle));
  if (!complete) return leave(site.node, { ...adding(COMPLETION.wouldClose), completable: true });
  return {
    ...completionOf(division, facts, verdict),
    verdict,
    whenRejected: ({ text }) => adding(COMPLETION.doesNotCompile(text)),
  };
}

/** Why `--complete` does not take a switch over a finite type, as a sentence. */
function obstacleTo({ tested, handled, left, arriving }: Division, facts: Facts): string | undefined {
  const { site, narrowing, context } = facts;
  const { snapshot, settings } = context;
  const { completeLimit = DEFAULT_LIMIT } = settings;
  if (completeLimit !== "all" && left.length > Math.max(completeLimit, handled)) {
    return COMPLETION.tooMany(left.length, completeLimit);
  }
  const lack = lackOfSatisfies(snapshot, site.file) ?? lackOfNarrowing(tested, site, context);
  if (lack) return COMPLETION.toolTooOld(lack);
  if (harmOfReading(tested, site, snapshot) === MAY_BE_UNDECLARED) return MAY_BE_UNDECLARED.message;
  if (needsConstant(tested, facts)) {
    if (handled + left.length === 1) return COMPLETION.onlyMember;
    if (!hasRoomForConstant(site, tested)) return COMPLETION.noRoom;
  }
  const unnameable = unnameableAmong(arriving, narrowing.checker, snapshot);
  return unnameable && COMPLETION.mustNotName(memberText(unnameable.member, narrowing.checker), unnameable.description);
}

/** Whether reading the subject again in the default might run code, throw or give another value. */
function needsConstant(subject: ts.Node, { site, narrowing, context: { snapshot } }: Facts): boolean {
  return (
    harmOfReading(subject, site, snapshot) !== undefined || mayChangeBeforeDefault(subject, site, narrowing, snapshot)
  );
}

function completionOf({ tested, arriving }: Division, facts: Facts, verdict: Verdict): Proposal {
  const { site, narrowing, constants, context } = facts;
  const subject = needsConstant(tested, facts) ? constants.holding(tested, site) : subjectAt(tested);
  if (arriving.length === 0) return rewrite(facts, subject);

  const { labels, mayBeCases, typeLists } = switchesOnTypeof(site)
    ? spellKinds(arriving, narrowing.checker, context.style(site.file))
    : spellMembers(arriving, narrowing.checker, tested, site, context);
  const fixesFor = (named: Subject): Fixes =>
    new Fixes(site, named, closingOf(site, narrowing, context.snapshot), context);
  const gap = { subject: tested.getText(), labels, looksForgotten: verdict.status === "problem" };
  const landing = landingOf(site);

  const guarded = mayBeCases && (!landing || hasIdleDefault(site)) ? [...narrowedObjects(facts), subject] : [];
  const listings = guarded.map((named) => fixesFor(named).guard(casesListed(gap), labels));
  const pins = typeLists.map((types) => fixesFor(subject).pin(defaultPinned(gap), landing, types));
  const members = gap.looksForgotten ? verdict.members : undefined;
  return { node: site.node, fixes: [...listings, ...pins].map((fix) => ({ ...fix, members })) };
}

/** Once every tag has its case, it is the object that is `never`, and its tag cannot be read. */
function narrowedObjects(facts: Facts): Subject[] {
  return facts.narrowing.types
    .slice(0, -1)
    .filter(({ subject, before, after }) => after !== before && !needsConstant(subject, facts))
    .map(({ subject }) => subjectAt(subject));
}

/** A default that is last, is reached in no other way, and does nothing. */
function hasIdleDefault(site: Site): boolean {
  const { node, branch } = site;
  const isLast = ts.isSwitchStatement(node) && node.caseBlock.clauses.at(-1) === branch;
  return branch !== undefined && isLast && workOf(branch).length === 0 && visiblyEnds(clauseBeforeDefault(site));
}
