import path from "node:path";
import { groupBy, once, uniqueBy } from "../../basics/collections.ts";
import { UsageError, type FileError } from "../../basics/errors.ts";
import { isAnalysedPath, pathOnDisk, shownPath } from "../../files/components.ts";
import { isFile, isSourcePath, isWithin, relativePath, resolvePath } from "../../files/paths.ts";
import { namesOnlyFiles, type Settings } from "../../options/settings.ts";
import type { BrokenConfig } from "../../projects/broken-configs.ts";
import type { Discovery } from "../../projects/discovery.ts";
import type { Location } from "../../text/lines.ts";
import { listSome } from "../../text/words.ts";
import type { RunScope } from "../compare/base.ts";
import type { Comparison } from "../compare/comparison.ts";
import { mayGrowUnion } from "../compare/hints/grown-unions.ts";
import { scopeNotes } from "../compare/unjudged.ts";
import { parseSites, type Versions } from "../compare/versions.ts";
import type { Examination } from "../rounds/examine.ts";
import type { Selection } from "../select/selection.ts";
import type { Workspace } from "../workspace.ts";
import { concernsChange, concernsUser } from "./fatal-configs.ts";
import { HINT_KINDS, type Hint } from "./hint.ts";
import {
  ATTRIBUTES_UNREAD,
  brokenConfigNotes,
  leftNote,
  proofNotes,
  provedBy,
  strayNote,
  unreadableNote,
  unresolvedNote,
} from "./notes.ts";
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
  versions?: Versions;
  selection: Selection;
  workspace: Workspace;
  settings: Settings;
}

/** Joins what was found in each group of projects into one result. */
export function assemble(run: Run): Result {
  const { parts, listed, discovery, scope, comparison, workspace, settings } = run;
  const { root } = settings;
  const findings = findingsOf(run);
  const changes = parts.flatMap((part) => part.changes).sort((one, other) => compare(one.file, other.file));
  const examined = new Set([...parts.flatMap((part) => part.files), ...listed].map(pathOnDisk));
  const hasNothingSelected = examined.size === 0 && !scope.changedFiles && !namesOnlyFiles(settings);

  const broken = sortBrokenConfigs(
    run,
    changes.map(({ file }) => resolvePath(root, file)),
    hasNothingSelected,
  );
  const errors = [
    ...broken.fatal,
    ...uniqueBy(workspace.failures, ({ file }) => file),
    ...parts.flatMap((part) => part.errors),
  ];
  if (hasNothingSelected && errors.length === 0) throw nothingSelected(settings);

  const shown = ({ file, message }: FileError): FileError => ({ file: shownPath(root, file), message });
  const uncompared = [
    ...scopeNotes(scope, root),
    ...(comparison?.uncompared ?? []),
    ...brokenConfigNotes(broken.uncompared, root),
  ];
  const isRead = new Set([...(comparison?.held ?? []), ...discovery.projects.flatMap(({ rootFiles }) => rootFiles)]);
  const filesCompared = [...(run.versions?.presentFiles ?? [])].filter((file) => isRead.has(file)).length;
  const unjudged = [...broken.unjudged.map(shown), ...(comparison?.unjudged ?? [])];
  return {
    root,
    files: [...examined].map((file) => relativePath(root, file)).sort(),
    findings,
    hints: (comparison?.hints ?? []).toSorted(
      (one, other) => HINT_KINDS.indexOf(one.kind) - HINT_KINDS.indexOf(other.kind) || byPlace(one, other),
    ),
    changes,
    errors: errors.map(shown),
    notes: [
      ...uncompared,
      ...brokenConfigNotes(broken.noted, root),
      ...discovery.notes,
      ...proofNotes(workspace.installations, root),
      ...parts.flatMap((part) => part.notes),
      ...unresolvedNote(parts.flatMap((part) => part.unresolved)),
      ...unreadableNote(parts.flatMap((part) => part.unreadable)),
      ...notesOnUnexamined(run, examined),
    ],
    summary: summarize(findings, changes.length, examined.size, {
      switches: countSwitches(settings.fixes === false ? [] : parts),
      provedBy: provedBy(workspace.installations),
    }),
    ...(comparison && { comparison: { unjudged, uncompared, filesCompared } }),
    ...(settings.fixes === false && { problemsOnly: true }),
  };
}

/** A config that cannot be read fails the run, leaves part of a change unjudged, or only gets a note. */
function sortBrokenConfigs(
  { discovery, files, versions, selection, workspace, settings }: Run,
  edited: readonly string[],
  hasNothingSelected: boolean,
): Record<"fatal" | "unjudged" | "uncompared" | "noted", BrokenConfig[]> {
  const named = [...settings.paths.filter((file) => !selection.isExcluded(file)), ...settings.project];
  const around = { root: settings.root, paths: named, files, packages: workspace.packages };
  const concernsRun = concernsUser({ ...around, edited });
  const changed = versions ? [...versions.presentFiles, ...versions.deletedFiles] : [];
  const holdsChange = concernsChange({ ...around, edited: changed.map(pathOnDisk) });
  const hasSwitchOrUnion = (file: string): boolean =>
    versions !== undefined &&
    isSourcePath(file) &&
    versions.presentFiles.has(file) &&
    (parseSites(file, workspace.sources, workspace).length > 0 || mayGrowUnion(file, [], { versions, workspace }));
  const hidesChange = once(() =>
    concernsChange({ ...around, edited: changed.filter(hasSwitchOrUnion).map(pathOnDisk) }),
  );
  // The check looks beyond the working directory, but the run does not stand or fall with what is there.
  const isNear = ({ file }: BrokenConfig): boolean =>
    !versions || named.length > 0 || isWithin(settings.root, file) || isWithin(path.dirname(file), settings.root);
  // A further config, such as one for watching, hides nothing that the one beside it has loaded.
  const isAlone = ({ file }: BrokenConfig): boolean =>
    discovery.projects.every((project) => path.dirname(project.file) !== path.dirname(file));

  const broken = discovery.broken.filter(({ file }) => !selection.isExcluded(file));
  const sorted = groupBy(broken, (config) => {
    if (config.isCheckOnly) return "noted";
    if (hasNothingSelected || (isNear(config) && concernsRun(config))) return "fatal";
    if (!versions || !isAlone(config) || !holdsChange(config)) return "noted";
    return hidesChange()(config) ? "unjudged" : "uncompared";
  });
  const [fatal = [], unjudged = [], uncompared = [], noted = []] = (
    ["fatal", "unjudged", "uncompared", "noted"] as const
  ).map((kind) => sorted.get(kind));
  return { fatal, unjudged, uncompared, noted };
}

function nothingSelected({ root, paths, project }: Settings): UsageError {
  const places = paths.length + project.length > 0 ? [...paths, ...project] : [root];
  const names = places.map((place) => relativePath(root, place) || root);
  return new UsageError(`No TypeScript or JavaScript files are selected in ${listSome(names, 3)}.`);
}

/** What the user may have expected to be examined, and was not. */
function notesOnUnexamined(
  { discovery, files, comparison, selection, workspace, settings }: Run,
  examined: ReadonlySet<string>,
): string[] {
  const { root, paths, project, fixes } = settings;
  const failed = [...discovery.broken, ...workspace.failures].map(({ file }) => path.dirname(file));
  const isStray = (file: string): boolean =>
    selection.includes(file) &&
    !examined.has(file) &&
    selection.repositories.isOwn(file) &&
    !failed.some((folder) => isWithin(folder, file));
  const named = paths.filter((file) => isFile(file) && isAnalysedPath(file) && !selection.isIgnored(file));
  // A check without fixes opens only some projects, and so does not learn which further files the others import.
  const knowsAllFiles = project.length === 0 && !(comparison && fixes === false);
  return [
    ...strayNote(knowsAllFiles ? files.filter((file) => isStray(file) && !named.includes(file)) : [], root),
    ...leftNote(named.filter(isStray), "not part of any project", root),
    ...leftNote(
      named.filter((file) => selection.isExcluded(file)),
      "excluded",
      root,
    ),
    ...(selection.authorship.lacksGit ? [ATTRIBUTES_UNREAD] : []),
  ];
}

/** What a change causes takes the place of whatever else is said of the same code, but for a fix. */
function findingsOf({ parts, comparison, settings }: Run): Finding[] {
  const caused = comparison?.problems ?? [];
  const placeOf = ({ transform, file, line, column }: { transform: string; file: string } & Location): string =>
    `${transform}|${file}|${line}|${column}`;
  const removals = (comparison?.hints ?? []).filter(({ kind }) => kind === "removed-case");
  const taken = new Set([...caused, ...removals.map((hint) => ({ ...hint, transform: "assert-never" }))].map(placeOf));
  const isReplaced = (finding: Finding): boolean => finding.status !== "fix" && taken.has(placeOf(finding));
  const others = parts
    .flatMap((part) => [...part.findings.keys()])
    .filter((finding) => !isReplaced(finding) && (settings.fixes !== false || finding.status === "problem"));
  return [...caused, ...others].sort(byPlace);
}

function byPlace(one: Finding | Hint, other: Finding | Hint): number {
  return compare(one.file, other.file) || one.line - other.line || one.column - other.column;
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
