import path from "node:path";
import { ModuleKind, ModuleResolutionKind, type Diagnostic } from "typescript/sync";
import { objectOrEmpty, stringOrUndefined, stringsIn, type JsonObject } from "../basics/json.ts";
import { resolvePath } from "../files/paths.ts";
import { version, type Version } from "./packages.ts";

// README.md in this folder lists every change of TypeScript 6 and 7, and what is done about it here.

const ES5 = 1;

/** Removed options that only changed what is emitted or logged. */
const HARMLESS = ["charset", "out", "noImplicitUseStrict", "importsNotUsedAsValues", "preserveValueImports"];
/** Removed options that changed what counts as an error. */
const LOST = [
  "keyofStringsOnly",
  "noStrictGenericChecks",
  "suppressExcessPropertyErrors",
  "suppressImplicitAnyIndexErrors",
];

/** The option that a complaint is about, if an older compiler would not have complained. */
export function removedOptionIn(complaint: Diagnostic): string | undefined {
  const { code, text } = complaint;
  const name = /'(?:--)?(\w+)'/.exec(text)?.[1] ?? "";
  if (code === 6046) return quotesSetting(complaint, name, '"(es3|none)"') ? name : undefined;
  return [...HARMLESS, ...LOST].includes(name) && text.startsWith("Unknown compiler option") ? name : undefined;
}

/** The removed options that a config makes use of. One that is set to `false` never did anything. */
export function removedOptionsInUse(complaints: readonly Diagnostic[]): string[] {
  return complaints.flatMap((complaint) => {
    const name = removedOptionIn(complaint);
    return name === undefined || quotesSetting(complaint, name, "false") ? [] : name;
  });
}

/** The compiler drops a setting that it complains of, so its value is left only in the quoted lines. */
function quotesSetting({ sourceLines = [] }: Diagnostic, name: string, valuePattern: string): boolean {
  return new RegExp(`"${name}"\\s*:\\s*${valuePattern}`, "i").test(sourceLines.map(({ text }) => text).join(""));
}

/** The settings whose meaning our compiler cannot give. */
export function lostMeanings(options: JsonObject, removedOptions: readonly string[], user: Version): string[] {
  return [
    ...removedOptions.filter((name) => LOST.includes(name)),
    ...(options["moduleResolution"] === ModuleResolutionKind.Classic ? ["moduleResolution: classic"] : []),
    ...(options["alwaysStrict"] === false && user < version(7) ? ["alwaysStrict: false"] : []),
  ];
}

/**
 * The options that make our compiler read a config as the user's compiler does. Each is set even
 * where it agrees, because another project may extend this config and must not inherit our changes.
 */
export function equivalentOptions(options: JsonObject, user: Version): JsonObject {
  // A project that is never checked would prove every edit.
  const checked = { noCheck: false };
  if (user >= version(7)) return checked;
  return {
    ...checked,
    ...moduleOptions(options, user),
    ...(user < version(6) && versionFiveDefaults(options, user)),
  };
}

function targetOf(options: JsonObject, user: Version): number | undefined {
  const { target, module } = options;
  if (typeof target === "number") return target;
  return user < version(6) && !isNodeModule(module) ? ES5 : undefined;
}

function isNodeModule(module: unknown): boolean {
  return typeof module === "number" && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

function moduleOptions(options: JsonObject, user: Version): JsonObject {
  const isEs5 = targetOf(options, user) === ES5;
  const olderDefault = isEs5 ? ModuleKind.CommonJS : ModuleKind.ES2015;
  const module = Number(options["module"] ?? (user < version(6) ? olderDefault : ModuleKind.ESNext));
  const resolution = options["moduleResolution"];
  const predatesExports =
    resolution === undefined
      ? user < version(6) && module < ModuleKind.Node16
      : resolution === ModuleResolutionKind.Node10 || resolution === ModuleResolutionKind.Classic;
  const isRemovedModule = module >= ModuleKind.AMD && module <= ModuleKind.System;
  const packageJsonField = (name: string): unknown => (predatesExports ? false : (options[name] ?? null));
  return {
    module: isRemovedModule ? "commonjs" : ModuleKind[module],
    moduleResolution: predatesExports ? "bundler" : (ModuleResolutionKind[Number(resolution)] ?? null),
    resolvePackageJsonExports: packageJsonField("resolvePackageJsonExports"),
    resolvePackageJsonImports: packageJsonField("resolvePackageJsonImports"),
    ...(isEs5 && { target: "es2015" }),
    ...(options["lib"] === undefined && {
      lib: isEs5 ? ["es5", "dom", "webworker.importscripts", "scripthost"] : null,
    }),
    ...(options["target"] === undefined && !isEs5 && { target: null }),
    esModuleInterop: null,
    allowSyntheticDefaultImports: null,
    alwaysStrict: null,
    downlevelIteration: null,
    outFile: null,
  };
}

/** `baseUrl` was the base of `paths`, and the last place to look for any bare name. */
export function absolutePaths(file: string, options: JsonObject): JsonObject {
  const baseUrl = stringOrUndefined(options["baseUrl"]);
  const base = baseUrl ?? stringOrUndefined(options["pathsBasePath"]) ?? path.dirname(file);
  const patterns = { ...(baseUrl !== undefined && { "*": ["*"] }), ...objectOrEmpty(options["paths"]) };
  const paths = Object.entries(patterns).map(([pattern, targets]) => {
    const places = baseUrl === undefined ? stringsIn(targets) : [...stringsIn(targets), pattern];
    return [pattern, [...new Set(places.map((place) => resolvePath(base, place)))]];
  });
  return Object.fromEntries(paths);
}

function versionFiveDefaults(options: JsonObject, user: Version): JsonObject {
  return {
    strict: options["strict"] ?? false,
    types: options["types"] ?? ["*"],
    libReplacement: options["libReplacement"] ?? true,
    noUncheckedSideEffectImports: options["noUncheckedSideEffectImports"] ?? false,
    // `strict` did not always include these.
    ...(user < version(5, 6) && { strictBuiltinIteratorReturn: false }),
    ...(user < version(4, 4) && { useUnknownInCatchVariables: false }),
  };
}
