import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { analyze } from "../dist/index.js";
import { HOME, PACKAGES, realProject, ROOT } from "./install.js";
import { printTable } from "./measure.js";

const MOST_LEFT_OVER = 10;

/** The switches that oxlint calls incomplete by a few members. */
function incompleteIn(cwd) {
  const config = path.join(HOME, "oxlint.json");
  const rules = { "typescript/switch-exhaustiveness-check": "warn" };
  fs.writeFileSync(config, JSON.stringify({ categories: { correctness: "off" }, rules }));
  const args = [
    path.join(ROOT, "node_modules/oxlint/bin/oxlint"),
    "--type-aware",
    "--disable-nested-config",
    "-c",
    config,
    "-f",
    "json",
  ];
  const env = { ...process.env, PATH: `${ROOT}/node_modules/.bin${path.delimiter}${process.env.PATH}` };
  const { stdout } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", maxBuffer: Infinity });
  return JSON.parse(stdout)
    .diagnostics.filter(({ code }) => code?.includes("switch-exhaustiveness-check"))
    .filter(({ message, help = "" }) => (message + help).split(" | ").length <= MOST_LEFT_OVER)
    .map(({ filename, labels }) => ({ file: filename, line: labels[0].span.line }));
}

/** How many finite switches the compiler checks: now, after `--complete`, and with its limit lifted. */
function sharesOf(limited, unlimited) {
  const { finite, checkedBefore } = limited;
  const share = (count) => `${count} (${Math.round((100 * count) / Math.max(finite, 1))}%)`;
  return [finite, share(checkedBefore), share(limited.checkedAfter), share(unlimited.checkedAfter)];
}

/** Counts what `--complete` closes, in the benchmark's packages or in checkouts. */
export async function measureCompletion(checkouts) {
  fs.mkdirSync(HOME, { recursive: true });
  const rows = [];
  const shares = [];
  const misses = [];
  for (const cwd of checkouts.length > 0 ? checkouts : Object.keys(PACKAGES).map(realProject)) {
    const { findings, summary } = await analyze({ cwd, complete: true });
    const unlimited = await analyze({ cwd, complete: true, completeLimit: "all" });
    shares.push([path.basename(cwd), ...sharesOf(summary.switches, unlimited.summary.switches)]);
    const outcomes = incompleteIn(cwd).map((place) => ({
      ...place,
      finding: findings.findLast(
        ({ file, line, endLine, label }) =>
          file === place.file && label.includes("switch (") && line <= place.line && place.line <= endLine,
      ),
    }));
    const open = outcomes.filter(({ finding }) => finding?.status !== "fix");
    rows.push([path.basename(cwd), outcomes.length, outcomes.length - open.length]);
    misses.push(
      ...open.map(({ file, line, finding }) => [
        `${path.basename(cwd)}/${file}:${line}`,
        finding?.reason ?? "not examined",
        finding?.label ?? "",
      ]),
    );
  }
  printTable(["code", "finite switches", "checked", "after --complete", "with --complete-limit all"], shares);
  printTable(["code", "incomplete by ten or fewer", "closed"], rows);
  printTable(["not closed", "reason", "switch"], misses);
}
