import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn
} from "./ZKOWCEQ3.js";
import {
  assertNever
} from "./GTJONBRH.js";
import {
  prune
} from "./7EC5JHSW.js";
import {
  Engine,
  ancestors,
  describeError,
  encode,
  resolveSettings
} from "./5XG3J76U.js";

// src/files/write.ts
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
function obstacleToWriting(root, { file, before, encoding }) {
  const target = path.resolve(root, file);
  try {
    if (before === void 0) {
      fs.accessSync(ancestors(path.dirname(target)).find(fs.existsSync) ?? root, fs.constants.W_OK);
      return fs.lstatSync(target, { throwIfNoEntry: false }) && "it has been created since the analysis";
    }
    if (!fs.readFileSync(target).equals(encode({ text: before, encoding }))) return "it has changed since it was read";
    if ((fs.statSync(target).mode & 146) === 0) return "it is read-only";
    fs.accessSync(target, fs.constants.W_OK);
    fs.accessSync(path.dirname(fs.realpathSync(target)), fs.constants.W_OK);
    return void 0;
  } catch (error) {
    return describeError(error);
  }
}
function writeChanges(root, changes) {
  const isNew = (change) => Number(change.before === void 0);
  const ordered = changes.toSorted((one, other) => isNew(other) - isNew(one));
  const staged = [];
  const written = [];
  const newFolders = missingFolders(root, changes);
  let current = "";
  try {
    for (const change of ordered) {
      current = change.file;
      const obstacle = obstacleToWriting(root, change);
      if (obstacle) throw new Error(obstacle);
      const named = path.resolve(root, change.file);
      const target = isNew(change) ? named : fs.realpathSync(named);
      const temporary = path.join(path.dirname(target), `.never-codemod-${randomBytes(6).toString("hex")}.tmp`);
      if (isNew(change)) fs.mkdirSync(path.dirname(target), { recursive: true });
      staged.push({ file: change.file, temporary, target });
      stage(temporary, encode({ text: change.after, encoding: change.encoding }), target);
    }
    for (const { file, temporary, target } of staged) {
      current = file;
      fs.renameSync(temporary, target);
      written.push(file);
    }
    return { written, errors: [] };
  } catch (error) {
    for (const { temporary } of staged.slice(written.length)) fs.rmSync(temporary, { force: true });
    removeEmptyFolders(newFolders);
    const outcome = written.length > 0 ? `Only these files were written: ${written.join(", ")}` : "No file was written";
    return { written, errors: [{ file: current, message: `cannot be written: ${describeError(error)}. ${outcome}` }] };
  }
}
function missingFolders(root, changes) {
  return changes.filter(({ before }) => before === void 0).flatMap(({ file }) => ancestors(path.dirname(path.resolve(root, file)))).filter((folder) => !fs.existsSync(folder));
}
function removeEmptyFolders(folders) {
  for (const folder of folders) if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
}
function stage(temporary, bytes, target) {
  const original = fs.statSync(target, { throwIfNoEntry: false });
  fs.writeFileSync(temporary, bytes, { flag: "wx", mode: original?.mode, flush: true });
  if (!original) return;
  if (process.getuid?.() === 0) fs.chownSync(temporary, original.uid, original.gid);
  fs.chmodSync(temporary, original.mode);
}

// src/analysis.ts
async function withSession(options, use) {
  const engine = new Engine([neverReturn, prune, assertNever], resolveSettings(options));
  try {
    return await use({ result: engine.analyze(), prove: async (fixes) => engine.prove(fixes) });
  } finally {
    engine.close();
  }
}
async function withSessionForWriting(options, use, unwritable = []) {
  const attempt = await withSession(options, async (session) => {
    const { result } = session;
    const blocked2 = result.changes.flatMap((change) => {
      const obstacle = obstacleToWriting(result.root, change);
      return obstacle === void 0 ? [] : [{ change, message: `cannot be written: ${obstacle}` }];
    });
    if (blocked2.length > 0) return { blocked: blocked2 };
    return { value: await use({ ...session, result: { ...result, errors: [...unwritable, ...result.errors] } }) };
  });
  const { blocked } = attempt;
  if (!blocked) return attempt.value;
  const files = new Set(blocked.map(({ change }) => change.file));
  const narrowed = {
    ...options,
    createFiles: options.createFiles !== false && blocked.every(({ change }) => change.before !== void 0),
    shouldFix: (file, ...lines) => !files.has(file) && (options.shouldFix?.(file, ...lines) ?? true)
  };
  const errors = blocked.map(({ change, message }) => ({ file: change.file, message }));
  return withSessionForWriting(narrowed, use, [...unwritable, ...errors]);
}

// src/index.ts
function analyze(options = {}) {
  return withSession(options, ({ result }) => result);
}
function analyzeForWriting(options = {}) {
  return withSessionForWriting(options, ({ result }) => result);
}
async function write({ root, changes }) {
  return writeChanges(root, changes);
}

export {
  obstacleToWriting,
  writeChanges,
  missingFolders,
  removeEmptyFolders,
  withSession,
  withSessionForWriting,
  analyze,
  analyzeForWriting,
  write
};
