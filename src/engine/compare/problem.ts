import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf, labelOf } from "../../compiler/syntax.ts";
import { shownPath } from "../../files/components.ts";
import { describeFate, noCaseFor } from "../../switches/fate.ts";
import { subjectAt } from "../../switches/references.ts";
import { fateAt, lastStatementOf } from "../../switches/rest.ts";
import type { Site } from "../../switches/sites.ts";
import { locator, type Location } from "../../text/lines.ts";
import { listSome } from "../../text/words.ts";
import type { Finding, MemberOrigin } from "../result/result.ts";
import type { Gap } from "./forgotten.ts";
import { originsOf } from "./origins.ts";
import type { Versions } from "./versions.ts";

interface ProblemContext {
  snapshot: Snapshot;
  versions: Versions;
  root: string;
}

/** The finding for a site that handled every member before the change, and leaves some out now. */
export function problemAt({ site, subject, members, before }: Gap, around: ProblemContext): Finding {
  const { snapshot, versions, root } = around;
  const locate = (node: ts.Node, position = node.getStart()): { file: string } & Location => ({
    file: shownPath(root, fileOf(node)),
    ...locator(snapshot.text(fileOf(node)))(position),
  });
  const added = members.filter(({ text }) => !before?.members.has(text));
  const origins = originsOf(added, site.subjects, snapshot, versions);
  const addedAt = added.flatMap((member): MemberOrigin[] => {
    const origin = origins.get(member);
    return origin ? [{ member: member.text, ...locate(origin) }] : [];
  });

  const { node } = site;
  const texts = members.map(({ text }) => text);
  const them = texts.length === 1 ? "it" : "them";
  const fate = fateAt(site, snapshot.checker(site.file));
  const message = [
    `${noCaseFor(subjectAt(subject).text, texts)}, so ${describeFate(fate, texts.length)}.`,
    describeCause(texts, added.length, addedAt),
    `Handle ${them}, or ${describeOptOut(site, texts, them)}.`,
  ].join(" ");
  return {
    transform: "assert-never",
    ...locate(node),
    endLine: locate(node, lastStatementOf(site).end - 1).line,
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

function describeCause(members: readonly string[], addedCount: number, addedAt: readonly MemberOrigin[]): string {
  if (addedCount === 0) return `Before this change ${members.length === 1 ? "it" : "each"} had one.`;
  // One place in each file is enough to find the rest.
  const places = addedAt.filter(({ file }, index) => addedAt.findIndex((other) => other.file === file) === index);
  const where = listSome(
    places.map(({ file, line }) => `${file}:${line}`),
    3,
  );
  const what = addedCount < members.length ? `${addedCount} of them` : members.length === 1 ? "it" : "them";
  return `This change adds ${what}${where && ` at ${where}`}.`;
}

function describeOptOut({ node, branch, conditions }: Site, [first]: readonly string[], them: string): string {
  if (!ts.isSwitchStatement(node) || conditions.length > 0) {
    return `name ${them} in a test of ${them === "it" ? "its" : "their"} own if that is meant`;
  }
  const isLiteral = first !== undefined && /^(?:"[\w .:/-]{0,40}"|\w+\.\w+|\d+)$/.test(first);
  const example = isLiteral && !ts.isTypeOfExpression(node.expression) ? ` (\`case ${first}:\`)` : "";
  return branch
    ? `name ${them} beside the default${example} if that is meant`
    : `name ${them} in an empty case${example} if that is meant`;
}
