import { groupBy } from "../../basics/collections.ts";
import type { Finding, Session } from "../../index.ts";
import type { Anchors, Replacement } from "./anchor.ts";

/** Its fixes are all in one file. */
export interface Suggestion<Fix = Finding> extends Replacement {
  fixes: Fix[];
}

export interface Plan {
  suggestions: Suggestion[];
  /** Fixes that have no place in the diff, or exceed the cap. */
  listed: Finding[];
  /** Fixes that compile only after another is accepted. */
  waiting: Finding[];
}

export type AnchorsOf = (file: string) => Anchors | undefined;

export interface Cap {
  most: number;
  /** A suggestion that is there already does not count. */
  isPosted(suggestion: Suggestion): boolean;
}

/** Chooses suggestions that each compile alone, and all compile together. */
export async function planSuggestions(
  fixes: readonly Finding[],
  anchorsOf: AnchorsOf,
  session: Session,
  cap: Cap,
): Promise<Plan> {
  const waiting = new Set<Finding>();
  const provedAlone: Suggestion[] = [];
  let room = cap.most;
  const pending = merge(fixes, anchorsOf);
  for (let next = pending.shift(); next; next = pending.shift()) {
    const isNew = !cap.isPosted(next);
    // Without a fix that has to wait, the rest of a merged suggestion may be one that is posted.
    if (isNew && room === 0 && next.fixes.length === 1) continue;
    const refused = await session.prove(next.fixes);
    for (const fix of refused.keys()) waiting.add(fix);
    if (refused.size > 0) {
      const rest = next.fixes.filter((fix) => !refused.has(fix));
      pending.unshift(...merge(rest, anchorsOf));
    } else if (!isNew || room > 0) {
      provedAlone.push(next);
      if (isNew) room--;
    }
  }

  const suggestions = await provedTogether(provedAlone, session);
  const suggested = new Set(suggestions.flatMap((suggestion) => suggestion.fixes));
  return {
    suggestions,
    waiting: [...waiting],
    listed: fixes.filter((fix) => !suggested.has(fix) && !waiting.has(fix)),
  };
}

/** Takes suggestions that each compile alone, and drops some until the rest compile together. */
export async function provedTogether(suggestions: Suggestion[], session: Session): Promise<Suggestion[]> {
  if (suggestions.length < 2) return suggestions;
  const refused = await session.prove(suggestions.flatMap(({ fixes }) => fixes));
  const rest = suggestions.filter(({ fixes }) => !fixes.some((fix) => refused.has(fix)));
  return refused.size === 0 ? suggestions : provedTogether(rest, session);
}

/** GitHub cannot apply two suggestions that share a line, so such fixes become one. */
function merge(fixes: readonly Finding[], anchorsOf: AnchorsOf): Suggestion[] {
  return [...groupBy(fixes, ({ file }) => file)].flatMap(([file, own]) => {
    const anchors = anchorsOf(file);
    const suggest = (some: Finding[]): Suggestion[] => {
      const replacement = anchors?.place(some.flatMap((fix) => fix.edits ?? []));
      return replacement ? [{ ...replacement, fixes: some }] : [];
    };

    const merged: Suggestion[] = [];
    const pending = own.flatMap((fix) => suggest([fix])).sort((one, other) => one.first - other.first);
    for (let next = pending.shift(); next; next = pending.shift()) {
      const previous = merged.at(-1);
      if (!previous || previous.last < next.first) merged.push(next);
      else pending.unshift(...suggest([...(merged.pop()?.fixes ?? []), ...next.fixes]));
    }
    return merged;
  });
}
