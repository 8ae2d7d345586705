import path from "node:path";
import type * as TypeScript from "typescript-5";
import { memoize, once } from "../../basics/collections.ts";
import type { Answer, ProjectRequest, ReportedError, Request } from "./protocol.ts";
import { Trees } from "./trees.ts";

type Texts = ReadonlyMap<string, string | undefined>;

/** Checks files with the user's compiler, one project at a time. It uses only what versions 4.0 to 6.0 have in common. */
export class Checking {
  readonly #ts: typeof TypeScript;
  readonly #trees: Trees;
  #latest: { config: string; program: TypeScript.Program } | undefined;

  constructor(ts: typeof TypeScript) {
    this.#ts = ts;
    this.#trees = new Trees(ts);
  }

  check({ project, texts, originals, files }: Request): Answer {
    const errors = this.#errorsIn(files, this.#load(project, new Map(texts)));
    const withErrors = [...new Set(errors.map(({ file }) => file))];
    if (withErrors.length === 0) return { errors, errorsBefore: [] };
    return { errors, errorsBefore: this.#errorsIn(withErrors, this.#load(project, new Map([...texts, ...originals]))) };
  }

  #errorsIn(files: readonly string[], program: TypeScript.Program): ReportedError[] {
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
        .filter(({ category }) => category === this.#ts.DiagnosticCategory.Error)
        .map(({ start = 0, length = 0, code, messageText }) => ({
          file,
          position: start,
          length,
          code,
          text: typeof messageText === "string" ? messageText : messageText.messageText,
        }));
    });
  }

  #load(project: ProjectRequest, texts: Texts): TypeScript.Program {
    const { config, rootFiles, references } = project;
    const oldProgram = this.#latest?.config === config ? this.#latest.program : undefined;
    this.#latest = undefined;
    const { options, fileNames } = this.#parseConfig(project);
    const host = this.#hostFor(options, path.dirname(config), texts);
    const program = this.#ts.createProgram({
      rootNames: [...new Set([...fileNames, ...rootFiles])].filter((file) => !texts.has(file) || host.fileExists(file)),
      projectReferences: references.map((reference) => ({ path: reference })),
      options,
      host,
      oldProgram,
    });
    this.#trees.keepOnly(program);
    this.#latest = { config, program };
    return program;
  }

  #hostFor(options: TypeScript.CompilerOptions, directory: string, texts: Texts): TypeScript.CompilerHost {
    const ts = this.#ts;
    const { fileExists, directoryExists, realpath } = this.#disk();
    const readFile = (file: string): string | undefined => (texts.has(file) ? texts.get(file) : ts.sys.readFile(file));
    const host = {
      ...ts.createCompilerHost(options),
      readFile,
      directoryExists,
      realpath,
      fileExists: (file: string) => (texts.has(file) ? texts.get(file) !== undefined : fileExists(file)),
      getCurrentDirectory: () => directory,
      getSourceFile: this.#trees.reader(options, texts),
      // Read a referenced project from its sources, as an editor does.
      useSourceOfProjectReferenceRedirect: () => true,
      // Like `tsc`, skip the doc comments that cannot cause an error. Versions before 5.3 parse them all.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
    };
    return host;
  }

  /** Every project looks for its imports in the same places. */
  readonly #disk = once(() => {
    const { sys } = this.#ts;
    return {
      fileExists: memoize((file: string) => sys.fileExists(file)),
      directoryExists: memoize((directory: string) => sys.directoryExists(directory)),
      realpath: memoize((file: string) => sys.realpath?.(file) ?? file),
    };
  });

  #parseConfig({
    config,
    fallback,
    paths,
  }: ProjectRequest): Pick<TypeScript.ParsedCommandLine, "options" | "fileNames"> {
    const ts = this.#ts;
    const directory = path.dirname(config);
    const read = (): unknown => ts.readConfigFile(config, (file) => ts.sys.readFile(file)).config;
    const json = ts.sys.fileExists(config) ? read() : fallback;
    const { options, fileNames } = ts.parseJsonConfigFileContent(json, ts.sys, directory, undefined, config);
    const links = Object.keys(paths).length > 0 && {
      paths: { ...paths, ...options.paths },
      pathsBasePath: options["pathsBasePath"] ?? directory,
    };
    return { fileNames, options: { ...options, ...links, noCheck: false, noEmitOnError: false } };
  }
}
