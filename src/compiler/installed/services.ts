import path from "node:path";
import type * as TypeScript from "typescript-5";
import type { ProjectRequest, ReportedError, Request } from "./protocol.ts";

/** Each open project keeps its program and checker in memory. */
const MOST_OPEN = 3;

interface OpenProject {
  service: TypeScript.LanguageService;
  /** The root files of the latest request. */
  roots: { files: readonly string[] };
}

/** Checks files with the user's compiler. It uses only what versions 4.0 to 6.0 have in common. */
export class Services {
  readonly #ts: typeof TypeScript;
  /** Lets projects share the trees of the files that they have in common. */
  readonly #registry: TypeScript.DocumentRegistry;
  readonly #jsDocParsingMode: TypeScript.JSDocParsingMode | undefined;
  /** By config, the one that was used longest ago first. */
  readonly #open = new Map<string, OpenProject>();
  #texts = new Map<string, string>();

  constructor(ts: typeof TypeScript) {
    this.#ts = ts;
    // Like `tsc`, skip the doc comments that cannot cause an error. Versions before 5.3 parse them all.
    this.#jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
    this.#registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, "", this.#jsDocParsingMode);
  }

  check({ project, texts, files }: Request): ReportedError[] {
    const ts = this.#ts;
    this.#texts = new Map(texts);
    const { service, roots } = this.#openProject(project);
    roots.files = project.rootFiles;
    const program = service.getProgram();
    if (!program) throw new Error(`${project.config} gives no program`);
    // This binds every file, which a request that only loads the project should get done too.
    program.getTypeChecker();

    const { declaration, composite } = program.getCompilerOptions();
    return files.flatMap((file) => {
      const tree = program.getSourceFile(file);
      if (!tree) return [];
      const diagnostics = [
        ...program.getSyntacticDiagnostics(tree),
        ...program.getSemanticDiagnostics(tree),
        ...(declaration || composite ? program.getDeclarationDiagnostics(tree) : []),
      ];
      return diagnostics
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map(({ start = 0, length = 0, code, messageText }) => ({
          file,
          position: start,
          length,
          code,
          text: typeof messageText === "string" ? messageText : messageText.messageText,
        }));
    });
  }

  #openProject(project: ProjectRequest): OpenProject {
    const open = this.#open.get(project.config) ?? this.#createProject(project);
    this.#open.delete(project.config);
    this.#open.set(project.config, open);
    for (const [config, { service }] of [...this.#open].slice(0, -MOST_OPEN)) {
      service.dispose();
      this.#open.delete(config);
    }
    return open;
  }

  #createProject(project: ProjectRequest): OpenProject {
    const ts = this.#ts;
    const directory = path.dirname(project.config);
    const parsed = this.#parseConfig(project);
    const options = { ...parsed.options, noCheck: false, noEmitOnError: false };
    if (Object.keys(project.paths).length > 0) {
      options.paths = { ...project.paths, ...options.paths };
      Object.assign(options, { pathsBasePath: parsed.options["pathsBasePath"] ?? directory });
    }
    const references = project.references.map((reference) => ({ path: reference }));
    const readFile = (file: string): string | undefined => this.#texts.get(file) ?? ts.sys.readFile(file);
    const roots: OpenProject["roots"] = { files: [] };
    const host = {
      ...ts.sys,
      readFile,
      fileExists: (file: string) => this.#texts.has(file) || ts.sys.fileExists(file),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => directory,
      getDefaultLibFileName: () => ts.getDefaultLibFilePath(options),
      getCompilationSettings: () => options,
      getProjectReferences: () => references,
      // Read a referenced project from its sources, as an editor does.
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: this.#jsDocParsingMode,
      getScriptFileNames: () => [...new Set([...parsed.fileNames, ...roots.files])],
      getScriptVersion: (file: string) => (this.#texts.has(file) ? `replaced by ${this.#texts.get(file)}` : "on disk"),
      getScriptSnapshot: (file: string) => {
        const text = readFile(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
    };
    return { service: ts.createLanguageService(host, this.#registry), roots };
  }

  #parseConfig({ config, fallback }: ProjectRequest): TypeScript.ParsedCommandLine {
    const ts = this.#ts;
    const read = (): unknown => ts.readConfigFile(config, (file) => ts.sys.readFile(file)).config;
    const json = ts.sys.fileExists(config) ? read() : fallback;
    return ts.parseJsonConfigFileContent(json, ts.sys, path.dirname(config), undefined, config);
  }
}
