import { version as NATIVE_VERSION } from "typescript";
import type { Installations } from "../../compiler/installed/installations.ts";
import { relativePath } from "../../files/paths.ts";
import { listSome } from "../../text/words.ts";

/** The versions of the compilers that have proved a result, ours first. */
export function provedBy(installations: Installations | undefined): string[] {
  const confirming = installations?.compilers.filter(({ hasChecked, failure }) => hasChecked && failure === undefined);
  return [NATIVE_VERSION, ...(confirming ?? []).map(({ version }) => version)];
}

/** Says where the user's own compiler could not confirm the fixes. */
export function proofNotes(installations: Installations | undefined, root: string): string[] {
  if (!installations) return [];
  const alone = `proved by version ${NATIVE_VERSION} alone`;
  const notes = installations.compilers.flatMap(({ version, failure }) =>
    failure === undefined ? [] : `Your TypeScript ${version} ${failure}, so the fixes are ${alone}.`,
  );
  const configs = [...installations.lacking].map((config) => relativePath(root, config)).sort();
  if (configs.length === 0) return notes;
  return [
    ...notes,
    `TypeScript 4 or later is not installed for ${listSome(configs, 3)}, so the fixes there are ${alone}.`,
  ];
}
