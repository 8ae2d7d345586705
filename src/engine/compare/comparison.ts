import type { FileError } from "../../basics/errors.ts";
import type { FilePosition } from "../../compiler/declarations.ts";
import type { Hint } from "../result/hint.ts";
import type { Finding } from "../result/result.ts";
import type { Examination } from "../rounds/examine.ts";
import type { GrownUnion } from "./hints/grown-unions.ts";

/** What a change has caused, and what could not be found out. */
export interface Comparison {
  problems: Finding[];
  hints: Hint[];
  grown: GrownUnion[];
  /** What the change bears on and could not be compared. It fails a required check. */
  unjudged: FileError[];
  /** What was not compared, and may or may not matter. */
  uncompared: string[];
  /** The users' files that the compiler has read. */
  held: string[];
  /** The switches that leave out a member which the change adds. `complete` must not pin it. */
  withNewMember: FilePosition[];
  /** The older problems of the changed files, where no search for fixes will find them. */
  examinations: Examination[];
}

export function joinComparisons(parts: readonly Partial<Comparison>[]): Comparison {
  return {
    problems: parts.flatMap(({ problems = [] }) => problems),
    hints: parts.flatMap(({ hints = [] }) => hints),
    grown: parts.flatMap(({ grown = [] }) => grown),
    unjudged: parts.flatMap(({ unjudged = [] }) => unjudged),
    uncompared: parts.flatMap(({ uncompared = [] }) => uncompared),
    held: parts.flatMap(({ held = [] }) => held),
    withNewMember: parts.flatMap(({ withNewMember = [] }) => withNewMember),
    examinations: parts.flatMap(({ examinations = [] }) => examinations),
  };
}
