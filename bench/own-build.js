// A checkout's own build. No type check shows what it leaves out, so the imports that we add are looked for in its output.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import ts from "typescript-5";

const stemOf = (name) => path.basename(name).replace(/\.[cm]?[jt]sx?$/, "");
const importsIn = (text) => ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);

function scriptsWrittenSince(directory, time) {
  return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (entry.isDirectory()) return /^(node_modules|\.git)$/.test(entry.name) ? [] : scriptsWrittenSince(file, time);
    return entry.isFile() && /\.[cm]?js$/.test(file) && fs.statSync(file).mtimeMs >= time ? file : [];
  });
}

function resolved(specifier, file) {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}

/**
 * Builds with the fixes made. Gives the faults, and how many of the added imports are still imports in the output.
 * A bundler resolves the others itself, and fails if it cannot.
 */
export function judgeBuild(root, command, edited, findings) {
  const build = () => spawnSync(command, { cwd: root, shell: true, encoding: "utf8", maxBuffer: Infinity });
  const start = Date.now();
  const { status, stdout, stderr } = edited.whileWritten(build);
  const output = (stdout + stderr).slice(-2000);
  if (status !== 0 && build().status !== 0) throw new Error(`The build fails without the fixes too:\n${output}`);
  if (status !== 0) return { faults: [`The build fails:\n${output}`], imports: 0 };

  const edits = findings.flatMap((finding) => (finding.status === "fix" ? finding.edits : []));
  const added = new Set(edits.flatMap(({ adds, text }) => (adds === "import" ? importsIn(text).map(stemOf) : [])));
  const created = new Set(edited.created.map(stemOf));
  const built = scriptsWrittenSince(root, start);
  const imports = built.flatMap((file) => {
    const text = fs.readFileSync(file, "utf8");
    const specifiers = [...added].some((stem) => text.includes(stem)) ? importsIn(text) : [];
    return specifiers.filter((specifier) => added.has(stemOf(specifier))).map((specifier) => ({ file, specifier }));
  });
  const faults = imports
    .filter(({ file, specifier }) => {
      const target = resolved(specifier, file);
      // An earlier build may have left a new helper's output behind.
      return !target || (created.has(stemOf(target)) && !built.includes(target));
    })
    .map(({ file, specifier }) => `${path.relative(root, file)} cannot load ${specifier}`);
  return { faults, imports: imports.length };
}
