// src/compiler/installed/entry.ts
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread, workerData } from "node:worker_threads";

// src/basics/collections.ts
function once(compute) {
  let known;
  return () => (known ??= { value: compute() }).value;
}

// src/basics/errors.ts
var SYSTEM_ERRORS = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large to write",
  EISDIR: "it is a directory",
  ENOENT: "no such file or directory",
  ENOSPC: "the disk is full",
  EPERM: "permission denied",
  EROFS: "the file system is read-only"
};
function describeError(error) {
  if (!(error instanceof Error)) return String(error);
  const code = "code" in error ? String(error.code) : "";
  return SYSTEM_ERRORS[code] ?? error.message;
}

// src/compiler/installed/relay.ts
import { fork } from "node:child_process";

// src/compiler/installed/protocol.ts
var RESPONSE_COUNT = 0;
var PROCESS_ID = 1;

// src/compiler/installed/relay.ts
var NODE_FLAGS = ["--max-semi-space-size=64"];
function relay(script, { directory, port, shared }) {
  const respond = (response) => {
    port.postMessage(response);
    Atomics.add(shared, RESPONSE_COUNT, 1);
    Atomics.notify(shared, RESPONSE_COUNT);
  };
  process.on("uncaughtException", (error) => respond({ failure: `could not be started (${describeError(error)})` }));
  const child = fork(script, [directory], { execArgv: NODE_FLAGS, stdio: ["ignore", "ignore", "pipe", "ipc"] });
  Atomics.store(shared, PROCESS_ID, child.pid ?? 0);
  let isOutOfMemory = false;
  child.stderr?.on("data", (output) => isOutOfMemory ||= output.includes("out of memory"));
  child.on("message", (response) => respond(response));
  child.on("close", (code, signal) => {
    Atomics.store(shared, PROCESS_ID, 0);
    respond({ failure: isOutOfMemory ? "ran out of memory" : `crashed (${signal ?? `exit code ${code}`})` });
  });
  port.on("message", (request) => child.send(request, () => {
  }));
}

// src/compiler/installed/services.ts
import path from "node:path";
var MOST_OPEN = 3;
var Services = class {
  #ts;
  /** Lets projects share the trees of the files that they have in common. */
  #registry;
  #jsDocParsingMode;
  /** By config, the one that was used longest ago first. */
  #open = /* @__PURE__ */ new Map();
  #texts = /* @__PURE__ */ new Map();
  constructor(ts) {
    this.#ts = ts;
    this.#jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
    this.#registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, "", this.#jsDocParsingMode);
  }
  check({ project, texts, files }) {
    const ts = this.#ts;
    this.#texts = new Map(texts);
    const { service, roots } = this.#openProject(project);
    roots.files = project.rootFiles;
    const program = service.getProgram();
    if (!program) throw new Error(`${project.config} gives no program`);
    program.getTypeChecker();
    const { declaration, composite } = program.getCompilerOptions();
    return files.flatMap((file) => {
      const tree = program.getSourceFile(file);
      if (!tree) return [];
      const diagnostics = [
        ...program.getSyntacticDiagnostics(tree),
        ...program.getSemanticDiagnostics(tree),
        ...declaration || composite ? program.getDeclarationDiagnostics(tree) : []
      ];
      return diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error).map(({ start = 0, length = 0, code, messageText }) => ({
        file,
        position: start,
        length,
        code,
        text: typeof messageText === "string" ? messageText : messageText.messageText
      }));
    });
  }
  #openProject(project) {
    const open = this.#open.get(project.config) ?? this.#createProject(project);
    this.#open.delete(project.config);
    this.#open.set(project.config, open);
    for (const [config, { service }] of [...this.#open].slice(0, -MOST_OPEN)) {
      service.dispose();
      this.#open.delete(config);
    }
    return open;
  }
  #createProject(project) {
    const ts = this.#ts;
    const directory = path.dirname(project.config);
    const parsed = this.#parseConfig(project);
    const options = { ...parsed.options, noCheck: false, noEmitOnError: false };
    if (Object.keys(project.paths).length > 0) {
      options.paths = { ...project.paths, ...options.paths };
      Object.assign(options, { pathsBasePath: parsed.options["pathsBasePath"] ?? directory });
    }
    const references = project.references.map((reference) => ({ path: reference }));
    const readFile = (file) => this.#texts.get(file) ?? ts.sys.readFile(file);
    const roots = { files: [] };
    const host = {
      ...ts.sys,
      readFile,
      fileExists: (file) => this.#texts.has(file) || ts.sys.fileExists(file),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => directory,
      getDefaultLibFileName: () => ts.getDefaultLibFilePath(options),
      getCompilationSettings: () => options,
      getProjectReferences: () => references,
      // Read a referenced project from its sources, as an editor does.
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: this.#jsDocParsingMode,
      getScriptFileNames: () => [.../* @__PURE__ */ new Set([...parsed.fileNames, ...roots.files])],
      getScriptVersion: (file) => this.#texts.has(file) ? `replaced by ${this.#texts.get(file)}` : "on disk",
      getScriptSnapshot: (file) => {
        const text = readFile(file);
        return text === void 0 ? void 0 : ts.ScriptSnapshot.fromString(text);
      }
    };
    return { service: ts.createLanguageService(host, this.#registry), roots };
  }
  #parseConfig({ config, fallback }) {
    const ts = this.#ts;
    const read = () => ts.readConfigFile(config, (file) => ts.sys.readFile(file)).config;
    const json = ts.sys.fileExists(config) ? read() : fallback;
    return ts.parseJsonConfigFileContent(json, ts.sys, path.dirname(config), void 0, config);
  }
};

// src/compiler/installed/entry.ts
function serve(directory) {
  const services = once(() => new Services(createRequire(import.meta.url)(directory)));
  const answer = (request) => {
    try {
      return { id: request.id, errors: services().check(request) };
    } catch (error) {
      return { failure: `crashed (${describeError(error).split("\n")[0]})` };
    }
  };
  process.on("message", (request) => process.send?.(answer(request)));
}
if (isMainThread) serve(process.argv[2] ?? "");
else relay(fileURLToPath(import.meta.url), workerData);
