import path from "node:path";
import { groupBy, once } from "../../basics/collections.ts";
import { UsageError } from "../../basics/errors.ts";
import type { Group } from "../../compiler/group.ts";
import { isDefaultLibrary, type Program } from "../../compiler/opening.ts";
import { isComponentPath, pathOnDisk, standInFor } from "../../files/components.ts";
import { readTextIfPossible } from "../../files/encoding.ts";
import {
  ancestorsInRepository,
  isDependencyPath,
  isFile,
  isSamplePath,
  isWithin,
  relativePath,
  resolvePath,
} from "../../files/paths.ts";
import type { Config } from "../../options/schema.ts";
import { resolveSettings, type Settings } from "../../options/settings.ts";
import type { Discovery } from "../../projects/discovery.ts";
import type { ProjectConfig } from "../../projects/project.ts";
import type { Transform } from "../propose/transform.ts";
import type { PlacedFix } from "../prove/placed-fix.ts";
import type { Prover } from "../prove/prover.ts";
import { provable, provableAlone } from "../prove/subsets.ts";
import type { Finding } from "../result/result.ts";
import { examine } from "../rounds/examine.ts";
import type { Projects } from "../select/batches.ts";
import { Selection } from "../select/selection.ts";
import { Workspace } from "../workspace.ts";
import type { Offers } from "./offers.ts";
import { mayMatter, Watcher } from "./watcher.ts";

/** A file as a linter has handed it over, and what is asked about it. */
export interface Question {
  file: string;
  text: string;
  transform: Transform;
  /** They override the config file. */
  options: Config;
}

/** A finding, and for a problem the ways to fix it that compile. */
export interface LiveFinding extends Finding {
  remedies: readonly Pick<PlacedFix, "message" | "edits">[];
}

/** Each time that a linter asks for a further saved file, this many times as many are examined in one go. */
const LOOKAHEAD_GROWTH = 4;

const CONFIG_FILES = ["never-codemod.config.json", "package.json"];

/** What one transform, with one set of options, has found in saved files. */
interface Answers {
  settings: Settings;
  findings: Map<string, LiveFinding[]>;
  /** How many files to examine when one is missing. */
  lookahead: number;
}

/** Answers for one file at a time, on projects that stay open for as long as their configs and lists of files do. */
export class LiveSession {
  readonly #root: string;
  readonly #offers: Offers;
  readonly #watcher = new Watcher();
  readonly #selection: Selection;
  readonly #workspace: Workspace;
  readonly #answers = new Map<string, Answers>();
  readonly #watchedPrograms = new WeakSet<Program>();
  readonly #discovery: () => Discovery;

  /** Throws a `UsageError` if our own config file is broken. */
  constructor(root: string, offers: Offers) {
    const settings = settingsFor(root, {});
    this.#root = root;
    this.#offers = offers;
    this.#selection = new Selection(settings);
    this.#workspace = new Workspace(settings);
    const files = this.#selection.walk((directory) => this.#watcher.watchDirectory(directory));
    // Our own config file may lie in any directory above.
    const above = ancestorsInRepository(root).flatMap((folder) => CONFIG_FILES.map((name) => `${folder}/${name}`));
    this.#watcher.watchFiles([...files.filter(mayMatter), ...above]);
    this.#watcher.watchDirectory(`${root}/node_modules`);
    this.#discovery = once(() => this.#workspace.discover(files, this.#selection));
  }

  /** Takes in what has changed on the disk. False if this session has to make way for a new one. */
  catchUp(): boolean {
    const { edited, hasNewSetup } = this.#watcher.changes();
    for (const file of edited) this.#offers.forget(file);
    const hasNewName = (file: string): boolean => this.#nameOf(file, readTextIfPossible(file) ?? "") === undefined;
    if (hasNewSetup || edited.filter(isComponentPath).some(hasNewName)) return false;
    if (edited.length > 0) this.#answers.clear();
    this.#workspace.reread(edited);
    return true;
  }

  /** The problems in a file, and the fixes that edit only it and compile alone. */
  findingsFor({ file, text, transform, options }: Question): LiveFinding[] {
    const name = this.#nameOf(file, text);
    if (name === undefined || !this.#selection.includes(file)) return [];
    const unsaved = text === readTextIfPossible(file) ? undefined : text;
    this.#offers.noteText(file, unsaved);

    const key = JSON.stringify([transform.name, options]);
    const answers = this.#answers.get(key) ?? this.#noAnswers({ ...options, only: transform.name });
    this.#answers.set(key, answers);
    if (unsaved !== undefined) {
      for (const { findings } of this.#answers.values()) findings.delete(file);
      return this.#examine([name], unsaved, transform, answers.settings).get(file) ?? [];
    }
    if (!answers.findings.has(file)) {
      const batch = this.#filesFrom(name, answers);
      const found = this.#examine(batch, undefined, transform, answers.settings);
      for (const examined of batch.map(pathOnDisk)) answers.findings.set(examined, found.get(examined) ?? []);
      answers.lookahead *= LOOKAHEAD_GROWTH;
    }
    return answers.findings.get(file) ?? [];
  }

  close(): void {
    this.#workspace.close();
  }

  #noAnswers(options: Config): Answers {
    return { settings: settingsFor(this.#root, options), findings: new Map(), lookahead: 1 };
  }

  /** The name by which the compiler knows a file. Undefined for a component whose script has changed its language. */
  #nameOf(file: string, text: string): string | undefined {
    if (!isComponentPath(file)) return file;
    return this.#discovery().standIns.find((standIn) => standIn === standInFor(file, text));
  }

  /**
   * A linter that goes through a project asks for file after file. Examining them one by one would
   * have the compiler work out the types that they share each time.
   */
  #filesFrom(name: string, { findings, lookahead }: Answers): string[] {
    const listed = [...new Set([name, ...this.#projectsFor(name).flatMap(({ rootFiles }) => rootFiles)])].sort();
    const start = listed.indexOf(name);
    const isUnanswered = (file: string): boolean => !findings.has(file) && !this.#offers.unsavedTexts.has(file);
    const following = [...listed.slice(start + 1), ...listed.slice(0, start)];
    return [name, ...following.filter((other) => isUnanswered(pathOnDisk(other))).slice(0, lookahead - 1)];
  }

  /** By file, what to report. `unsaved` is the text of the first, if it is not the one on the disk. */
  #examine(
    names: readonly string[],
    unsaved: string | undefined,
    transform: Transform,
    settings: Settings,
  ): Map<string, LiveFinding[]> {
    const [workspace, offers] = [this.#workspace, this.#offers];
    const [name = ""] = names;
    const projects = this.#projectsFor(name);
    const ownText = new Map(unsaved === undefined ? [] : [[pathOnDisk(name), unsaved]]);
    for (const file of names.map(pathOnDisk)) offers.set(file, unsaved, transform.name, []);

    workspace.giveTexts(ownText);
    const { findings, alone, remedies } = workspace.withProver(projects, (prover) => {
      const { group } = prover.snapshots.base;
      this.#watchFilesOf(group);
      if (!group.holds(name)) this.#reportBrokenConfigOf(name);
      const examination = examine([transform], prover, this.#selection, settings, { files: names });
      const fixes = [...examination.findings.values()].flatMap((fix) => fix ?? []);
      const inOneFile = fixes.filter(({ file, edits }) => edits.every((edit) => edit.file === file));
      const proved = [...examination.remedies].map(
        ([finding, ways]) => [finding, firstProvable(ways, prover)] as const,
      );
      return { findings: examination.findings, alone: provableAlone(inOneFile, prover), remedies: new Map(proved) };
    });

    let offered: PlacedFix[] = [];
    if (alone.length > 0) {
      workspace.giveTexts(new Map([...offers.unsavedTexts, ...ownText]));
      offered = workspace.withProver(projects, (prover) => offers.compatible(alone, prover));
    }
    for (const [file, own] of groupBy(offered, (fix) => pathOnDisk(fix.file))) {
      offers.set(file, unsaved, transform.name, own);
    }
    const reported = [...findings].filter(([{ status }, fix]) => (fix ? offered.includes(fix) : status === "problem"));
    return groupBy(
      reported.map(([finding]) => ({ ...finding, remedies: remedies.get(finding) ?? [] })),
      ({ file }) => resolvePath(this.#root, file),
    );
  }

  #projectsFor(name: string): Projects {
    const batches = this.#batches();
    const batchWith = (test: (project: ProjectConfig) => boolean): Projects | undefined =>
      batches.find((projects) => projects.some(test));
    const listing = batchWith(({ rootFiles }) => rootFiles.includes(name));
    return listing ?? batchWith(({ file }) => isWithin(path.dirname(file), name)) ?? batches[0] ?? [];
  }

  readonly #batches = once((): Projects[] =>
    this.#workspace.planBatches(this.#discovery().projects, (file) => this.#selection.includes(file)),
  );

  /** Projects may take in files that Git ignores or that lie elsewhere, and extend configs from anywhere. */
  #watchFilesOf(group: Group): void {
    for (const program of group.programs.filter((found) => !this.#watchedPrograms.has(found))) {
      this.#watchedPrograms.add(program);
      const own = program.fileNames.filter((file) => !isDependencyPath(file) && !isDefaultLibrary(file));
      const configs = group.native.getConfiguredProject(program.config)?.program.getConfigFileNames() ?? [];
      this.#watcher.watchFiles([...own.map(pathOnDisk), ...configs].filter(isFile));
    }
  }

  #reportBrokenConfigOf(name: string): void {
    const broken = this.#discovery().broken.find(({ file }) => isWithin(path.dirname(file), name));
    // A fixture's config is often broken on purpose.
    if (!broken || isSamplePath(relativePath(this.#root, broken.file))) return;
    throw new UsageError(`${relativePath(this.#root, broken.file)}: ${broken.message}`);
  }
}

function settingsFor(root: string, options: Config): Settings {
  const settings = resolveSettings({
    ...options,
    cwd: root,
    fixes: true,
    proof: "native",
    createFiles: false,
    keepProblems: true,
  });
  // With `prune`, a fix of never-return would edit its callers too.
  return { ...settings, prune: options.only === "prune", wantsRemedies: true };
}

/** For each reason, the first fix that compiles. */
function firstProvable(fixes: readonly PlacedFix[], prover: Prover): PlacedFix[] {
  return [...groupBy(fixes, ({ reason }) => reason).values()].flatMap(
    (ways) => ways.find((way) => provable([way], prover).length > 0) ?? [],
  );
}
