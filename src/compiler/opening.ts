import { createFileSystemLayer } from "typescript/fs";
import type { CreateSnapshotParams, Snapshot as NativeSnapshot } from "typescript/sync";
import { memoize } from "../basics/collections.ts";
import { isStandIn } from "../files/components.ts";
import { isDependencyPath, isSourcePath } from "../files/paths.ts";
import { emptyModuleBeside, mergersAmong } from "../projects/merging.ts";
import type { Packages } from "../projects/packages.ts";
import type { ProjectConfig } from "../projects/project.ts";
import type { Sources } from "../projects/sources.ts";
import type { Compiler } from "./process.ts";

export interface Host extends Compiler {
  packages: Packages;
  sources: Sources;
  /** Every project, since a reference may lead out of a group. */
  projects: readonly ProjectConfig[];
  standIns: readonly string[];
}

/** What the compiler holds for one project, or for several that are merged. */
export interface Program {
  /** The config by which the compiler knows it. */
  config: string;
  members: readonly ProjectConfig[];
  fileNames: readonly string[];
}

/** Opens projects in as few programs as give every file the meaning that it has in each of them. */
export function openProjects(
  host: Host,
  projects: readonly ProjectConfig[],
): { native: NativeSnapshot; programs: Program[] } {
  const { sources } = host;
  const rootFiles = new Set(projects.flatMap((project) => project.rootFiles));
  const mergers = mergersAmong(projects, sources);
  const merged = new Set(mergers.flatMap(({ members }) => members));
  const alone = projects.filter((project) => !merged.has(project));
  const configs = mergers.flatMap(({ whole, core }) => [whole, core]);
  const fileSystem = createFileSystemLayer([
    ...[...host.projects, ...configs].map(({ file, text }): [string, string] => [file, text]),
    ...[...new Set(mergers.map(({ core }) => emptyModuleBeside(core.file)))].map((file): [string, string] => [
      file,
      "export {};",
    ]),
    ...overlaysFor(new Set([...rootFiles, ...host.standIns, ...sources.given.keys()]), sources),
  ]);

  let native = host.api.createSnapshot({ openProjects: [...alone, ...configs].map(({ file }) => file), fileSystem });
  const namesIn = memoize((config: string) => native.getConfiguredProject(config)?.program.getSourceFileNames() ?? []);
  const update = (changes: CreateSnapshotParams): void => {
    const previous = native;
    native = previous.update(changes);
    if (native !== previous) previous.dispose();
  };

  const sound = mergers.filter(({ whole, core }) => {
    const shared = new Set(namesIn(core.file));
    return namesIn(whole.file).every((file) => shared.has(file) || !sources.isGlobal(file));
  });
  const split = mergers.filter((merger) => !sound.includes(merger));
  const apart = split.flatMap(({ members }) => members);
  if (mergers.length > 0) {
    const closed = [...mergers.map(({ core }) => core), ...split.map(({ whole }) => whole)];
    update({ openProjects: apart.map(({ file }) => file), closeProjects: closed.map(({ file }) => file) });
  }
  const programs = [
    ...[...alone, ...apart].map((project) => ({ config: project.file, members: [project] })),
    ...sound.map(({ whole, members }) => ({ config: whole.file, members })),
  ].map((program) => ({ ...program, fileNames: namesIn(program.config) }));

  // Files that are only imported are not known before the projects are open.
  const imported = new Set(programs.flatMap(({ fileNames }) => fileNames.filter((file) => !rootFiles.has(file))));
  const isUnseen = (file: string): boolean =>
    isSourcePath(file) && !isDependencyPath(file) && !isDefaultLibrary(file) && !isStandIn(file);
  const late = overlaysFor([...imported].filter(isUnseen), sources);
  if (late.length > 0) update({ fileSystem: createFileSystemLayer(late), ensurePrograms: true });
  return { native, programs };
}

function overlaysFor(files: Iterable<string>, sources: Sources): [string, string][] {
  return [...files].filter((file) => sources.read(file).needsOverlay).map((file) => [file, sources.read(file).text]);
}

export function isDefaultLibrary(file: string): boolean {
  return /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(file) && /typescript/.test(file);
}
