import * as ts from "typescript/ast";
import { rangeOf } from "../../../src/compiler/syntax.ts";
import { type Context, leave, type Proposal, unresolved, type Verdict } from "../../../src/engine/propose/transform.ts";
import { awaitsValueFromOutside, componentVariablesIn } from "../find/components.ts";
import type { ExistingCheck } from "../find/existing-check.ts";
import { subjectAt } from "../find/references.ts";
import { landingOf, type Site } from "../find/sites.ts";
import { completeOrLeave } from "./completion.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { verdictOnGap } from "./gaps.ts";
import { impossibleField } from "./impossible-variant.ts";
import { hasDeclaredType } from "./narrowing.ts";
import { lackOfNarrowing } from "./older-tools.ts";
import { rewrite } from "./table.ts";
import {
  ALREADY_CHECKED,
  ALREADY_PINNED,
  CAST_NEEDED,
  NARROWED_IN_COMPONENT,
  NO_DEFAULT_COMMENT,
  NO_SUBJECT,
  NOT_EXHAUSTIVE,
  SHARED_DEFAULT,
  UNREACHABLE,
  wordingsFor,
} from "./wording.ts";

/** The reasons to leave a site that need no narrowing, and so no probe. */
export function verdictFromSyntax(
  site: Site,
  check: ExistingCheck | undefined,
  { settings }: Context,
): Verdict | undefined {
  const { node, branch, subjects } = site;
  if (check?.kind === "pin") return ALREADY_PINNED;
  if (check && !check.cast && !(settings.defaults === "throw" && check.kind === "inline" && branch)) {
    return ALREADY_CHECKED;
  }
  const tail =
    ts.isSwitchStatement(node) && !branch ? node.getSourceFile().text.slice(node.caseBlock.clauses.end, node.end) : "";
  if (/\/[/*]\s*no default\b/i.test(tail)) return NO_DEFAULT_COMMENT;
  return subjects.length > 0 ? undefined : NO_SUBJECT;
}

export function decide(facts: Facts): Proposal {
  const { site, check, narrowing, context } = facts;
  const { snapshot } = context;
  const { node, branch } = site;
  const { exhausted } = narrowing;
  if (!narrowing.isReachable) return { ...leave(node, UNREACHABLE), isProvisional: true };
  const isShared = branch && (narrowing.fallsIntoDefault || (landingOf(site) ?? branch) !== branch);
  if (isShared) return completeOrLeave(facts, SHARED_DEFAULT);
  if (!exhausted) return decideOnGap(facts);

  if (awaitsValueFromOutside(exhausted, snapshot)) return leave(node, NARROWED_IN_COMPONENT);
  const lack = lackOfNarrowing(exhausted, site, snapshot);
  if (lack) return leave(node, lack);
  const harm = harmOfReading(exhausted, site, snapshot);
  if (harm) return completeOrLeave(facts, harm);
  return check?.cast ? withoutCast(check.cast, check.reference, facts) : rewrite(facts, subjectAt(exhausted));
}

function decideOnGap(facts: Facts): Proposal {
  const { site, check, narrowing, context } = facts;
  if (narrowing.isUnresolved) return leave(site.node, unresolved(site.subjects, context));
  if (check && !check.cast) return leave(site.node, ALREADY_CHECKED);
  const checker = context.snapshot.checker(site.file);
  const field = check ? undefined : impossibleField(facts);
  if (field) return rewrite(facts, field);
  const verdict = verdictOnGap(site, check, narrowing, checker);
  const looksNarrower = componentVariablesIn(site.subjects, context.snapshot).some(
    (name) => !hasDeclaredType(name, checker),
  );
  return completeOrLeave(
    facts,
    looksNarrower && verdict.reason === NOT_EXHAUSTIVE.reason ? NARROWED_IN_COMPONENT : verdict,
  );
}

function withoutCast(cast: ts.Node, reference: ts.Node, { site: { node, file } }: Facts): Proposal {
  const [outer, inner] = [rangeOf(cast), rangeOf(reference)];
  const edits = [
    { file, start: outer.start, end: inner.start, text: "" },
    { file, start: inner.end, end: outer.end, text: "" },
  ].filter(({ start, end }) => start < end);
  const fix = { ...wordingsFor(reference.getText()).castRemoved, edits, isLocal: true };
  return { node, fixes: [fix], whenRejected: () => CAST_NEEDED };
}
