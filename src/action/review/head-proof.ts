import { type Edit, type Finding, type Options, type Session, UsageError, withSession } from "../../index.ts";
import type { Change } from "../change/change.ts";
import type { Contents } from "../change/head-contents.ts";
import type { Locate } from "../change/places.ts";
import { provedTogether, type Suggestion } from "./suggestions.ts";

export interface HeadProof {
  /** The suggestions to keep. */
  suggestions: Suggestion[];
  /** Whether a fix may call a helper that the head lacks, or has in another form. */
  mayLackHelper: boolean;
}

/** The same for a fix in two versions of its file, wherever it stands and however the lines end. */
const formOf = (edits: readonly Edit[] = []): string =>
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

  const forms = new Set(fixes.map(({ edits }) => formOf(edits)));
  const onHead: Options = {
    ...options,
    contents,
    // The change has been compared in the checkout.
    base: undefined,
    paths: [...new Set(fixes.map(({ file }) => file))],
    shouldFix: (file, first, last) => change.fileOf(file)?.patch?.touches({ first, last }) ?? false,
    mayImport: (edits) => forms.has(formOf(edits)),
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
    counterpartsOf(fix).find(({ edits }) => formOf(edits) === formOf(fix.edits));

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
