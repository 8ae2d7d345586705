import path from "node:path";
import { analyze } from "../dist/index.js";
import { median, printTable } from "./measure.js";

/** How much of a run on each checkout passes before the first project is opened. */
export async function measureDiscovery(checkouts, rounds) {
  const rows = [];
  for (const cwd of checkouts) {
    const runs = [];
    for (let round = 0; round < rounds; round++) {
      const start = performance.now();
      let found;
      await analyze({ cwd, onProgress: (step) => step.startsWith("opening") && (found ??= performance.now() - start) });
      runs.push({ found, all: performance.now() - start });
    }
    const [found, all] = ["found", "all"].map((key) => median(runs.map((run) => run[key])) / 1000);
    rows.push([path.basename(cwd), all.toFixed(1), found.toFixed(2), `${((100 * found) / all).toFixed(0)}%`]);
  }
  printTable(["checkout", "seconds", "finding projects", "share"], rows);
}
