import path from "node:path";
import { uniqueBy } from "../../basics/collections.ts";
import { UsageError, type FileError } from "../../basics/errors.ts";
import { isAnalysedPath, pathOnDisk, shownPath } from "../../files/components.ts";
import { isFile, isWithin, relativePath, resolvePath } from "../../files/paths.ts";
import { namesOnlyFiles, type Settings } from "../../options/settings.ts";
import type { Discovery } from "../../projects/discovery.ts";
import { listSome } from "../../text/words.ts";
import type { RunScope } from "../compare/base.ts";
import type { Comparison } from "../compare/compare.ts";
import { comparisonNotes } from "../compare/notes.ts";
import type { Examination } from "../rounds/examine.ts";
import type { Selection } from "../select/selection.ts";
import type { Workspace } from "../workspace.ts";
import { concernsChange, concernsUser } from "./fatal-configs.ts";
import { brokenConfigNotes, leftNote, strayNote, unreadableNote, unresolvedNote } from "./notes.ts";
import { proofNotes, provedBy } from "./proof.ts";
import { summarize, type Finding, type Result, type SwitchCounts } from "./result.ts";

interface Run {
  parts: readonly Examination[];
  /** The selected files that configs list. Those of a project with nothing to find count without its being opened. */
  listed: readonly string[];
  discovery: Discovery;
  /** Everything below the root. */
  files: readonly string[];
  scope: RunScope;
  comparison: Comparison | undefined;
  selection: Selection;
  workspace: Workspace;
  settings: Settings;
}

/** Joins what was found in each group of projects into one result. */
export function assemble(run: Run): Result {
  const { parts, listed, discovery, files, scope, comparison, selection, workspace, settings } = run;
  const { packages, installations, failures } = workspace;
  const { root, paths, project } = settings;
  const findings = findingsOf(run);
  const changes = parts.flatMap((part) => part.changes).sort((one, other) => compare(one.file, other.file));
  const examined = new Set([...parts.flatMap((part) => part.files), ...listed].map(pathOnDisk));
  const hasNothingSelected = examined.size === 0 && !scope.changedFiles && !namesOnlyFiles(settings);

  const broken = discovery.broken.filter(({ file }) => !selection.isExcluded(file));
  const edited = changes.map(({ file }) => resolvePath(root, file));
  const matters = concernsUser({
    root,
    paths: [...paths.filter((file) => !selection.isExcluded(file)), ...project],
    files,
    edited,
    packages,
  });
  const fatal = broken.filter((config) => !config.isCheckOnly && (hasNothingSelected || matters(config)));
  const changed = [...(scope.base?.contents.keys() ?? [])];
  const unjudged = broken
    .filter((config) => comparison && !config.isCheckOnly && !fatal.includes(config))
    // A further config, such as one for watching, hides nothing that the one beside it has loaded.
    .filter((config) => !discovery.projects.some(({ file }) => path.dirname(file) === path.dirname(config.file)))
    .filter(concernsChange({ root, paths, files, edited: changed, packages }));

  const isStray = (file: string): boolean =>
    selection.includes(file) && !examined.has(file) && selection.repositories.isOwn(file);
  const isLeftOut = (file: string): boolean =>
    [...broken, ...failures].some((config) => isWithin(path.dirname(config.file), file));
  // A gate opens only the projects that have a switch, and so does not learn which further files the others import.
  const strays =
    comparison && settings.fixes === false ? [] : files.filter((file) => isStray(file) && !isLeftOut(file));
  const named = paths.filter(
    (file) => isFile(file) && isAnalysedPath(file) && isStray(file) && !selection.isIgnored(file),
  );
  const errors = [...fatal, ...uniqueBy(failures, ({ file }) => file), ...parts.flatMap((part) => part.errors)];
  if (hasNothingSelected && errors.length === 0) {
    const where = paths.length + project.length > 0 ? [...paths, ...project] : [root];
    const names = where.map((place) => relativePath(root, place) || root);
    throw new UsageError(`No TypeScript or JavaScript files are selected in ${listSome(names, 3)}.`);
  }

  const shown = ({ file, message }: FileError): FileError => ({ file: shownPath(root, file), message });
  return {
    root,
    files: [...examined].map((file) => relativePath(root, file)).sort(),
    findings,
    changes,
    errors: errors.map(shown),
    notes: [
      ...comparisonNotes(scope, comparison, root),
      ...brokenConfigNotes(
        broken.filter((config) => !fatal.includes(config) && !unjudged.includes(config)),
        root,
      ),
      ...discovery.notes,
      ...proofNotes(installations, root),
      ...parts.flatMap((part) => part.notes),
      ...unresolvedNote(parts.flatMap((part) => part.unresolved)),
      ...unreadableNote(parts.flatMap((part) => part.unreadable)),
      ...strayNote(project.length > 0 ? [] : strays.filter((file) => !named.includes(file)), root),
      ...leftNote(
        named.filter((file) => !isLeftOut(file)),
        "not part of any project",
        root,
      ),
      ...leftNote(
        paths.filter((file) => isAnalysedPath(file) && selection.isExcluded(file)),
        "excluded",
        root,
      ),
      ...(selection.authorship.lacksGit
        ? [
            ".gitattributes was not read, because git could not be run. Files that only it marks as generated count as your own.",
          ]
        : []),
    ],
    summary: summarize(findings, changes.length, examined.size, {
      switches: countSwitches(settings.fixes === false ? [] : parts),
      provedBy: provedBy(installations),
    }),
    ...(comparison && { comparison: { unjudged: [...unjudged.map(shown), ...comparison.unjudged] } }),
    ...(settings.fixes === false && { problemsOnly: true }),
  };
}

/** What a change causes takes the place of whatever else is said of the same code, but for a fix. */
function findingsOf({ parts, comparison, settings }: Run): Finding[] {
  const caused = comparison?.problems ?? [];
  const placeOf = ({ transform, file, line, column }: Finding): string => `${transform}|${file}|${line}|${column}`;
  const taken = new Set(caused.map(placeOf));
  const isReplaced = (finding: Finding): boolean => finding.status !== "fix" && taken.has(placeOf(finding));
  const others = parts
    .flatMap((part) => [...part.findings.keys()])
    .filter((finding) => !isReplaced(finding) && (settings.fixes !== false || finding.status === "problem"));
  return [...caused, ...others].sort(
    (one, other) => compare(one.file, other.file) || one.line - other.line || one.column - other.column,
  );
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
