import fs from "node:fs";
import { createFileSystemLayer } from "typescript/fs";
import type { Snapshot as NativeSnapshot } from "typescript/sync";
import { pathOnDisk } from "../files/components.ts";
import type { Host, OpenPrograms, Program } from "./opening.ts";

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
