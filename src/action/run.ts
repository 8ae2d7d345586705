import fs from "node:fs";
import path from "node:path";
import { once } from "../basics/collections.ts";
import { describeError } from "../basics/errors.ts";
import { searchPathOutside } from "../files/programs.ts";
import { UsageError, type Options } from "../index.ts";
import { resolveSettings } from "../options/settings.ts";
import { Checkout } from "./change/checkout.ts";
import { provideNativeCompiler } from "./compilers/native.ts";
import { typeScriptLocator } from "./compilers/npm.ts";
import { judgeEvent } from "./examine.ts";
import { relayReview } from "./fork/relay.ts";
import { changeEvent, pushEvent } from "./github/event.ts";
import { readInputs, type Inputs } from "./inputs.ts";
import { reportToJob, setOutputs } from "./job/conclude.ts";
import { fail, info } from "./job/log.ts";

export async function runAction(): Promise<void> {
  try {
    const inputs = readInputs();
    if (inputs.reviewFile === undefined) await judgeCheckout(inputs);
    else setOutputs(await relayReview(inputs.reviewFile, inputs));
  } catch (error) {
    fail(error instanceof UsageError ? error.message : `This is a bug in never-codemod: ${String(error)}`);
  }
}

async function judgeCheckout(inputs: Inputs): Promise<void> {
  const { workspace, name, config, cwd, scratch } = inputs;
  // The programs that we start look for others in turn, as npm does for node.
  process.env["PATH"] = searchPathOutside(workspace).join(path.delimiter);
  const { root, complete, since, failOn = "never" } = resolveSettings({ ...config, cwd, failOn: inputs.failOn });
  const checkout = new Checkout(root, workspace);
  // A printed command has to know of `complete`, even if only the config file turns it on.
  const shown = { ...config, ...(complete && { complete }) };
  const author = {
    name,
    config: shown,
    directory: checkout.pathOf("."),
    baseSha: (changeEvent() ?? pushEvent())?.baseSha,
  };
  const directory = fs.mkdtempSync(path.join(scratch, "never-codemod-compiler-"));
  try {
    const options: Options = {
      ...config,
      cwd,
      since,
      failOn,
      // `complete` would otherwise declare a forgotten case deliberate, and let a required check pass.
      keepProblems: true,
      compiler: once(() => provideNativeCompiler(workspace, directory)),
      locateTypeScript: typeScriptLocator(workspace, directory),
    };
    const job = { inputs, author, options, checkout };
    const report = await judgeEvent(job);
    if (report) return reportToJob(report, job);
    info("The pull request's head has moved, so this run stops. The run for the new head takes over.");
    setOutputs();
  } finally {
    cleanUp(directory);
  }
}

/** On Windows, a compiler that has just been stopped can still hold its files. */
function cleanUp(directory: string): void {
  try {
    fs.rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  } catch (error) {
    info(`${directory} could not be removed, and is left to the runner: ${describeError(error)}.`);
  }
}
