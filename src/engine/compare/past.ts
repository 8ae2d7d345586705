import path from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import { append } from "../../basics/collections.ts";
import { objectOrEmpty } from "../../basics/json.ts";
import { GlobalFiles } from "../../compiler/globals.ts";
import { Group } from "../../compiler/group.ts";
import { isOwnSource, type Program } from "../../compiler/opening.ts";
import { Snapshot } from "../../compiler/snapshot.ts";
import { isWithin } from "../../files/paths.ts";
import { isDenoConfig } from "../../projects/deno.ts";
import { mergedConfig } from "../../projects/merging.ts";
import type { Versions } from "./versions.ts";

/** Both sides are read under today's configs, which the compiler holds in forms of our own. */
export const isConfig = (file: string): boolean => isDenoConfig(file) || /\/[tj]sconfig(?:\.[^/]+)?\.json$/.test(file);

/** Something to find out about the code before the change. */
export interface PastQuestion<Answer> {
  /** The files that it is about, each with the one that has its code now. */
  files: readonly (readonly [before: string, now: string])[];
  /** Texts to stand in for some of them. */
  texts?: ReadonlyMap<string, string>;
  ask: (past: Snapshot) => Answer;
}

/** Rebuilding the programs is what costs, so both questions share one past. With nothing to ask, none is opened. */
export function answerFromBase<One, Other>(
  present: Snapshot,
  versions: Versions,
  one: PastQuestion<One>,
  other: PastQuestion<Other>,
): [One, Other] {
  const { group } = present;
  // A file that is gone goes with the project that has its code now.
  const files = new Map(
    [...one.files, ...other.files].map(([before, now]) => [before, group.holds(before) ? before : now]),
  );
  const texts = new Map([...(one.texts ?? []), ...(other.texts ?? [])]);
  const past = files.size > 0 ? openPast(group, versions, files, texts) : undefined;
  try {
    const snapshot = past ? new Snapshot(past) : present;
    return [one.ask(snapshot), other.ask(snapshot)];
  } finally {
    past?.close();
  }
}

/**
 * Opens some programs of a group as they were before the change, by laying the earlier texts over today's in memory.
 * `files` are those that it has to hold, each with a file of today that says in which program.
 * `texts` take the place of some earlier texts.
 */
export function openPast(
  group: Group,
  versions: Versions,
  files: ReadonlyMap<string, string>,
  texts: ReadonlyMap<string, string> = new Map(),
): Group {
  const { past, pastFiles, addedFiles } = versions;
  const programs = new Map<Program, string[]>();
  for (const [file, today] of files) {
    const program = group.homeProgramOf(today);
    if (program) append(programs, program, file);
  }
  const earlier = [...pastFiles].map((file): [string, string] => [file, past.read(file).text]);
  const overlays = new Map([...earlier.filter(([file]) => !isConfig(file)), ...texts]);
  const isAdded = new Set(addedFiles);
  const configs = [...programs].map(([program, needed]): [string, string] => [
    program.config,
    configWith(
      [
        ...new Set([
          ...program.members.flatMap(({ rootFiles }) => rootFiles),
          ...deletedFrom(program, versions),
          ...needed,
        ]),
      ].filter((file) => !isAdded.has(file)),
      program,
    ),
  ]);
  // Where letter case is ignored, a renamed file may be one and the same.
  const canonical = (file: string): string => group.host.api.getCanonicalFileName(file);
  const existed = new Set([...pastFiles].map(canonical));
  const removedPaths = addedFiles.filter((file) => !isConfig(file) && !existed.has(canonical(file)));
  const native = group.native.update({
    fileSystem: createFileSystemLayer([...overlays, ...configs], { removedPaths }),
    ensurePrograms: [...programs.keys()].flatMap(({ config }) => group.native.getConfiguredProject(config)?.id ?? []),
  });

  const opened = [...programs.keys()].map((program) => ({
    ...program,
    fileNames: native.getConfiguredProject(program.config)?.program.getSourceFileNames() ?? [],
  }));
  const host = { ...group.host, sources: past, globals: new GlobalFiles(past) };
  const projects = opened.flatMap(({ members }) => members);
  return new Group(host, projects, { native, programs: opened, overlays: new Map([...group.overlays, ...overlays]) });
}

/** Whether the change can alter a type in a program: it holds a changed file, or one has gone from its folder. */
export function isAffected(program: Program, versions: Versions): boolean {
  return program.fileNames.some((file) => versions.presentFiles.has(file)) || deletedFrom(program, versions).length > 0;
}

/** No config lists a deleted file any more. It counts as a project's if it lay in the folder of one of its files. */
function deletedFrom({ members }: Program, { deletedFiles }: Versions): string[] {
  return deletedFiles.filter((file) => {
    const folder = path.dirname(file);
    const isNear = (root: string): boolean => isWithin(folder, root) || isWithin(path.dirname(root), folder);
    return (
      isOwnSource(file) &&
      members.some((project) => isWithin(path.dirname(project.file), file) && project.rootFiles.some(isNear))
    );
  });
}

function configWith(files: readonly string[], { members }: Program): string {
  const { text } = members.length > 1 ? mergedConfig(members) : members[0];
  return JSON.stringify({ ...objectOrEmpty(JSON.parse(text)), files, include: [] });
}
