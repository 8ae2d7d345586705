import { objectOrEmpty } from "../../basics/json.ts";
import { linkedTo } from "../../projects/project.ts";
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
  const links = [...new Set(members.flatMap((member) => member.links))];
  const { references } = linkedTo(links, {}, members[0].references);
  const isMember = (reference: string): boolean => members.some(({ file }) => file === reference);
  const project = {
    config,
    fallback: objectOrEmpty(JSON.parse(text)),
    rootFiles: [...members.flatMap(({ rootFiles }) => rootFiles), ...files.filter((file) => snapshot.isNew(file))],
    paths: Object.fromEntries(links.flatMap(({ entries }) => entries)),
    references: references.map(({ path }) => path).filter((reference) => !isMember(reference)),
  };
  return compiler.ask({ project, texts: [...new Map([...group.overlays, ...texts])], files });
}
