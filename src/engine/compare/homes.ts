import path from "node:path";
import { append } from "../../basics/collections.ts";
import { isJavaScript, isWithin } from "../../files/paths.ts";
import { isMainConfig } from "../../projects/config-reader.ts";
import type { ProjectConfig } from "../../projects/project.ts";

/**
 * Sorts files by the project in which to ask for their types, without opening any. That is the nearest one above a file
 * that lists it. A file that none lists may be imported by any project above it, and is given to each.
 */
export function filesByHome(files: Iterable<string>, projects: readonly ProjectConfig[]): Map<ProjectConfig, string[]> {
  const nearestFirst = projects
    .filter(({ isCheckOnly }) => !isCheckOnly)
    .map((project) => ({ project, folder: path.dirname(project.file), listed: new Set(project.rootFiles) }))
    .sort(
      (one, other) =>
        other.folder.length - one.folder.length ||
        Number(isMainConfig(other.project.file)) - Number(isMainConfig(one.project.file)),
    );
  const byHome = new Map<ProjectConfig, string[]>();
  for (const file of files) {
    const above = nearestFirst.filter(({ folder }) => isWithin(folder, file));
    const lister = [...above, ...nearestFirst].find(({ listed }) => listed.has(file));
    const homes = lister ? [lister] : above.filter(({ project }) => !isJavaScript(file) || takesJavaScript(project));
    for (const { project } of homes) append(byHome, project, file);
  }
  return byHome;
}

const takesJavaScript = ({ options }: ProjectConfig): boolean => Boolean(options["allowJs"] ?? options["checkJs"]);
