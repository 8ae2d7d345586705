import type * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { isNever, membersOf } from "../compiler/types.ts";
import { isFinite } from "./finite.ts";
import type { Narrowing } from "./probe.ts";
import type { Site } from "./sites.ts";

/** How the cases of a `switch` divide a finite type. */
export interface Division {
  /** What the switch tests: `x.kind` rather than `x`. */
  tested: ts.Node;
  /** How many members have a case. */
  handled: number;
  /** The members without one. */
  left: readonly Type[];
  /** Those that reach the code of the default, which cases may share. */
  arriving: readonly Type[];
}

/** Undefined for a chain, for `switch (true)`, and for an open type such as `string`. */
export function divisionOf(site: Site, { types, exhausted }: Narrowing): Division | undefined {
  const { subject, before, after, shared } = types.at(-1) ?? {};
  if (!subject || !before || !after || !isFinite(before, site)) return undefined;
  // Where `x` is `never`, `x.kind` has no type at all.
  const left = exhausted || isNever(after) ? [] : membersOf(after);
  const arriving = shared && !isNever(shared) && !shared.isErrorType() ? membersOf(shared) : left;
  return { tested: subject, handled: Math.max(0, membersOf(before).length - left.length), left, arriving };
}
