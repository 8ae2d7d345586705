import path from "node:path";
import { EditedFiles } from "./edited-files.js";

/** How the message of a withheld fix quotes an error: `src/a.ts:3: TS2322: text`. */
const QUOTED_ERROR = /(\S+):(\d+): (TS\d+): /;

const isOwn = (file) => !file.split(path.sep).includes("node_modules");
const editsOf = (findings) => findings.flatMap(({ edits }) => edits);

/**
 * The referee of the product's proof, with which it shares no code. It writes the reported edits to disk, opens each
 * real tsconfig alone, and checks every file. Afterwards the files are as they were.
 */
export class PlainProof {
  #cwd;
  #projects;
  #knownErrors = new Map();
  #filesOfBystanders = new Map();

  /** `cwd` is where the product ran. Each project is `{ config, compiler }`; a config may come with several compilers. */
  constructor(cwd, projects) {
    this.#cwd = cwd;
    this.#projects = projects;
  }

  /** The files with every accepted fix. */
  fixedFiles(findings) {
    return new EditedFiles(this.#cwd, editsOf(findings.filter(({ status }) => status === "fix")));
  }

  /**
   * - `added`: the errors that the accepted fixes add, each with its `config` and its compiler's `version`.
   * - `unchecked`: the edited files that no project holds.
   * - `withoutCause`: the withheld fixes that, made beside the accepted ones, do not cause the error that they quote.
   */
  judge(findings) {
    const fixed = this.fixedFiles(findings);
    const checks = this.#projects.flatMap((project) => this.#check(project, fixed) ?? []);
    const checked = new Set(checks.flatMap(({ files }) => files));
    const quoting = findings.filter(({ reason, message }) => reason === "new-error" && QUOTED_ERROR.test(message));
    return {
      added: checks.flatMap(({ added }) => added),
      unchecked: fixed.names.filter((file) => !checked.has(file)),
      withoutCause: quoting.filter((finding) => !this.#causesQuotedError(finding, findings)),
    };
  }

  #causesQuotedError(withheld, findings) {
    const [, name, line, code] = QUOTED_ERROR.exec(withheld.message);
    const file = path.resolve(this.#cwd, name);
    const edited = this.fixedFiles([...findings, { ...withheld, status: "fix" }]);
    const isQuoted = (error) => error.file === file && error.code === code && edited.lineBefore(error) === Number(line);
    // Any project may show the error. Those that lie above the file usually do, so they are asked first.
    const isAbove = ({ config }) => Number(file.startsWith(path.dirname(config) + path.sep));
    return this.#projects
      .toSorted((one, other) => isAbove(other) - isAbove(one))
      .some((project) => this.#check(project, edited, (held) => held === file)?.added.some(isQuoted));
  }

  /** Gives nothing for a project that holds no edited file, since its program is the same as before. */
  #check(project, edited, isAsked = isOwn) {
    const { config, compiler } = project;
    const holdsEdits = (files) => edited.names.some((file) => files.includes(file));
    const key = [compiler.version, config, ...edited.created].join("\0");
    if (this.#filesOfBystanders.has(key) && !holdsEdits(this.#filesOfBystanders.get(key))) return undefined;

    const { files, errors } = edited.whileWritten(() =>
      check(project, (held) => (holdsEdits(held) ? held.filter(isAsked) : undefined)),
    );
    if (!holdsEdits(files)) {
      this.#filesOfBystanders.set(key, files);
      return undefined;
    }
    const added = edited.newAmong(errors, this.#errorsBefore(project, new Set(errors.map(({ file }) => file))));
    return { files, added: added.map((error) => ({ ...error, config, version: compiler.version })) };
  }

  /** Only a file that has an error with the edits has to be checked without them. */
  #errorsBefore(project, suspects) {
    if (suspects.size === 0) return [];
    const key = [project.compiler.version, project.config, ...suspects].join("\0");
    if (!this.#knownErrors.has(key)) {
      this.#knownErrors.set(key, check(project, (held) => held.filter((file) => suspects.has(file))).errors);
    }
    return this.#knownErrors.get(key);
  }
}

/** Opens a project as it is on disk, and checks the files that `choose` picks among those that it holds, if any. */
export function check({ config, compiler }, choose = (files) => files.filter(isOwn)) {
  const program = compiler.open(config);
  try {
    const chosen = choose(program.files);
    return { files: program.files, errors: chosen ? program.errorsIn(chosen) : [] };
  } finally {
    program.close();
  }
}
