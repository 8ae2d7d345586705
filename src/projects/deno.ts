import fs from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import { isObject, objectOrEmpty, stringOrUndefined, stringsIn, type JsonObject } from "../basics/json.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { ancestorsInRepository, isFile, isWithin, resolvePath } from "../files/paths.ts";

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];

export const isDenoConfig = (file: string): boolean => DENO_CONFIGS.includes(path.basename(file));

/** How `deno check` reads code. The DOM's library stands in for Deno's own, which only Deno has. */
const DENO_OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
  target: "esnext",
  module: "preserve",
  moduleDetection: "force",
  jsx: "preserve",
  types: [],
};

/** A deno.json beside a tsconfig often only says how to publish. */
export function makesDenoProject(file: string): boolean {
  const folder = path.dirname(file);
  if (!isFile(`${folder}/tsconfig.json`) && !isFile(`${folder}/jsconfig.json`)) return true;
  return ["compilerOptions", "imports", "importMap"].some((key) => key in jsonAt(file));
}

/** The tsconfig that means what a deno.json means. `nested` are the folders below it that have configs of their own. */
export function asTsconfig(file: string, json: JsonObject, nested: readonly string[]): JsonObject {
  // Options that are not true or false name libraries, types and JSX modes that only Deno knows.
  const written = configsFor(file).flatMap((config) =>
    Object.entries(objectOrEmpty(jsonAt(config)["compilerOptions"])),
  );
  const flags = written.filter(([, value]) => typeof value === "boolean");
  const paths = Object.entries(importMapOf(file))
    .filter(([, target]) => path.isAbsolute(target))
    .map(([name, target]) => (name.endsWith("/") ? [`${name}*`, [`${target}/*`]] : [name, [target]]));
  const excluded = stringsIn(json["exclude"]).filter((glob) => !glob.startsWith("!"));
  return {
    ...json,
    compilerOptions: { ...DENO_OPTIONS, ...Object.fromEntries(flags), paths: Object.fromEntries(paths) },
    include: ["**/*"],
    exclude: ["**/node_modules", ...excluded, ...nested],
  };
}

/** Whether a specifier, as it is or by a config's import map, names a module that Deno would download. */
export function isRemoteModule(specifier: string, config: string | undefined): boolean {
  const entries = Object.entries(config !== undefined && isDenoConfig(config) ? importMapOf(config) : {});
  const mapped = entries.findLast(([name]) => isWithin(name, specifier))?.[1];
  return /^(?:jsr|npm|https?):/.test(mapped ?? specifier);
}

/** With local targets made absolute. The members of a workspace can be imported by their names. */
function importMapOf(file: string): Record<string, string> {
  const configs = configsFor(file);
  const entries = configs.flatMap((config) => {
    const named = stringOrUndefined(jsonAt(config)["importMap"]);
    const map = named === undefined ? config : resolvePath(path.dirname(config), named);
    return absoluteEntries(objectOrEmpty(jsonAt(map)["imports"]), map);
  });
  const members = configs.flatMap(membersOfWorkspace).flatMap((member) => {
    const { name, exports } = jsonAt(member);
    const subpaths =
      typeof name === "string" ? absoluteEntries(isObject(exports) ? exports : { ".": exports }, member) : [];
    return subpaths.map(([subpath, target]) => [String(name) + subpath.slice(1), target]);
  });
  return Object.fromEntries([...members, ...entries]);
}

function absoluteEntries(map: JsonObject, file: string): [string, string][] {
  return Object.entries(map).flatMap(([name, target]): [string, string][] =>
    typeof target === "string"
      ? [[name, target.startsWith(".") ? resolvePath(path.dirname(file), target) : target]]
      : [],
  );
}

/** The config of the workspace that a config is a member of, and then itself. */
function configsFor(file: string): string[] {
  const above = ancestorsInRepository(path.dirname(file)).slice(1).flatMap(denoConfigIn);
  return [...above.filter((config) => membersOfWorkspace(config).includes(file)).slice(0, 1), file];
}

function membersOfWorkspace(config: string): string[] {
  return stringsIn(jsonAt(config)["workspace"]).flatMap((member) => {
    const location = resolvePath(path.dirname(config), member);
    const parent = path.dirname(location);
    const isPattern = location.endsWith("/*") && fs.existsSync(parent);
    return (isPattern ? fs.readdirSync(parent).map((name) => `${parent}/${name}`) : [location]).flatMap(denoConfigIn);
  });
}

export function denoConfigIn(folder: string): string[] {
  return DENO_CONFIGS.map((name) => `${folder}/${name}`)
    .filter(isFile)
    .slice(0, 1);
}

const jsonAt = (file: string): JsonObject => objectOrEmpty(parse(readTextIfPossible(file) ?? ""));
