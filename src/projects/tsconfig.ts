import path from "node:path";
import picomatch from "picomatch";
import type { API, Diagnostic } from "typescript/sync";
import { describeError } from "../basics/errors.ts";
import { objectOrEmpty, stringsIn, type JsonObject } from "../basics/json.ts";
import { readText } from "../files/encoding.ts";
import { isFile, relativePath, resolvePath } from "../files/paths.ts";
import { asTsconfig, isDenoConfig } from "./deno.ts";
import { removedOptionIn, removedOptionsInUse } from "./older-config.ts";

export interface Tsconfig {
  file: string;
  /** The file's own content. */
  json: JsonObject;
  /** The options with all that is inherited, as the compiler holds them. */
  options: JsonObject;
  rootFiles: readonly string[];
  /** `files`, `include` and `exclude`, with what is inherited. */
  patterns: JsonObject;
  references: readonly string[];
  extended: readonly string[];
  /** Options in it that version 7 does not know any more. */
  removedOptions: readonly string[];
}

/** A project without files is no fault: it may only hold references, or be extended. */
const NO_FILES = new Set([18002, 18003]);

/** Says what is wrong with a config. */
export class BadConfig extends Error {}

/** `nested` are the folders below a deno.json that are no part of its project. */
export function readTsconfig(api: API, file: string, root: string, nested: readonly string[]): Tsconfig {
  const describe = ({ text, code, fileName, startPosition }: Diagnostic): string => {
    const other = fileName && fileName !== file ? `in ${relativePath(root, fileName)}, ` : "";
    return `${other}${startPosition ? `line ${startPosition.line + 1}: ` : ""}${text.replaceAll(`${root}/`, "")} (TS${code})`;
  };
  let text: string;
  try {
    text = readText(file).text;
  } catch (error) {
    throw new BadConfig(describeError(error), { cause: error });
  }
  const { config, error } = api.parseConfigFileTextToJson(file, text);
  if (error) throw new BadConfig(describe(error));

  const json = isDenoConfig(file) ? asTsconfig(file, objectOrEmpty(config), nested) : objectOrEmpty(config);
  const parsed = isDenoConfig(file)
    ? api.parseJsonConfigFileContent(json, { configFileName: file })
    : api.parseConfigFile(file);
  const fault = parsed.errors.find((found) => !NO_FILES.has(found.code) && !removedOptionIn(found));
  if (fault) throw new BadConfig(describe(fault));

  return {
    file,
    json,
    options: { ...parsed.options },
    rootFiles: parsed.fileNames,
    patterns: objectOrEmpty(parsed.raw),
    references: (parsed.projectReferences ?? []).map((reference) => configAt(reference.path)),
    extended: stringsIn(json["extends"]).map((name) => {
      const base = resolvePath(path.dirname(file), name);
      return isFile(base) ? base : `${base}.json`;
    }),
    removedOptions: removedOptionsInUse(parsed.errors),
  };
}

/** References and `--project` may name a config or its directory. */
export function configAt(location: string): string {
  return location.endsWith(".json") || isFile(location) ? location : `${location}/tsconfig.json`;
}

/** Options that say where and how output is written, and have no part in any error of a source file. */
const OUTPUT_ONLY = new Set(
  [
    "configFilePath",
    "outDir",
    "declarationDir",
    "rootDir",
    "tsBuildInfoFile",
    "incremental",
    "noEmit",
    "noEmitOnError",
    "emitDeclarationOnly",
  ].concat([
    "sourceMap",
    "declarationMap",
    "inlineSourceMap",
    "inlineSources",
    "sourceRoot",
    "mapRoot",
    "removeComments",
    "newLine",
    "pretty",
    "plugins",
  ]),
);

/** Equal for options under which the compiler finds the same errors. */
export function checkingKey(options: JsonObject): string {
  return JSON.stringify(
    Object.entries(options)
      .filter(([name]) => !OUTPUT_ONLY.has(name))
      .sort(([one], [other]) => (one < other ? -1 : 1)),
  );
}

/** Equal for options that turn the same checks on and off. */
export function strictnessKey(options: JsonObject): string {
  return checkingKey(Object.fromEntries(Object.entries(options).filter(([, value]) => typeof value === "boolean")));
}

/** A test of whether a config takes in a file under one of its names. For files that the compiler cannot find on the disk. */
export function inclusionTest({ file, patterns }: Tsconfig): (...names: string[]) => boolean {
  const directory = path.dirname(file);
  const matcherFor = (globs: readonly string[]): ((name: string) => boolean) => {
    const relative = globs.map(
      (glob) => relativePath(directory, resolvePath(directory, glob.replace("${configDir}", directory))) || "**",
    );
    // Only `*` and `?` are special in a tsconfig.
    const literal = relative.map((glob) => glob.replace(/[()[\]{}!+@]/g, "\\$&"));
    const matches = picomatch(literal.flatMap((glob) => [glob, `${glob}/**`]));
    return (name) => matches(relativePath(directory, name));
  };
  const isIncluded = matcherFor([...includeOf(patterns), ...stringsIn(patterns["files"])]);
  const isExcluded = matcherFor(stringsIn(patterns["exclude"]));
  return (...names) => names.some(isIncluded) && !names.some(isExcluded);
}

export function includeOf({ include, files }: JsonObject): string[] {
  return include === undefined && files === undefined ? ["**/*"] : stringsIn(include);
}
