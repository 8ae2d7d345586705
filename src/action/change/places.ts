import fs from "node:fs";
import { context } from "@actions/github";
import type { Hint } from "../../engine/result/hint.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Finding } from "../../index.ts";
import { LineMap, linesOf } from "../../text/line-map.ts";
import type { Change } from "./change.ts";
import type { Checkout } from "./checkout.ts";
import type { FileVersions } from "./versions.ts";

/** A line as GitHub can show it. */
export interface LineOnGitHub {
  path: string;
  line: number;
  commit: string;
}

export type Locate = (place: Pick<Finding, "file" | "line">) => LineOnGitHub;

/** Findings count the checkout's lines. This gives the head's, unless it lacks the file or that cannot be read. */
export async function locateFindings(
  findings: readonly (Finding | Hint)[],
  checkout: Checkout,
  versions?: FileVersions,
  change?: Change,
): Promise<Locate> {
  const checkedOut = checkout.commit() ?? context.sha;
  const head = versions?.event.headSha ?? checkedOut;
  const maps = new Map<string, LineMap>();
  const mapOf = async (file: string): Promise<LineMap | undefined> => {
    const known = change?.fileOf(file)?.head?.map;
    if (known) return known;
    const bytes = await versions?.atHead(checkout.pathOf(file));
    return bytes && new LineMap(linesOf(fs.readFileSync(resolvePath(checkout.root, file))), linesOf(bytes));
  };
  // Calls can run out, and skipped findings are shown least.
  const isSkipped = (entry: Finding | Hint): number => Number("status" in entry && entry.status === "skipped");
  const ordered = findings.toSorted((one, other) => isSkipped(one) - isSkipped(other));
  const files = ordered.flatMap(({ file, addedAt = [] }) => [file, ...addedAt.map((origin) => origin.file)]);
  for (const file of new Set(head === checkedOut ? [] : files)) {
    const map = await mapOf(file);
    if (map) maps.set(file, map);
  }
  return ({ file, line }) => {
    const map = maps.get(file);
    return { path: checkout.pathOf(file), line: map?.nearest(line) ?? line, commit: map ? head : checkedOut };
  };
}
