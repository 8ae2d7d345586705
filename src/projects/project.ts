import { objectOrEmpty, stringsIn, type JsonObject } from "../basics/json.ts";
import { isComponentPath, pathOnDisk } from "../files/components.ts";
import { isJavaScript } from "../files/paths.ts";
import { absolutePaths, equivalentOptions } from "./older-config.ts";
import type { Version } from "./packages.ts";
import { checkingKey, includeOf, inclusionTest, type Tsconfig } from "./tsconfig.ts";
import type { Build, WorkspaceLinks } from "./workspace-links.ts";

export interface ConfigText {
  file: string;
  text: string;
}

/** A project as our compiler is to see it. */
export interface ProjectConfig {
  file: string;
  /** What our compiler reads in place of the file. */
  text: string;
  rootFiles: readonly string[];
  /** Whether it would list a file, were that on the disk. */
  wouldList: (file: string) => boolean;
  userVersion: Version;
  /** The user's options, with all that is inherited. */
  options: JsonObject;
  /** Equal for projects whose compilers would find the same errors in the same files. */
  rules: string;
  /** The user's aliases, made absolute. */
  aliases: JsonObject;
  /** The configs that the user's one refers to. */
  references: readonly string[];
  /** The workspace packages that it is pointed to, in place of their output. */
  links: readonly Build[];
  /** The configs of the packages whose output it would read. Their sources keep their own options, as with a reference. */
  built: readonly string[];
  /** Whether the name of some workspace package means another, installed package here. */
  hasShadowedLink: boolean;
  /** Whether it only uses the code at hand, so that its files are checked and never edited. */
  isCheckOnly: boolean;
}

export function projectOf(
  config: Tsconfig,
  links: WorkspaceLinks,
  standIns: readonly string[],
  userVersion: Version,
): Omit<ProjectConfig, "isCheckOnly"> {
  const { file, json, options, references } = config;
  const aliases = absolutePaths(file, options);
  const used = links.usedBy(config);
  const built = links.builtFor(config).filter((other) => !references.includes(other));
  const allReferences = [...references, ...built.map((other) => asBuilt(other).file)].map((path) => ({ path }));
  const components = componentsOf(config, standIns);
  const compilerOptions = {
    ...objectOrEmpty(json["compilerOptions"]),
    ...equivalentOptions(options, userVersion),
    baseUrl: null,
    paths: pathsWith(used, aliases),
    ...links.layoutOf(config),
    disableSourceOfProjectReferenceRedirect: false,
  };
  return {
    file,
    text: JSON.stringify({ ...json, ...patternsWith(components, config), compilerOptions, references: allReferences }),
    rootFiles: [...config.rootFiles.filter((name) => !isComponentPath(name)), ...components],
    wouldList: (name) => inclusionTest(config)(name),
    userVersion,
    options,
    rules: `${userVersion} ${checkingKey(options)}`,
    aliases,
    references,
    links: used,
    built,
    hasShadowedLink: links.isAnyShadowedFor(config),
  };
}

/**
 * A composite project has to list all its files. The compiler does not reliably find one that is only in memory by
 * `include`, so the config names it. Gives the configs that list other new files than before.
 */
export function configsListing(
  added: readonly string[],
  before: readonly string[],
  projects: readonly ProjectConfig[],
): ConfigText[] {
  return projects.flatMap(({ file, text, options, rootFiles, wouldList }) => {
    const [listed, listedBefore] = options["composite"]
      ? [added.filter(wouldList), before.filter(wouldList)]
      : [[], []];
    if (String(listed) === String(listedBefore)) return [];
    return {
      file,
      text: JSON.stringify({ ...objectOrEmpty(JSON.parse(text)), files: [...rootFiles, ...listed], include: [] }),
    };
  });
}

/** The `paths` of a config, with those that lead to some workspace packages' sources. */
export function pathsWith(links: readonly Build[], aliases: JsonObject): JsonObject | null {
  const paths = { ...Object.fromEntries(links.flatMap(({ entries }) => entries)), ...aliases };
  return Object.keys(paths).length > 0 ? paths : null;
}

/**
 * The config that a package's users refer to: the package's own, without its references. Those could lead
 * back to the user, and the compiler checks no file of a project that is referred to.
 */
export function asBuilt(config: string): ConfigText {
  const file = config.replace(/[^/]+$/, ".never-codemod-built-$&");
  return { file, text: JSON.stringify({ extends: config }) };
}

const DEFAULT_OPTIONS = {
  strict: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
  target: "esnext",
  module: "preserve",
  jsx: "preserve",
  types: ["*"],
};

/** For a directory without any config. */
export function defaultProject(root: string, rootFiles: readonly string[], userVersion: Version): ProjectConfig {
  const text = JSON.stringify({ compilerOptions: DEFAULT_OPTIONS, files: rootFiles });
  const file = `${root}/tsconfig.json`;
  return {
    file,
    text,
    rootFiles,
    wouldList: () => true,
    userVersion,
    options: DEFAULT_OPTIONS,
    rules: "",
    aliases: {},
    references: [],
    links: [],
    built: [],
    hasShadowedLink: false,
    isCheckOnly: false,
  };
}

/** The stand-ins of the components that a config takes in, as `vue-tsc`, `svelte-check` and `astro check` read it. */
function componentsOf(config: Tsconfig, standIns: readonly string[]): string[] {
  const { options } = config;
  if (standIns.length === 0) return [];
  const isIncluded = inclusionTest(config);
  const takesJavaScript = Boolean(options["allowJs"] ?? options["checkJs"]);
  return standIns.filter(
    (standIn) => (takesJavaScript || !isJavaScript(standIn)) && isIncluded(standIn, pathOnDisk(standIn)),
  );
}

/** What a config says that lists these stand-ins too. */
function patternsWith(components: readonly string[], { patterns }: Tsconfig): JsonObject {
  if (components.length === 0) return {};
  const files = stringsIn(patterns["files"]).filter((file) => !isComponentPath(file));
  return { files: [...files, ...components], include: includeOf(patterns) };
}
