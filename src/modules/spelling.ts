import path from "node:path";
import { ModuleKind } from "typescript/sync";
import { memoize } from "../basics/collections.ts";
import { stringsIn } from "../basics/json.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { isComponentPath } from "../files/components.ts";
import {
  ancestors,
  commonDirectory,
  isDeclarationPath,
  isJavaScript,
  isSourcePath,
  isWithin,
  relativePath,
} from "../files/paths.ts";
import { isDenoConfig } from "../projects/deno.ts";
import type { ProjectConfig } from "../projects/project.ts";
import type { Import } from "./imports.ts";
import type { Modules } from "./loading.ts";
import type { Shipping } from "./shipping.ts";

const EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;
/** A script that has Node or Deno run TypeScript as it is: `node --watch src/main.ts`. */
const RUNS_SOURCE = /\b(?:node|deno)\b(?![^&|;]*(?:--import|--loader|--require|-r)\b)[^&|;]*\.[cm]?ts\b/;
/** So many imports of other files are enough to show a package's habit. */
const MOST_MODELS = 20;

/** Spells imports like those that survive compilation, since only they are known to load. */
export class Spelling {
  readonly #snapshot: Snapshot;
  readonly #modules: Modules;
  readonly #shipping: Shipping;

  /**
   * The extension that a project's relative imports have. Test runners find files that Node does not, so tests do not
   * count.
   */
  readonly #extensionOfProject = memoize((project: ProjectConfig): string | undefined => {
    const model = project.rootFiles.find(
      (file) =>
        isSourcePath(file) &&
        !isDeclarationPath(file) &&
        !this.#shipping.isForDevelopment(file) &&
        this.#snapshot.text(file).includes("./") &&
        this.#extensionIn(file) !== undefined,
    );
    return model && this.#extensionIn(model);
  });

  constructor(snapshot: Snapshot, modules: Modules, shipping: Shipping) {
    this.#snapshot = snapshot;
    this.#modules = modules;
    this.#shipping = shipping;
  }

  /** The ways for `file` to name `module`, the most familiar first. */
  specifiersFor(module: string, file: string): string[] {
    const modules = this.#modules;
    const existing =
      this.#snapshot.isNew(module) && !this.#snapshot.texts.has(module) ? undefined : modules.loadOf(module, file);
    if (existing) return [existing.specifier];

    const ending = this.#endingFor(module, file);
    const stem = ending ? module.replace(EXTENSION, "") : module.replace(EXTENSION, "").replace(/\/index$/, "");
    const folder = relativePath(path.dirname(file), path.dirname(stem)) || ".";
    const relative = `${folder}/${path.basename(stem)}${ending}`.replace(/^(?!\.\.?\/)/, "./");

    const own = this.#modelsIn(file, module, file);
    const models = own.length > 0 ? own : this.#modelsNear(file, module);
    const aliases = models.flatMap((found) => {
      if (found.specifier.startsWith(".")) return [];
      const target = modules.targetOf(found);
      return target === module ? found.specifier : (throughAlias(found.specifier, target, stem) ?? []);
    });
    const relatives = models.filter(({ specifier }) => specifier.startsWith("."));
    return aliases.length > relatives.length ? [...aliases.slice(0, 1), relative] : [relative];
  }

  /** The imports of `user` that go the way from `file` to `module`: into the same folder, and upward or not alike. */
  #modelsIn(user: string, module: string, file: string): Import[] {
    const common = commonDirectory([module, file]) ?? "";
    const folder = ancestors(path.dirname(module)).find((around) => path.dirname(around) === common) ?? common;
    const goesUp = (from: string, to: string): boolean => !isWithin(path.dirname(from), to);
    if (folder !== common && isWithin(folder, user)) return [];
    return this.#modules.importsOf(user).filter((found) => {
      const target = this.#modules.targetOf(found);
      if (target === undefined || !isWithin(folder, target) || goesUp(user, target) !== goesUp(file, module)) {
        return false;
      }
      // An alias that only types came through need not load.
      return found.specifier.startsWith(".") || this.#modules.usageOf(found) !== "types";
    });
  }

  /** Those of the nearest files. An alias is known to load only in code that is built and run as its user is. */
  #modelsNear(file: string, module: string): Import[] {
    const [snapshot, shipping] = [this.#snapshot, this.#shipping];
    const isPeer = (other: string): boolean =>
      shipping.topFolderOf(other) === shipping.topFolderOf(file) &&
      !isDeclarationPath(other) &&
      !shipping.isForDevelopment(other) &&
      snapshot.homeOf(other) === snapshot.homeOf(file);
    const peers = snapshot.filesOfPackage(snapshot.packageOf(file)).filter(isPeer);
    const nearestFirst = ancestors(file).flatMap((around) => peers.filter((peer) => isWithin(around, peer)));
    const models: Import[] = [];
    for (const peer of new Set(nearestFirst)) {
      if (models.length < MOST_MODELS) models.push(...this.#modelsIn(peer, module, file));
    }
    return models;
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
    const isForDeno = this.#snapshot.projectsOf(file).some((holder) => isDenoConfig(holder.file));
    const usual =
      this.#extensionIn(file) ?? (isForDeno ? ".ts" : this.#extensionOfProject(this.#snapshot.homeOf(file)));
    if (usual !== undefined) return /ts/.test(usual) ? own : usual || /^\.[cm]/.test(own) ? emitted : "";

    const options = this.#snapshot.optionsOf(file);
    const { manifest = {} } = this.#snapshot.packageOf(file) ?? {};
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
