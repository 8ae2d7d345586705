import vm from "node:vm";
import ts from "typescript-5";
import { VALUES } from "./programs.js";

const STEPS = 200;

/** Every program imports the same few modules, so each text is compiled once. */
const scripts = new Map();

function scriptOf(source) {
  if (!scripts.has(source)) {
    const script = ts.transpile(source, { module: "commonjs", target: "es2022" });
    scripts.set(source, script.replaceAll("while (true)", "while (!isOutOfSteps())"));
  }
  return scripts.get(source);
}

/** Runs a generated module. Gives a function that calls one export with seeded inputs and tells what happened. */
export function load(text, others) {
  let run;
  const next = (count) => {
    run.state = (Math.imul(run.state, 1_103_515_245) + 12_345) >>> 0;
    return (run.state >>> 16) % count;
  };
  const globals = {
    log: (value) => void run.trace.push(value),
    // Generated code can catch every throw, so an endless loop is ended from outside, by the check below.
    flag: () => next(2) === 0,
    isOutOfSteps: () => (run.isEndless ||= ++run.steps > STEPS),
    exit: () => {
      throw new Error("exit");
    },
    pick: (kind) => {
      const values = [...VALUES[kind].valid, ...(run.allowsInvalid ? VALUES[kind].invalid : [])];
      return values[next(values.length)];
    },
  };
  const evaluate = (source) => {
    const exports = {};
    vm.compileFunction(scriptOf(source), ["exports", "require", ...Object.keys(globals)])(
      exports,
      (name) => evaluate(others[name]),
      ...Object.values(globals),
    );
    return exports;
  };
  const module = evaluate(text);

  return (name, seed, allowsInvalid) => {
    run = { state: Math.imul(seed, 2_654_435_761), trace: [], steps: 0, isEndless: false, allowsInvalid };
    let outcome;
    try {
      outcome = { returned: module[name]() ?? "nothing" };
    } catch (error) {
      outcome = { threw: String(error) };
    }
    return run.isEndless ? { isEndless: true } : { ...outcome, trace: run.trace };
  };
}
