import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf } from "../../compiler/syntax.ts";
import { typeSourcesOf } from "../../compiler/type-sources.ts";
import { shownPath } from "../../files/components.ts";
import { locator, type Location } from "../../text/lines.ts";
import type { MemberOrigin } from "../result/hint.ts";
import type { Member } from "./member.ts";
import type { CheckJob, Versions } from "./versions.ts";

/** For each member that the change adds, the name or literal that does it. One that cannot be found is left out. */
export function originsOf(
  members: readonly Member[],
  subjects: readonly ts.Node[],
  snapshot: Snapshot,
  versions: Versions,
): Map<Member, ts.Node> {
  if (members.length === 0) return new Map();
  const written = new Map<Member, ts.Node>();
  const takenIn = new Map<Member, ts.Node>();
  for (const { node, tokens, via } of typeSourcesOf(subjects, snapshot)) {
    if (subjects.includes(node) && ts.isExpression(node)) continue;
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

/** A place as a result names it. */
export function locate(file: string, position: number, { versions, settings }: CheckJob): { file: string } & Location {
  return { file: shownPath(settings.root, file), ...locator(versions.present.read(file).text)(position) };
}

export function addedAtOf(origins: ReadonlyMap<Member, ts.Node>, job: CheckJob): MemberOrigin[] {
  return Array.from(origins, ([{ text }, node]) => ({ member: text, ...locate(fileOf(node), node.getStart(), job) }));
}
