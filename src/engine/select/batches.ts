import path from "node:path";
import { append, groupBy } from "../../basics/collections.ts";
import { isJavaScript, isWithin } from "../../files/paths.ts";
import { isMainConfig } from "../../projects/config-reader.ts";
import type { ProjectConfig } from "../../projects/project.ts";

export type Projects = readonly ProjectConfig[];

/** Memory follows the number of programs that are open together. */
export const MOST_PROGRAMS = 64;

/** The selected files that one program holds, by their real paths. */
export interface Holding {
  projects: Projects;
  files: readonly string[];
}

/** Sorts projects into sets that share no selected file with each other. Those that hold none are left out. */
export function independentSets(holdings: readonly Holding[]): Projects[] {
  const holdersOf = groupBy(
    holdings.flatMap((holding) => holding.files.map((file) => ({ file, holding }))),
    ({ file }) => file,
  );
  const unsorted = new Set(holdings.filter(({ files }) => files.length > 0));
  const sets: Projects[] = [];
  for (const first of unsorted) {
    const set = new Set([first]);
    for (const member of set) {
      unsorted.delete(member);
      for (const file of member.files) {
        for (const { holding } of holdersOf.get(file) ?? []) set.add(holding);
        holdersOf.delete(file);
      }
    }
    sets.push([...set].flatMap(({ projects }) => projects));
  }
  return sets;
}

/** Puts sets together for as long as they stay small, so that they share the libraries that they load. */
export function inBatches(sets: readonly Projects[], sizeOf: (set: Projects) => number): Projects[][] {
  const batches: Projects[][] = [];
  let room = 0;
  for (const set of sets) {
    if (sizeOf(set) > room) {
      batches.push([]);
      room = MOST_PROGRAMS;
    }
    batches.at(-1)?.push(set);
    room -= sizeOf(set);
  }
  return batches;
}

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
