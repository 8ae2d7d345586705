import fs from "node:fs";
import { groupBy, memoize } from "../../basics/collections.ts";
import type { Finding, Result } from "../../engine/result/result.ts";
import { resolvePath } from "../../files/paths.ts";
import { prose } from "../../report/markdown-text.ts";
import { hunksBetween } from "../../report/patch.ts";
import { applyEdits } from "../../text/edits.ts";
import { linesOf } from "../../text/line-map.ts";
import type { Change } from "../change/change.ts";
import type { Locate } from "../change/places.ts";
import { hash } from "./markers.ts";
import type { FindingData, Remark } from "./review.ts";

export const MOST_DIFF_LINES = 16;
export const LONGEST_DIFF_LINE = 200;

/** Restates the findings of a result in the terms of a review. */
export function remarker(
  { root, findings, changes }: Result,
  locate: Locate,
  change: Change,
): (finding: Finding) => Remark {
  const keyOf = identify(findings);
  const linesIn = memoize((file: string) => linesOf(fs.readFileSync(resolvePath(root, file))));

  /** The switch itself if the diff shows it, or else the line that adds the member. */
  const anchorOf = (problem: Finding): FindingData["anchor"] =>
    [problem, ...(problem.addedAt ?? [])].flatMap((place) => {
      const { path, line } = locate(place);
      return change.fileOf(place.file)?.patch?.canHold({ first: line, last: line }) ? { path, line } : [];
    })[0];

  const diffOf = ({ file, edits = [] }: Finding): string[] => {
    const before = changes.find((changed) => changed.file === file)?.before ?? "";
    const after = applyEdits(
      before,
      edits.filter((edit) => edit.file === file),
    );
    const lines = hunksBetween(before, after)
      .flatMap((hunk) => hunk.lines)
      .filter((line) => /^[+-]/.test(line))
      .map((line) => line.replaceAll("\r", "").slice(0, LONGEST_DIFF_LINE));
    return lines.length > MOST_DIFF_LINES ? [...lines.slice(0, MOST_DIFF_LINES - 1), "…"] : lines;
  };

  return memoize((finding: Finding) => {
    const { file, line, endLine, transform, reason, label, members = [], changesBehavior = false, fate } = finding;
    const code = linesIn(file).slice(line - 1, endLine);
    return {
      ...locate(finding),
      // A problem is news again when its members change.
      key: hash([keyOf(finding), ...members].join("|")),
      code: hash(code.join("").replace(/\s/g, "")),
      transform,
      reason,
      label,
      members: [...members],
      changesBehavior,
      fate,
      anchor: finding.causedByChange && anchorOf(finding),
      diff: finding.edits && diffOf(finding),
      markdown: prose(messageOf(finding)),
    };
  });
}

/** Tells the findings of a file apart without their lines, which shift. Posted markers depend on this form. */
function identify(findings: readonly Finding[]): (finding: Finding) => string {
  const keys = new Map<Finding, string>();
  for (const namesakes of groupBy(findings, ({ file, transform, label }) =>
    [file, transform, label].join("\0"),
  ).values()) {
    namesakes.forEach((finding, index) => keys.set(finding, `${finding.transform}|${finding.label}|${index}`));
  }
  return (finding) => keys.get(finding) ?? "";
}

/** A review shows a problem far from its code, so the message names the function and the switch, not only the subject. */
export function messageOf({ status, label, members, message }: Finding): string {
  return status === "problem" && members
    ? `\`${label}\`${message.slice(message.indexOf(" has no case for"))}`
    : message;
}
