import { withSessionForWriting, type Session } from "../../analysis.ts";
import type { Verdict } from "../../engine/propose/transform.ts";
import type { Finding, Result } from "../../engine/result/result.ts";
import { keepOnly } from "../../engine/result/subset.ts";
import { orphaned } from "../../engine/rounds/rejections.ts";
import type { Options } from "../../options/options.ts";
import { resolveSettings } from "../../options/settings.ts";
import { listSome, plural } from "../../text/words.ts";
import { finishDespiteSignals, printError, printStep } from "../terminal.ts";
import { runCommand, showWaiting, Stopped, type CommandResult } from "./command.ts";
import { Search } from "./search.ts";
import { WorkingTree } from "./working-tree.ts";

export interface Verified {
  result: Result;
  written: string[];
}

/** Runs the command. `state` tells the user what is on the disk meanwhile. */
type RunCommand = (state: string) => Promise<CommandResult>;

const FLAKY = "The --verify command both failed and passed on the same files, so its verdicts may be chance.";

/** Writes the fixes with which the user's command passes, and withholds the others. `timeLimit` is in seconds. */
export async function writeVerified(options: Options, command: string, timeLimit?: number): Promise<Verified> {
  // A wrong path should not have to wait for a slow command.
  resolveSettings(options);
  let runs = 0;
  const run: RunCommand = async (state) => {
    printStep(`verify: run ${++runs}, ${state}`);
    const answer = await showWaiting(runCommand(command, timeLimit), timeLimit);
    printStep(`verify: run ${runs} ${answer.passed ? "passed" : "failed"}`);
    return answer;
  };
  // It goes before the analysis, which then sees whatever the command formats or generates.
  const { passed, output } = await run("before any edit");
  if (!passed) throw new Stopped(`\`${command}\` fails before any edit, so no file was written.`, output);
  return withSessionForWriting(options, (session) => writeWhatPasses(session, command, run));
}

async function writeWhatPasses(session: Session, command: string, run: RunCommand): Promise<Verified> {
  const { result } = session;
  const fixes = result.findings.filter(({ status }) => status === "fix");
  // The order of edits at one offset follows that of their fixes, and has to be the same in proof and file.
  const inOrder = (some: readonly Finding[]): Finding[] => {
    const isChosen = new Set(some);
    return fixes.filter((fix) => isChosen.has(fix));
  };
  const tree = new WorkingTree(result);
  const search = new Search({
    prove(some) {
      // The compiler lays fixes over what it reads from the disk.
      tree.reset();
      return session.prove(inOrder(some));
    },
    run(some) {
      tree.write(inOrder(some));
      return run(`with ${some.length} of ${plural(fixes.length, "fix", "fixes")}`);
    },
    isLastRunOnDisk: () => tree.written.length > 0,
  });

  finishDespiteSignals();
  try {
    await search.settle(fixes);
    const notes = [...result.notes];
    const changed = tree.changedSinceWriting();
    if (changed.length > 0) notes.push(`Changed while the command ran, and left so: ${listSome(changed, 3)}.`);
    if (search.isFlaky) notes.push(FLAKY);
    const verdictOn = (fix: Finding): Verdict => {
      const verdict = failed(command, search.guilty.get(fix));
      return search.guilty.has(fix) ? verdict : orphaned(verdict);
    };
    return { result: keepOnly({ ...result, notes }, inOrder(search.kept), verdictOn), written: tree.written };
  } catch (error) {
    tree.restore();
    for (const { file, message } of tree.leftovers) printError(`${file}: ${message}`);
    if (!(error instanceof Stopped)) throw error;
    const state = tree.leftovers.length > 0 ? "The fixes in all other files were taken back." : "No fix was kept.";
    throw new Stopped(`${error.message} ${state}`, error.output, error.exitCode);
  }
}

function failed(command: string, output: string | undefined): Verdict {
  const evidence = output ? `.\n${output}` : ", and prints nothing.";
  const message = `The fix is withheld, because \`${command}\` fails with it${evidence}`;
  return { status: "withheld", reason: "verify-failed", message };
}
