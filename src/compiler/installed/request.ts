import { objectOrEmpty } from "../../basics/json.ts";
import { builtFor, workspaceLinksOf } from "../../projects/merging.ts";
import type { Group } from "../group.ts";
import type { Program } from "../opening.ts";
import type { Request } from "./protocol.ts";

/** Asks for the errors of some files of a program. `edited` are the texts with fixes in them. */
export function requestFor(
  { members }: Program,
  group: Group,
  edited: ReadonlyMap<string, string>,
  files: readonly string[],
): Request {
  // Projects share a program only if every file means the same in all, so the first one's config serves.
  const [{ file: config, text, references }] = members;
  const isNew = (file: string): boolean => !group.holds(file);
  return {
    project: {
      config,
      fallback: objectOrEmpty(JSON.parse(text)),
      rootFiles: [...members.flatMap(({ rootFiles }) => rootFiles), ...files.filter(isNew)],
      paths: Object.fromEntries(workspaceLinksOf(members).flatMap(({ entries }) => entries)),
      references: [...references, ...builtFor(members)],
    },
    texts: [...new Map([...group.overlays, ...edited])],
    originals: [...edited.keys()].map((file) => [file, isNew(file) ? undefined : group.source(file).text]),
    files,
  };
}
