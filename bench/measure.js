import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";

/** A process can end between two looks at it. */
function unlessGone(look, otherwise) {
  try {
    return look();
  } catch {
    return otherwise;
  }
}

const read = (file) => unlessGone(() => fs.readFileSync(file, "utf8"), "");

/** Notes the peak memory of a process and of all below it, or with `VmRSS` the present one. Needs Linux. */
export function sample(pid, peaks, field = "VmHWM") {
  const kilobytes = new RegExp(`${field}:\\s*(\\d+)`).exec(read(`/proc/${pid}/status`))?.[1];
  if (kilobytes) peaks.set(pid, Number(kilobytes));
  const threads = unlessGone(() => fs.readdirSync(`/proc/${pid}/task`), []);
  const children = threads.flatMap((thread) => read(`/proc/${pid}/task/${thread}/children`).split(" "));
  for (const child of children.filter(Boolean)) sample(child, peaks, field);
}

const megabytesOf = (kilobytes) => [...kilobytes.values()].reduce((sum, one) => sum + one, 0) / 1024;

/** `megabytes` is the most that a job's processes held at one time, and `summed` the sum of their own peaks. */
export async function measure({ command: [program, ...args], cwd, env, check }) {
  const start = performance.now();
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "inherit"] });
  const peaks = new Map();
  let megabytes = 0;
  const timer = setInterval(() => {
    const present = new Map();
    sample(child.pid, present, "VmRSS");
    sample(child.pid, peaks);
    megabytes = Math.max(megabytes, megabytesOf(present));
  }, 50);
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  await once(child, "close");
  clearInterval(timer);
  // A tool that fails at once would look fast.
  if (!check.test(output)) throw new Error(`${args.join(" ")} did not do its job in ${cwd}:\n${output.slice(-1000)}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes,
    summed: megabytesOf(peaks),
  };
}

export const median = (numbers) => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];

/** Runs the jobs in turn, round after round, so that a change in the machine's load meets all alike. */
export async function medians(jobs, rounds) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) if (round < (job.rounds ?? rounds)) runs[index].push(await measure(job));
  }
  return jobs.map(({ name }, index) => ({
    name,
    seconds: median(runs[index].map(({ seconds }) => seconds)),
    megabytes: median(runs[index].map(({ megabytes }) => megabytes)),
    summed: median(runs[index].map(({ summed }) => summed)),
  }));
}

export function printTable(head, rows) {
  console.log([head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n"), "\n");
}

/** Each job's time and memory, and their ratios to the first job's. */
export function printRatios(title, results) {
  const [first] = results;
  printTable(
    [title, "seconds", "ratio", "peak MB", "ratio", "sum of peaks", "ratio"],
    results.map(({ name, seconds, megabytes, summed }) => [
      name,
      seconds.toFixed(2),
      (seconds / first.seconds).toFixed(2),
      megabytes.toFixed(0),
      (megabytes / first.megabytes).toFixed(2),
      summed.toFixed(0),
      (summed / first.summed).toFixed(2),
    ]),
  );
}
