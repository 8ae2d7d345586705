import type { Lines } from "../../text/line-map.ts";
import { suggestionBlock } from "./anchor.ts";
import { hash } from "./markers.ts";
import type { FindingData } from "./review.ts";
import type { Suggestion } from "./suggestions.ts";

/** What a run has found at the head, against which the earlier suggestions are held. It names no thread. */
export interface StandingFixes {
  /** The suggestions that hold, whether or not they have been posted. */
  offers: Offer[];
  /** The ids of all fixes. */
  fixes: string[];
  /** The hashed paths of files that could not be judged, which says nothing about their fixes. */
  unjudged: string[];
}

/** As much of a suggestion as it takes to know it again. */
export interface Offer extends Lines {
  /** The hash of its path. */
  file: string;
  /** The hash of its `suggestion` block. */
  block: string;
  /** The ids of its fixes. */
  fixes: string[];
}

export const idOf = ({ path, key }: FindingData): string => `${hash(path)}.${key}`;

export function offerOf({ first, last, lines, fixes }: Suggestion<FindingData>): Offer {
  return { file: hash(fixes[0]?.path ?? ""), first, last, block: hash(suggestionBlock(lines)), fixes: fixes.map(idOf) };
}
