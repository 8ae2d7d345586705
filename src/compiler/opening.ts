import fs from "node:fs";
import { createFileSystemLayer } from "typescript/fs";
import type { CreateSnapshotParams, Snapshot as NativeSnapshot, Project } from "typescript/sync";
import { pathOnDisk } from "../files/components.ts";
import { isDependencyPath, isSourcePath } from "../files/paths.ts";
import {
  globalsConfig,
  likeProjects,
  mayImportOwnOutput,
  mergedConfig,
  partition,
  type LikeProjects,
} from "../projects/merging.ts";
import type { Packages } from "../projects/packages.ts";
import { asBuilt, type ConfigText, type ProjectConfig } from "../projects/project.ts";
import type { Sources } from "../projects/source-cache.ts";
import type { GlobalFiles } from "./globals.ts";
import type { Compiler } from "./process.ts";

export interface Host extends Compiler {
  packages: Packages;
  sources: Sources;
  globals: GlobalFiles;
  /** Every project, since a reference may lead out of a group. */
  projects: readonly ProjectConfig[];
  /** Those that the run does not open. */
  shutProjects: readonly ProjectConfig[];
  standIns: readonly string[];
}

/** What the compiler holds for one project, or for several that are merged. */
export interface Program {
  /** The config by which the compiler knows it. */
  config: string;
  members: LikeProjects;
  fileNames: readonly string[];
}

export interface OpenPrograms {
  native: NativeSnapshot;
  programs: readonly Program[];
  /** The files that the compiler must not read from the disk, such as components, with their texts. */
  overlays: ReadonlyMap<string, string>;
}

/** Opens projects in as few programs as give every file the meaning that it has in each of them. */
export function openProjects(host: Host, projects: readonly ProjectConfig[]): OpenPrograms {
  const opening = new Opening(host, projects);
  const programs: Program[] = [];
  for (let pending = likeProjects(projects, host.packages, host.sources); pending.length > 0;) {
    const verdicts = opening.open(pending).map((program) => ({ program, parts: opening.partsOf(program) }));
    const unsound = verdicts.filter(({ parts }) => parts.length > 1);
    programs.push(...verdicts.filter(({ parts }) => parts.length === 1).map(({ program }) => program));
    for (const { program } of unsound) opening.close(program.config);
    pending = unsound.flatMap(({ parts }) => parts);
  }
  return opening.finish(programs);
}

class Opening {
  readonly #host: Host;
  readonly #overlays: Map<string, string>;
  #native: NativeSnapshot | undefined;
  /** They are closed with the next update, so that their files stay parsed for what is opened then. */
  #unwanted: string[] = [];

  constructor(host: Host, projects: readonly ProjectConfig[]) {
    const { standIns, sources } = host;
    this.#host = host;
    const rootFiles = projects.flatMap((project) => project.rootFiles);
    this.#overlays = overlaysFor([...rootFiles, ...standIns, ...sources.given.keys()], sources);
  }

  open(sets: readonly LikeProjects[]): Program[] {
    const configs = sets.map((members) => ({ members, ...(members.length > 1 ? mergedConfig(members) : members[0]) }));
    this.#update({ openProjects: configs.map(({ file }) => file) }, configs);
    return configs.map(({ file, members }) => ({ config: file, members, fileNames: this.#fileNamesOf(file) }));
  }

  close(config: string): void {
    this.#unwanted.push(config);
  }

  /** The sets into which a program has to be split. There is one only if its members have the same globals. */
  partsOf({ config, members, fileNames }: Program): LikeProjects[] {
    if (members.length === 1) return [members];
    const { packages, sources, globals } = this.#host;
    const all = new Set(globals.among(fileNames, this.#project(config), members[0].rules));
    const listedBy = ({ rootFiles }: ProjectConfig): string[] => rootFiles.filter((file) => all.has(file)).sort();
    const listed = new Set(members.flatMap(({ rootFiles }) => rootFiles));
    const imported = fileNames.filter((file) => !listed.has(file) && isOwnSource(file));
    const parts = partition(members, (member) =>
      mayImportOwnOutput(member, imported, packages, sources) ? member.file : listedBy(member).join("\0"),
    );
    if (parts.length > 1) return parts;

    // Any further global has come in through an import, which some of the members may lack.
    const texts = globalsConfig(members, listedBy(members[0]));
    this.#update({ openProjects: [texts[0].file] }, texts);
    const shared = new Set(this.#fileNamesOf(texts[0].file));
    this.close(texts[0].file);
    return [...all].every((file) => shared.has(file)) ? [members] : members.map((member) => [member]);
  }

  finish(programs: readonly Program[]): OpenPrograms {
    // Files that are only imported are not known before the projects are open.
    const isUnseen = (file: string): boolean => isOwnSource(file) && !this.#overlays.has(file);
    const late = overlaysFor(
      new Set(programs.flatMap(({ fileNames }) => fileNames.filter(isUnseen))),
      this.#host.sources,
    );
    const hasDirty = this.#native?.getProjects().some(({ dirty }) => dirty);
    const isUpToDate = late.size === 0 && this.#unwanted.length === 0 && !hasDirty;
    const native = (isUpToDate && this.#native) || this.#update({ ensurePrograms: true }, textsOf(late));
    return { native, programs, overlays: new Map([...this.#overlays, ...late]) };
  }

  #update(changes: CreateSnapshotParams, texts: readonly ConfigText[]): NativeSnapshot {
    const previous = this.#native;
    const all = previous ? texts : [...configsOf(this.#host.projects), ...textsOf(this.#overlays), ...texts];
    const removedPaths = previous ? [] : [...this.#host.sources.absent].filter(isSourcePath);
    const fileSystem = createFileSystemLayer([...new Map(all.map(({ file, text }) => [file, text]))], { removedPaths });
    const request = { ...changes, fileSystem, closeProjects: this.#unwanted.splice(0) };
    this.#native = previous ? previous.update(request) : this.#host.api.createSnapshot(request);
    if (previous !== this.#native) previous?.dispose();
    return this.#native;
  }

  #project(config: string): Project {
    const project = this.#native?.getConfiguredProject(config);
    if (!project) throw new Error(`The compiler has not opened ${config}.`);
    return project;
  }

  #fileNamesOf(config: string): readonly string[] {
    return this.#project(config).program.getSourceFileNames();
  }
}

function configsOf(projects: readonly ProjectConfig[]): ConfigText[] {
  return [...projects, ...[...new Set(projects.flatMap(({ built }) => built))].map(asBuilt)];
}

function overlaysFor(files: Iterable<string>, sources: Sources): Map<string, string> {
  const needed = [...files].filter((file) => sources.read(file).needsOverlay);
  return new Map(needed.map((file) => [file, sources.read(file).text]));
}

const textsOf = (overlays: ReadonlyMap<string, string>): ConfigText[] =>
  [...overlays].map(([file, text]) => ({ file, text }));

/** Whether a file is source code of the user's own. */
export function isOwnSource(file: string): boolean {
  return isSourcePath(file) && !isDependencyPath(file) && !isDefaultLibrary(file);
}

export function isDefaultLibrary(file: string): boolean {
  return /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(file) && /typescript/.test(file);
}

/**
 * Gives open programs the present texts of some files, which is far quicker than opening them again.
 * Undefined if merged projects may no longer be alike.
 */
export function updatePrograms(host: Host, open: OpenPrograms, files: readonly string[]): OpenPrograms | undefined {
  const { sources, globals } = host;
  const globalsAmongFiles = (native: NativeSnapshot): string[] =>
    open.programs.flatMap(({ config, members, fileNames }) => {
      const project = members.length > 1 ? native.getConfiguredProject(config) : undefined;
      const held = project ? files.filter((file) => fileNames.includes(file)) : [];
      return project ? globals.among(held, project, members[0].rules) : [];
    });
  const globalsBefore = globalsAmongFiles(open.native);
  globals.forget(files);

  const exists = (file: string): boolean => sources.given.has(pathOnDisk(file)) || fs.existsSync(pathOnDisk(file));
  const texts = files.filter(exists).map((file): [string, string] => [file, sources.read(file).text]);
  const removedPaths = files.filter((file) => !exists(file));
  const native = open.native.update({
    fileSystem: createFileSystemLayer(texts, { removedPaths }),
    ensurePrograms: true,
  });

  const programs = open.programs.map((program): Program => {
    const project = native.getConfiguredProject(program.config);
    const mayDiffer = files.some((file) => program.fileNames.includes(file) || sources.given.has(file));
    const fileNames = project && mayDiffer ? project.program.getSourceFileNames() : program.fileNames;
    return String(fileNames.toSorted()) === String(program.fileNames.toSorted()) ? program : { ...program, fileNames };
  });
  const hasOtherFiles = programs.some(
    (program, index) => program.members.length > 1 && program !== open.programs[index],
  );
  if (hasOtherFiles || String(globalsAmongFiles(native)) !== String(globalsBefore)) {
    native.dispose();
    return undefined;
  }
  return { native, programs, overlays: new Map([...open.overlays, ...texts]) };
}
