import { spawnSync } from "node:child_process";
import path from "node:path";
import ts from "typescript-5";

const libraries = new Map();

/** TypeScript 5.9's view of a project, so that the product's own compiler does not mark its work. */
export function programOf(root, config = "tsconfig.json", options = {}) {
  const system = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const parsed = ts.getParsedCommandLineOfConfigFile(
    path.join(root, config),
    { skipDefaultLibCheck: true, ...options },
    system,
  );
  const host = ts.createCompilerHost(parsed.options);
  const read = host.getSourceFile.bind(host);
  host.getCurrentDirectory = () => root;
  host.useSourceOfProjectReferenceRedirect = () => true;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(root)) return read(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, read(name, ...rest));
    return libraries.get(name);
  };
  return ts.createProgram({
    rootNames: parsed.fileNames,
    options: parsed.options,
    projectReferences: parsed.projectReferences,
    host,
  });
}

export function errorsOf5(root, configs = ["tsconfig.json"]) {
  return configs.flatMap((config) =>
    ts
      .getPreEmitDiagnostics(programOf(root, config))
      .map(
        ({ file, code, messageText }) =>
          `${file ? path.relative(root, file.fileName) : config} TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      ),
  );
}

const TSC_7 = path.join(import.meta.dirname, "../../node_modules/typescript/bin/tsc");

export function errorsOf7(root, configs = ["tsconfig.json"]) {
  return configs.flatMap((config) => {
    const { stdout } = spawnSync(process.execPath, [TSC_7, "-p", config, "--noEmit", "--tsBuildInfoFile", "null"], {
      cwd: root,
      encoding: "utf8",
    });
    return stdout.match(/^.*error TS\d+/gm)?.map((line) => line.replace(/\(\d+,\d+\)/, "")) ?? [];
  });
}
