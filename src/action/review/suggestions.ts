import { groupBy } from "../../basics/collections.ts";
import type { Finding, Session } from "../../index.ts";
import type { Edit } from "../../text/edits.ts";
import type { ListingReason, Replacement } from "./anchor.ts";

/** Its fixes are all in one file. */
export interface Suggestion<Fix = Finding> extends Replacement {
  fixes: Fix[];
}

export interface Plan {
  suggestions: Suggestion[];
  /** The fixes that go without a suggestion, and why. */
  listed: Map<Finding, ListingReason>;
  /** Fixes that compile only after another is accepted. */
  waiting: Finding[];
}

/** The lines that can carry some edits, or why none can. */
export type PlaceEdits = (edits: readonly Edit[]) => Replacement | ListingReason;

export interface Cap {
  most: number;
  /** A suggestion that is there already does not count. */
  isPosted(suggestion: Suggestion): boolean;
}

/** Chooses suggestions that each compile alone, and all compile together. */
export async function planSuggestions(
  fixes: readonly Finding[],
  placeEdits: PlaceEdits,
  session: Session,
  cap: Cap,
): Promise<Plan> {
  const waiting = new Set<Finding>();
  const provedAlone: Suggestion[] = [];
  let room = cap.most;
  const pending = merge(fixes, placeEdits);
  for (let next = pending.shift(); next; next = pending.shift()) {
    const isNew = !cap.isPosted(next);
    // Without a fix that has to wait, the rest of a merged suggestion may be one that is posted.
    if (isNew && room === 0 && next.fixes.length === 1) continue;
    const refused = await session.prove(next.fixes);
    for (const fix of refused.keys()) waiting.add(fix);
    if (refused.size > 0) {
      const rest = next.fixes.filter((fix) => !refused.has(fix));
      pending.unshift(...merge(rest, placeEdits));
    } else if (!isNew || room > 0) {
      provedAlone.push(next);
      if (isNew) room--;
    }
  }

  const suggestions = await provedTogether(provedAlone, session);
  const suggested = new Set(suggestions.flatMap((suggestion) => suggestion.fixes));
  const reasonFor = (fix: Finding): ListingReason => {
    const place = placeEdits(fix.edits ?? []);
    if (typeof place === "string") return place;
    return room === 0 && !provedAlone.some((proved) => proved.fixes.includes(fix)) ? "over-limit" : "not-together";
  };
  const listed = fixes.filter((fix) => !suggested.has(fix) && !waiting.has(fix));
  return { suggestions, waiting: [...waiting], listed: new Map(listed.map((fix) => [fix, reasonFor(fix)])) };
}

/** Takes suggestions that each compile alone, and drops some until the rest compile together. */
export async function provedTogether(suggestions: Suggestion[], session: Session): Promise<Suggestion[]> {
  if (suggestions.length < 2) return suggestions;
  const refused = await session.prove(suggestions.flatMap(({ fixes }) => fixes));
  const rest = suggestions.filter(({ fixes }) => !fixes.some((fix) => refused.has(fix)));
  return refused.size === 0 ? suggestions : provedTogether(rest, session);
}

/** GitHub cannot apply two suggestions that share a line, so such fixes become one. */
function merge(fixes: readonly Finding[], placeEdits: PlaceEdits): Suggestion[] {
  return [...groupBy(fixes, ({ file }) => file).values()].flatMap((own) => {
    const suggest = (some: Finding[]): Suggestion[] => {
      const replacement = placeEdits(some.flatMap((fix) => fix.edits ?? []));
      return typeof replacement === "string" ? [] : [{ ...replacement, fixes: some }];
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
