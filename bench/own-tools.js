// A checkout's own compiler and formatter. They load its configs, so read those first.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const output = (cwd, program, args) => {
  const { stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (error) throw error;
  return stdout + stderr;
};
const programIn = (root, name) => [path.join(root, "node_modules/.bin", name)].find(fs.existsSync);

export function typeScriptIn(directory) {
  try {
    return createRequire(path.join(directory, "index.js"))("typescript");
  } catch {
    return undefined;
  }
}

/** For each tsconfig whose program holds a changed file, its errors now and with the original texts. */
export function errorsOfTypeScript(root, changed, originals) {
  if (changed.length === 0) return [];
  const configs = output(root, "git", ["ls-files", "-z"])
    .split("\0")
    .filter((file) => /(^|\/)tsconfig(\.[\w-]+)?\.json$/.test(file))
    .map((file) => path.join(root, file));
  const trees = new Map();
  const results = configs.flatMap((config) => {
    const ts = typeScriptIn(path.dirname(config)) ?? typeScriptIn(root);
    const parsed = ts?.getParsedCommandLineOfConfigFile(
      config,
      { noEmit: true, skipLibCheck: true },
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
    );
    // A base that is only there to be extended would take in the whole repository.
    const isBase = !config.endsWith("/tsconfig.json") && !parsed?.raw.include && !parsed?.raw.files;
    if (!parsed || parsed.errors.length > 0 || isBase) return [];

    const programWith = (texts) => {
      const host = ts.createCompilerHost(parsed.options);
      host.getCurrentDirectory = () => path.dirname(config);
      host.useSourceOfProjectReferenceRedirect = () => true;
      host.getSourceFile = (name, options) => {
        const isShared = name.includes("/node_modules/");
        const key = `${ts.version} ${name} ${options.impliedNodeFormat}`;
        if (isShared && trees.has(key)) return trees.get(key);
        const text = texts.get(name)?.toString() ?? ts.sys.readFile(name);
        const tree = text === undefined ? undefined : ts.createSourceFile(name, text, options);
        if (isShared) trees.set(key, tree);
        return tree;
      };
      const { fileNames: rootNames, options, projectReferences } = parsed;
      return ts.createProgram({ rootNames, options, projectReferences, host });
    };
    const errorsIn = (program, files) =>
      files
        .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
        .map(({ file, code }) => ({
          name: file.fileName,
          text: `${path.relative(root, file.fileName)} TS${code} in ${path.relative(root, config)}`,
        }));

    const program = programWith(new Map());
    if (!changed.some((file) => program.getSourceFile(file))) return [];
    // A workspace package that is not built is reached through its source, whose own imports then fail.
    const isUnbuilt = (file) =>
      program.isSourceFileFromExternalLibrary(file) &&
      program.getSemanticDiagnostics(file).some(({ code }) => code === 2307);
    const after = errorsIn(
      program,
      program.getSourceFiles().filter((file) => !file.fileName.includes("/node_modules/") && !isUnbuilt(file)),
    );
    const older = after.length > 0 ? programWith(originals) : undefined;
    const suspects = [...new Set(after.map(({ name }) => name))].filter(
      (name) => originals.has(name) || !changed.includes(name),
    );
    const before = older
      ? errorsIn(
          older,
          suspects.flatMap((name) => older.getSourceFile(name) ?? []),
        )
      : [];
    return { before: before.map(({ text }) => text), after: after.map(({ text }) => text) };
  });
  if (results.length === 0 && changed.some((file) => /\.[cm]?tsx?$/.test(file))) {
    throw new Error(`No TypeScript of ${root} has checked a changed file. Is it installed?`);
  }
  return results;
}

/** What `vue-tsc` or `svelte-check` reports, where one is installed. */
export function errorsOfComponents(root, changed) {
  if (changed.length === 0) return [];
  const [vue, svelte] = [programIn(root, "vue-tsc"), programIn(root, "svelte-check")];
  const config = ["tsconfig.app.json", "tsconfig.json"].find((name) => fs.existsSync(path.join(root, name)));
  const lines = [
    ...((vue && output(root, vue, ["--noEmit", "--composite", "false", "-p", config]).match(/^\S.*error TS\d+/gm)) ||
      []),
    ...((svelte && output(root, svelte, ["--output", "machine"]).match(/ERROR "[^"]*"/g)) || []),
  ];
  return lines.map((line) => line.replace(/\(\d+,\d+\)/, ""));
}

/** Those of the files that Biome or Prettier would change. Undefined if neither is installed. */
export function rejectedByFormatter(root, files) {
  const [biome, prettier] = [programIn(root, "biome"), programIn(root, "prettier")];
  const names = files.map((file) => path.relative(root, file));
  if (biome) {
    return names.filter(
      (name) => spawnSync(biome, ["format", "--no-errors-on-unmatched", name], { cwd: root }).status !== 0,
    );
  }
  if (!prettier) return undefined;
  const report = names.length > 0 ? output(root, prettier, ["--list-different", ...names]) : "";
  const rejected = names.filter((name) => report.includes(name));
  if (rejected.length === 0 && report.includes("[error]")) {
    throw new Error(`Prettier does not run in ${root}:\n${report}`);
  }
  return rejected;
}
