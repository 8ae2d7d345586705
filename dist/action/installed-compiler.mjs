// src/compiler/installed/entry.ts
import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { isMainThread, workerData } from "node:worker_threads";

// src/basics/collections.ts
function memoize(compute) {
  const known = /* @__PURE__ */ new Map();
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) };
    known.set(key, entry);
    return entry.value;
  };
}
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

// src/compiler/installed/checking.ts
import path from "node:path";

// src/files/paths.ts
var isDeclarationPath = (file) => /\.d\.([cm]?ts|[^./]+\.ts)$/.test(file);

// src/compiler/installed/trees.ts
var Trees = class {
  #ts;
  #known = /* @__PURE__ */ new Map();
  constructor(ts) {
    this.#ts = ts;
  }
  /** `texts` stand in for files on the disk. */
  reader(options, texts) {
    const ts = this.#ts;
    const settings = ts.createDocumentRegistry().getKeyForCompilationSettings({ ...options, pathsBasePath: void 0 });
    return (file, how) => {
      const format = typeof how === "object" ? how.impliedNodeFormat : void 0;
      const key = [file, format, isDeclarationPath(file) ? "" : settings].join("|");
      const given = texts.get(file);
      const known = this.#known.get(key);
      if (known && known.given === given) return known.tree;
      const text = texts.has(file) ? given : ts.sys.readFile(file);
      const tree = text === void 0 ? void 0 : ts.createSourceFile(file, text, how);
      if (tree) this.#known.set(key, { tree, given });
      return tree;
    };
  }
  keepOnly(program) {
    const used = new Set(program.getSourceFiles());
    for (const [key, { tree }] of this.#known) if (!used.has(tree)) this.#known.delete(key);
  }
};

// src/compiler/installed/checking.ts
var Checking = class {
  #ts;
  #trees;
  #latest;
  constructor(ts) {
    this.#ts = ts;
    this.#trees = new Trees(ts);
  }
  check({ project, texts, originals, files }) {
    const errors = this.#errorsIn(files, this.#load(project, new Map(texts)));
    const withErrors = [...new Set(errors.map(({ file }) => file))];
    if (withErrors.length === 0) return { errors, errorsBefore: [] };
    return { errors, errorsBefore: this.#errorsIn(withErrors, this.#load(project, new Map([...texts, ...originals]))) };
  }
  #errorsIn(files, program) {
    const { declaration, composite } = program.getCompilerOptions();
    return files.flatMap((file) => {
      const tree = program.getSourceFile(file);
      if (!tree) return [];
      const diagnostics = [
        ...program.getSyntacticDiagnostics(tree),
        ...program.getSemanticDiagnostics(tree),
        ...declaration || composite ? program.getDeclarationDiagnostics(tree) : []
      ];
      return diagnostics.filter(({ category }) => category === this.#ts.DiagnosticCategory.Error).map(({ start = 0, length = 0, code, messageText }) => ({
        file,
        position: start,
        length,
        code,
        text: typeof messageText === "string" ? messageText : messageText.messageText
      }));
    });
  }
  #load(project, texts) {
    const { config, rootFiles, references } = project;
    const oldProgram = this.#latest?.config === config ? this.#latest.program : void 0;
    this.#latest = void 0;
    const { options, fileNames } = this.#parseConfig(project);
    const host = this.#hostFor(options, path.dirname(config), texts);
    const program = this.#ts.createProgram({
      rootNames: [.../* @__PURE__ */ new Set([...fileNames, ...rootFiles])].filter((file) => !texts.has(file) || host.fileExists(file)),
      projectReferences: references.map((reference) => ({ path: reference })),
      options,
      host,
      oldProgram
    });
    this.#trees.keepOnly(program);
    this.#latest = { config, program };
    return program;
  }
  #hostFor(options, directory, texts) {
    const ts = this.#ts;
    const { fileExists, directoryExists, realpath } = this.#disk();
    const readFile = (file) => texts.has(file) ? texts.get(file) : ts.sys.readFile(file);
    const host = {
      ...ts.createCompilerHost(options),
      readFile,
      directoryExists,
      realpath,
      fileExists: (file) => texts.has(file) ? texts.get(file) !== void 0 : fileExists(file),
      getCurrentDirectory: () => directory,
      getSourceFile: this.#trees.reader(options, texts),
      // Read a referenced project from its sources, as an editor does.
      useSourceOfProjectReferenceRedirect: () => true,
      // Like `tsc`, skip the doc comments that cannot cause an error. Versions before 5.3 parse them all.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors
    };
    return host;
  }
  /** Every project looks for its imports in the same places. */
  #disk = once(() => {
    const { sys } = this.#ts;
    return {
      fileExists: memoize((file) => sys.fileExists(file)),
      directoryExists: memoize((directory) => sys.directoryExists(directory)),
      realpath: memoize((file) => sys.realpath?.(file) ?? file)
    };
  });
  #parseConfig({
    config,
    fallback,
    paths
  }) {
    const ts = this.#ts;
    const directory = path.dirname(config);
    const read = () => ts.readConfigFile(config, (file) => ts.sys.readFile(file)).config;
    const json = ts.sys.fileExists(config) ? read() : fallback;
    const { options, fileNames } = ts.parseJsonConfigFileContent(json, ts.sys, directory, void 0, config);
    const links = Object.keys(paths).length > 0 && {
      paths: { ...paths, ...options.paths },
      pathsBasePath: options["pathsBasePath"] ?? directory
    };
    return { fileNames, options: { ...options, ...links, noCheck: false, noEmitOnError: false } };
  }
};

// src/compiler/installed/protocol.ts
var RESPONSE_COUNT = 0;
var PROCESS_ID = 1;

// src/compiler/installed/entry.ts
function serve(directory) {
  setFlagsFromString("--heap-growing-percent=40");
  const checking = once(() => new Checking(createRequire(import.meta.url)(directory)));
  const answer = (request) => {
    try {
      return checking().check(request);
    } catch (error) {
      return { failure: `crashed (${describeError(error).split("\n")[0]})` };
    }
  };
  process.on("message", (request) => process.send?.(answer(request)));
}
if (isMainThread) serve(process.argv[2] ?? "");
else relay(fileURLToPath(import.meta.url), workerData);
var NODE_FLAGS = ["--max-semi-space-size=32"];
function relay(script, { directory, port, shared }) {
  const respond = (response) => {
    port.postMessage(response);
    Atomics.add(shared, RESPONSE_COUNT, 1);
    Atomics.notify(shared, RESPONSE_COUNT);
  };
  process.on("uncaughtException", (error) => respond({ failure: `could not be started (${describeError(error)})` }));
  const child = fork(script, [directory], {
    execArgv: NODE_FLAGS,
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"]
  });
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
