import fs from "node:fs";
import { groupBy, memoize } from "../../basics/collections.ts";
import type { Hint } from "../../engine/result/hint.ts";
import type { Finding, Result } from "../../engine/result/result.ts";
import { resolvePath } from "../../files/paths.ts";
import { prose } from "../../report/markdown-text.ts";
import { hunksBetween } from "../../report/patch.ts";
import { describeCause } from "../../switches/fate.ts";
import { applyEdits } from "../../text/edits.ts";
import { linesOf } from "../../text/line-map.ts";
import type { Change } from "../change/change.ts";
import type { Locate } from "../change/places.ts";
import { hash } from "./markers.ts";
import type { FindingData, Remark } from "./review.ts";

export const MOST_DIFF_LINES = 16;
export const LONGEST_DIFF_LINE = 200;
/** The job summary has all. */
export const MOST_HINTS_IN_REVIEW = 30;

/** Restates the findings of a result in the terms of a review. */
export function remarker(
  { root, findings, changes }: Result,
  locate: Locate,
  change: Change,
): (finding: Finding) => Remark {
  const keyOf = identify(findings);
  const linesIn = memoize((file: string) => linesOf(fs.readFileSync(resolvePath(root, file))));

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
    const key = hash([keyOf(finding), ...members].join("|"));
    return {
      ...locate(finding),
      // A problem stays the same one when its members change.
      ...(finding.status === "problem" ? { key: hash(`${keyOf(finding)}|problem`), formerKey: key } : { key }),
      code: hash(code.join("").replace(/\s/g, "")),
      transform,
      reason,
      label,
      members: [...members],
      changesBehavior,
      fate,
      anchor: finding.causedByChange && anchorOf(finding, locate, change),
      diff: finding.edits && diffOf(finding),
      markdown: prose(messageOf(finding, locate)),
    };
  });
}

/** The surest hints in the terms of a review. */
export function hintRemarks({ root, hints }: Result, locate: Locate, change: Change): Remark[] {
  const namesakes = groupBy(hints, ({ file, label }) => `${file}|${label}`);
  return hints.slice(0, MOST_HINTS_IN_REVIEW).map((hint) => {
    const { file, line, label, kind, members, fate, message } = hint;
    const index = namesakes.get(`${file}|${label}`)?.indexOf(hint);
    const code = linesOf(fs.readFileSync(resolvePath(root, file))).slice(line - 1, line + 1);
    return {
      ...locate(hint),
      key: hash(`hint|${label}|${index}`),
      code: hash(`hint|${code.join("").replace(/\s/g, "")}`),
      transform: "assert-never",
      reason: kind,
      label,
      members: [...members],
      changesBehavior: false,
      fate,
      severity: "hint",
      anchor: anchorOf(hint, locate, change),
      markdown: prose(message),
    };
  });
}

/** The line that adds the member if the diff shows it, or else the place itself. */
function anchorOf(entry: Finding | Hint, locate: Locate, change: Change): FindingData["anchor"] {
  return [...(entry.addedAt ?? []), entry].flatMap((place) => {
    const { path, line } = locate(place);
    return change.fileOf(place.file)?.patch?.canHold({ first: line, last: line }) ? { path, line } : [];
  })[0];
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
export function messageOf({ status, label, members, message, addedAt = [] }: Finding, locate: Locate): string {
  if (status !== "problem" || !members) return message;
  // Its reader has the head's lines, and paths from the top of the repository.
  const onGitHub = addedAt.map(locate).map(({ path, line }) => ({ file: path, line }));
  const text = message.replace(describeCause(members.length, addedAt), () => describeCause(members.length, onGitHub));
  return `\`${label}\`${text.slice(text.indexOf(" has no case for"))}`;
}
