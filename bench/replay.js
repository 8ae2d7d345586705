// node bench/replay.js [--commits N] [--reports DIRECTORY] CHECKOUT...
// Judges every commit that grows a union, and prints each problem, each hint, and each switch that only the scan finds.
// What `--reports` holds is not computed again, so an interrupted replay goes on where it stopped.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { History } from "./history.js";
import { CLI } from "./install.js";
import { printTable } from "./measure.js";
import { scanHistory } from "./scan-history.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: "string", default: "6000" }, reports: { type: "string" } },
});
const reports = values.reports ?? fs.mkdtempSync(path.join(os.tmpdir(), "replay-"));
fs.mkdirSync(reports, { recursive: true });

async function kept(name, compute) {
  const file = path.join(reports, `${name}.json`);
  if (!fs.existsSync(file)) fs.writeFileSync(file, JSON.stringify(await compute()));
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

function judge(history, commit) {
  history.checkOut(commit);
  const args = [CLI, "--since", "HEAD~1", "--no-fixes", "--format", "json"];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: history.root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!stdout) return { problems: [], hints: [], unjudged: [stderr] };
  const { findings, hints, summary } = JSON.parse(stdout);
  const problems = findings.filter(({ causedByChange }) => causedByChange);
  return { problems, hints, unjudged: [...summary.errors, ...summary.unjudged], notes: summary.notes };
}

const rows = [];
for (const history of positionals.map((root) => new History(root))) {
  const name = path.basename(history.root);
  const count = Math.min(Number(values.commits), history.commits.length - 1);
  const growing = await kept(`${name}-${count}`, () => scanHistory(history, count));
  const totals = { unions: 0, problems: 0, hints: 0, scanned: 0, partlyJudged: 0 };
  await history.visit(async () => {
    for (const { commit, unions, switches } of growing) {
      const { problems, hints, unjudged } = await kept(`${name}-${commit}`, () => judge(history, commit));
      const scanned = switches.filter(
        (one) => !problems.some(({ file, line }) => file === one.file && line === one.line),
      );
      for (const [kind, places] of Object.entries({ problems, hints, scanned })) {
        totals[kind] += places.length;
        for (const { file, line, members, message = members } of places) {
          console.log(`${name} ${commit.slice(0, 10)} ${kind} ${file}:${line} ${message}`);
        }
      }
      totals.unions += unions.length;
      totals.partlyJudged += Number(unjudged.length > 0);
    }
  });
  rows.push([name, count, growing.length, ...Object.values(totals)]);
}
printTable(
  ["repository", "commits", "that grow a union", "unions", "problems", "hints", "only in the scan", "judged in part"],
  rows,
);
