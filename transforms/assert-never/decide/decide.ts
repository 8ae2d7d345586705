import * as ts from "typescript/ast";
import { nodesOfKind } from "../../../src/compiler/node-index.ts";
import { rangeOf } from "../../../src/compiler/syntax.ts";
import {
  unresolved,
  withoutFix,
  type Context,
  type Proposal,
  type Verdict,
} from "../../../src/engine/propose/transform.ts";
import { awaitsValueFromOutside } from "../../../src/switches/components.ts";
import type { ExistingCheck } from "../../../src/switches/existing-check.ts";
import { subjectAt } from "../../../src/switches/references.ts";
import { sharesDefault, type Site } from "../../../src/switches/sites.ts";
import { contains } from "../../../src/text/edits.ts";
import { lineStart } from "../../../src/text/lines.ts";
import { withoutSuppressionsOf } from "../../shared/directives.ts";
import { completeOrLeave, remediesFor } from "./completion.ts";
import { detectsFeature, doubtsPresenceOf } from "./conditions.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { describeGap, impossibleField, verdictOnGap } from "./gaps.ts";
import { lackOfNarrowing } from "./older-tools.ts";
import { rewrite } from "./table.ts";
import {
  ALREADY_CHECKED,
  ALREADY_PINNED,
  CAST_NEEDED,
  FEATURE_TEST,
  NARROWED_IN_COMPONENT,
  NO_DEFAULT_COMMENT,
  NO_SUBJECT,
  PRESENCE_TEST,
  sharedDefault,
  UNREACHABLE,
  wordingsFor,
} from "./wording.ts";

/** The reasons to leave a site that need no narrowing, and so no probe. */
export function verdictFromSyntax(
  { branch, subjects }: Site,
  check: ExistingCheck | undefined,
  { settings }: Context,
): Verdict | undefined {
  if (check?.kind === "pin") return ALREADY_PINNED;
  const mayBecomeHelper = settings.defaults === "throw" && check?.kind === "inline" && branch;
  if (check && !check.cast && !mayBecomeHelper) return ALREADY_CHECKED;
  return subjects.length > 0 ? undefined : NO_SUBJECT;
}

/** ESLint's way to say that a switch has no default on purpose. Only comments can follow the last clause. */
function hasNoDefaultComment({ node, branch }: Site): boolean {
  if (!ts.isSwitchStatement(node) || branch) return false;
  return /\/[/*]\s*no default\b/i.test(node.getSourceFile().text.slice(node.caseBlock.clauses.end, node.end));
}

export function decide(facts: Facts): Proposal {
  const { site, check, narrowing, context } = facts;
  const { snapshot } = context;
  const { node } = site;
  const { exhausted } = narrowing;
  if (hasNoDefaultComment(site)) return withoutFix(node, NO_DEFAULT_COMMENT);
  if (!narrowing.isReachable) return { ...withoutFix(node, UNREACHABLE), isProvisional: true };
  if (sharesDefault(site, narrowing.fallsIntoDefault)) {
    return completeOrLeave(facts, sharedDefault(exhausted ? undefined : describeGap(facts)));
  }
  if (!exhausted) return decideOnGap(facts);

  if (!check && doubtsPresenceOf(exhausted, facts)) return withoutFix(node, PRESENCE_TEST);
  if (!check && detectsFeature(exhausted, facts)) return withoutFix(node, FEATURE_TEST);
  if (awaitsValueFromOutside(exhausted, snapshot)) return withoutFix(node, NARROWED_IN_COMPONENT);
  const lack = lackOfNarrowing(exhausted, site, context);
  if (lack) return withoutFix(node, lack);
  const harm = harmOfReading(exhausted, site, snapshot);
  if (harm) return completeOrLeave(facts, harm);
  return check?.cast ? withoutCast(check.cast, check.reference, facts) : rewrite(facts, subjectAt(exhausted));
}

function decideOnGap(facts: Facts): Proposal {
  const { site, check, narrowing, context } = facts;
  if (narrowing.isUnresolved) return withoutFix(site.node, unresolved(site.subjects, context));
  if (check && !check.cast) return withoutFix(site.node, ALREADY_CHECKED);
  const field = check ? undefined : impossibleField(facts);
  if (field) return rewrite(facts, field);
  const verdict = verdictOnGap(facts);
  const hasRemedies = context.settings.wantsRemedies && verdict.reason === "missing-members";
  return { ...completeOrLeave(facts, verdict), ...(hasRemedies && { remedies: remediesFor(facts) }) };
}

const RULES_AGAINST_CASTS = ["no-unsafe-type-assertion", "consistent-type-assertions", "no-unnecessary-type-assertion"];

function hasOtherCastOnLine(cast: ts.Node): boolean {
  const tree = cast.getSourceFile();
  const line = lineStart(tree.text, cast.getStart());
  return nodesOfKind(tree, ts.isAssertionExpression).some(
    (other) => !contains(rangeOf(cast), rangeOf(other)) && lineStart(tree.text, other.getStart()) === line,
  );
}

function withoutCast(cast: ts.Node, reference: ts.Node, { site: { node, file } }: Facts): Proposal {
  const [outer, inner] = [rangeOf(cast), rangeOf(reference)];
  const edits = [
    { file, start: outer.start, end: inner.start, text: "" },
    { file, start: inner.end, end: outer.end, text: "" },
  ].filter(({ start, end }) => start < end);
  // A linter reports a comment that has nothing left to suppress.
  const suppressions = hasOtherCastOnLine(cast) ? [] : withoutSuppressionsOf(RULES_AGAINST_CASTS, cast);
  const fix = { ...wordingsFor(reference.getText()).castRemoved, edits: [...suppressions, ...edits], isLocal: true };
  return { node, fixes: [fix], whenRejected: () => CAST_NEEDED };
}
