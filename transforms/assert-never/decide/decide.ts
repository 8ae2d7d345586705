import * as ts from "typescript/ast";
import { descendants, rangeOf } from "../../../src/compiler/syntax.ts";
import { type Context, leave, type Proposal, unresolved, type Verdict } from "../../../src/engine/propose/transform.ts";
import type { ExistingCheck } from "../find/existing-check.ts";
import { clauseBeforeDefault, type Site } from "../find/sites.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";
import { verdictOnGap } from "./gaps.ts";
import { lackOfNarrowing } from "./older-tools.ts";
import { rewrite } from "./table.ts";
import * as wording from "./wording.ts";

/** The reasons to leave a site that need no narrowing, and so no probe. */
export function verdictFromSyntax(
  site: Site,
  check: ExistingCheck | undefined,
  { settings }: Context,
): Verdict | undefined {
  const { node, branch, subjects } = site;
  if (check && !check.cast && !(settings.defaults === "throw" && check.kind === "inline" && branch)) {
    return wording.ALREADY_CHECKED;
  }
  if (ts.isSwitchStatement(node)) {
    const last = node.caseBlock.clauses.at(-1);
    const tail = node.getSourceFile().text.slice(last?.end, node.end);
    if (!branch && /\/[/*]\s*no default\b/i.test(tail)) return wording.NO_DEFAULT_COMMENT;
    const leadsIntoCase = branch && ts.isDefaultClause(branch) && branch !== last && branch.statements.length === 0;
    if (leadsIntoCase || (branch && clauseBeforeDefault(site)?.statements.length === 0)) return wording.SHARED_DEFAULT;
  }
  return subjects.length > 0 ? undefined : wording.NO_SUBJECT;
}

export function decide(facts: Facts): Proposal {
  const { site, check, narrowing, context } = facts;
  const { node, branch } = site;
  const subject = narrowing.exhausted;
  if (!narrowing.isReachable) return { ...leave(node, wording.UNREACHABLE), isProvisional: true };
  if (branch && narrowing.fallsIntoDefault) return leave(node, wording.SHARED_DEFAULT);
  if (!subject) return leave(node, verdictWhenNotExhausted(facts));
  if (site.needsConst) {
    const isCall = [...descendants(subject)].some(
      (part) => ts.isCallOrNewExpression(part) || ts.isTaggedTemplateExpression(part),
    );
    return leave(node, isCall ? wording.SUBJECT_IS_CALL : wording.NO_SUBJECT);
  }

  const verdict = lackOfNarrowing(subject, site, context.snapshot) ?? harmOfReading(subject, site, context.snapshot);
  if (verdict) return leave(node, verdict);
  if (!check?.cast) return rewrite(facts, subject);

  const { cast, reference } = check;
  const [outer, inner] = [rangeOf(cast), rangeOf(reference)];
  const edits = [
    { file: site.file, start: outer.start, end: inner.start, text: "" },
    { file: site.file, start: inner.end, end: outer.end, text: "" },
  ].filter(({ start, end }) => start < end);
  const fix = { ...wording.wordingsFor(subject.getText()).castRemoved, edits, isLocal: true };
  return { node, fixes: [fix], whenRejected: () => wording.CAST_NEEDED };
}

function verdictWhenNotExhausted({ site, check, narrowing, context }: Facts): Verdict {
  if (narrowing.isUnresolved) return unresolved([site.node.expression], context);
  if (check && !check.cast) return wording.ALREADY_CHECKED;
  return verdictOnGap(site, check, narrowing, context.snapshot.checker(site.file));
}
