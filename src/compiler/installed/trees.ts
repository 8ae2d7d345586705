import type * as TypeScript from "typescript-5";
import { isDeclarationPath } from "../../files/paths.ts";

/** The parsed files of the project that was loaded last. Parsing is most of loading, and the next project shares many. */
export class Trees {
  readonly #ts: typeof TypeScript;
  readonly #known = new Map<string, { tree: TypeScript.SourceFile; given: string | undefined }>();

  constructor(ts: typeof TypeScript) {
    this.#ts = ts;
  }

  /** `texts` stand in for files on the disk. */
  reader(
    options: TypeScript.CompilerOptions,
    texts: ReadonlyMap<string, string | undefined>,
  ): TypeScript.CompilerHost["getSourceFile"] {
    const ts = this.#ts;
    // The compiler knows which options have a part in parsing and binding. Where aliases start from has none.
    const settings = ts.createDocumentRegistry().getKeyForCompilationSettings({ ...options, pathsBasePath: undefined });
    return (file, how) => {
      const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
      // Like `tsc --build`, share a declaration file whatever the options are.
      const key = [file, format, isDeclarationPath(file) ? "" : settings].join("|");
      const given = texts.get(file);
      const known = this.#known.get(key);
      if (known && known.given === given) return known.tree;

      const text = texts.has(file) ? given : ts.sys.readFile(file);
      const tree = text === undefined ? undefined : ts.createSourceFile(file, text, how);
      if (tree) this.#known.set(key, { tree, given });
      return tree;
    };
  }

  keepOnly(program: TypeScript.Program): void {
    const used = new Set(program.getSourceFiles());
    for (const [key, { tree }] of this.#known) if (!used.has(tree)) this.#known.delete(key);
  }
}
