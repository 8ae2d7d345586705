import fs from "node:fs";
import { applyPatch, parsePatch, reversePatch } from "diff";
import { isAnalysedPath } from "../../files/components.ts";
import { isFile, isWithin, resolvePath } from "../../files/paths.ts";
import { UsageError, withSession, type Edit, type Finding, type Options, type Session } from "../../index.ts";
import type { Change } from "../change/change.ts";
import type { Checkout } from "../change/checkout.ts";
import type { Locate } from "../change/places.ts";
import type { FileVersions } from "../change/versions.ts";
import type { ListedFile } from "../github/repository.ts";
import { provedTogether, type Suggestion } from "./suggestions.ts";

export interface HeadProof {
  /** The suggestions to keep. */
  suggestions: Suggestion[];
  /** Whether a fix may call a helper that the head lacks, or has in another form. */
  mayLackHelper: boolean;
}

/** The same for a fix in two versions of its file, wherever it stands and however the lines end. */
const fingerprintOf = (edits: readonly Edit[] = []): string =>
  JSON.stringify(edits.map(({ file, text }) => `${file}\0${text.replaceAll("\r", "")}`).sort());

const mayCallHelper = ({ transform }: Finding): boolean => transform === "assert-never";

/**
 * A suggestion is committed to the head, which can lack what the base has added to the merge commit. So the head is
 * analysed too, and a suggestion is kept if the same fixes are found and proved there.
 */
export async function proveOnHead(
  suggestions: Suggestion[],
  contents: Contents | undefined,
  { options, change, locate }: { options: Options; change: Change; locate: Locate },
): Promise<HeadProof> {
  if (contents?.size === 0) return { suggestions, mayLackHelper: false };
  const fixes = suggestions.flatMap((suggestion) => suggestion.fixes);
  const unproved = { suggestions, mayLackHelper: fixes.some(mayCallHelper) };
  if (!contents) return unproved;

  const forms = new Set(fixes.map(({ edits }) => fingerprintOf(edits)));
  const onHead: Options = {
    ...options,
    contents,
    // The change has been compared in the checkout.
    base: undefined,
    paths: [...new Set(fixes.map(({ file }) => file))],
    shouldFix: (file, first, last) => change.fileOf(file)?.patch?.touches({ first, last }) ?? false,
    mayImport: (edits) => forms.has(fingerprintOf(edits)),
  };
  try {
    return await withSession(onHead, (session) => proveCounterparts(suggestions, session, locate));
  } catch (error) {
    // The option `helper` can name a file that the head lacks.
    if (error instanceof UsageError) return unproved;
    throw error;
  }
}

async function proveCounterparts(suggestions: Suggestion[], head: Session, locate: Locate): Promise<HeadProof> {
  const onHead = head.result.findings.filter(({ status }) => status === "fix");
  const counterpartsOf = (fix: Finding): Finding[] =>
    onHead.filter(
      ({ file, line, transform, label }) =>
        file === fix.file && line === locate(fix).line && transform === fix.transform && label === fix.label,
    );
  const twinOf = (fix: Finding): Finding | undefined =>
    counterpartsOf(fix).find(({ edits }) => fingerprintOf(edits) === fingerprintOf(fix.edits));

  const originals = new Map<Suggestion, Suggestion>();
  for (const suggestion of suggestions) {
    const twins = suggestion.fixes.flatMap((fix) => twinOf(fix) ?? []);
    const isProved = twins.length === suggestion.fixes.length && (await head.prove(twins)).size === 0;
    if (isProved) originals.set({ ...suggestion, fixes: twins }, suggestion);
  }
  const proved = await provedTogether([...originals.keys()], head);
  return {
    suggestions: proved.flatMap((twin) => originals.get(twin) ?? []),
    mayLackHelper: suggestions
      .flatMap(({ fixes }) => fixes)
      .some((fix) => mayCallHelper(fix) && counterpartsOf(fix).length > 0 && !twinOf(fix)),
  };
}

/** Bytes by absolute path. A file that the head lacks is empty. */
export type Contents = Map<string, Buffer>;

/**
 * The head's versions of the source files that differ in the checkout. Those are the files that a merge commit has
 * from a base that has moved on. Undefined if they cannot all be had.
 */
export async function headContents(checkout: Checkout, versions: FileVersions): Promise<Contents | undefined> {
  const listing = await versions.listingSinceHead();
  if (!listing || listing.files.length >= listing.limit) return undefined;

  const contents: Contents = new Map();
  const isSource = (file: string): boolean => isAnalysedPath(file) && isWithin(checkout.top, file);
  for (const listed of listing.files) {
    const { filename, previous_filename: previous = filename, status } = listed;
    const [checkedOut, onHead] = [resolvePath(checkout.top, filename), resolvePath(checkout.top, previous)];
    if (isSource(checkedOut) && !contents.has(checkedOut)) contents.set(checkedOut, Buffer.alloc(0));
    if (!isSource(onHead) || status === "added" || status === "copied") continue;
    const bytes = withoutPatch(listed, checkedOut) ?? (await versions.atHead(previous));
    if (!bytes) return undefined;
    contents.set(onHead, bytes);
  }
  return contents;
}

/** Undoing the diff that GitHub has sent saves a call for each file. */
function withoutPatch({ patch, status, changes }: ListedFile, file: string): Buffer | undefined {
  const bytes = isFile(file) ? fs.readFileSync(file) : Buffer.alloc(0);
  if (status === "renamed" && changes === 0) return bytes;
  const [diff] = patch === undefined ? [] : parsePatch(patch);
  const text = diff && applyPatch(bytes.toString(), reversePatch(diff));
  return typeof text === "string" ? Buffer.from(text) : undefined;
}
