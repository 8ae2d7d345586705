import * as ts from "typescript/ast";
import { withoutFix, type Fix, type Proposal, type Verdict } from "../../../src/engine/propose/transform.ts";
import { visiblyEnds } from "../../../src/switches/endings.ts";
import { finiteMembers, memberText, partlyHandled, type Members } from "../../../src/switches/members.ts";
import { subjectAt, type Subject } from "../../../src/switches/references.ts";
import { clauseBeforeDefault, defaultBodyOf, statementsWithoutBreak, type Site } from "../../../src/switches/sites.ts";
import { hasRoomForConstant } from "../write/constants.ts";
import { FixBuilder } from "../write/fixes.ts";
import { spellMembers } from "../write/members.ts";
import { harmOfReading, mayChangeBeforeDefault } from "./evidence.ts";
import { closingOf, type Facts } from "./facts.ts";
import { lackOfNarrowing, lackOfSatisfies } from "./older-tools.ts";
import { rewrite } from "./table.ts";
import { unnameableAmong } from "./unnameable.ts";
import { casesAdded, casesListed, COMPLETION, defaultPinned, MAY_BE_UNDECLARED, throwMeant } from "./wording.ts";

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

  const members = check ? undefined : finiteMembers(site, narrowing.subjects);
  if (!members || verdict === MAY_BE_UNDECLARED || (complete && keepProblems && isProblem)) {
    return withoutFix(site.node, verdict);
  }
  if (context.hasNewMember({ file: site.file, position: site.node.getStart() })) {
    return withoutFix(site.node, adding(NEW_MEMBER));
  }
  const obstacle = obstacleToCompleting(members, facts);
  if (obstacle !== undefined) return withoutFix(site.node, adding(obstacle));
  if (!complete) return withoutFix(site.node, { ...adding(COMPLETION.wouldClose), completable: true });
  return {
    ...completionOf(members, facts, verdict),
    verdict,
    whenRejected: ({ text }) => adding(COMPLETION.doesNotCompile(text)),
  };
}

/** Why `--complete` does not take a switch over a finite type, as a sentence. */
function obstacleToCompleting(
  { subject: tested, all, handled, missing, reachingDefault }: Members,
  facts: Facts,
): string | undefined {
  const { site, narrowing, context } = facts;
  const { snapshot, settings } = context;
  const { completeLimit = DEFAULT_LIMIT } = settings;
  if (completeLimit !== "all" && missing.length > Math.max(completeLimit, handled.length)) {
    return COMPLETION.tooMany(missing.length, completeLimit);
  }
  const lack = lackOfSatisfies(snapshot, site.file) ?? lackOfNarrowing(tested, site, context);
  if (lack) return COMPLETION.toolTooOld(lack);
  if (harmOfReading(tested, site, snapshot) === MAY_BE_UNDECLARED) return MAY_BE_UNDECLARED.message;
  if (needsConstant(tested, facts)) {
    if (all.length === 1) return COMPLETION.onlyMember;
    if (!hasRoomForConstant(site, tested)) return COMPLETION.noRoom;
  }
  const unnameable = unnameableAmong(reachingDefault, narrowing.checker, snapshot);
  return unnameable && COMPLETION.mustNotName(memberText(unnameable.member, narrowing.checker), unnameable.description);
}

/** Whether reading the subject again in the default might run code, throw or give another value. */
function needsConstant(subject: ts.Node, { site, narrowing, context: { snapshot } }: Facts): boolean {
  return (
    harmOfReading(subject, site, snapshot) !== undefined || mayChangeBeforeDefault(subject, site, narrowing, snapshot)
  );
}

function completionOf({ subject: tested, reachingDefault }: Members, facts: Facts, verdict: Verdict): Proposal {
  const { site, narrowing, constants, context } = facts;
  const subject = needsConstant(tested, facts) ? constants.holding(tested, site) : subjectAt(tested);
  if (reachingDefault.length === 0) return rewrite(facts, subject);

  const { labels, mayBeCases, typeLists } = spellMembers(reachingDefault, narrowing.checker, tested, site, context);
  const fixesFor = (named: Subject): FixBuilder =>
    new FixBuilder(site, named, closingOf(site, narrowing, context.snapshot), context);
  const gap = { subject: tested.getText(), labels, looksForgotten: verdict.status === "problem" };
  const landing = defaultBodyOf(site);

  const guarded = mayBeCases && (!landing || hasIdleDefault(site)) ? [...narrowedObjects(facts), subject] : [];
  const listings = guarded.map((named) => fixesFor(named).guard(casesListed(gap), labels));
  const pins = typeLists.map((types) => fixesFor(subject).pin(defaultPinned(gap), landing, types));
  const members = gap.looksForgotten ? verdict.members : undefined;
  return { node: site.node, fixes: [...listings, ...pins].map((fix) => ({ ...fix, members })) };
}

/** Once every tag has its case, it is the object that is `never`, and its tag cannot be read. */
function narrowedObjects(facts: Facts): Subject[] {
  return facts.narrowing.subjects
    .slice(0, -1)
    .filter(({ subject, type, rest }) => rest !== type && !needsConstant(subject, facts))
    .map(({ subject }) => subjectAt(subject));
}

/** A default that is last, is reached in no other way, and does nothing. */
function hasIdleDefault(site: Site): boolean {
  const { node, branch } = site;
  const isLast = ts.isSwitchStatement(node) && node.caseBlock.clauses.at(-1) === branch;
  return (
    branch !== undefined &&
    isLast &&
    statementsWithoutBreak(branch).length === 0 &&
    visiblyEnds(clauseBeforeDefault(site))
  );
}

/** The two ways out of a forgotten case, for an editor to offer: write the cases, or say that the throw is meant. */
export function remediesFor({ site, narrowing, context }: Facts): Fix[] {
  const { snapshot } = context;
  const members = partlyHandled(narrowing.subjects, narrowing.checker);
  if (!members) return [];
  const { subject, missing } = members;
  const { labels, typeLists } = spellMembers(missing, narrowing.checker, subject, site, context);
  const fixes = new FixBuilder(site, subjectAt(subject), closingOf(site, narrowing, snapshot), context);
  const takesCases = site.conditions.length === 0;
  const takesPin = !harmOfReading(subject, site, snapshot) && !lackOfSatisfies(snapshot, site.file);
  return [
    ...(takesCases ? [fixes.unwrittenCases(casesAdded(labels), labels)] : []),
    ...(takesPin ? typeLists.map((types) => fixes.pin(throwMeant(labels, site), site.branch, types)) : []),
  ];
}
