import { spawnSync } from "node:child_process";
import path from "node:path";
import { History } from "./history.js";
import { CLI } from "./install.js";
import { printTable } from "./measure.js";

const COMMITS = 2000;
/** A switch that is fixed within a stride goes unseen. */
const STRIDE = 50;

/** What the commits after `base` up to `head` leave behind. */
function compare(history, base, head) {
  history.checkOut(head);
  const args = [CLI, "--since", base, "--no-fixes", "--format", "json"];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: history.root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!stdout) throw new Error(`No report for ${base}..${head}:\n${stderr}`);
  const { findings, summary } = JSON.parse(stdout);
  const hits = findings.filter(({ causedByChange }) => causedByChange);
  return { hits, isWhole: summary.errors.length + summary.unjudged.length === 0 };
}

const isSame = (one, other) =>
  one.label === other.label && one.members.some((member) => other.members.includes(member));

/** The commit that is reported by itself. Those that write one of the members are tried first. */
function commitBehind(hit, history, range, hitsOf) {
  const files = [hit.file, ...hit.addedAt.map(({ file }) => file)];
  const log = (...flags) =>
    history.git("log", "--first-parent", "--reverse", "--format=%H", ...flags, range, "--", ...files);
  const words = hit.members.map((member) => /\w+(?=\W*$)/.exec(member)?.[0] ?? member);
  const candidates = new Set([...words.map((word) => log(`-S${word}`)), log()].join("\n").match(/\w+/g));
  return [...candidates].find((commit) => hitsOf(commit).some((other) => isSame(hit, other)));
}

/** Replays the last commits of each checkout in strides, and prints every switch that one has left behind. */
export async function replay(checkouts) {
  const rows = [];
  for (const history of checkouts.map((root) => new History(root))) {
    const name = path.basename(history.root);
    const known = new Map();
    const hitsOf = (commit) => {
      if (!known.has(commit)) known.set(commit, compare(history, `${commit}~1`, commit).hits);
      return known.get(commit);
    };
    let [count, partlyJudged] = [0, 0];
    await history.visit(() => {
      for (let back = 0; back < COMMITS; back += STRIDE) {
        const [head, base] = [history.commits[back], history.commits[back + STRIDE]];
        const { hits, isWhole } = compare(history, base, head);
        count += hits.length;
        if (!isWhole) partlyJudged++;
        for (const hit of hits) {
          const commit = commitBehind(hit, history, `${base}..${head}`, hitsOf);
          const where = commit?.slice(0, 10) ?? `no single commit of ${base.slice(0, 10)}..${head.slice(0, 10)}`;
          console.log(`${name} ${where} ${hit.file} (${hit.label}): ${hit.message}`);
        }
      }
    });
    rows.push([name, COMMITS, count, (1000 * count) / COMMITS, `${partlyJudged} of ${COMMITS / STRIDE}`]);
  }
  printTable(["repository", "commits", "hits", "for each 1,000", "strides judged only in part"], rows);
}
