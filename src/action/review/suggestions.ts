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

/** Chooses suggestions that each compile alone, and all compile together. */
export async function planSuggestions(
  fixes: readonly Finding[],
  anchorsOf: AnchorsOf,
  session: Session,
  most: number,
): Promise<Plan> {
  const waiting = new Set<Finding>();
  let suggestions: Suggestion[] = [];
  const pending = merge(fixes, anchorsOf);
  for (let next = pending.shift(); next && suggestions.length < most; next = pending.shift()) {
    const refused = await session.prove(next.fixes);
    for (const fix of refused.keys()) waiting.add(fix);
    if (refused.size === 0) suggestions.push(next);
    else {
      pending.unshift(
        ...merge(
          next.fixes.filter((fix) => !refused.has(fix)),
          anchorsOf,
        ),
      );
    }
  }

  for (let isSettled = suggestions.length < 2; !isSettled;) {
    const refused = await session.prove(suggestions.flatMap((suggestion) => suggestion.fixes));
    suggestions = suggestions.filter((suggestion) => !suggestion.fixes.some((fix) => refused.has(fix)));
    isSettled = refused.size === 0;
  }
  const suggested = new Set(suggestions.flatMap((suggestion) => suggestion.fixes));
  return {
    suggestions,
    waiting: [...waiting],
    listed: fixes.filter((fix) => !suggested.has(fix) && !waiting.has(fix)),
  };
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
