import * as ts from "typescript/ast";
import type { Program } from "../../compiler/opening.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { descendants, fileOf, lineage } from "../../compiler/syntax.ts";
import { isJavaScript, isSourcePath } from "../../files/paths.ts";
import { Importers } from "../../modules/importers.ts";
import { likelyImporters } from "../../modules/likely-importers.ts";
import { keepsTypesInside } from "../prove/affected-exports.ts";
import { AffectedCode } from "../prove/affected-files.ts";
import { isAffected } from "./past.ts";
import type { CheckJob } from "./versions.ts";

/** The code in which a change can have altered a type. */
export interface Reached {
  hasFile: (file: string) => boolean;
  has: (node: ts.Node) => boolean;
}

/** Beyond this many files, following the change costs more than asking about every site. */
const MOST_IMPORTERS = 200;

/** Follows the declarations that a change edits, as the proof follows those of a fix. In doubt, all code is reached. */
export function reachedBy(snapshot: Snapshot, { versions, workspace }: CheckJob): Reached {
  const { group } = snapshot;
  // No type can have changed in a program that holds no changed file.
  const affected = new Set<Program | undefined>(group.programs.filter((program) => isAffected(program, versions)));
  const everything = { hasFile: (file: string) => affected.has(group.homeProgramOf(file)), has: () => true };
  const changed = [...versions.presentFiles].filter((file) => group.holds(file));
  const textBefore = (file: string): string => (versions.pastFiles.has(file) ? versions.past.read(file).text : "");
  // In JavaScript any comment may hold a type, and a file that is gone has no importers to follow.
  const isUntraceable = (file: string): boolean => !isSourcePath(file) || isJavaScript(file);
  if (versions.deletedFiles.some(isSourcePath) || changed.some(isUntraceable)) return everything;

  const importersOf = likelyImporters(snapshot);
  let importers = 0;
  const candidatesFor = (file: string): Set<string> => {
    const candidates = importersOf(file);
    importers += candidates.size;
    return importers > MOST_IMPORTERS ? new Set() : candidates;
  };
  const code = new AffectedCode(snapshot, new Importers(snapshot, candidatesFor));
  const edited = new Set<ts.Node>();
  let loadsOtherFiles = false;
  const { followed, isGlobal } = code.follow((enter) => {
    for (const file of changed) {
      const [now, before] = [partsOf(snapshot.tree(file)), partsOf(workspace.parse(file, textBefore(file)))];
      for (const [outline, node] of now) {
        if (before.has(outline)) continue;
        edited.add(node);
        loadsOtherFiles ||= ts.isImportDeclaration(node) && versions.pastFiles.has(file);
        enter(file).addEdited(node);
      }
      for (const [outline, node] of before) if (!now.has(outline)) enter(file).addRemoved(node);
    }
  });
  if (isGlobal || loadsOtherFiles || importers > MOST_IMPORTERS) return everything;

  const statementOf = (node: ts.Node): ts.Node | undefined => lineage(node).at(-2);
  const statements = new Set(
    [...edited, ...[...followed.values()].flatMap(({ nodes }) => [...nodes])].map(statementOf),
  );
  return {
    hasFile: (file) => followed.has(file) || versions.presentFiles.has(file),
    has(node) {
      const [file, owner] = [fileOf(node), lineage(node).findLast(ts.isFunctionLikeDeclaration) ?? node];
      const isEdited = versions.presentFiles.has(file) && !textBefore(file).includes(owner.getText());
      return isEdited || isJavaScript(file) || statements.has(statementOf(node));
    },
  };
}

/** The statements of a file, and each name that it imports or exports, by the text that other code can depend on. */
function partsOf(tree: ts.SourceFile): Map<string, ts.Node> {
  return new Map(
    tree.statements.flatMap((statement): [string, ts.Node][] => {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) {
        return [[outlineOf(statement), statement]];
      }
      const from = `${statement.kind} ${statement.moduleSpecifier?.getText()}`;
      const names = [...descendants(statement)].filter(ts.isIdentifier);
      return (names.length > 0 ? names : [statement]).map((name) => [
        `${from} ${ts.isImportClause(name.parent) ? "default" : name === statement ? "" : name.parent.getText()} ${name.getText()}`,
        name,
      ]);
    }),
  );
}

/** A statement without the bodies that have no part in its type. */
function outlineOf(statement: ts.Node): string {
  const bodies = [...descendants(statement, (node) => !keepsTypesInside(node))].filter((node) =>
    keepsTypesInside(node),
  );
  const { text } = statement.getSourceFile();
  return [statement.getStart(), ...bodies.map(({ end }) => end)]
    .map((start, index) => text.slice(start, bodies[index]?.pos ?? statement.end))
    .join("");
}
