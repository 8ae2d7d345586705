import { spawnSync } from "node:child_process";
import path from "node:path";
import ts from "typescript-5";
import { withSlashes } from "./project.js";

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
    if (name.startsWith(withSlashes(root)) || !name.includes("/node_modules/")) return read(name, ...rest);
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
          `${file ? withSlashes(path.relative(root, file.fileName)) : config} TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      ),
  );
}

/** The native compiler itself, without the Node process that usually starts it. */
export const TSC_7 = path.join(
  import.meta.dirname,
  `../../node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib`,
  process.platform === "win32" ? "tsc.exe" : "tsc",
);

export function errorsOf7(root, configs = ["tsconfig.json"]) {
  return configs.flatMap((config) => {
    const flags = ["--noEmit", "--skipDefaultLibCheck", "--tsBuildInfoFile", "null"];
    const { stdout } = spawnSync(TSC_7, ["-p", config, ...flags], { cwd: root, encoding: "utf8" });
    return stdout.match(/^.*error TS\d+/gm)?.map((line) => line.replace(/\(\d+,\d+\)/, "")) ?? [];
  });
}
