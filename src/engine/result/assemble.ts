import path from "node:path";
import { UsageError } from "../../basics/errors.ts";
import { isAnalysedPath, pathOnDisk, shownPath } from "../../files/components.ts";
import { isFile, isWithin, relativePath, resolvePath } from "../../files/paths.ts";
import type { Settings } from "../../options/settings.ts";
import type { Discovery } from "../../projects/discovery.ts";
import { listSome } from "../../text/words.ts";
import type { Selection } from "../select/selection.ts";
import type { Examination } from "../settle/examine.ts";
import type { Workspace } from "../workspace.ts";
import { concernsUser } from "./fatal-configs.ts";
import { brokenConfigNotes, strayNote, unreadableNote, unresolvedNote } from "./notes.ts";
import { proofNotes, provedBy } from "./proof.ts";
import { type Result, summarize, type SwitchCounts } from "./result.ts";

interface Run {
  parts: readonly Examination[];
  /** The selected files that configs list. Those of a project with nothing to find count without its being opened. */
  listed: readonly string[];
  discovery: Discovery;
  /** Everything below the root. */
  files: readonly string[];
  selection: Selection;
  workspace: Workspace;
  settings: Settings;
}

/** Joins what was found in each group of projects into one result. */
export function assemble({ parts, listed, discovery, files, selection, workspace, settings }: Run): Result {
  const { packages, installations, failures } = workspace;
  const { root, paths, project, since } = settings;
  const findings = parts
    .flatMap((part) => [...part.findings.keys()])
    .sort((one, other) => compare(one.file, other.file) || one.line - other.line || one.column - other.column);
  const changes = parts.flatMap((part) => part.changes).sort((one, other) => compare(one.file, other.file));
  const examined = new Set([...parts.flatMap((part) => part.files), ...listed].map(pathOnDisk));

  const broken = discovery.broken.filter(({ file }) => !selection.isExcluded(file));
  const edited = changes.map(({ file }) => resolvePath(root, file));
  const matters = concernsUser({ root, paths, files, edited, packages });
  const fatal = broken.filter((config) => !config.isWitness && (examined.size === 0 || matters(config)));

  const isStray = (file: string): boolean => selection.includes(file) && !examined.has(file);
  const isLeftOut = (file: string): boolean =>
    [...broken, ...failures].some((config) => isWithin(path.dirname(config.file), file));
  const named = paths.filter(
    (file) => isFile(file) && isAnalysedPath(file) && isStray(file) && !selection.isIgnored(file),
  );
  const errors = [
    ...fatal,
    ...failures,
    ...parts.flatMap((part) => part.errors),
    ...named.filter((file) => !isLeftOut(file)).map((file) => ({ file, message: "is not part of any project" })),
  ];
  if (examined.size === 0 && errors.length === 0 && since === undefined) {
    const where = paths.length + project.length > 0 ? [...paths, ...project] : [root];
    const names = where.map((place) => relativePath(root, place) || root);
    throw new UsageError(`No TypeScript or JavaScript files are selected in ${listSome(names, 3)}.`);
  }

  const strays =
    project.length > 0 ? [] : files.filter((file) => isStray(file) && !named.includes(file) && !isLeftOut(file));
  return {
    root,
    files: [...examined].map((file) => relativePath(root, file)).sort(),
    findings,
    changes,
    errors: errors.map(({ file, message }) => ({ file: shownPath(root, file), message })),
    notes: [
      ...brokenConfigNotes(
        broken.filter((config) => !fatal.includes(config)),
        root,
      ),
      ...discovery.notes,
      ...proofNotes(installations, root),
      ...parts.flatMap((part) => part.notes),
      ...unresolvedNote(parts.flatMap((part) => part.unresolved)),
      ...unreadableNote(parts.flatMap((part) => part.unreadable)),
      ...strayNote(strays, root),
    ],
    summary: summarize(findings, changes.length, examined.size, {
      switches: countSwitches(parts),
      provedBy: provedBy(installations),
    }),
  };
}

function countSwitches(parts: readonly Examination[]): SwitchCounts {
  const switches = parts.flatMap((part) => part.switches);
  return {
    finite: switches.length,
    checkedBefore: switches.filter(({ isCheckedBefore }) => isCheckedBefore).length,
    checkedAfter: switches.filter(({ isCheckedAfter }) => isCheckedAfter).length,
  };
}

function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}
