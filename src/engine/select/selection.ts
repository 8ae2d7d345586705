import path from "node:path";
import picomatch from "picomatch";
import { uniqueBy } from "../../basics/collections.ts";
import type { FileError } from "../../basics/errors.ts";
import { syntaxErrors, type CompilerError } from "../../compiler/diagnostics.ts";
import type { Group } from "../../compiler/group.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { isAnalysedPath, isStandIn, pathOnDisk } from "../../files/components.ts";
import { Authorship, type NotHandWritten } from "../../files/generated.ts";
import { isDependencyPath, isSamplePath, isWithin, relativePath, resolvePath } from "../../files/paths.ts";
import { Repositories } from "../../files/repositories.ts";
import type { Source } from "../../files/sources.ts";
import { filesBelow, gitIgnore, type IsIgnored } from "../../files/walk.ts";
import type { Settings } from "../../options/settings.ts";
import { lineEnd, lineStart, locator } from "../../text/lines.ts";
import { skipped, type Verdict } from "../propose/transform.ts";
import { fileExemption, isChecked } from "./exemptions.ts";

export interface ClassifiedFiles {
  editable: string[];
  exempt: Map<string, Verdict>;
  errors: FileError[];
  /** Samples, components and unchecked files with a syntax error, which fail a run only if they are named. */
  unreadable: string[];
}

/** Which files the user asked for, and which of those may be edited. */
export class Selection {
  readonly root: string;
  readonly isIgnored: IsIgnored;
  readonly repositories: Repositories;
  readonly authorship: Authorship;
  readonly #settings: Settings;
  readonly #reserved = new Set<string>();
  readonly #paths: ReadonlySet<string>;
  readonly #changed: ReadonlySet<string> | undefined;
  readonly #exclusions: ((file: string) => boolean)[];

  /** With `changed`, no other file is selected. */
  constructor(settings: Settings, changed?: ReadonlySet<string>) {
    const { root, exclude, paths, project } = settings;
    this.root = root;
    this.#settings = settings;
    this.#paths = new Set(paths);
    this.isIgnored = gitIgnore(root);
    this.repositories = new Repositories([root, ...paths, ...project]);
    this.authorship = new Authorship(root);
    this.#changed = changed;
    this.#exclusions = exclude.map(({ directory, glob }) => excludes(directory, glob));
  }

  /** The same selection, not narrowed to a change. */
  get unnarrowed(): Selection {
    return this.#changed ? new Selection(this.#settings) : this;
  }

  /** Every file below the root, less what git ignores and other worktrees. */
  walk(onDirectory?: (directory: string) => void): string[] {
    const isPassedOver: IsIgnored = (file, isDirectory) =>
      this.isIgnored(file, isDirectory) || (isDirectory === true && this.repositories.isOtherWorktree(file));
    return filesBelow(this.#settings.root, isPassedOver, onDirectory);
  }

  /** Whether it is known to hold no source file, given everything below the root. */
  isEmpty(files: readonly string[]): boolean {
    const { root, paths, project } = this.#settings;
    const mayReachOutside = project.length > 0 || paths.some((named) => !isWithin(root, named));
    return !mayReachOutside && !files.some((file) => isAnalysedPath(file) && this.includes(file));
  }

  includes(name: string): boolean {
    const file = pathOnDisk(name);
    const { root, paths, project } = this.#settings;
    const isNamed = this.#paths.has(file) || paths.some((directory) => isWithin(directory, file));
    const isAskedFor = paths.length > 0 ? isNamed : project.length > 0 || isWithin(root, file);
    return isAskedFor && !this.isExcluded(file) && (this.#changed?.has(file) ?? true);
  }

  isExcluded(file: string): boolean {
    return this.#exclusions.some((isExcluded) => isExcluded(file));
  }

  /** Notes a file that one group of projects creates, so that no other creates it again. */
  reserve(file: string): void {
    this.#reserved.add(file);
  }

  mayCreate(file: string): boolean {
    return this.#settings.createFiles !== false && !this.#reserved.has(file) && !this.obstacleToCreating(file);
  }

  obstacleToCreating(file: string): string | undefined {
    const { root, project } = this.#settings;
    if (project.length === 0 && !isWithin(root, file)) return "it lies outside the working directory";
    if (this.isIgnored(file) || isDependencyPath(file)) return "git ignores it";
    if (this.isExcluded(file)) return "it is excluded";
    if (!this.repositories.isOwn(file)) return "it would belong to another repository";
    const kind = this.authorship.of([file]).get(file);
    return kind && `it would count as ${kind}`;
  }

  /** The selected files of a group, each under one name even if links give it several. */
  filesOf(group: Group, among: readonly string[]): string[] {
    const isLink = (file: string): number => Number(group.realFile(file) !== file);
    const selected = among.filter((file) => this.includes(file) && this.#isAtHome(group, file));
    return uniqueBy(
      selected.toSorted((one, other) => isLink(one) - isLink(other)),
      (file) => group.realFile(file),
    );
  }

  /** Tells the files that may be edited from those that are exempt or broken. */
  classify(snapshot: Snapshot, files: readonly string[]): ClassifiedFiles {
    const { group } = snapshot;
    const exempt = new Map<string, Verdict>();
    const errors = new Map<string, string>();
    const namesOf = (file: string): string[] => [...new Set([file, group.realFile(file)].map(pathOnDisk))];
    const kinds = this.authorship.of(files.flatMap(namesOf));
    for (const file of files) {
      const { text, refusal, component } = group.source(file);
      const [notOwn] = namesOf(file).flatMap((name) => this.#whyNotOwn(name, kinds.get(name)) ?? []);
      const verdict = notOwn ?? fileExemption(text, component?.markup);
      if (verdict) exempt.set(file, verdict);
      else if (refusal) errors.set(file, refusal);
    }
    const readable = files.filter((file) => !exempt.has(file) && !errors.has(file));
    const unreadable = new Set<string>();
    for (const error of uniqueBy(syntaxErrors(snapshot, readable), ({ file }) => file)) {
      const { file } = error;
      const mayBeBroken =
        isSamplePath(relativePath(this.#settings.root, file)) || !isChecked(snapshot, file) || isStandIn(file);
      if (mayBeBroken && !this.#paths.has(pathOnDisk(file))) unreadable.add(file);
      else errors.set(file, describeSyntaxError(error, group.source(file)));
    }
    return {
      editable: readable.filter((file) => !errors.has(file) && !unreadable.has(file)),
      unreadable: [...unreadable],
      exempt,
      errors: [...errors].map(([file, message]) => ({ file, message })),
    };
  }

  #whyNotOwn(file: string, kind: NotHandWritten | undefined): Verdict | undefined {
    if (this.isIgnored(file) || isDependencyPath(file)) return skipped("git-ignored", "Git ignores the file.");
    if (!this.repositories.isOwn(file)) {
      return skipped("other-repository", "The file belongs to another repository. Name it to include it.");
    }
    return kind && skipped("generated-file", `The file is ${kind}.`);
  }

  /** A file that a project only imports from elsewhere has a project of its own, which may not be open. */
  #isAtHome(group: Group, file: string): boolean {
    return group
      .projectsOf(file)
      .some(
        (project) => !project.isCheckOnly && (isWithin(path.dirname(project.file), file) || group.lists(project, file)),
      );
  }
}

function describeSyntaxError({ position, code, text: complaint }: CompilerError, { text, encoding }: Source): string {
  const fault = `has a syntax error on line ${locator(text)(position).line}: ${complaint} (TS${code})`;
  // In Shift-JIS, GBK and Big5 the second byte of a character can look like a backslash or a backtick.
  const line = text.slice(lineStart(text, position), lineEnd(text, position));
  const isMisread = encoding === "latin1" && (/[\x80-\xff]/.test(line) || /[\x80-\xff][\\`]/.test(text));
  return isMisread
    ? `${fault}. The likely cause is its encoding: it is not UTF-8, and may be one such as Shift-JIS. Save it as UTF-8`
    : fault;
}

/** As in .gitignore, a glob without a slash matches at any depth, and a directory stands for all in it. */
function excludes(directory: string, glob: string): (file: string) => boolean {
  const literal = resolvePath(directory, glob);
  const trimmed = (path.isAbsolute(glob) ? relativePath(directory, glob) : glob).replace(/^\.\/|\/$/g, "");
  const pattern = glob.replace(/\/$/, "").includes("/") ? trimmed : `**/${trimmed}`;
  const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
  return (file) => isWithin(literal, file) || matches(relativePath(directory, file));
}
