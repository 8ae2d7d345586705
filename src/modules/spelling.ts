import path from "node:path";
import { ModuleKind } from "typescript/sync";
import type { Snapshot } from "../compiler/snapshot.ts";
import { isJavaScript, isWithin, relativePath } from "../files/paths.ts";
import type { ProjectConfig } from "../projects/discovery.ts";
import type { Import } from "./loading.ts";

const RELATIVE_SPECIFIER = /\bfrom\s*["'](\.\.?\/[^"']*)["']/g;
const EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The ways for `file` to name `module`, the one that is most like its other imports first. */
export function specifiersFor(module: string, file: string, imports: readonly Import[], snapshot: Snapshot): string[] {
  const existing = imports.find(
    (found) => !found.isTypeOnly && mayName(found.specifier, module) && found.target === module,
  );
  if (existing) return [existing.specifier];

  const ending = endingFor(module, file, snapshot);
  const stem = ending ? module.replace(EXTENSION, "") : module.replace(EXTENSION, "").replace(/\/index$/, "");
  const relative =
    `${relativePath(path.dirname(file), path.dirname(stem)) || "."}/${path.basename(stem)}${ending}`.replace(
      /^(?!\.\.?\/)/,
      "./",
    );

  // An alias that only types come through may be unknown to whatever runs the code.
  const aliased = imports.filter(({ isTypeOnly }) => !isTypeOnly).flatMap((found) => throughAlias(found, stem) ?? []);
  const [alias] = aliased;
  const likeRelative = imports.filter(({ specifier }) =>
    specifier.startsWith(relative.startsWith("./") ? "./" : "../"),
  );
  return alias !== undefined && aliased.length > likeRelative.length
    ? [alias + (EXTENSION.test(alias) ? "" : ending), relative]
    : [relative];
}

function mayName(specifier: string, module: string): boolean {
  const { name } = path.parse(module);
  return !specifier.startsWith(".") || name === "index" || specifier.includes(name);
}

/** If `@/lib/a` stands for `src/lib/a.ts`, then `@/b` stands for `src/b.ts`. */
function throughAlias(found: Import, stem: string): string | undefined {
  const { specifier } = found;
  const target = specifier.startsWith(".") ? undefined : found.target;
  if (target === undefined) return undefined;
  const alias = specifier.replace(EXTENSION, "").split("/");
  const place = target.replace(EXTENSION, "").split("/");
  if (place.at(-1) === "index" && alias.at(-1) !== "index") place.pop();
  if (alias.at(-1) !== place.at(-1)) return undefined;
  while (alias.length > 0 && alias.at(-1) === place.at(-1)) {
    alias.pop();
    place.pop();
    if (isWithin(place.join("/"), stem)) return [...alias, relativePath(place.join("/"), stem)].join("/");
  }
  return undefined;
}

/** The extension of a file's first relative import of code. */
function habitIn(file: string, snapshot: Snapshot): string | undefined {
  return [...snapshot.code(file).matchAll(RELATIVE_SPECIFIER)]
    .map(([, specifier = ""]) => path.posix.extname(specifier))
    .find((extension) => !/^\.(?:json|s?css|less|svg|png|vue|svelte|astro|wasm)$/.test(extension));
}

const projectHabits = new WeakMap<ProjectConfig, string | undefined>();

function habitOfProject(project: ProjectConfig, snapshot: Snapshot): string | undefined {
  if (!projectHabits.has(project)) {
    const model = project.rootFiles.find((file) => habitIn(file, snapshot) !== undefined);
    projectHabits.set(project, model && habitIn(model, snapshot));
  }
  return projectHabits.get(project);
}

/** As in the file's relative imports, else in the project's, else as Node needs it. */
function endingFor(module: string, file: string, snapshot: Snapshot): string {
  const own = path.extname(module);
  const emitted = own.replace(/ts$/, "js").replace("tsx", "js");
  const [project] = snapshot.projectsOf(file);
  const habit = habitIn(file, snapshot) ?? (project && habitOfProject(project, snapshot));
  if (habit !== undefined && /^\.[cm]?tsx?$/.test(habit)) return own;
  if (/^\.[cm]/.test(own) || (habit !== undefined && EXTENSION.test(habit))) return emitted;

  const options = project && snapshot.options(project);
  const isEsm = /\.m[jt]s$/.test(file) || snapshot.group.host.packages.of(file)?.manifest["type"] === "module";
  const followsNode = (options?.module ?? 0) >= ModuleKind.Node16 && options?.module !== ModuleKind.Preserve;
  const runsAsWritten = habit === undefined && (isJavaScript(file) || !options?.noEmit);
  return isEsm && (followsNode || runsAsWritten) ? emitted : "";
}
