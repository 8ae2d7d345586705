import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  VERSION
} from "./chunks/WTJW54E5.js";
import {
  neverReturn
} from "./chunks/ZKOWCEQ3.js";
import {
  assertNever
} from "./chunks/GTJONBRH.js";
import {
  prune
} from "./chunks/7EC5JHSW.js";
import "./chunks/VOAUK5ZC.js";
import "./chunks/2B77ZYZ2.js";
import {
  BYTE_ORDER_MARK,
  ChangedWhileReading,
  CompilerDied,
  Selection,
  UsageError,
  Workspace,
  ancestorsInRepository,
  applyEdits,
  areIndependent,
  describeError,
  examine,
  groupBy,
  isAnalysedPath,
  isComponentPath,
  isDefaultLibrary,
  isDependencyPath,
  isFile,
  isSamplePath,
  isWithin,
  jsonSchema,
  objectOrEmpty,
  once,
  pathOnDisk,
  provable,
  provableAlone,
  readConfig,
  readTextIfPossible,
  realPath,
  relativePath,
  resolvePath,
  resolveSettings,
  standInFor
} from "./chunks/5XG3J76U.js";

// src/eslint/rule.ts
import fs2 from "node:fs";
import path3 from "node:path";

// src/engine/live/live-session.ts
import path2 from "node:path";

// src/engine/live/watcher.ts
import fs from "node:fs";
import path from "node:path";
var SETUP_FILE = /^(?:[tj]sconfig.*\.json|deno\.jsonc?|package(?:-lock)?\.json|never-codemod\.config\.json|\.git(?:ignore|attributes)|.*\.lock|pnpm-.*\.yaml)$/;
var Watcher = class {
  #stamps = /* @__PURE__ */ new Map();
  #listings = /* @__PURE__ */ new Map();
  watchFiles(files) {
    for (const file of files) if (!this.#stamps.has(file)) this.#stamps.set(file, fileStampOf(file));
  }
  /** Watches for files that come and go in it. */
  watchDirectory(directory) {
    this.#stamps.set(directory, fileStampOf(directory));
    this.#listings.set(directory, listingOf(directory));
  }
  changes() {
    const changed = [...this.#stamps].flatMap(([file, known]) => {
      const stamp = fileStampOf(file);
      this.#stamps.set(file, stamp);
      return stamp === known ? [] : file;
    });
    const isNewSetup = (file) => this.#listings.has(file) ? this.#listings.get(file) !== listingOf(file) : !isAnalysedPath(file);
    return { edited: changed.filter(isAnalysedPath), hasNewSetup: changed.some(isNewSetup) };
  }
};
var mayMatter = (file) => isAnalysedPath(file) || SETUP_FILE.test(path.basename(file));
function fileStampOf(file) {
  try {
    const { ctimeMs, mtimeMs, size } = fs.statSync(file);
    return `${ctimeMs} ${mtimeMs} ${size}`;
  } catch {
    return "missing";
  }
}
function listingOf(directory) {
  try {
    const entries = fs.readdirSync(directory, { withFileTypes: true });
    return String(
      entries.filter((entry) => entry.isFile() ? mayMatter(entry.name) : !entry.name.startsWith(".")).map(({ name }) => name)
    );
  } catch {
    return "missing";
  }
}

// src/engine/live/live-session.ts
var LOOKAHEAD_GROWTH = 4;
var CONFIG_FILES = ["never-codemod.config.json", "package.json"];
var LiveSession = class {
  #root;
  #offers;
  #watcher = new Watcher();
  #selection;
  #workspace;
  #answers = /* @__PURE__ */ new Map();
  #watchedPrograms = /* @__PURE__ */ new WeakSet();
  #discovery;
  /** Throws a `UsageError` if our own config file is broken. */
  constructor(root, offers) {
    const settings = settingsFor(root, {});
    this.#root = root;
    this.#offers = offers;
    this.#selection = new Selection(settings);
    this.#workspace = new Workspace(settings);
    const files = this.#selection.walk((directory) => this.#watcher.watchDirectory(directory));
    const above = ancestorsInRepository(root).flatMap((folder) => CONFIG_FILES.map((name) => `${folder}/${name}`));
    this.#watcher.watchFiles([...files.filter(mayMatter), ...above]);
    this.#watcher.watchDirectory(`${root}/node_modules`);
    this.#discovery = once(() => this.#workspace.discover(files, this.#selection));
  }
  /** Takes in what has changed on the disk. False if this session has to make way for a new one. */
  catchUp() {
    const { edited, hasNewSetup } = this.#watcher.changes();
    for (const file of edited) this.#offers.forget(file);
    const hasNewName = (file) => this.#nameOf(file, readTextIfPossible(file) ?? "") === void 0;
    if (hasNewSetup || edited.filter(isComponentPath).some(hasNewName)) return false;
    if (edited.length > 0) this.#answers.clear();
    this.#workspace.reread(edited);
    return true;
  }
  /** The problems in a file, and the fixes that edit only it and compile alone. */
  findingsFor({ file, text, transform, options }) {
    const name = this.#nameOf(file, text);
    if (name === void 0 || !this.#selection.includes(file)) return [];
    const unsaved = text === readTextIfPossible(file) ? void 0 : text;
    this.#offers.noteText(file, unsaved);
    const key = JSON.stringify([transform.name, options]);
    const answers = this.#answers.get(key) ?? this.#noAnswers({ ...options, only: transform.name });
    this.#answers.set(key, answers);
    if (unsaved !== void 0) {
      for (const { findings } of this.#answers.values()) findings.delete(file);
      return this.#examine([name], unsaved, transform, answers.settings).get(file) ?? [];
    }
    if (!answers.findings.has(file)) {
      const batch = this.#filesFrom(name, answers);
      const found = this.#examine(batch, void 0, transform, answers.settings);
      for (const examined of batch.map(pathOnDisk)) answers.findings.set(examined, found.get(examined) ?? []);
      answers.lookahead *= LOOKAHEAD_GROWTH;
    }
    return answers.findings.get(file) ?? [];
  }
  close() {
    this.#workspace.close();
  }
  #noAnswers(options) {
    return { settings: settingsFor(this.#root, options), findings: /* @__PURE__ */ new Map(), lookahead: 1 };
  }
  /** The name by which the compiler knows a file. Undefined for a component whose script has changed its language. */
  #nameOf(file, text) {
    if (!isComponentPath(file)) return file;
    return this.#discovery().standIns.find((standIn) => standIn === standInFor(file, text));
  }
  /**
   * A linter that goes through a project asks for file after file. Examining them one by one would
   * have the compiler work out the types that they share each time.
   */
  #filesFrom(name, { findings, lookahead }) {
    const listed = [.../* @__PURE__ */ new Set([name, ...this.#projectsFor(name).flatMap(({ rootFiles }) => rootFiles)])].sort();
    const start = listed.indexOf(name);
    const isUnanswered = (file) => !findings.has(file) && !this.#offers.unsavedTexts.has(file);
    const following = [...listed.slice(start + 1), ...listed.slice(0, start)];
    return [name, ...following.filter((other) => isUnanswered(pathOnDisk(other))).slice(0, lookahead - 1)];
  }
  /** By file, what to report. `unsaved` is the text of the first, if it is not the one on the disk. */
  #examine(names, unsaved, transform, settings) {
    const [workspace, offers] = [this.#workspace, this.#offers];
    const [name = ""] = names;
    const projects = this.#projectsFor(name);
    const ownText = new Map(unsaved === void 0 ? [] : [[pathOnDisk(name), unsaved]]);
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
        ([finding, ways]) => [finding, firstProvable(ways, prover)]
      );
      return { findings: examination.findings, alone: provableAlone(inOneFile, prover), remedies: new Map(proved) };
    });
    let offered = [];
    if (alone.length > 0) {
      workspace.giveTexts(new Map([...offers.unsavedTexts, ...ownText]));
      offered = workspace.withProver(projects, (prover) => offers.compatible(alone, prover));
    }
    for (const [file, own] of groupBy(offered, (fix) => pathOnDisk(fix.file))) {
      offers.set(file, unsaved, transform.name, own);
    }
    const reported = [...findings].filter(([{ status }, fix]) => fix ? offered.includes(fix) : status === "problem");
    return groupBy(
      reported.map(([finding]) => ({ ...finding, remedies: remedies.get(finding) ?? [] })),
      ({ file }) => resolvePath(this.#root, file)
    );
  }
  #projectsFor(name) {
    const batches = this.#batches();
    const batchWith = (test) => batches.find((projects) => projects.some(test));
    const listing = batchWith(({ rootFiles }) => rootFiles.includes(name));
    return listing ?? batchWith(({ file }) => isWithin(path2.dirname(file), name)) ?? batches[0] ?? [];
  }
  #batches = once(
    () => this.#workspace.planBatches(this.#discovery().projects, (file) => this.#selection.includes(file))
  );
  /** Projects may take in files that Git ignores or that lie elsewhere, and extend configs from anywhere. */
  #watchFilesOf(group) {
    for (const program of group.programs.filter((found) => !this.#watchedPrograms.has(found))) {
      this.#watchedPrograms.add(program);
      const own = program.fileNames.filter((file) => !isDependencyPath(file) && !isDefaultLibrary(file));
      const configs = group.native.getConfiguredProject(program.config)?.program.getConfigFileNames() ?? [];
      this.#watcher.watchFiles([...own.map(pathOnDisk), ...configs].filter(isFile));
    }
  }
  #reportBrokenConfigOf(name) {
    const broken = this.#discovery().broken.find(({ file }) => isWithin(path2.dirname(file), name));
    if (!broken || isSamplePath(relativePath(this.#root, broken.file))) return;
    throw new UsageError(`${relativePath(this.#root, broken.file)}: ${broken.message}`);
  }
};
function settingsFor(root, options) {
  const settings = resolveSettings({
    ...options,
    cwd: root,
    fixes: true,
    proof: "native",
    createFiles: false,
    keepProblems: true
  });
  return { ...settings, prune: options.only === "prune", wantsRemedies: true };
}
function firstProvable(fixes, prover) {
  return [...groupBy(fixes, ({ reason }) => reason).values()].flatMap(
    (ways) => ways.find((way) => provable([way], prover).length > 0) ?? []
  );
}

// src/engine/live/offers.ts
var Offers = class {
  /** By file and then by rule. They refer to the text in which the linter has last shown that file. */
  #fixes = /* @__PURE__ */ new Map();
  #unsavedTexts = /* @__PURE__ */ new Map();
  /** Of the files that have had an offer, those whose text differs from the disk's, perhaps by that fix. */
  get unsavedTexts() {
    return this.#unsavedTexts;
  }
  /** Notes the text that a file has now. Undefined stands for the one on the disk. */
  noteText(file, text) {
    if (!this.#fixes.has(file) || this.#unsavedTexts.get(file) === text) return;
    this.#fixes.set(file, /* @__PURE__ */ new Map());
    if (text === void 0) this.#unsavedTexts.delete(file);
    else this.#unsavedTexts.set(file, text);
  }
  forget(file) {
    this.#fixes.delete(file);
    this.#unsavedTexts.delete(file);
  }
  /** Takes the place of the rule's earlier offers in that file. */
  set(file, unsavedText, rule, fixes) {
    if (fixes.length === 0) return void this.#fixes.get(file)?.delete(rule);
    this.#fixes.set(file, (this.#fixes.get(file) ?? /* @__PURE__ */ new Map()).set(rule, fixes));
    if (unsavedText !== void 0) this.#unsavedTexts.set(file, unsavedText);
  }
  /** Those of some fixes that compile beside the offers. The prover has to see the unsaved texts. */
  compatible(fixes, prover) {
    const { group } = prover.snapshots.base;
    const related = [...this.#fixes.values()].flatMap((byRule) => [...byRule.values()].flat()).filter((offer) => group.holds(offer.file) && fixes.some((fix) => !areIndependent(offer, fix)));
    return provable(fixes, prover, provable(related, prover));
  }
};

// src/engine/live/live-engine.ts
var WATCHING_SHARE = 20;
var QUICK_LOOK = 2;
var LiveEngine = class {
  #open;
  #offers = new Offers();
  /** The questions that have been asked. One that comes again means that someone is editing. */
  #asked = /* @__PURE__ */ new Set();
  #nextLook = 0;
  /** Throws a `UsageError` for a broken config, and if the compiler keeps dying. The next call starts afresh. */
  findingsFor(root, question) {
    try {
      return this.#sessionFor(root, question).findingsFor(question);
    } catch (error) {
      if (!(error instanceof ChangedWhileReading)) throw error;
      this.close();
      return this.#sessionFor(root, question).findingsFor(question);
    }
  }
  close() {
    this.#open?.session.close();
    this.#open = void 0;
  }
  #sessionFor(root, { file, transform }) {
    const key = `${transform.name} ${file}`;
    const start = performance.now();
    if (this.#open?.root !== root) {
      this.close();
      this.#offers = new Offers();
    } else if (this.#asked.has(key) || start >= this.#nextLook) {
      if (!this.#open.session.catchUp()) this.close();
      const duration = performance.now() - start;
      this.#nextLook = duration < QUICK_LOOK ? 0 : start + duration * WATCHING_SHARE;
    }
    this.#asked.add(key);
    this.#open ??= { root, session: new LiveSession(root, this.#offers) };
    return this.#open.session;
  }
};

// src/eslint/rule.ts
var engine = new LiveEngine();
function ruleFor(transform, description, optionKeys) {
  const { name } = transform;
  const allOptions = objectOrEmpty(jsonSchema()["properties"]);
  const properties = Object.fromEntries(optionKeys.map((key) => [key, allOptions[key]]));
  const url = new URL(`../docs/${name}.md`, import.meta.url).href;
  return {
    meta: {
      type: "suggestion",
      docs: { description, url, recommended: name !== "prune" },
      fixable: "code",
      hasSuggestions: true,
      messages: MESSAGES,
      schema: [{ type: "object", properties, additionalProperties: false }]
    },
    create: (context) => ({
      Program() {
        for (const report of reportsFor(transform, context)) context.report(report);
      }
    })
  };
}
function reportsFor(transform, context) {
  const { sourceCode } = context;
  if (!("text" in sourceCode)) return [];
  const directory = path3.dirname(path3.resolve(context.cwd, context.filename));
  if (!fs2.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  const file = resolvePath(realPath(directory), path3.basename(context.filename));
  const cwd = realPath(context.cwd);
  const offset = sourceCode.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  const text = sourceCode.text.slice(offset);
  try {
    const options = readConfig(objectOrEmpty(context.options[0]), (name) => `The option "${name}"`);
    const findings = engine.findingsFor(isWithin(cwd, file) ? cwd : path3.dirname(file), {
      file,
      text,
      transform,
      options
    });
    return findings.map((finding) => reportOf(finding, text, offset));
  } catch (error) {
    if (error instanceof UsageError && !(error instanceof CompilerDied)) {
      return isNews(error.message, file, transform) ? [setupReport(error.message)] : [];
    }
    engine.close();
    process.emitWarning(`never-codemod could not check ${file}: ${describeError(error)}`);
    return [];
  }
}
var troubles = /* @__PURE__ */ new Map();
function isNews(message, file, transform) {
  const trouble = troubles.get(message) ?? { transform, files: /* @__PURE__ */ new Set() };
  troubles.set(message, trouble);
  if (trouble.transform !== transform) return false;
  const isShown = trouble.files.size === 0 || trouble.files.has(file);
  trouble.files.add(file);
  return isShown;
}
var MESSAGES = {
  fix: "{{text}}",
  problem: "{{text}}",
  setup: "never-codemod cannot check this file: {{text}}",
  apply: "{{text}}"
};
var CHANGES_BEHAVIOR = "Apply the fix, which changes what happens to a value outside the type.";
function reportOf(finding, text, offset) {
  const { line, column, status, message, edits = [], changesBehavior, remedies } = finding;
  const lineLength = text.split(/\r\n?|\n/, line).at(-1)?.length ?? column;
  const loc = { start: { line, column: column - 1 }, end: { line, column: lineLength } };
  const report = { loc, messageId: status, data: { text: message } };
  if (status === "fix" && !changesBehavior) return { ...report, fix: () => [asOneRange(edits, text, offset)] };
  const choices = status === "fix" ? [{ message: CHANGES_BEHAVIOR, edits }] : remedies;
  const suggest = choices.map((choice) => ({
    messageId: "apply",
    data: { text: choice.message },
    fix: () => [asOneRange(choice.edits, text, offset)]
  }));
  return suggest.length > 0 ? { ...report, suggest } : report;
}
function asOneRange(edits, text, offset) {
  const start = Math.min(...edits.map((edit) => edit.start));
  const end = Math.max(...edits.map((edit) => edit.end));
  const edited = applyEdits(text, edits);
  return { range: [start + offset, end + offset], text: edited.slice(start, edited.length - (text.length - end)) };
}
function setupReport(message) {
  const start = { line: 1, column: 0 };
  return { loc: { start, end: start }, messageId: "setup", data: { text: message } };
}

// src/eslint/plugin.ts
var plugin = {
  meta: { name: "never-codemod", version: VERSION },
  rules: {
    "never-return": ruleFor(neverReturn, "Give functions that always throw the type `never`", ["allFunctions"]),
    "assert-never": ruleFor(assertNever, "Make the compiler catch the next case that a switch forgets", [
      "defaults",
      "helper",
      "complete",
      "completeLimit"
    ]),
    prune: ruleFor(prune, "Remove what follows a failing call only to quiet the compiler", [])
  },
  configs: {
    recommended: {
      name: "never-codemod/recommended",
      plugins: {},
      rules: { "never-codemod/never-return": "error", "never-codemod/assert-never": "error" }
    }
  }
};
plugin.configs.recommended.plugins["never-codemod"] = plugin;
var plugin_default = plugin;
export {
  plugin_default as default
};
