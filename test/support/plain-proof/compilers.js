// Each compiler opens one tsconfig as it is on disk, and gives `{ files, errorsIn(files), close() }`.
// An error is `{ file, line, column, code, text }`. One that belongs to no file is put on the tsconfig.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { API, DiagnosticCategory } from "typescript/sync";

const errorAt = (file, place, code, text) => ({
  file: path.resolve(file),
  line: (place?.line ?? 0) + 1,
  column: (place?.character ?? 0) + 1,
  code: `TS${code}`,
  text,
});

/** The version that the product proves with, through nothing but its own API. */
export const nativeCompiler = {
  version: createRequire(import.meta.url)("typescript/package.json").version,
  open(config) {
    const api = new API({ cwd: path.dirname(config) });
    const { program } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
    const { declaration, composite } = program.getCompilerOptions();
    const diagnosticsOf = (files) => [
      ...program.getSyntacticDiagnostics(files),
      ...program.getSemanticDiagnostics(files),
      ...(declaration || composite ? program.getDeclarationDiagnostics(files) : []),
    ];
    const errorsIn = (files) =>
      [...program.getProgramDiagnostics(), ...(files.length > 0 ? diagnosticsOf(files) : [])]
        .filter(({ category }) => category === DiagnosticCategory.Error)
        .map(({ fileName, startPosition, code, text }) => errorAt(fileName ?? config, startPosition, code, text));
    return {
      files: program.getSourceFileNames().map((file) => path.resolve(file)),
      errorsIn,
      close: () => api.close(),
    };
  },
};

/** TypeScript 4 to 6, given as the loaded module. */
export function javaScriptCompiler(ts) {
  const dependencyTrees = new Map();

  function hostFor(config, options) {
    const host = ts.createCompilerHost(options);
    const read = host.getSourceFile.bind(host);
    host.getCurrentDirectory = () => path.dirname(config);
    // As in an editor, a referenced project is read from its sources, since its output does not show the edits.
    host.useSourceOfProjectReferenceRedirect = () => true;
    host.getSourceFile = (name, format) => {
      if (!name.includes("/node_modules/")) return read(name, format);
      const key = `${name} ${format.languageVersion ?? format} ${format.impliedNodeFormat}`;
      if (!dependencyTrees.has(key)) dependencyTrees.set(key, read(name, format));
      return dependencyTrees.get(key);
    };
    return host;
  }

  function open(config) {
    const system = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    const {
      fileNames: rootNames,
      options,
      projectReferences,
    } = ts.getParsedCommandLineOfConfigFile(config, {}, system);
    const program = ts.createProgram({ rootNames, options, projectReferences, host: hostFor(config, options) });
    const diagnosticsOf = (tree) => [
      ...program.getSyntacticDiagnostics(tree),
      ...program.getSemanticDiagnostics(tree),
      ...(options.declaration || options.composite ? program.getDeclarationDiagnostics(tree) : []),
    ];
    const errorsIn = (files) =>
      [...program.getOptionsDiagnostics(), ...files.flatMap((file) => diagnosticsOf(program.getSourceFile(file)))]
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map(({ file, start, code, messageText }) =>
          errorAt(
            file?.fileName ?? config,
            file?.getLineAndCharacterOfPosition(start),
            code,
            ts.flattenDiagnosticMessageText(messageText, " "),
          ),
        );
    return { files: program.getSourceFiles().map(({ fileName }) => path.resolve(fileName)), errorsIn, close() {} };
  }

  return { version: ts.version, open };
}

/** The errors that `tsc --pretty false` has printed in the folder of a tsconfig. */
export function errorsInOutput(output, config) {
  return [...output.matchAll(/^(?:(\S.*)\((\d+),(\d+)\): )?error (TS\d+): (.*)/gm)].map(
    ([, file = config, line = 1, column = 1, code, text]) => ({
      file: path.resolve(path.dirname(config), file),
      line: Number(line),
      column: Number(column),
      code,
      text,
    }),
  );
}

/** Any other version, through its `tsc` script: the API of 7.0 is not stable. It needs references to be built. */
export function commandLineCompiler(script, version) {
  function open(config) {
    const outputOf = (...flags) => {
      const args = [script, "--project", config, "--pretty", "false", ...flags];
      const options = { cwd: path.dirname(config), encoding: "utf8", maxBuffer: Infinity };
      const { stdout, stderr } = spawnSync(process.execPath, args, options);
      if (stderr) throw new Error(`TypeScript ${version} failed on ${config}:\n${stderr}`);
      return stdout;
    };
    const listing = outputOf("--listFilesOnly").split(/\r?\n/);
    return {
      files: listing.filter((line) => path.isAbsolute(line)).map((file) => path.resolve(file)),
      errorsIn: () => errorsInOutput(outputOf("--noEmit", "--tsBuildInfoFile", "null"), config),
      close() {},
    };
  }

  return { version, open };
}
