import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { describeError, UsageError } from "../basics/errors.ts";
import { isObject, objectOrEmpty } from "../basics/json.ts";
import { readText } from "../files/encoding.ts";
import { ancestorsInRepository, isFile, relativePath } from "../files/paths.ts";
import { locator } from "../text/lines.ts";
import { isOptionName, OPTION_KEYS, readConfig, type Config } from "./schema.ts";

export interface ConfigFile {
  /** What the paths in it are relative to. */
  directory: string;
  config: Config;
}

/** The nearest `never-codemod.config.json`, or `never-codemod` key of a package.json. */
export function findConfigFile(root: string): ConfigFile {
  for (const directory of ancestorsInRepository(root)) {
    const own = `${directory}/never-codemod.config.json`;
    const manifest = `${directory}/package.json`;
    if (isFile(own)) return { directory, config: checked(readJson(own, root) ?? {}, relativePath(root, own), "") };
    const embedded = isFile(manifest) ? objectOrEmpty(readJson(manifest, root))["never-codemod"] : undefined;
    if (embedded !== undefined) {
      return { directory, config: checked(embedded, relativePath(root, manifest), "never-codemod.") };
    }
  }
  return { directory: root, config: {} };
}

function readJson(file: string, root: string): unknown {
  const name = relativePath(root, file);
  let text: string;
  try {
    text = readText(file).text;
  } catch (error) {
    throw new UsageError(`${name} cannot be read: ${describeError(error)}.`);
  }
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [fault] = errors;
  if (!fault) return value;
  const { line, column } = locator(text)(fault.offset);
  throw new UsageError(`${name}:${line}:${column} is not valid JSON (${printParseErrorCode(fault.error)}).`);
}

function checked(value: unknown, file: string, prefix: string): Config {
  if (!isObject(value)) {
    throw new UsageError(`${file}: ${prefix ? '"never-codemod"' : "the file"} must hold an object.`);
  }
  const unknown = Object.keys(value).find((key) => key !== "$schema" && !isOptionName(key));
  if (unknown !== undefined) {
    throw new UsageError(`${file}: unknown key "${prefix}${unknown}". The keys are ${OPTION_KEYS.join(", ")}.`);
  }
  return readConfig(value, (key) => `${file}: "${prefix}${key}"`);
}
