import fs from "node:fs";
import path from "node:path";
import { ChangedWhileReading } from "../basics/errors.ts";
import { BYTE_ORDER_MARK, decode } from "../files/encoding.ts";
import { isWithin, realPath, relativePath, resolvePath } from "../files/paths.ts";
import type { Options } from "../options/options.ts";
import { readConfig } from "../options/schema.ts";
import { resolveSettings } from "../options/settings.ts";
import { applyEdits } from "../text/edits.ts";
import { printable } from "../text/words.ts";
import { Engine } from "./engine.ts";
import type { Transform } from "./propose/transform.ts";
import type { Result } from "./result/result.ts";

export type JscodeshiftTransform = (
  file: { path: string; source: string },
  api: { report?: (message: string) => void },
  options?: object,
) => string;

interface Analysis {
  engine: Engine;
  result: Result;
}

/**
 * The runner hands files to several workers that know nothing of each other. Two fixes that compile
 * apart may not compile together, so each worker first analyses the whole project, as the CLI would.
 * A file then gets those of its fixes that also compile without the edits in any other file.
 */
export function asJscodeshiftTransform(transform: Transform): JscodeshiftTransform {
  let cached: (Analysis & { key: string; startedAt: number }) | undefined;
  const analyze = (options: Options, attempts = 10): Analysis => {
    const engine = new Engine(
      [transform],
      resolveSettings({
        ...options,
        only: transform.name,
        fixes: true,
        failOn: "never",
        prune: false,
        createFiles: false,
      }),
    );
    try {
      return { engine, result: engine.analyze() };
    } catch (error) {
      engine.close();
      // Another worker has just written a file.
      if (error instanceof ChangedWhileReading && attempts > 1) return analyze(options, attempts - 1);
      throw error;
    }
  };

  return ({ path: handed, source }, api, runnerOptions = {}) => {
    const report = (message: string): void => api.report?.(printable(message));
    const file = resolvePath(realPath(path.dirname(path.resolve(handed))), path.basename(handed));
    const onDisk = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
    if (onDisk && !decode(onDisk).encoding.startsWith("utf8")) {
      report("skipped: jscodeshift reads and writes only UTF-8. Use the never-codemod command for this file.");
      return source;
    }

    const here = realPath(".");
    const cwd = isWithin(here, file) ? here : path.dirname(file);
    // `check`, `format` and the like would be the runner's own.
    const { defaults, allFunctions, complete, completeLimit, helper, proof, project, exclude, since, explain } =
      readConfig(runnerOptions, (name) => `--${name}`);
    const options = { cwd, defaults, allFunctions, complete, completeLimit, helper, proof, project, exclude, since };
    const name = relativePath(cwd, file);
    const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    const text = source.slice(mark.length);

    const key = JSON.stringify(options);
    const isSaved = onDisk?.toString() === source;
    if (cached?.key !== key || !isSaved || fs.statSync(file).mtimeMs >= cached.startedAt) {
      cached?.engine.close();
      cached = undefined;
      // An analysis of text that is not on the disk serves this call only.
      const startedAt = isSaved ? Date.now() : 0;
      cached = { ...analyze({ ...options, contents: new Map([[file, Buffer.from(source)]]) }), key, startedAt };
      for (const note of cached.result.notes) report(note);
      for (const broken of cached.result.errors) {
        if (broken.file.endsWith(".json")) report(`${broken.file}: ${broken.message}`);
      }
    }
    const { engine, result } = cached;

    const error = result.errors.find((found) => found.file === name);
    if (error) throw new Error(printable(`${name} ${error.message}`));
    if (!result.files.includes(name)) report("skipped: the file is excluded, or not part of any project.");
    const findings = result.findings.filter((finding) => finding.file === name);
    const fixes = findings.filter(({ status }) => status === "fix");
    const waiting = engine.prove(fixes);
    for (const finding of findings) {
      const { line, column, status, message } = finding;
      if (waiting.has(finding)) report(`${line}:${column} withheld: It needs a fix in another file first. Run again.`);
      else if (status !== "skipped" || explain) report(`${line}:${column} ${status}: ${message}`);
    }
    const edits = fixes.filter((fix) => !waiting.has(fix)).flatMap((fix) => fix.edits ?? []);
    return edits.length > 0 ? mark + applyEdits(text, edits) : source;
  };
}
