import path from "node:path";
import { History } from "./history.js";
import { CLI } from "./install.js";
import { measure, median, medians, printRatios } from "./measure.js";
import { oxlintJob } from "./peers.js";

const COMMITS = 20;
/** oxlint does the same work on every commit, so it runs on one in this many. */
const OXLINT_EVERY = 4;

const gate = (cwd, since) => ({
  command: [process.execPath, CLI, "--since", since, "--no-fixes"],
  check: /causes (no|\d+) problem/,
  cwd,
});

const medianOf = (name, runs) => ({
  name,
  ...Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))])),
});

/** The check of a change, on the last commits of each checkout, beside oxlint's rule for switches. */
export async function measureGate(checkouts, rounds) {
  for (const history of checkouts.map((root) => new History(root))) {
    const cwd = history.root;
    const [ours, theirs] = [[], []];
    await history.visit(async () => {
      for (const [index, commit] of history.commits.slice(0, COMMITS).entries()) {
        history.checkOut(commit);
        ours.push(await measure(gate(cwd, "HEAD~1")));
        if (index % OXLINT_EVERY === 0) theirs.push(await measure({ ...oxlintJob("."), cwd }));
      }
    });
    const audit = await medians([{ name: "1,000 commits back", ...gate(cwd, "HEAD~1000") }], rounds);
    printRatios(path.basename(cwd), [
      medianOf("oxlint", theirs),
      medianOf(`one commit, median of ${COMMITS}`, ours),
      ...audit,
    ]);
  }
}
