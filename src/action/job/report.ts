import type { FileError } from "../../basics/errors.ts";
import type { Finding, Options, Result, Status } from "../../index.ts";
import { describeCoverage, describeProof } from "../../report/coverage.ts";
import type { Checkout } from "../change/checkout.ts";
import type { Locate } from "../change/places.ts";
import type { Inputs } from "../inputs.ts";
import type { Publication } from "../review/publish.ts";
import type { Author } from "../review/review.ts";

export interface Report {
  result: Result;
  /** The findings that concern this run. */
  findings: Finding[];
  locate: Locate;
  waiting: readonly Finding[];
  publication: Publication;
  /** The parts of the change that never got to the engine. */
  gaps: string[];
  /** What the Action itself has to remark on. */
  notes: string[];
  /** New code cannot then be told from old. */
  isChangeUnknown?: boolean;
  /** The review that the token could not post, as the text of its file. */
  reviewFile?: string;
}

export const having = ({ findings }: Report, status: Status): Finding[] =>
  findings.filter((finding) => finding.status === status);

/** The files that the engine could not handle or compare. */
export const unjudgedIn = ({ errors, comparison }: Result): FileError[] => [...errors, ...(comparison?.unjudged ?? [])];
export const notesOf = ({ notes, result }: Report, checkout: Checkout): string[] =>
  [checkout.refusal(), ...notes, ...result.notes].filter((note) => note !== undefined);

export const whyNotPosted = ({ publication }: Report): string[] =>
  publication.kind === "not-posted" && publication.hint ? [publication.hint] : [];

/** Which compilers proved the fixes, and how many switches of the examined files the compiler checks. */
export const factsOf = ({ result: { summary } }: Report): string[] =>
  [describeProof(summary), describeCoverage(summary.switches)].filter((fact) => fact !== undefined);

/** What one run of the Action has been asked to judge, and how. */
export interface Job {
  inputs: Inputs;
  author: Author;
  /** For every analysis that the run makes. */
  options: Options;
  checkout: Checkout;
}
