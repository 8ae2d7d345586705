import { spawnSync, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import { groupBy } from "../../basics/collections.ts";

export const IS_WINDOWS = process.platform === "win32";

interface ProcessEntry {
  pid: number;
  parent: number;
}

/**
 * Gives a function that signals a shell and all that it has started. The shell leads a process group, but test runners
 * put their servers and browsers into groups of their own. Those are noted now, while their parents still live.
 */
export function signallerOf(shell: ChildProcess): (signal: NodeJS.Signals) => void {
  const { pid } = shell;
  const isRunning = (): boolean => shell.exitCode === null && shell.signalCode === null;
  if (pid === undefined) return () => {};
  if (IS_WINDOWS) {
    return () => {
      if (isRunning()) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    };
  }

  const targets = [-pid, ...(isRunning() ? descendantsOf(pid) : [])];
  return (signal) => {
    for (const target of targets) {
      try {
        process.kill(target, signal);
      } catch {
        // The process or group has ended already.
      }
    }
  };
}

function descendantsOf(root: number): number[] {
  const childrenOf = groupBy(
    process.platform === "linux" ? processesInProc() : processesOfPs(),
    ({ parent }) => parent,
  );
  const reached = new Set([root]);
  for (const parent of reached) for (const { pid } of childrenOf.get(parent) ?? []) reached.add(pid);
  return [...reached].slice(1);
}

/** Small container images have no `ps`. */
function processesInProc(): ProcessEntry[] {
  const names = fs.existsSync("/proc") ? fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [];
  return names.flatMap((name) => {
    try {
      const parent = /^PPid:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${name}/status`, "utf8"))?.[1];
      return { pid: Number(name), parent: Number(parent) };
    } catch {
      // The process has ended since it was listed.
      return [];
    }
  });
}

function processesOfPs(): ProcessEntry[] {
  const { stdout, error } = spawnSync("/bin/ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
  const rows = error ? [] : [...stdout.matchAll(/(\d+) +(\d+)/g)];
  return rows.map(([, pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}
