import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { install, realProject, ROOT, TSC } from "./install.js";
import { median, medians, printRatios, printTable, sample } from "./measure.js";
import { eslintCommand, PEERS, typescriptEslintJob, writeLintConfig } from "./peers.js";

const PLUGIN = path.join(ROOT, "dist/eslint.js");
const EDITS = Number(process.env.EDITS ?? 1000);

/** The plugin on effect: all of it against typescript-eslint, and then one file, edit after edit. */
export async function measureEditor(rounds) {
  const modules = install("peers", PEERS);
  const cwd = realProject("effect");
  writeLintConfig(cwd, modules);
  const configWith = (name, ...more) => {
    const text = `import lint from "${modules}/typescript-eslint/dist/index.js";
import never from "${PLUGIN}";
export default [{ files: ["**/*.ts"], linterOptions: { noInlineConfig: true }, languageOptions: { parser: lint.parser } }, ${more}];`;
    fs.writeFileSync(path.join(cwd, name), text);
    return eslintCommand(modules, "--config", name);
  };
  const jobs = [
    { ...typescriptEslintJob(modules), rounds },
    {
      name: "our two rules",
      command: configWith("ours.js", "never.configs.recommended"),
      check: /never-codemod\/assert-never/,
    },
    { name: "no rule at all", command: configWith("none.js"), check: /"errorCount":0/ },
    { name: "native tsc", command: [TSC, "--noEmit"], check: /^(src\/|$)/ },
  ];
  const results = await medians(
    jobs.map((job) => ({ ...job, cwd })),
    rounds,
  );
  printRatios("ESLint on effect", results);
  await measureEdits(cwd, modules, results.at(-1).seconds);
}

export async function measureEdits(cwd, modules, tscSeconds) {
  const load = createRequire(path.join(modules, "index.js"));
  const linter = new (load("eslint").Linter)({ cwd });
  const config = [
    {
      files: ["**/*.ts"],
      linterOptions: { noInlineConfig: true },
      languageOptions: { parser: load("typescript-eslint").parser },
    },
    (await import(PLUGIN)).default.configs.recommended,
  ];
  const { file, text, reports } = fileOfAThousandLines(cwd, (name, code) => linter.verify(code, config, name));

  const rows = [];
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const start = performance.now();
    const messages = linter.verify(`${text}export const edit${edit} = ${edit};\n`, config, file);
    times.push(performance.now() - start);
    if (messages.length !== reports) throw new Error(`Edit ${edit} gave ${messages.length} reports, not ${reports}.`);
    if (edit % (EDITS / 5) !== 0) continue;
    const live = await liveMegabytes();
    const memory = new Map();
    sample(process.pid, memory, "VmRSS");
    const milliseconds = median(times.splice(0));
    const megabytes = [...memory.values()].map((kilobytes) => (kilobytes / 1024).toFixed(0)).join(" + ");
    rows.push([
      edit,
      milliseconds.toFixed(0),
      (milliseconds / 1000 / tscSeconds).toFixed(3),
      megabytes,
      live.toFixed(0),
    ]);
  }
  const title = `${path.relative(cwd, file)}, ${text.split("\n").length} lines, ${reports} reports: edits`;
  printTable([title, "ms for each", "× tsc", "MB of linter + compiler", "MB of live objects"], rows);
}

/** Without a collection, garbage would look like a leak. Weak references let go only once the event loop has turned. */
async function liveMegabytes() {
  await new Promise(setImmediate);
  v8.setFlagsFromString("--expose-gc");
  vm.runInNewContext("gc")();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** Of the files with a fix, the one nearest to that length. */
function fileOfAThousandLines(cwd, lint) {
  const distance = ({ text }) => Math.abs(text.split("\n").length - 1000);
  const files = fs
    .readdirSync(path.join(cwd, "src"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => path.join(cwd, "src", name))
    .map((file) => ({ file, text: fs.readFileSync(file, "utf8") }))
    .filter(({ text }) => text.includes("switch ("))
    .toSorted((one, other) => distance(one) - distance(other));
  for (const { file, text } of files) {
    const messages = lint(file, `${text}\n`);
    if (messages.some(({ messageId }) => messageId === "fix")) return { file, text, reports: messages.length };
  }
  throw new Error("No file has a fix.");
}
