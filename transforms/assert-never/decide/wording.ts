import * as ts from "typescript/ast";
import { skipped, type Verdict } from "../../../src/engine/propose/transform.ts";
import { FALLBACK_KEPT } from "../../../src/engine/result/result.ts";
import { describeFate, noCaseFor } from "../../../src/switches/fate.ts";
import { throwAt } from "../../../src/switches/rest.ts";
import type { Site } from "../../../src/switches/sites.ts";
import { listSome } from "../../../src/text/words.ts";
import type { Wording } from "../write/fixes.ts";

export const ALREADY_CHECKED = skipped("already-checked", "It checks for never already.");
export const ALREADY_PINNED = skipped("already-checked", "Its default says which members it serves.");
export const NO_DEFAULT_COMMENT = skipped("no-default-comment", "A comment says that it has no default on purpose.");
export const SUBJECT_IS_CALL = skipped(
  "subject-is-call",
  "The subject is a call, and a call is never evaluated twice.",
);
export const SUBJECT_IS_GETTER = skipped(
  "subject-is-call",
  "The subject is a getter, and a call is never evaluated twice.",
);
export const MAY_BE_UNDECLARED = skipped(
  "subject-undeclared",
  "The subject is a global that may not exist, and reading it would throw.",
);
export const NO_SUBJECT = skipped("no-subject", "It tests no variable or property that the compiler narrows.");
export const OPAQUE_TEST = skipped("opaque-test", "A test that the compiler cannot read may handle the rest.");
export const PRESENCE_TEST = skipped(
  "presence-test",
  "It tests whether a value is there, though by its type it always is. The last branch is for the missing value.",
);
export const FEATURE_TEST = skipped(
  "feature-test",
  "It tests what a value can do, and not which member of a union it is. There is no member to forget.",
);
export const UNREACHABLE = skipped("unreachable", "The compiler sees no path to it.");
export const NARROWED_IN_COMPONENT = skipped(
  "narrowed-in-component",
  "Markup or a parent may give it a value that its script does not show.",
);
export const CAST_NEEDED = skipped("cast-needed", "The check does not compile without its cast.");

export function needsThrow(why: string): Verdict {
  return skipped("needs-throw", `A guard alone would not compile or would widen a type, and ${why}.`);
}

export function sharedDefault(gap: string | undefined): Verdict {
  return skipped("shared-default", `The default shares its code with a case. ${gap ?? ""}`.trimEnd());
}

export function notExhaustive(message: string): Verdict {
  return skipped("not-exhaustive", message);
}

/** What `--complete` makes of a switch that is skipped. Each follows the reason for the skip. */
export const COMPLETION = {
  wouldClose: "--complete would close it.",
  tooMany: (left: number, limit: number): string =>
    `That leaves ${left}, too many for --complete, whose limit is ${limit}. --complete-limit raises it.`,
  toolTooOld: ({ message }: Verdict): string => `--complete cannot close it. ${message}`,
  onlyMember: "--complete leaves it, because a type of one member is not worth a `const`.",
  noRoom: "--complete leaves it, because its subject needs a `const`, and none can stand there.",
  mustNotName: (member: string, description: string): string =>
    `--complete leaves it, because it would have to name ${member}, which is ${description}.`,
  doesNotCompile: (error: string): string => `--complete leaves it, because its fix does not compile: ${error}`,
};

export interface MissingCases {
  subject: string;
  members: string[];
  /** How many members the cases do take. */
  handled: number;
}

const addCases = ({ members }: MissingCases): string => `Add the missing ${members.length === 1 ? "case" : "cases"}`;

/** `pin` is the statement that would declare the throw deliberate, if one can be written. */
export function forgotten(gap: MissingCases, pin: string | undefined, site: Site): Verdict {
  const marking = pin === undefined ? "`// never-codemod-ignore` above the tests" : `\`${pin}\` before it`;
  const fate = throwAt(site);
  const message = `${noCaseFor(gap.subject, gap.members)}, so ${describeFate(fate, gap.members.length)}. ${addCases(gap)}. If the throw is deliberate, put ${marking}.`;
  return { status: "problem", reason: "missing-members", message, members: gap.members, fate };
}

export function castHides(gap: MissingCases): Verdict {
  const message = `${noCaseFor(gap.subject, gap.members)}, and a cast to never hides that. ${addCases(gap)}, and remove the cast.`;
  return { status: "problem", reason: "cast-hides-members", message, members: gap.members };
}

export function refused(gap: MissingCases, site: Site): Verdict {
  return {
    ...skipped(
      "refuses-members",
      `${noCaseFor(gap.subject, gap.members)}, so ${describeFate(throwAt(site), gap.members.length)}. That looks deliberate.`,
    ),
    members: gap.members,
  };
}

/** The members that `--complete` writes down. */
interface NamedGap {
  subject: string;
  labels: readonly string[];
  looksForgotten: boolean;
}

function gapNamed(reason: string, remedy: string, { subject, labels, looksForgotten }: NamedGap): Wording {
  const warning = looksForgotten
    ? " The throw that follows now counts as deliberate. If a case was forgotten, add it instead."
    : "";
  const message = `${noCaseFor(subject, labels)}, and a new member would go unnoticed too. ${remedy}, which changes nothing at run time.${warning}`;
  return { reason, message, changesBehavior: false };
}

export const casesListed = (gap: NamedGap): Wording => gapNamed("cases-listed", "List the rest", gap);

export const defaultPinned = (gap: NamedGap): Wording =>
  gapNamed("default-pinned", "Say which members reach the default", gap);

export function casesAdded(labels: readonly string[]): Wording {
  const cases =
    labels.length === 1 ? "a case that throws until it is written" : "cases that throw until they are written";
  return { reason: "cases-added", message: `Add ${cases}: ${listSome(labels, 8)}.`, changesBehavior: true };
}

export function throwMeant(labels: readonly string[], site: Site): Wording {
  const message = `Say that the ${site.branch && ts.isSwitchStatement(site.node) ? "default" : "throw"} is meant for ${listSome(labels, 8)}.`;
  return { reason: "default-pinned", message, changesBehavior: false };
}

export function wordingsFor(subject: string) {
  const unchecked = `\`${subject}\` is not checked for a forgotten case. Add a check for \`never\`.`;
  const same = (reason: string, rest: string): Wording => ({
    reason,
    message: `${unchecked} ${rest}`,
    changesBehavior: false,
  });
  const changed = (reason: string, rest: string): Wording => ({
    reason,
    message: `${unchecked} ${rest}`,
    changesBehavior: true,
  });
  return {
    guardAdded: same("guard-added", "It does nothing at run time."),
    fallbackKept: same(FALLBACK_KEPT, "The fallback stays."),
    messageKept: same("throw-replaced", "The error keeps its message."),
    messagePassed: changed(
      "throw-replaced",
      "A value outside the type still throws, but the helper may word the error otherwise.",
    ),
    messageDropped: changed("throw-replaced", "A value outside the type still throws, but with the helper's message."),
    throwAdded: changed("throw-added", "A value outside the type now throws, where it used to go on."),
    fallbackReplaced: changed(
      "fallback-replaced",
      "A value outside the type now throws this error in place of the fallback.",
    ),
    castRemoved: {
      reason: "cast-removed",
      message: `The cast to \`never\` would hide a forgotten case of \`${subject}\`. Remove the cast.`,
      changesBehavior: false,
    },
  };
}

export type Wordings = ReturnType<typeof wordingsFor>;
