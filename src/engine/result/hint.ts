import { describeFate, type Fate } from "../../switches/fate.ts";
import { listSome } from "../../text/words.ts";

/** The surest first. */
export const HINT_KINDS = ["list", "table", "tests", "branches", "copy", "most-branches", "removed-case"] as const;
export type HintKind = (typeof HINT_KINDS)[number];

/** Where the change adds a member. */
export interface MemberOrigin {
  member: string;
  file: string;
  line: number;
  column: number;
}

/** A place that a change may have left behind. It fails nobody, since it may be meant. */
export interface Hint {
  file: string;
  line: number;
  column: number;
  /** Names the place in a way that outlasts shifting lines. */
  label: string;
  kind: HintKind;
  /** The members that it lacks. */
  members: readonly string[];
  message: string;
  /** For a switch, a chain or a `?:`: what becomes of them, if that is known. */
  fate?: Fate;
  addedAt: readonly MemberOrigin[];
}

/** `name` is the list, the table or the tested value, as code. */
export function describeHint(kind: HintKind, name: string, members: readonly string[], fate: Fate | undefined): string {
  const [missing, them] = [listSome(members, 8), members.length === 1 ? "it" : "them"];
  const outcome = fate ? `, so ${describeFate(fate, members.length)}` : "";
  return {
    list: `${name} has every other member, and leaves out ${missing}.`,
    table: `${name} has a key for every other member, so looking up ${missing} finds nothing.`,
    tests: `${name} is tested for every other member, and no test matches ${missing}.`,
    branches: `${name} has a branch for every other member, and none for ${missing}${outcome}.`,
    copy: `${name} declares the same members but for ${missing}, so its users do not expect ${them}.`,
    "most-branches": `${name} has a branch for most members, and none for ${missing}${outcome}.`,
    "removed-case": `${name} has lost its case for ${missing}${outcome}.`,
  }[kind];
}
