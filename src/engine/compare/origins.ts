import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { typeSourcesOf } from "../../compiler/type-sources.ts";
import { memberText } from "../../switches/members.ts";
import type { Versions } from "./versions.ts";

/** A member of a union, in a form that outlasts the compiler's snapshot. */
export interface Member {
  /** As a type is written: `"held"`, `Answer.Later`. */
  text: string;
  /** The word or literal that declares it: `held`, `Later`. */
  spelling: string;
}

export function describeMember(member: Type, checker: Checker): Member {
  const text = memberText(member, checker);
  if (member.flags & TypeFlags.EnumLike) return { text, spelling: member.getSymbol()?.name ?? text };
  return { text, spelling: member.isStringLiteralType() ? member.value : text.replace(/^-|<.*|\[\]$/g, "") };
}

/** For each member that the change adds, the name or literal that does it. One that cannot be found is left out. */
export function originsOf(
  members: readonly Member[],
  subjects: readonly ts.Node[],
  snapshot: Snapshot,
  versions: Versions,
): Map<Member, ts.Node> {
  const written = new Map<Member, ts.Node>();
  const takenIn = new Map<Member, ts.Node>();
  for (const { node, tokens, via } of typeSourcesOf(subjects, snapshot)) {
    if (subjects.includes(node)) continue;
    // The `Line` of `type Mark = Dot | Line`.
    const addedName = via.find((name) => versions.adds(name));
    for (const member of members.filter((one) => !written.has(one))) {
      const mentions = tokens.filter((token) => spells(token, member));
      const added = mentions.find((token) => versions.adds(token));
      if (added) written.set(member, added);
      else if (mentions.length > 0 && addedName && !takenIn.has(member)) takenIn.set(member, addedName);
    }
    if (written.size === members.length) break;
  }
  return new Map([...takenIn, ...written]);
}

/** Whether the change writes anything in the declarations that some subjects have their types from. */
export function changesTypeOf(subjects: readonly ts.Node[], snapshot: Snapshot, versions: Versions): boolean {
  for (const { node, tokens } of typeSourcesOf(subjects, snapshot)) {
    if (!subjects.includes(node) && tokens.some((token) => versions.adds(token))) return true;
  }
  return false;
}

function spells(token: ts.Node, { spelling }: Member): boolean {
  if (token.kind === ts.SyntaxKind.QuestionToken) return spelling === "undefined";
  return (ts.isStringLiteralLikeNode(token) ? token.text : token.getText()) === spelling;
}
