// A checkout's own compilers, linters and formatter. They load its configs, so read those first.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parse } from "jsonc-parser";
import { commandLineCompiler, errorsInOutput, javaScriptCompiler } from "../test/support/plain-proof/compilers.js";

export function execute(cwd, program, args, env = {}) {
  const outcome = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (outcome.error) throw outcome.error;
  return outcome;
}

/** The nearest folder from `start` up to `root` that has one of these names. */
function nearest(root, start, names) {
  if (names.some((name) => fs.existsSync(path.join(start, name)))) return start;
  return start === root || start === path.dirname(start) ? undefined : nearest(root, path.dirname(start), names);
}

function installed(root, start, name) {
  const folder = nearest(root, start, [`node_modules/${name}`]);
  return folder && fs.realpathSync(path.join(folder, "node_modules", name));
}

/** The tsconfigs under version control. A base that is only there to be extended would take in the whole repository. */
export function configsIn(root) {
  const listsFiles = (config) => {
    const { include, files } = parse(fs.readFileSync(config, "utf8")) ?? {};
    return Boolean(include ?? files);
  };
  return execute(root, "git", ["ls-files", "-z"])
    .stdout.split("\0")
    .filter((file) => /(^|\/)tsconfig(\.[\w-]+)?\.json$/.test(file))
    .map((file) => path.join(root, file))
    .filter((config) => fs.existsSync(config))
    .filter((config) => path.basename(config) === "tsconfig.json" || listsFiles(config));
}

const compilers = new Map();

/** The TypeScript that is installed for a folder, as a compiler for the plain proof. */
export function ownCompiler(root, folder) {
  const home = installed(root, folder, "typescript");
  if (home && !compilers.has(home)) {
    const require = createRequire(import.meta.url);
    const { version } = require(`${home}/package.json`);
    const isNative = Number.parseInt(version) >= 7;
    const compiler = isNative ? commandLineCompiler(`${home}/bin/tsc`, version) : javaScriptCompiler(require(home));
    compilers.set(home, compiler);
  }
  return compilers.get(home);
}

function jsonFrom(name, { stdout, stderr }) {
  try {
    return JSON.parse(stdout);
  } catch {
    throw new Error(`${name} gave no report:\n${stdout}${stderr}`);
  }
}

const withEndings = (stem, ...endings) => endings.map((ending) => stem + ending);
const FLAT_CONFIGS = withEndings("eslint.config.", "js", "mjs", "cjs", "ts", "mts", "cts");

function eslintReports(program, cwd, files) {
  const isFlat = FLAT_CONFIGS.some((name) => fs.existsSync(path.join(cwd, name)));
  const env = { ESLINT_USE_FLAT_CONFIG: String(isFlat), NODE_OPTIONS: "--max-old-space-size=8192" };
  return jsonFrom("ESLint", execute(cwd, program, ["--format", "json", ...files], env)).flatMap(
    ({ filePath, messages }) =>
      messages
        // The warning that a file is ignored has no place.
        .filter(({ line, fatal }) => line !== undefined || fatal)
        .map(({ line = 1, column = 1, ruleId, message }) => ({
          file: filePath,
          line,
          column,
          code: ruleId,
          text: message,
        })),
  );
}

function biomeReports(program, cwd, files) {
  const flags = [
    "--formatter-enabled=false",
    "--reporter=github",
    "--max-diagnostics=none",
    "--no-errors-on-unmatched",
  ];
  const { status, stdout, stderr } = execute(cwd, program, ["check", ...flags, ...files]);
  const rows = [...stdout.matchAll(/^::\w+ title=(.+?),file=(.+?),line=(\d+),.*?col=(\d+),.*?::(.*)/gm)];
  if (status !== 0 && rows.length === 0) throw new Error(`Biome gave no report:\n${stdout}${stderr}`);
  return rows.map(([, code, file, line, column, text]) => ({
    file,
    line: Number(line),
    column: Number(column),
    code,
    text,
  }));
}

function oxlintReports(program, cwd, files) {
  const { diagnostics } = jsonFrom("oxlint", execute(cwd, program, ["--format", "json", ...files]));
  return diagnostics.map(({ filename, labels, code, message }) => {
    const { line = 1, column = 1 } = labels[0]?.span ?? {};
    return { file: filename, line, column, code, text: message };
  });
}

function vueReports(program, cwd) {
  const config = ["tsconfig.app.json", "tsconfig.json"].find((name) => fs.existsSync(path.join(cwd, name)));
  const { stdout } = execute(cwd, program, ["--noEmit", "--composite", "false", "--pretty", "false", "-p", config]);
  return errorsInOutput(stdout, path.join(cwd, config));
}

function svelteReports(program, cwd) {
  const { stdout, stderr } = execute(cwd, program, ["--output", "machine"]);
  if (!stdout.includes(" COMPLETED ")) throw new Error(`svelte-check gave no report:\n${stdout}${stderr}`);
  return [...stdout.matchAll(/ ERROR "([^"]*)" (\d+):(\d+) (.*)/g)].map(([, file, line, column, text]) => ({
    file,
    line: Number(line),
    column: Number(column),
    code: "error",
    text,
  }));
}

/** A tool runs in the nearest folder that has one of its `markers`. */
export const LINTERS = [
  {
    name: "eslint",
    markers: [...FLAT_CONFIGS, ...withEndings(".eslintrc", "", ".js", ".cjs", ".json", ".yml", ".yaml")],
    reports: eslintReports,
  },
  { name: "biome", markers: ["biome.json", "biome.jsonc"], reports: biomeReports },
  {
    name: "oxlint",
    markers: [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", ".git"],
    reports: oxlintReports,
  },
];
export const COMPONENT_CHECKERS = [
  { name: "vue-tsc", markers: ["node_modules/.bin/vue-tsc"], reports: vueReports },
  { name: "svelte-check", markers: ["node_modules/.bin/svelte-check"], reports: svelteReports },
];

/** What some of a checkout's tools report with the fixes and not without. It asks for the latter only once. */
export class OwnTools {
  #root;
  #tools;
  #reportsBefore = new Map();

  constructor(root, tools) {
    this.#root = root;
    this.#tools = tools;
  }

  /** Undefined if none of the tools is set up for an edited file. */
  newReports(edited) {
    const jobs = this.#tools.flatMap((tool) => this.#jobsOf(tool, edited.names));
    if (jobs.length === 0) return undefined;
    return jobs.flatMap((job) => {
      const after = edited.whileWritten(() => reportsOf(job, job.files));
      const suspects = new Set(after.map(({ file }) => file).filter((file) => !edited.created.includes(file)));
      return edited.newAmong(after, this.#before(job, [...suspects]));
    });
  }

  #jobsOf(tool, files) {
    const folderOf = (file) => nearest(this.#root, path.dirname(file), tool.markers);
    return [...new Set(files.map(folderOf))].flatMap((cwd) => {
      const program = cwd && installed(this.#root, cwd, `.bin/${tool.name}`);
      return program ? { tool, program, cwd, files: files.filter((file) => folderOf(file) === cwd) } : [];
    });
  }

  #before(job, files) {
    const keyOf = (file) => [job.tool.name, job.cwd, file].join("\0");
    const unknown = files.filter((file) => !this.#reportsBefore.has(keyOf(file)));
    const reports = unknown.length > 0 ? reportsOf(job, unknown) : [];
    for (const file of unknown) {
      const own = reports.filter((report) => report.file === file);
      this.#reportsBefore.set(keyOf(file), own);
    }
    return files.flatMap((file) => this.#reportsBefore.get(keyOf(file)));
  }
}

function reportsOf({ tool, program, cwd }, files) {
  const names = files.map((file) => path.relative(cwd, file));
  return tool
    .reports(program, cwd, names)
    .map((report) => ({ ...report, file: path.resolve(cwd, report.file), tool: tool.name }));
}

/** The edited files that the formatter accepted before and would now change. Undefined if none is installed. */
export function newlyUnformatted(root, edited) {
  const [biome, ...likePrettier] = ["biome", "oxfmt", "prettier"].map((name) => installed(root, root, `.bin/${name}`));
  const prettier = likePrettier.find(Boolean);
  if (!biome && !prettier) return undefined;
  const rejectedAmong = (files) =>
    biome ? rejectedByBiome(root, biome, files) : rejectedByPrettier(root, prettier, files);
  const after = edited.whileWritten(() => rejectedAmong(edited.names));
  const before = rejectedAmong(after.filter((file) => !edited.created.includes(file)));
  return after.filter((file) => !before.includes(file));
}

function rejectedByBiome(root, biome, files) {
  return files.filter(
    (file) => execute(root, biome, ["format", "--no-errors-on-unmatched", path.relative(root, file)]).status !== 0,
  );
}

function rejectedByPrettier(root, prettier, files) {
  if (files.length === 0) return [];
  const names = files.map((file) => path.relative(root, file));
  const { stdout, stderr } = execute(root, prettier, ["--list-different", ...names]);
  const rejected = files.filter((_, index) => (stdout + stderr).includes(names[index]));
  if (rejected.length === 0 && stderr.includes("[error]")) {
    throw new Error(`Prettier does not run in ${root}:\n${stderr}`);
  }
  return rejected;
}
