import { objectOrEmpty } from "../../basics/json.ts";
import { builtFor, linksOf } from "../../projects/merging.ts";
import type { CompilerError } from "../diagnostics.ts";
import type { Program } from "../opening.ts";
import type { Snapshot } from "../snapshot.ts";
import type { InstalledCompiler } from "./installed-compiler.ts";

/** Has the user's compiler check some files of a program, while we go on. The returned function waits for it. */
export function startCheck(
  compiler: InstalledCompiler,
  { members }: Program,
  snapshot: Snapshot,
  files: readonly string[],
): () => CompilerError[] {
  // Projects share a program only if every file means the same in all, so the first one's config serves.
  const [{ file: config, text }] = members;
  const { group, texts } = snapshot;
  const project = {
    config,
    fallback: objectOrEmpty(JSON.parse(text)),
    rootFiles: [...members.flatMap(({ rootFiles }) => rootFiles), ...files.filter((file) => snapshot.isNew(file))],
    paths: Object.fromEntries(linksOf(members).flatMap(({ entries }) => entries)),
    references: [...members[0].references, ...builtFor(members)],
  };
  return compiler.ask({ project, texts: [...new Map([...group.overlays, ...texts])], files });
}
