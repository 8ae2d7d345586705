import { version as NATIVE_VERSION } from "typescript";
import { groupBy } from "../../basics/collections.ts";
import type { Installations } from "../../compiler/installed/installations.ts";
import { isDeclarationPath, isJavaScript, isSamplePath, isSourcePath, relativePath } from "../../files/paths.ts";
import type { BrokenConfig } from "../../projects/broken-configs.ts";
import { listSome, plural } from "../../text/words.ts";

const MOST_NOTES = 5;

export const ATTRIBUTES_UNREAD =
  ".gitattributes was not read, because git could not be run. Files that only it marks as generated count as your own.";

/** One note for each of the first few, since each has a cause of its own. */
export function brokenConfigNotes(configs: readonly BrokenConfig[], root: string): string[] {
  const notes = configs.slice(0, MOST_NOTES).map(({ file, message, isCheckOnly }) => {
    const outcome = isCheckOnly ? "uses this code but was not verified" : "cannot be read, so its project was left out";
    return `${relativePath(root, file)} ${outcome}: ${message}.`;
  });
  const rest = configs.slice(MOST_NOTES).map(({ file }) => relativePath(root, file));
  return rest.length > 0 ? [...notes, `Also left out, because they cannot be read: ${listSome(rest, 5)}.`] : notes;
}

/** Takes the cause of each skip, and names the commonest. */
export function unresolvedNote(causes: readonly string[]): string[] {
  if (causes.length === 0) return [];
  const commonest = [...groupBy(causes, (cause) => cause)]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([cause]) => cause)
    .filter((cause) => cause !== "");
  const rest = commonest.length > 3 ? ["--explain has the other causes."] : [];
  const count = plural(causes.length, "place was", "places were");
  return [[`${count} skipped for a type that cannot be resolved.`, ...commonest.slice(0, 3), ...rest].join(" ")];
}

/** Samples and unchecked files are not held to TypeScript's syntax. */
export function unreadableNote(files: readonly string[]): string[] {
  return files.length > 0 ? [`Left out for a syntax error: ${listSome(files, 3)}.`] : [];
}

export function refusedNote(file: string, refusal: string | undefined): string {
  return `${file} ${refusal}, so it counts as an empty module, and callers in it are not verified.`;
}

/** Scripts, declarations and fixtures outside every project are the rule, and not worth a word. */
export function strayNote(strays: readonly string[], root: string): string[] {
  const names = strays
    .filter((file) => isSourcePath(file) && !isJavaScript(file) && !isDeclarationPath(file))
    .map((file) => relativePath(root, file))
    .filter((name) => !isSamplePath(name));
  if (names.length === 0) return [];
  return [`No tsconfig takes in ${listSome(names, 3)}, which ${names.length === 1 ? "was" : "were"} not examined.`];
}

/** For files that were named, and not examined. */
export function leftNote(files: readonly string[], why: string, root: string): string[] {
  const names = files.map((file) => relativePath(root, file));
  return names.length > 0 ? [`Left alone, as ${why}: ${listSome(names, 5)}.`] : [];
}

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
