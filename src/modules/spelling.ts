import path from "node:path";
import { ModuleKind } from "typescript/sync";
import { memoize } from "../basics/collections.ts";
import { stringsIn } from "../basics/json.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { fileOf } from "../compiler/syntax.ts";
import { isComponentPath } from "../files/components.ts";
import { isDeclarationPath, isJavaScript, isSourcePath, isWithin, relativePath } from "../files/paths.ts";
import { isDenoConfig } from "../projects/deno.ts";
import type { ProjectConfig } from "../projects/project.ts";
import type { Import } from "./imports.ts";
import type { Modules } from "./loading.ts";

const EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;
/** A script that has Node or Deno run TypeScript as it is: `node --watch src/main.ts`. */
const RUNS_SOURCE = /\b(?:node|deno)\b(?![^&|;]*(?:--import|--loader|--require|-r)\b)[^&|;]*\.[cm]?ts\b/;

/** Spells imports like those that survive compilation, since only they are known to load. */
export class Spelling {
  readonly #snapshot: Snapshot;
  readonly #modules: Modules;
  readonly #isForDevelopment: (file: string) => boolean;

  /** The extension that a project's relative imports have. Test runners find files that Node does not, so tests do not count. */
  readonly #extensionOfProject = memoize((project: ProjectConfig): string | undefined => {
    const model = project.rootFiles.find(
      (file) =>
        isSourcePath(file) &&
        !isDeclarationPath(file) &&
        !this.#isForDevelopment(file) &&
        this.#snapshot.text(file).includes("./") &&
        this.#extensionIn(file) !== undefined,
    );
    return model && this.#extensionIn(model);
  });

  constructor(snapshot: Snapshot, modules: Modules, isForDevelopment: (file: string) => boolean) {
    this.#snapshot = snapshot;
    this.#modules = modules;
    this.#isForDevelopment = isForDevelopment;
  }

  /** The ways for `file` to name `module`, the most familiar first. `model` is another file's import of that module. */
  specifiersFor(module: string, file: string, model?: Import): string[] {
    const modules = this.#modules;
    const existing =
      this.#snapshot.isNew(module) && !this.#snapshot.texts.has(module) ? undefined : modules.loadOf(module, file);
    if (existing) return [existing.specifier];

    const ending = this.#endingFor(module, file);
    const stem = ending ? module.replace(EXTENSION, "") : module.replace(EXTENSION, "").replace(/\/index$/, "");
    const folder = relativePath(path.dirname(file), path.dirname(stem)) || ".";
    const relative = `${folder}/${path.basename(stem)}${ending}`.replace(/^(?!\.\.?\/)/, "./");
    if (model && this.#isAliasThatLoads(model, file)) return [model.specifier, relative];

    const imports = modules.importsOf(file);
    const aliased = imports
      .filter(({ specifier }) => !specifier.startsWith("."))
      .flatMap((found) => {
        const alias = throughAlias(found.specifier, modules.targetOf(found), stem);
        return alias !== undefined && modules.usageOf(found) !== "types" ? alias : [];
      });
    const [alias] = aliased;
    const likeRelative = imports.filter(({ specifier }) =>
      specifier.startsWith(relative.startsWith("./") ? "./" : "../"),
    );
    return alias !== undefined && aliased.length > likeRelative.length ? [alias, relative] : [relative];
  }

  /** An alias is known to load only in code that is built and run as its user is. */
  #isAliasThatLoads({ specifier, literal }: Import, file: string): boolean {
    const user = fileOf(literal);
    return (
      !specifier.startsWith(".") &&
      this.#snapshot.projectsOf(user)[0] === this.#snapshot.projectsOf(file)[0] &&
      this.#isForDevelopment(user) === this.#isForDevelopment(file)
    );
  }

  /** The extension of a file's first relative import of code. */
  #extensionIn(file: string): string | undefined {
    const relative = this.#modules.importsOf(file).filter(({ specifier }) => specifier.startsWith("."));
    const model = relative.find((found) => isCode(found, this.#modules) && this.#modules.usageOf(found) !== "types");
    return model && (EXTENSION.exec(model.specifier)?.[0] ?? "");
  }

  /** As in the file's relative imports, else in the project's, else as whatever runs the code needs it. */
  #endingFor(module: string, file: string): string {
    const own = path.extname(module);
    const emitted = own.replace(/ts$/, "js").replace("tsx", "js");
    const [project] = this.#snapshot.projectsOf(file);
    const isForDeno = this.#snapshot.projectsOf(file).some((holder) => isDenoConfig(holder.file));
    const usual = this.#extensionIn(file) ?? (isForDeno ? ".ts" : project && this.#extensionOfProject(project));
    if (usual !== undefined) return /ts/.test(usual) ? own : usual || /^\.[cm]/.test(own) ? emitted : "";

    const options = this.#snapshot.optionsOf(file);
    const { manifest = {} } = this.#snapshot.group.host.packages.of(file) ?? {};
    const followsNode = (options.module ?? 0) >= ModuleKind.Node16 && options.module !== ModuleKind.Preserve;
    // If the config does not allow that extension, the proof refuses the import.
    const runsSource =
      stringsIn(manifest["scripts"]).some((script) => RUNS_SOURCE.test(script)) ||
      options.rewriteRelativeImportExtensions ||
      (options.allowImportingTsExtensions && followsNode);
    if (runsSource) return own;
    const isEsm = /\.m[jt]s$/.test(file) || manifest["type"] === "module";
    return /^\.[cm]/.test(own) || (isEsm && (followsNode || isJavaScript(file) || !options.noEmit)) ? emitted : "";
  }
}

/** Not a style sheet, an image or a component, whose extension says nothing of those of modules. */
function isCode(found: Import, modules: Modules): boolean {
  if (found.isTypeOnly || isComponentPath(found.specifier)) return false;
  const target = EXTENSION.test(found.specifier) ? found.specifier : modules.targetOf(found);
  return target !== undefined && !isDeclarationPath(target);
}

/** If `@/lib/a` stands for `src/lib/a.ts`, then `@/b` stands for `src/b.ts`. */
function throughAlias(specifier: string, target: string | undefined, stem: string): string | undefined {
  if (target === undefined || specifier.startsWith(".")) return undefined;
  const ending = EXTENSION.exec(specifier)?.[0] ?? "";
  const alias = specifier.replace(EXTENSION, "").split("/");
  const place = target.replace(EXTENSION, "").split("/");
  if (place.at(-1) === "index" && alias.at(-1) !== "index") place.pop();
  if (alias.at(-1) !== place.at(-1)) return undefined;
  while (alias.length > 0 && alias.at(-1) === place.at(-1)) {
    alias.pop();
    place.pop();
    if (isWithin(place.join("/"), stem)) return [...alias, relativePath(place.join("/"), stem)].join("/") + ending;
  }
  return undefined;
}
