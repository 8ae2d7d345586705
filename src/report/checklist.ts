import type { Colors } from "picocolors/types.ts";
import { groupBy } from "../basics/collections.ts";
import type { Hint } from "../engine/result/hint.ts";
import type { Finding, Result } from "../engine/result/result.ts";
import { describeCause } from "../switches/fate.ts";
import { listSome, plural, printable } from "../text/words.ts";

/** For each member, unless all are asked for. */
const MOST_HINTS = 8;

/** What a change leaves behind, under the members that it adds. Problems come first, and then the surest hints. */
export function checklistOf({ findings, hints }: Result, colors: Colors, isFull: boolean): string[][] {
  const problems = findings.filter(({ causedByChange, members }) => causedByChange && members);
  const groups = groupBy<Finding | Hint, string>([...problems, ...hints], (entry) => headingOf(entry));
  return Array.from(groups, ([heading, entries]) => {
    const most = isFull ? Infinity : entries.filter((entry) => "status" in entry).length + MOST_HINTS;
    const lines = entries.slice(0, most).map((entry) => {
      const { file, line, column, members = [], addedAt = [], message } = entry;
      // The heading says that already.
      const text = message.replace(` ${describeCause(members.length, addedAt)}`, "");
      const level = "status" in entry ? colors.red("problem") : colors.yellow("hint   ");
      return `  [ ] ${level}  ${printable(`${file}:${line}:${column}  ${text}`)}`;
    });
    const rest = entries.length - lines.length;
    const ending = rest > 0 ? [`      and ${plural(rest, "more hint")}, which --explain lists`] : [];
    return [colors.bold(printable(heading)), ...lines, ...ending];
  });
}

function headingOf(entry: Finding | Hint): string {
  const { members = [], addedAt: [origin] = [] } = entry;
  if ("kind" in entry && entry.kind === "removed-case") return "This change removes cases:";
  return `This change adds ${listSome(members, 8)}${origin ? ` at ${origin.file}:${origin.line}` : ""}:`;
}
