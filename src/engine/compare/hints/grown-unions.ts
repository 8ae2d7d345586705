import * as ts from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { groupBy, memoize } from "../../../basics/collections.ts";
import { namesOf } from "../../../compiler/declarations.ts";
import type { Snapshot } from "../../../compiler/snapshot.ts";
import { declaredNames, descendants, fileOf, lineage } from "../../../compiler/syntax.ts";
import { membersOf } from "../../../compiler/types.ts";
import { isSourcePath } from "../../../files/paths.ts";
import { isAbsent, isUnit } from "../../../switches/members.ts";
import { asWord } from "../../../switches/values.ts";
import { hasWord } from "../../../text/words.ts";
import type { MemberOrigin } from "../../result/hint.ts";
import { addedTo, describeMember, type Member } from "../member.ts";
import { addedAtOf, originsOf } from "../origins.ts";
import type { PastQuestion } from "../past.ts";
import type { CheckJob, Versions } from "../versions.ts";

/** Each member takes a request to print, and nobody lists this many by hand. */
const MOST_MEMBERS = 300;

/** A union or an enum to which the change adds members. */
export interface GrownUnion {
  old: readonly Member[];
  added: readonly Member[];
  addedAt: readonly MemberOrigin[];
  /** Set if a schema declares it, from which its type is generated. */
  isGenerated?: true;
  /** Whether it is like `Status | "all"`. A list of the old members is then about `Status`, unless its type says otherwise. */
  isExtension?: boolean;
}

/** These take a list of keys or members, which is no type that a value has. */
const SELECTOR = /^(?:Pick|Omit|Exclude|Extract)$/;

function declaresUnion(node: ts.Node): boolean {
  if (!ts.isUnionTypeNode(node)) return ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node);
  const { parent } = node;
  return (
    !ts.isTypeAliasDeclaration(parent) && !(ts.isTypeReferenceNode(parent) && SELECTOR.test(parent.typeName.getText()))
  );
}

/** Finds a declaration again in another version of its file. There a union may still be a single name. */
function keyOf(node: ts.Node): string {
  return [ts.isTypeNode(node) ? node.parent.kind : "", ...lineage(node).flatMap(namesOf)].join();
}

function declarationsByKey(tree: ts.SourceFile): Map<string, ts.Node[]> {
  return groupBy(
    [...descendants(tree)].filter((node) => ts.isTypeNode(node) || declaresUnion(node)),
    keyOf,
  );
}

function editedUnionsIn(tree: ts.SourceFile, versions: Versions): ts.Node[] {
  const isEdited = (node: ts.Node): boolean => versions.touches(node);
  return [...descendants(tree, isEdited)].filter((node) => declaresUnion(node) && isEdited(node));
}

/** Finds `typeof NAME` and `keyof NAME` for the constants and types that the change edits. */
function derivedFrom(trees: readonly ts.SourceFile[], versions: Versions): RegExp | undefined {
  const names = trees
    .filter(({ fileName }) => versions.pastFiles.has(fileName))
    .flatMap(({ statements }) => [...statements])
    .filter(
      (node) => ts.isVariableStatement(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
    )
    .filter((statement) => versions.touches(statement))
    .flatMap(declaredNames);
  return names.length > 0
    ? new RegExp(`(?:typeof|keyof)\\s+(?:${names.join("|").replaceAll("$", "\\$")})\\b`)
    : undefined;
}

/** By syntax, whether the change edits what a union may be made of. `others` are the files that may derive one from it. */
export function mayGrowUnion(
  file: string,
  others: readonly string[],
  { versions, workspace }: Pick<CheckJob, "versions" | "workspace">,
): boolean {
  const tree = workspace.parse(file, versions.present.read(file).text);
  const derived = derivedFrom([tree], versions);
  return (
    editedUnionsIn(tree, versions).length > 0 ||
    [file, ...others].some((other) => derived?.test(versions.present.read(other).text))
  );
}

/** The compiler says which members each edited declaration has, after the change and before. */
export function grownUnions(present: Snapshot, job: CheckJob): PastQuestion<GrownUnion[]> {
  const { versions, workspace } = job;
  const trees = present.files.filter((file) => versions.presentFiles.has(file)).map(present.tree);
  const derived = derivedFrom(trees, versions);
  const declarations = [
    ...trees.flatMap((tree) => editedUnionsIn(tree, versions)),
    ...present.files
      .filter((file) => derived?.test(present.text(file)))
      .flatMap((file) => present.tree(file).statements.filter(ts.isTypeAliasDeclaration))
      .filter((alias) => derived?.test(alias.getText())),
  ];
  const keysBefore = memoize((file: string) => declarationsByKey(workspace.parse(file, versions.past.read(file).text)));
  const candidates = [...new Set(declarations)].flatMap((node) => {
    const file = fileOf(node);
    const members = membersDeclaredBy(node, present.checker(file));
    if (members.length <= 2) return [];
    if (!versions.presentFiles.has(file)) return { node, members, before: file };
    // It may have moved here from another file, with the name that it has at the top of that.
    const isWrittenIn = (other: string): boolean =>
      isSourcePath(other) && hasWord(versions.past.read(other).text, lineage(node).flatMap(namesOf).at(-1) ?? "");
    const files = [...versions.pastFiles].filter((other) => other === file || isWrittenIn(other));
    const before = [...files.filter((other) => other === file), ...files].find((one) =>
      keysBefore(one).has(keyOf(node)),
    );
    return before === undefined ? [] : { node, members, before };
  });

  const ask = (past: Snapshot): GrownUnion[] => {
    const declarationsIn = memoize((file: string) => {
      // The past may hold the file with probes in it, so its tree is taken as the compiler has it.
      const tree = past.program(file).getSourceFile(file);
      return tree && declarationsByKey(tree);
    });
    return candidates.flatMap(({ node, members, before }) => {
      const namesakes = declarationsIn(before)?.get(keyOf(node)) ?? [];
      const added = addedTo(
        namesakes.flatMap((one) => membersDeclaredBy(one, past.checker(before))),
        members,
      );
      const old = members.filter((member) => !added.includes(member));
      if (added.length === 0 || old.length < 2) return [];
      const withNames = (member: Member): Member => withConstants(member, present.text(fileOf(node)));
      return {
        old: old.map(withNames),
        added: added.map(withNames),
        addedAt: addedAtOf(originsOf(added, [node], present, versions), job),
        isExtension: extendsOtherUnion(node, present.checker(fileOf(node))),
      };
    });
  };
  return { files: candidates.map(({ before, node }) => [before, fileOf(node)]), ask };
}

function extendsOtherUnion(node: ts.Node, checker: Checker): boolean {
  const type = ts.isTypeAliasDeclaration(node) ? node.type : node;
  const parts = ts.isUnionTypeNode(type) ? type.types.filter(ts.isTypeReferenceNode) : [];
  return parts.some((part) => checker.getTypeFromTypeNode(part).isUnionType());
}

function membersDeclaredBy(node: ts.Node, checker: Checker): Member[] {
  const type = ts.isTypeNode(node) ? checker.getTypeFromTypeNode(node) : checker.getTypeAtLocation(node);
  if (!type.isUnionType()) return [];
  const own = literalsOf(type);
  // A union of objects is told apart by the property that has the most values.
  const tags =
    own.length > 0
      ? []
      : type
          .getNonNullableType()
          .getProperties()
          .map((tag) => literalsOf(checker.getTypeOfSymbol(tag)));
  const [members = []] = [own, ...tags].sort((one, other) => other.length - one.length);
  return members.length > MOST_MEMBERS ? [] : members.map((member) => describeMember(member, checker));
}

export const literalsOf = (type: Type): Type[] =>
  membersOf(type).filter((member) => isUnit(member) && !isAbsent(member) && !(member.flags & TypeFlags.BooleanLike));

/** After `const FAST = "quick-v2"`, code names that member as `FAST`. */
function withConstants(member: Member, text: string): Member {
  const names = [...text.matchAll(/(\w+)\s*[:=]\s*["']([^"'\n]+)["'](?!\s*\|)/g)].flatMap(([, name = "", value]) =>
    value === member.spelling && /^[A-Z]/.test(name) ? asWord(name) : [],
  );
  return { ...member, words: [...member.words, ...names] };
}
