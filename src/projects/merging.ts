import fs from "node:fs";
import path from "node:path";
import { groupBy } from "../basics/collections.ts";
import { ancestors } from "../files/paths.ts";
import { linkedTo, type ProjectConfig } from "./project.ts";
import type { Sources } from "./sources.ts";

/**
 * A module means the same in every program that has the same options and the same globals. So projects that
 * agree in both can be one program, which spares the compiler from loading the files that they share for each.
 */
export interface Merger {
  members: readonly ProjectConfig[];
  /** The config of the one program. */
  whole: { file: string; text: string };
  /** A config with only what every member loads. The merger is sound if the whole has no further globals. */
  core: { file: string; text: string };
}

/** Equal for projects that may be merged, as far as can be told before they are opened. */
export function kinOf(project: ProjectConfig, sources: Sources): string {
  const { file, options, rules, references, rootFiles } = project;
  // A composite project has errors of its own for files that it does not list.
  if (options["composite"] || references.length > 0) return file;
  // `types` and replaced libraries are looked up from the config's directory.
  const lookedUp =
    Array.isArray(options["types"]) && options["types"].length === 0 ? "node_modules/@typescript" : "node_modules";
  const stores = ancestors(path.dirname(file)).filter((folder) => fs.existsSync(`${folder}/${lookedUp}`));
  return JSON.stringify([rules, stores, rootFiles.filter(sources.isGlobal)]);
}

export function mergersAmong(projects: readonly ProjectConfig[], sources: Sources): Merger[] {
  const families = projects.length > 1 ? [...groupBy(projects, (project) => kinOf(project, sources)).values()] : [];
  return families.flatMap((members) => {
    const [first, second] = members;
    if (!first || !second) return [];
    const own = new Set(members.map(({ file }) => file));
    const links = [...new Set(members.flatMap((member) => member.links))];
    const { paths, references } = linkedTo(links, first.aliases, []);
    const configFor = (name: string, files: readonly string[]): Merger["whole"] => ({
      file: `${path.dirname(first.file)}/never-codemod-${name}-${path.basename(first.file)}`,
      text: JSON.stringify({
        extends: first.file,
        compilerOptions: { paths, rootDir: null, outDir: null, declarationDir: null, noEmit: true },
        references: references.filter((reference) => !own.has(reference.path)),
        files,
        include: [],
      }),
    });
    const globals = first.rootFiles.filter(sources.isGlobal);
    // A program without any file would not load `types`.
    const core = configFor("core", [...globals, emptyModuleBeside(first.file)]);
    return { members, whole: configFor("whole", [...new Set(members.flatMap(({ rootFiles }) => rootFiles))]), core };
  });
}

/** The dot keeps `include` from picking it up. */
export const emptyModuleBeside = (config: string): string => `${path.dirname(config)}/.never-codemod-empty.ts`;
