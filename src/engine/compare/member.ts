import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { isAbsent, isUnit, memberText } from "../../switches/members.ts";
import { asWord } from "../../switches/values.ts";

/** A member of a union, in a form that outlasts the compiler's snapshot. */
export interface Member {
  /** As a type is written: `"held"`, `Answer.Later`. */
  text: string;
  /** The word or literal that declares it: `held`, `Later`. */
  spelling: string;
  /** The ways in which code can name it: by that spelling, or by an enum's value. */
  words: readonly string[];
  /** An `open` member, such as `number` or an object, has many values, and so no `case`. */
  kind: "literal" | "enum" | "absent" | "open";
}

export function describeMember(member: Type, checker: Checker): Member {
  const text = memberText(member, checker);
  const value = member.isStringLiteralType() ? member.value : undefined;
  if (member.flags & TypeFlags.EnumLike) {
    const spelling = member.getSymbol()?.name ?? text;
    return { text, spelling, words: [spelling, value ?? spelling].map(asWord), kind: "enum" };
  }
  const spelling = value ?? text.replace(/^-|<.*|\[\]$/g, "");
  const kind = isAbsent(member) ? "absent" : isUnit(member) ? "literal" : "open";
  return { text, spelling, words: [asWord(value ?? text)], kind };
}

export const isAmong = ({ words }: Member, spelled: ReadonlySet<string>): boolean =>
  words.some((word) => spelled.has(word));

/** Those of `now` that were not there before. One whose enum has been renamed was. */
export function addedTo(before: readonly Member[], now: readonly Member[]): Member[] {
  const [texts, textsBefore] = [now, before].map((members) => new Set(members.map(({ text }) => text)));
  const renamed = new Set(before.flatMap(({ text, words }) => (texts?.has(text) ? [] : words)));
  return now.filter((member) => !textsBefore?.has(member.text) && !isAmong(member, renamed));
}
