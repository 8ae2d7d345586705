import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { labelOf } from "../../compiler/syntax.ts";
import { describeCause, describeFate, noCaseFor, type Fate } from "../../switches/fate.ts";
import { subjectAt } from "../../switches/references.ts";
import { fateAt, lastStatementOf } from "../../switches/rest.ts";
import { returnsValue, switchesOnTypeof, type Site } from "../../switches/sites.ts";
import { describeHint, type Hint } from "../result/hint.ts";
import type { Finding } from "../result/result.ts";
import type { Gap } from "./gaps.ts";
import type { Member } from "./member.ts";
import { addedAtOf, locate, originsOf } from "./origins.ts";
import type { CheckJob } from "./versions.ts";

/** The finding for a site that handled every member before the change, and has no case for some that it adds. */
export function problemAt(
  { site, subject }: Gap,
  members: readonly Member[],
  snapshot: Snapshot,
  job: CheckJob,
): Finding {
  const { file, node } = site;
  const addedAt = addedAtOf(originsOf(members, site.subjects, snapshot, job.versions), job);
  const texts = members.map(({ text }) => text);
  const them = texts.length === 1 ? "it" : "them";
  const fate = fateAt(site, snapshot.checker(file));
  const message = [
    `${noCaseFor(subjectAt(subject).text, texts)}, so ${describeFate(fate, texts.length)}.`,
    describeCause(texts.length, addedAt),
    adviceFor(site, members, fate, them),
  ].join(" ");
  return {
    transform: "assert-never",
    ...locate(file, node.getStart(), job),
    endLine: locate(file, lastStatementOf(site).end - 1, job).line,
    label: labelOf(node),
    status: "problem",
    reason: "missing-members",
    message,
    members: texts,
    fate,
    causedByChange: true,
    addedAt,
  };
}

/** The hint for a switch from which the change removes cases. */
export function removalAt({ site, subject }: Gap, members: readonly Member[], snapshot: Snapshot, job: CheckJob): Hint {
  const texts = members.map(({ text }) => text);
  const fate = fateAt(site, snapshot.checker(site.file));
  return {
    ...locate(site.file, site.node.getStart(), job),
    label: labelOf(site.node),
    kind: "removed-case",
    members: texts,
    message: describeHint("removed-case", `\`${subjectAt(subject).text}\``, texts, fate),
    fate,
    addedAt: [],
  };
}

function adviceFor(site: Site, members: readonly Member[], fate: Fate, them: string): string {
  const { node, arms, branch, conditions } = site;
  const isIdle = fate === "nothing-runs";
  // An empty case would let the function end without its result.
  const needsResult = isIdle && returnsValue(arms);
  if (!ts.isSwitchStatement(node) || conditions.length > 0) {
    return `Handle ${them}, or add a test for ${them} that ${needsResult ? "returns or throws" : "does the same"} if that is meant.`;
  }
  if (!switchesOnTypeof(site) && members.some(({ kind }) => kind === "open")) {
    return `No case can name all such values, so handle them in a test before the switch${branch ? ", or in the default" : ""}.`;
  }
  const first = members[0]?.text ?? "";
  const isPlain = /^(?:"[\w .:/-]{0,40}"|\w+\.\w+|\d+)$/.test(first) && !switchesOnTypeof(site);
  const example = (ending: string): string => (isPlain ? ` (\`case ${first}:${ending}\`)` : "");
  if (needsResult) return `Give ${them} a case that returns or throws.`;
  return branch && !isIdle
    ? `Handle ${them}, or name ${them} beside the default${example("")} if that is meant.`
    : `Handle ${them}, or name ${them} in an empty case${example(" break;")} if that is meant.`;
}
